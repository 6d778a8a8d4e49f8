//! A drawing that is read can be recorded.

#![no_main]

use reprise::{Drawing, Engine};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if let Ok(drawing) = Drawing::from_json(file) {
        Engine::new().add(drawing.strokes).unwrap();
    }
});
