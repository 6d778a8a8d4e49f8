//! The engine through its Rust API, on scenes drawn by a shaky hand with a known answer.

mod continuation;
mod format;
mod hand;
mod history;
mod judge;
