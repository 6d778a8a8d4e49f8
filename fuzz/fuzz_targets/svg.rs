//! An SVG is read or refused.

#![no_main]

use reprise::{Drawing, Sketch};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    drop(Drawing::from_svg(file, 96.0));
    drop(Sketch::from_svg(file));
});
