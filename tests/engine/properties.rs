//! What holds for any input: no call panics, no answer has a wild number, and sound input is
//! refused only for a cause that the test expects.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use reprise::{
    Drawing, Engine, Error, Guidance, InkSet, InkStyle, Marking, Options, Pencil, PencilStyle,
    Reference, Shading, Sketch, Stroke, Task,
};

use crate::inputs::{Input, SIDE, Stripes};

/// A fixed seed, so that a change is not blamed for a fault that was there before.
/// `PROPTEST_RNG_SEED` and `PROPTEST_CASES` try others.
fn config() -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(2014), cases: 160, ..ProptestConfig::default() }
}

fn cases<S: Strategy>(of: impl Fn(Input) -> S) -> impl Strategy<Value = (Input, S::Value)> {
    prop_oneof![(Just(Input::Sound), of(Input::Sound)), (Just(Input::Wild), of(Input::Wild))]
}

/// The answer, if there is one. Sound input may be refused only with one of the `causes`.
#[track_caller]
fn answer<T>(input: Input, result: Result<T, Error>, causes: &[&str]) -> Option<T> {
    if let Err(error) = &result {
        assert!(matches!(error, Error::Invalid(_) | Error::TooLarge(_)), "{error}");
        let is_expected = causes.iter().any(|cause| error.to_string().contains(cause));
        assert!(input == Input::Wild || is_expected, "sound input was refused: {error}");
    }
    result.ok()
}

#[track_caller]
fn assert_sound(strokes: impl IntoIterator<Item = Stroke>) {
    Engine::new().add(strokes).unwrap();
}

#[derive(Clone, Debug)]
enum Step {
    Undo,
    Redo,
    Add(Vec<Stroke>),
    /// Draws the repeated stroke a little further on.
    Repeat,
}

fn history(input: Input) -> impl Strategy<Value = (Stroke, Vec<Step>)> {
    let step = prop_oneof![
        1 => Just(Step::Undo),
        1 => Just(Step::Redo),
        1 => input.strokes(3).prop_map(Step::Add),
        8 => Just(Step::Repeat),
    ];
    (input.stroke(), vec(step, 0..24))
}

fn replay(input: Input, (repeated, steps): (Stroke, Vec<Step>)) -> Engine {
    let (mut engine, mut repeated) = (Engine::new(), repeated);
    for step in steps {
        repeated.samples.iter_mut().for_each(|sample| sample.x += 3.0);
        let strokes = match step {
            Step::Undo => {
                engine.undo();
                continue;
            }
            Step::Redo => {
                engine.redo();
                continue;
            }
            Step::Add(strokes) => strokes,
            Step::Repeat => vec![repeated.clone()],
        };
        let (before, count) = (engine.strokes().count(), strokes.len());
        let added = answer(input, engine.add(strokes), &[]).map_or(0, |()| count);
        assert_eq!(engine.strokes().count(), before + added);
    }
    engine
}

/// A lasso, or with a width a path.
fn marking(input: Input) -> impl Strategy<Value = (Stroke, Option<f64>)> {
    (input.stroke(), prop::option::of(input.setting(1.0, 60.0)))
}

fn mark(input: Input, (stroke, width): (Stroke, Option<f64>)) -> Option<Marking> {
    let points: Vec<_> = stroke.samples.iter().map(|sample| [sample.x, sample.y]).collect();
    let marking = match width {
        Some(width) => Marking::path(&points, width as f32),
        None => Marking::region(&points),
    };
    answer(input, marking, &[])
}

fn options() -> Options {
    Options::new(SIDE.into(), SIDE.into())
}

fn svg_of(strokes: &[Stroke], command: &str, [dash, gap]: [f64; 2]) -> String {
    let points = strokes.iter().flat_map(|stroke| &stroke.samples);
    let numbers: Vec<_> = points.map(|sample| format!("{} {}", sample.x, sample.y)).collect();
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{SIDE}' height='{SIDE}'>\
         <path stroke='red' stroke-dasharray='{dash} {gap}' d='M9 9L20 9{command}{}Z'/></svg>",
        numbers.join(" ")
    )
}

fn pencil_style(input: Input) -> impl Strategy<Value = PencilStyle> {
    let hand = (input.setting(20.0, 150.0), input.setting(0.3, 3.0), input.setting(0.0, 4.0));
    let shading = select(&[Shading::CrossHatch, Shading::Zigzag][..]);
    (hand, 0..4_u32, shading).prop_map(|(hand, dash, shading)| {
        let mut style = PencilStyle::default();
        (style.dpi, style.width, style.wobble) = hand;
        (style.dash, style.shading) = (dash, shading);
        style
    })
}

