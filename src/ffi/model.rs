//! The learned model that tells the things in a photo apart.

use std::sync::Arc;

use super::guided::{RepriseReference, reprise_reference_new};
use super::picture::ReprisePicture;
use super::pointer::{decode, free, handle, input, optional, output};
use super::status::{RepriseStatus, guard};
use super::task::{RepriseTask, with_task};
use crate::{PhotoModel, Reference, Task};

/// A learned model. It never changes, so any threads may share it.
#[derive(Debug)]
pub struct RepriseModel(pub(super) PhotoModel);

/// Reads the bytes of the file `model.safetensors` of `facebook/dinov2-small`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_model_decode(
    file: *const u8,
    byte_count: usize,
    out: *mut *mut RepriseModel,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    unsafe { decode(file, byte_count, out, |file| PhotoModel::decode(file).map(RepriseModel)) }
}

/// Frees `model`, which no other thread may be using. Null is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_model_free(model: *mut RepriseModel) {
    // SAFETY: the caller gives up a handle of ours.
    unsafe { free(model) }
}

/// As `reprise_reference_new`, and then has a learned model look, so that regions keep to things.
///
/// That takes about a second. `model` may be null, and is not needed afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_reference_new_with_model(
    photo: *const ReprisePicture,
    labels: *const ReprisePicture,
    model: *const RepriseModel,
    width: f64,
    height: f64,
    task: *const RepriseTask,
    out: *mut *mut RepriseReference,
) -> RepriseStatus {
    if model.is_null() {
        // SAFETY: passed on from the caller.
        return unsafe { reprise_reference_new(photo, labels, width, height, task, out) };
    }
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let (model, out) = (input(model, "model")?, output(out, "out")?);
        let (photo, labels) = (optional(photo, "photo")?, optional(labels, "labels")?);
        let [photo, labels] = [photo, labels].map(|given| Some(&given?.0));
        let reference = with_task(task, |task| {
            // The model takes nearly all of the time, so the progress is its own.
            task.check()?;
            let mut reference = Reference::new(photo, labels, [width, height], &Task::new())?;
            reference.recognize(&model.0, task)?;
            Ok(reference)
        })?;
        out.write(handle(RepriseReference(Arc::new(reference))));
        Ok(())
    })
}
