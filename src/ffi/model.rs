//! The learned model that tells the things in a photo apart.

use super::pointer::{decode, free};
use super::status::RepriseStatus;
use crate::PhotoModel;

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
