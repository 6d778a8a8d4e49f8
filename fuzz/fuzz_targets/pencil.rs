//! A pencil profile that is read can draw.

#![no_main]

use reprise::{Drawing, Pencil, PencilStyle, Sample, Sketch, Stroke, Task};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if let Ok(pencil) = Pencil::from_json(file) {
        let mut drawing = Drawing::new(20.0, 20.0);
        drawing.strokes.push(Stroke::new(vec![Sample::at(2.0, 3.0), Sample::at(18.0, 15.0)]));
        let sketch = Sketch::from_strokes(&drawing, 96.0).unwrap();
        sketch.draw(&pencil, &PencilStyle::default(), &Task::new()).unwrap();
    }
});
