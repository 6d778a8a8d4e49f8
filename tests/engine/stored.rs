//! What earlier releases stored must open whole. The fixtures are never written anew.

use reprise::{Color, Drawing, Engine, Error, InkSet, Origin, Pencil, Stroke};

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("tests/fixtures/{name}")).unwrap()
}

#[test]
fn version_1_of_each_format_opens() {
    let drawing = Drawing::from_json(&fixture("drawing-1.json")).unwrap();
    assert_eq!(
        (drawing.strokes[0].samples.len(), drawing.strokes[0].color),
        (3, Color::new(200, 30, 10))
    );
    let engine = Engine::from_bytes(&fixture("history-1.bin")).unwrap();
    assert!(engine.strokes().eq(&drawing.strokes));
    assert_eq!(Pencil::from_json(&fixture("pencil-1.json")).unwrap().name(), "Crayon à papier");
    let set = InkSet::from_json(&fixture("style-1.json")).unwrap();
    assert_eq!((set.name(), set.count()), ("Leaves", 1));
    assert!(
        set.thumbnail(0).unwrap().pixels().chunks(4).filter(|pixel| pixel[3] > 150).count() > 300
    );
}

#[test]
fn a_history_of_version_1_has_no_origins_and_one_of_version_2_keeps_them() {
    let origins = |engine: &Engine| engine.strokes().map(|it| it.origin).collect::<Vec<_>>();
    let mut engine = Engine::from_bytes(&fixture("history-1.bin")).unwrap();
    let (old, stroke) = (origins(&engine), engine.strokes().next().unwrap().clone());
    assert!(old.iter().all(|&origin| origin == Origin::Unknown));
    let new = [Origin::Hand, Origin::Suggested { recipe: 7, motif: u32::MAX }];
    let with = |origin| {
        let mut stroke: Stroke = stroke.clone();
        stroke.origin = origin;
        stroke
    };
    engine.add(new.map(with)).unwrap();
    for file in [engine.to_bytes(), fixture("history-2.bin")] {
        let read = Engine::from_bytes(&file).unwrap();
        assert!(read.strokes().eq(engine.strokes()));
        assert_eq!(origins(&read), [&old[..], &new].concat());
    }
}

#[test]
fn a_drawing_keeps_origins_and_ignores_another_programs_key_of_that_name() {
    let stroke = |origin: &str| format!(r#"{{"points":[[1,2]],"origin":{origin}}}"#);
    let origins = [r#""hand""#, r#"{"suggested":{"recipe":1,"motif":2}}"#, "[3,4]"].map(stroke);
    let file = format!(r#"{{"width":9,"height":9,"strokes":[{}]}}"#, origins.join(","));
    let again = Drawing::from_json(file.as_bytes()).unwrap().to_json().unwrap();
    let read = Drawing::from_json(again.as_bytes()).unwrap().strokes;
    let wanted = [Origin::Hand, Origin::Suggested { recipe: 1, motif: 2 }, Origin::Unknown];
    assert!(read.iter().map(|stroke| stroke.origin).eq(wanted));
}

#[test]
fn a_history_keeps_its_steps_and_drops_what_is_undone() {
    let stroke = Drawing::from_json(&fixture("drawing-1.json")).unwrap().strokes.remove(0);
    let mut engine = Engine::new();
    for count in [1, 3, 2] {
        engine.add(vec![stroke.clone(); count]).unwrap();
    }
    engine.undo();
    let mut engine = Engine::from_bytes(&engine.to_bytes()).unwrap();
    assert_eq!((engine.strokes().count(), engine.redo()), (4, false));
    assert_eq!((engine.undo(), engine.strokes().count()), (true, 1));
}

#[test]
fn a_history_that_is_cut_changed_or_newer_is_refused() {
    let file = fixture("history-1.bin");
    for at in 0..file.len() {
        assert!(Engine::from_bytes(&file[..at]).is_err(), "cut at {at}");
    }
    let changed = |at: usize| {
        let mut file = file.clone();
        file[at] += 2;
        Engine::from_bytes(&file).unwrap_err()
    };
    assert!(matches!(changed(4), Error::NewerFormat { found: 3, known: 2 }));
    assert!(changed(12).to_string().starts_with("a damaged stroke history"));
}

#[test]
fn editors_marks_and_line_ends_change_nothing() {
    let saved = |name: &str| {
        let text = format!(
            "\u{feff}{}",
            String::from_utf8(fixture(name)).unwrap().replace(",\"", ",\r\n\"")
        );
        [text.encode_utf16().flat_map(u16::to_be_bytes).collect(), text.into_bytes(), fixture(name)]
    };
    let pencils = saved("pencil-1.json").map(|file| Pencil::from_json(&file).unwrap());
    let sets = saved("style-1.json").map(|file| InkSet::from_json(&file).unwrap());
    assert!(
        pencils.iter().all(|pencil| *pencil == pencils[2])
            && sets.iter().all(|set| *set == sets[2])
    );
}
