//! A style set that is read can paint, or says why not.

#![no_main]

use reprise::{InkSet, InkStyle, Sample, Stroke, Task};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if let Ok(set) = InkSet::from_json(file) {
        let path = Stroke::new(vec![Sample::at(2.0, 3.0), Sample::at(38.0, 15.0)]);
        drop(set.paint(&[path], &InkStyle::new(40.0, 40.0), None, &Task::new()));
    }
});
