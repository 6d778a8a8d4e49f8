//! What holds for any input: every call answers or refuses, and no answer has a wild number.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use reprise::{
    Drawing, Engine, Guidance, InkSet, InkStyle, Marking, Options, Pencil, PencilStyle, Picture,
    Reference, Sample, Shading, Sketch, Stroke, Task,
};

const WILD: [f32; 9] = [f32::NAN, f32::INFINITY, -f32::MAX, 1e6, -1e6, 1e-30, 0.0, -1.0, 3e4];
const SIDE: u32 = 96;

struct Dice(Pcg64Mcg);

impl Dice {
    /// Mostly from 0 to `usual`.
    fn number(&mut self, usual: f32) -> f32 {
        let wild = WILD.get(self.0.random_range(0..60 * WILD.len()));
        wild.copied().unwrap_or_else(|| self.0.random_range(0.0..usual))
    }

    fn setting(&mut self, usual: f32) -> f64 {
        let is_wild = self.0.random_bool(0.08);
        if is_wild { WILD[self.0.random_range(0..WILD.len())] } else { self.number(usual) }.into()
    }

    /// Perhaps empty, and often with points repeated.
    fn stroke(&mut self) -> Stroke {
        let mut samples: Vec<Sample> = Vec::new();
        for _ in 0..[0, 1, 2, 2, 2, 3, 4, 9][self.0.random_range(0..8)] {
            let place = Sample::at(self.number(SIDE as f32), self.number(SIDE as f32));
            let new = Sample { pressure: self.number(1.0), time: self.number(99.0), ..place };
            samples.push(*samples.first().filter(|_| self.0.random_bool(0.2)).unwrap_or(&new));
        }
        let mut stroke = Stroke::new(samples);
        stroke.size = self.number(9.0);
        stroke
    }

    fn strokes(&mut self, most: usize) -> Vec<Stroke> {
        (0..self.0.random_range(1..=most)).map(|_| self.stroke()).collect()
    }

    fn marking(&mut self) -> Option<Marking> {
        let points: Vec<_> =
            self.stroke().samples.iter().map(|sample| [sample.x, sample.y]).collect();
        if self.0.random() {
            Marking::region(&points)
        } else {
            Marking::path(&points, self.number(60.0))
        }
        .ok()
    }

    /// Dark stripes on white, of any small size.
    fn picture(&mut self) -> Picture {
        let [width, height] =
            [(); 2].map(|()| [1, 2, 7, SIDE, SIDE, SIDE][self.0.random_range(0..6)]);
        let (period, slant) = (self.0.random_range(2..60), self.0.random_range(0..3));
        let pixel = |i: u32| {
            if (i % width + slant * (i / width)) % period < period / 4 {
                [30, 30, 30, 255]
            } else {
                [255; 4]
            }
        };
        Picture::new((0..width * height).flat_map(pixel).collect(), width, height).unwrap()
    }
}

/// Runs a trial for each seed. It must succeed now and then, or it would prove little.
fn for_seeds(count: u64, trial: impl Fn(&mut Dice) -> Option<()> + std::panic::RefUnwindSafe) {
    let outcome = |seed| {
        std::panic::catch_unwind(|| trial(&mut Dice(Pcg64Mcg::seed_from_u64(seed))))
            .unwrap_or_else(|_| panic!("with seed {seed}"))
    };
    assert!((0..count).filter_map(outcome).count() as u64 > count / 50);
}

fn assert_sound(strokes: Vec<Stroke>) {
    Engine::new().add(strokes).unwrap();
}

