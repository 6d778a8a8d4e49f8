//! The drawing format.

use reprise::{Color, Drawing, Sample};

const FULL: &str = r##"{"width": 800, "height": 600, "title": "é", "strokes": [
    {"points": [[1, 2, 0.5, 1700000000000], [3, 4, 1, 1700000000008]], "size": 6, "color": "#A0b1c2"},
    {"points": [[5, 6]], "tilt": 3}]}"##;

fn refusal(text: &str) -> String {
    Drawing::from_json(text.as_bytes()).unwrap_err().to_string()
}

#[test]
fn absent_fields_have_defaults_and_unknown_ones_are_ignored() {
    let strokes = Drawing::from_json(FULL.as_bytes()).unwrap().strokes;
    assert_eq!(strokes[0].samples[1], Sample { x: 3.0, y: 4.0, pressure: 1.0, time: 8.0 });
    assert_eq!((strokes[0].size, strokes[0].color), (6.0, Color::new(0xa0, 0xb1, 0xc2)));
    assert_eq!(strokes[1], reprise::Stroke::new(vec![Sample::at(5.0, 6.0)]));
}

#[test]
fn a_written_drawing_reads_back_the_same() {
    let drawing = Drawing::from_json(FULL.as_bytes()).unwrap();
    let text = serde_json::to_string(&drawing).unwrap();
    assert!(text.starts_with(r#"{"version":1,"#));
    assert_eq!(Drawing::from_json(text.as_bytes()).unwrap(), drawing);
}

#[test]
fn every_unicode_encoding_gives_the_same_drawing() {
    let clean = Drawing::from_json(FULL.as_bytes()).unwrap();
    for text in [FULL.to_owned(), format!("\u{feff}{}", FULL.replace('\n', "\r\n"))] {
        let wide = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        for bytes in [text.as_bytes().to_vec(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)] {
            assert_eq!(Drawing::from_json(&bytes).unwrap(), clean);
        }
    }
}

#[test]
fn refusals_name_the_place_and_the_cause() {
    let stroke =
        |stroke| refusal(&format!(r#"{{"width": 9, "height": 9, "strokes": [{stroke}]}}"#));
    assert_eq!(stroke(r#"{"points": []}"#), "stroke 1: it has no points");
    assert_eq!(stroke(r#"{"points": [[1]]}"#), "stroke 1: point 1: it needs both x and y");
    assert_eq!(
        stroke(r#"{"points": [[1, 1, 512]]}"#),
        "stroke 1: point 1: pressure 512 is not from 0 to 1"
    );
    assert!(stroke(r#"{"points": [[1, 1]], "color": "red"}"#).contains("#rrggbb"));
    assert!(refusal(r#"{"width": 0, "height": 9, "strokes": []}"#).contains("0 x 9"));
    assert!(refusal(r#"{"width": 9, "height": 9}"#).contains("missing field `strokes`"));
    assert!(refusal(r#"{"version": 2}"#).contains("version 2 is newer"));
}
