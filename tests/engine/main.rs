//! The engine through its Rust API, on scenes drawn by a shaky hand with a known answer.

mod clone;
mod context;
mod continuation;
mod fill;
mod format;
mod guidance;
mod guided;
mod hand;
mod history;
mod judge;
mod photo;
mod propagation;
mod robustness;
mod scenes;