#[test]
fn an_engine_takes_any_strokes_and_steps() {
    for_seeds(150, |dice| {
        let (mut engine, repeated) = (Engine::new(), dice.stroke());
        for turn in 0..20_u8 {
            let mut echo = repeated.clone();
            echo.samples.iter_mut().for_each(|sample| sample.x += 3.0 * f32::from(turn));
            let before = engine.strokes().count();
            match dice.0.random_range(0..9) {
                0 => drop(engine.undo()),
                1 => drop(engine.redo()),
                2 if engine.add(dice.strokes(3)).is_err() => {
                    assert_eq!(engine.strokes().count(), before);
                }
                _ => drop(engine.add([echo])),
            }
        }
        let mut options = Options::new(SIDE.into(), SIDE.into());
        options.eagerness = dice.setting(1.0);
        assert_sound(engine.suggest(&options).ok()?);
        let file = engine.to_bytes();
        assert_eq!(Engine::from_bytes(&file).unwrap().to_bytes(), file);

        let reference =
            Reference::new(Some(&dice.picture()), None, [SIDE.into(); 2], &Task::new()).unwrap();
        let mut guidance = Guidance::default();
        (guidance.spacing, guidance.exemplar) = (Some(2.0 + dice.setting(30.0)), dice.marking());
        assert_sound(
            engine
                .suggest_guided(&reference, &guidance, &options, &Task::new())
                .map_or(vec![], |proposal| proposal.strokes),
        );
        assert_sound(engine.clone_strokes(&dice.marking()?, &dice.marking()?, &options).ok()?);
        Some(())
    });
}

#[test]
fn the_pencil_takes_any_lines_and_pictures() {
    for_seeds(120, |dice| {
        drop(Pencil::calibrate(&dice.picture(), "Any", Some(dice.setting(900.0))));
        let mut drawing = Drawing::new(SIDE.into(), SIDE.into());
        drawing.strokes = dice.strokes(4);
        let points = drawing.strokes.iter().flat_map(|stroke| &stroke.samples);
        let numbers: Vec<_> = points.map(|sample| format!("{} {}", sample.x, sample.y)).collect();
        let (command, dashes) =
            (["L", "Q", "C"][dice.0.random_range(0..3)], [dice.setting(9.0), dice.setting(9.0)]);
        let svg = format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='96' height='96'><path stroke='red' stroke-dasharray='{} {}' d='M9 9{command}{}Z'/></svg>",
            dashes[0],
            dashes[1],
            numbers.join(" ")
        );
        let sketch = match dice.0.random_range(0..4) {
            0 => Sketch::trace(&dice.picture(), 96.0, dice.setting(1.0)),
            1 => Sketch::from_strokes(&drawing, dice.setting(300.0)),
            _ => Sketch::from_svg(svg.as_bytes()),
        };
        let mut style = PencilStyle::default();
        (style.dpi, style.width, style.wobble) =
            (dice.setting(150.0), dice.setting(3.0), dice.setting(4.0));
        style.dash = dice.0.random_range(0..4);
        style.shading = [Shading::CrossHatch, Shading::Zigzag][dice.0.random_range(0..2)];
        let sketch = sketch.ok()?;
        let picture = sketch.draw(Pencil::grade("HB").unwrap(), &style, &Task::new()).ok()?;
        assert_eq!([picture.width(), picture.height()], sketch.size(style.dpi).unwrap());
        Some(())
    });
}

#[test]
fn ink_takes_any_marks_and_paths() {
    for_seeds(500, |dice| {
        let mut set = InkSet::new("Any").unwrap();
        let lift = if dice.0.random_bool(0.7) { InkSet::lift_stroke } else { InkSet::lift_object };
        match lift(&mut set, &dice.picture(), &dice.strokes(2)) {
            Ok(outline) => assert_sound(vec![outline]),
            Err(_) => assert_eq!(std::mem::replace(&mut set, InkSet::starter()).count(), 0),
        }
        assert!(set.thumbnail(0).is_ok());
        let mut style = InkStyle::new(SIDE.into(), SIDE.into());
        (style.width, style.uses_pressure, style.choice) =
            (dice.setting(3.0), dice.0.random(), Some(0));
        let inked =
            set.paint(&dice.strokes(2), &style, Some(&dice.picture()), &Task::new()).ok()?;
        assert!(
            inked.x + inked.picture.width() <= SIDE && inked.y + inked.picture.height() <= SIDE
        );
        Some(())
    });
}
