//! The C ABI.
//!
//! Every export runs inside [`status::guard`], checks each pointer, and writes its outputs only
//! on success.

#![allow(unsafe_code, reason = "C passes raw pointers")]
#![allow(unreachable_pub, reason = "cbindgen exports what is `pub`")]

mod assistants;
mod bend;
mod bytes;
mod change;
mod engine;
mod footprint;
mod ghosts;
mod guidance;
mod guided;
mod ink;
mod inputs;
#[cfg(feature = "model")]
mod model;
mod pencil;
mod picture;
mod pointer;
mod revision;
mod shade;
mod sketch;
mod spread;
mod status;
mod strokes;
mod task;
mod texture_set;

use libc::c_char;

/// The level of the ABI in this header. It rises when something is added; nothing is ever removed.
pub const REPRISE_ABI_VERSION: u32 = 3;

/// The level of the ABI in the loaded library. It must be at least `REPRISE_ABI_VERSION`.
#[unsafe(no_mangle)]
pub extern "C" fn reprise_abi_version() -> u32 {
    REPRISE_ABI_VERSION
}

/// The library's release, such as "0.1.0". The text is never freed.
#[unsafe(no_mangle)]
pub extern "C" fn reprise_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
