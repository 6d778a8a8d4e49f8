//! The engine through its Rust API, on scenes drawn by a shaky hand with a known answer.

mod clone;
mod context;
mod continuation;
mod fill;
mod format;
mod golden;
mod guidance;
mod guided;
mod hand;
mod history;
mod ink;
mod judge;
mod pencil;
mod photo;
mod propagation;
mod properties;
mod robustness;
mod scenes;
mod stored;
mod svg;