#[track_caller]
fn assert_draws(input: Input, sketch: Option<Sketch>, style: &PencilStyle) {
    let Some(sketch) = sketch else { return };
    let drawn = sketch.draw(Pencil::grade("HB").unwrap(), style, &Task::new());
    if let Some(picture) = answer(input, drawn, &[]) {
        assert_eq!([picture.width(), picture.height()], sketch.size(style.dpi).unwrap());
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_history_gets_suggestions_and_is_stored_whole(
        (input, (history, eagerness)) in cases(|input| (history(input), input.setting(-1.0, 1.0)))
    ) {
        let (engine, mut options) = (replay(input, history), options());
        options.eagerness = eagerness;
        assert_sound(answer(input, engine.suggest(&options), &[]).into_iter().flatten());
        let file = engine.to_bytes();
        assert_eq!(Engine::from_bytes(&file).unwrap().to_bytes(), file);
    }

    #[test]
    fn any_history_fills_any_photo(
        (input, (history, spacing, exemplar)) in cases(|input| {
            (history(input), input.setting(2.0, 30.0), prop::option::of(marking(input)))
        }),
        photo in Stripes::any(),
    ) {
        let (engine, task) = (replay(input, history), Task::new());
        let photo = Reference::new(Some(&photo.picture()), None, [SIDE.into(); 2], &task).unwrap();
        let mut guidance = Guidance::default();
        guidance.spacing = Some(spacing);
        guidance.exemplar = exemplar.and_then(|exemplar| mark(input, exemplar));
        let causes = guidance.exemplar.as_ref().map(|_| "no stroke is marked");
        let fill = engine.suggest_guided(&photo, &guidance, &options(), &task);
        assert_sound(answer(input, fill, causes.as_slice()).into_iter().flat_map(|it| it.strokes));
    }

    #[test]
    fn any_history_is_cloned_anywhere(
        (input, (history, markings)) in cases(|input| {
            (history(input), [marking(input), marking(input)])
        })
    ) {
        if let [Some(source), Some(target)] = markings.map(|each| mark(input, each)) {
            let cloned = replay(input, history).clone_strokes(&source, &target, &options());
            let causes = ["marks no stroke", "is no room", "has no inside"];
            assert_sound(answer(input, cloned, &causes).into_iter().flatten());
        }
    }

    #[test]
    fn the_pencil_draws_any_strokes(
        (input, (strokes, dpi, style)) in cases(|input| {
            (input.strokes(4), input.setting(50.0, 300.0), pencil_style(input))
        })
    ) {
        let mut drawing = Drawing::new(SIDE.into(), SIDE.into());
        drawing.strokes = strokes;
        assert_draws(input, answer(input, Sketch::from_strokes(&drawing, dpi), &[]), &style);
    }

    #[test]
    fn the_pencil_draws_any_path(
        (input, (strokes, dashes, style)) in cases(|input| {
            let dash = || input.setting(0.5, 9.0);
            (input.strokes(4), [dash(), dash()], pencil_style(input))
        }),
        command in select(&["L", "Q", "C"][..]),
    ) {
        let sketch = Sketch::from_svg(svg_of(&strokes, command, dashes).as_bytes());
        assert_draws(input, answer(input, sketch, &[]), &style);
    }

    #[test]
    fn any_picture_is_traced_and_measured(
        (input, (detail, dpi, style)) in cases(|input| {
            (input.setting(0.0, 1.0), input.setting(100.0, 900.0), pencil_style(input))
        }),
        stripes in Stripes::any(),
    ) {
        let picture = stripes.picture();
        answer(input, Pencil::calibrate(&picture, "Any", Some(dpi)), &["no pencil line"]);
        let sketch = Sketch::trace(&picture, 96.0, detail);
        assert_draws(input, answer(input, sketch, &["no lines or edges"]), &style);
    }

    #[test]
    fn whatever_is_lifted_paints_any_path(
        (input, (markings, paths, width)) in cases(|input| {
            (input.strokes(2), input.strokes(2), input.setting(0.1, 3.0))
        }),
        [painting, photo] in [Stripes::any(), Stripes::any()],
        [is_object, uses_pressure] in any::<[bool; 2]>(),
    ) {
        let mut set = InkSet::new("Any").unwrap();
        let lift = if is_object { InkSet::lift_object } else { InkSet::lift_stroke };
        let causes =
            ["not a point", "blank paper", "outside", "as long as", "sides cross", "too little"];
        match answer(input, lift(&mut set, &painting.picture(), &markings), &causes) {
            Some(outline) => assert_sound([outline]),
            None => assert_eq!(std::mem::replace(&mut set, InkSet::starter()).count(), 0),
        }
        set.thumbnail(0).unwrap();
        let mut style = InkStyle::new(SIDE.into(), SIDE.into());
        (style.width, style.uses_pressure, style.choice) = (width, uses_pressure, Some(0));
        let inked = set.paint(&paths, &style, Some(&photo.picture()), &Task::new());
        if let Some(inked) = answer(input, inked, &["has no direction"]) {
            assert!(inked.x + inked.picture.width() <= SIDE);
            assert!(inked.y + inked.picture.height() <= SIDE);
        }
    }
}
