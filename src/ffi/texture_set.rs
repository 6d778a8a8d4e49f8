//! Textures that are kept under a name.

use libc::c_char;
use parking_lot::{Mutex, RwLock};

use super::bytes::{RepriseBytes, text};
use super::inputs::{RepriseOptions, read_options};
use super::picture::ReprisePicture;
use super::pointer::{decode, free, handle, input, output};
use super::spread::RepriseSpread;
use super::status::{RepriseStatus, guard};
use crate::{Spread, TextureSet};

/// A named set of textures. Any threads may share it.
#[derive(Debug)]
pub struct RepriseTextureSet(pub(super) RwLock<TextureSet>);

impl RepriseTextureSet {
    fn of(set: TextureSet) -> Self {
        Self(RwLock::new(set))
    }
}

/// Makes an empty set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_texture_set_new(
    name: *const c_char,
    out: *mut *mut RepriseTextureSet,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (name, out) = unsafe { (text(name, "name")?, output(out, "out")?) };
        out.write(handle(RepriseTextureSet::of(TextureSet::new(name)?)));
        Ok(())
    })
}

/// Makes the starter set, whose textures a program drew.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_texture_set_starter(
    out: *mut *mut RepriseTextureSet,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let out = unsafe { output(out, "out")? };
        out.write(handle(RepriseTextureSet::of(TextureSet::starter())));
        Ok(())
    })
}

/// Reads the bytes of a texture set's file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_texture_set_decode(
    file: *const u8,
    byte_count: usize,
    out: *mut *mut RepriseTextureSet,
) -> RepriseStatus {
    let read = |file: &[u8]| TextureSet::from_json(file).map(RepriseTextureSet::of);
    // SAFETY: the caller's pointers are null or valid.
    unsafe { decode(file, byte_count, out, read) }
}

/// Gives the bytes of a texture set's file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_texture_set_encode(
    set: *const RepriseTextureSet,
    out: *mut *mut RepriseBytes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (set, out) = unsafe { (input(set, "set")?, output(out, "out")?) };
        out.write(RepriseBytes::handle(set.0.read().to_json()));
        Ok(())
    })
}

/// Gives the set's name and then that of each texture, with a line feed between each two.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_texture_set_names(
    set: *const RepriseTextureSet,
    out: *mut *mut RepriseBytes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (set, out) = unsafe { (input(set, "set")?, output(out, "out")?) };
        let set = set.0.read();
        let names: Vec<_> = std::iter::once(set.name()).chain(set.names()).collect();
        out.write(RepriseBytes::handle(names.join("\n")));
        Ok(())
    })
}

/// Gives a picture of one texture.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_texture_set_thumbnail(
    set: *const RepriseTextureSet,
    index: usize,
    out: *mut *mut ReprisePicture,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (set, out) = unsafe { (input(set, "set")?, output(out, "out")?) };
        out.write(handle(ReprisePicture(set.0.read().thumbnail(index)?)));
        Ok(())
    })
}

/// Adds the texture of `spread` as the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_texture_set_keep(
    set: *mut RepriseTextureSet,
    name: *const c_char,
    spread: *const RepriseSpread,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (set, name, spread) =
            unsafe { (input(set, "set")?, text(name, "name")?, input(spread, "spread")?) };
        Ok(set.0.write().keep(name, &spread.0.lock())?)
    })
}

/// Takes one texture out of the set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_texture_set_remove(
    set: *mut RepriseTextureSet,
    index: usize,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let set = unsafe { input(set, "set")? };
        Ok(set.0.write().remove(index)?)
    })
}

/// Takes a texture of a set, at `scale` times the size that it was drawn at: from 0.05 to 20.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_spread_of(
    set: *const RepriseTextureSet,
    index: usize,
    scale: f64,
    options: *const RepriseOptions,
    out: *mut *mut RepriseSpread,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (set, options, out) =
            unsafe { (input(set, "set")?, read_options(options)?, output(out, "out")?) };
        let spread = Spread::of(&set.0.read(), index, scale, &options)?;
        out.write(handle(RepriseSpread(Mutex::new(spread))));
        Ok(())
    })
}

/// Frees `set`. Null is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_texture_set_free(set: *mut RepriseTextureSet) {
    // SAFETY: the caller gives up a handle of ours.
    unsafe { free(set) }
}
