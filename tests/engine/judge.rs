//! Compares suggestions with the strokes that were wanted.

use kurbo::{Line, ParamCurveNearest, Point};
use reprise::{Drawing, Engine, Options, Stroke};

use crate::hand::{Hand, Path};

/// Each scene is drawn by this many different hands.
pub(crate) const HANDS: u64 = 20;

pub(crate) fn options() -> Options {
    Options::new(1000.0, 800.0)
}

pub(crate) fn engine_with(strokes: &[Stroke]) -> Engine {
    let mut engine = Engine::new();
    for stroke in strokes {
        engine.add([stroke.clone()]).unwrap();
    }
    engine
}

pub(crate) fn suggest(strokes: &[Stroke]) -> Vec<Stroke> {
    engine_with(strokes).suggest(&options()).unwrap()
}

pub(crate) fn path_of(stroke: &Stroke) -> Path {
    stroke.samples.iter().map(|sample| Point::new(sample.x.into(), sample.y.into())).collect()
}

pub(crate) fn distance_to(path: &Path, point: Point) -> f64 {
    let segments = path
        .windows(2)
        .map(|ends| Line::new(ends[0], ends[1]).nearest(point, 0.0).distance_sq.sqrt());
    segments.fold(path[0].distance(point), f64::min)
}

/// The mean distance between two paths, taken both ways.
pub(crate) fn gap(one: &Path, other: &Path) -> f64 {
    let reach = |from: &Path, to| {
        from.iter().map(|&point| distance_to(to, point)).sum::<f64>() / from.len() as f64
    };
    reach(one, other).midpoint(reach(other, one))
}

/// Writes a picture of a result to `target/tmp`, named for the test, and returns its path.
pub(crate) fn picture(strokes: &[Stroke], suggestions: &[Stroke]) -> String {
    let name = std::thread::current().name().unwrap_or("scene").replace("::", "-");
    let file = format!("{}/{name}.png", env!("CARGO_TARGET_TMPDIR"));
    let mut drawing = Drawing::new(options().width, options().height);
    drawing.strokes = strokes.to_vec();
    std::fs::write(&file, reprise::preview_png(&drawing, suggestions).unwrap()).unwrap();
    file
}

/// What should follow some strokes.
pub(crate) struct Answer<'a> {
    /// Every stroke that would be right.
    pub(crate) right: &'a [Path],
    /// How many of those, from the first, are wanted at once.
    pub(crate) wanted: usize,
    /// A suggestion within this gap of a stroke has found it. Half the spacing at most.
    pub(crate) tolerance: f64,
}

impl Answer<'_> {
    /// Has many hands draw `drawn`, and checks what is suggested after it.
    #[track_caller]
    pub(crate) fn follows(&self, drawn: &[Path], shake: f64) {
        self.is_given(|seed| {
            let strokes = Hand::new(seed, shake).draw_all(drawn);
            let suggestions = suggest(&strokes);
            (strokes, suggestions)
        });
    }

    /// Checks that at least 85% of the wanted strokes are found, and at most 12% are stray.
    #[track_caller]
    pub(crate) fn is_given(&self, trial: impl Fn(u64) -> (Vec<Stroke>, Vec<Stroke>)) {
        let (mut found, mut stray, mut suggested) = (0, 0, 0);
        let mut worst = (0, 0);
        for seed in 0..HANDS {
            let ghosts: Vec<_> = trial(seed).1.iter().map(path_of).collect();
            let near_any = |path: &Path, others: &[Path]| {
                others.iter().any(|other| gap(path, other) < self.tolerance)
            };
            let hits =
                self.right[..self.wanted].iter().filter(|path| near_any(path, &ghosts)).count();
            let misses = ghosts.iter().filter(|ghost| !near_any(ghost, self.right)).count();
            (found, stray, suggested) = (found + hits, stray + misses, suggested + ghosts.len());
            worst = worst.max((self.wanted - hits + misses, seed));
        }
        let found = found as f64 / (HANDS as usize * self.wanted) as f64;
        let stray = stray as f64 / suggested.max(1) as f64;
        let (strokes, suggestions) = trial(worst.1);
        let file = picture(&strokes, &suggestions);
        println!("found {found:.2}, stray {stray:.2}; the worst is in {file}");
        assert!(found >= 0.85 && stray <= 0.12, "too few found, or too many stray");
    }
}
