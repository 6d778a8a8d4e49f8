//! SVG in and out.

mod write;

pub use write::strokes_svg;
