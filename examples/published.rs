//! `reprise replay DRAWING`, with the paper's own method in place of ours, for the scorers.

use std::error::Error;

use reprise::{Drawing, Engine, Options, suggest_as_published};

/// Of 5, 8, 11 and 14 strokes at once, this many save the most.
const COUNT: usize = 8;

fn main() -> Result<(), Box<dyn Error>> {
    let file = std::env::args().nth(1).ok_or("name a drawing")?;
    let drawing = Drawing::from_json(&std::fs::read(file)?)?;
    let (mut engine, options) = (Engine::new(), Options::new(drawing.width, drawing.height));
    for stroke in drawing.strokes {
        engine.add([stroke])?;
        let suggestions = suggest_as_published(&engine, &options, COUNT)?;
        println!("{}", serde_json::json!({ "suggestions": suggestions }));
    }
    Ok(())
}
