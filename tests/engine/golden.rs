//! Small pictures that guard the look. `REPRISE_BLESS=1` writes them anew.

use std::fs;
use std::path::Path;

use reprise::{Color, Picture};

/// Of 255: another platform's sines and powers may differ in their last bits.
const TOLERANCE: f64 = 0.25;

pub(crate) fn alpha(picture: &Picture, x: u32, y: u32) -> f64 {
    f64::from(picture.pixels()[4 * (y * picture.width() + x) as usize + 3]) / 255.0
}

/// On failure, writes the expected picture, the difference and the actual one side by side.
pub(crate) fn assert_looks_like(name: &str, picture: &Picture) {
    let actual = picture.clone().on_paper(Color::new(255, 255, 255));
    let file = Path::new("tests/golden").join(name).with_extension("png");
    if std::env::var_os("REPRISE_BLESS").is_some() {
        fs::write(&file, actual.to_png().unwrap()).unwrap();
    }
    let expected = Picture::decode(&fs::read(file).unwrap()).unwrap();
    assert_eq!((expected.width(), expected.height()), (actual.width(), actual.height()));
    let misses: Vec<_> =
        expected.pixels().iter().zip(actual.pixels()).map(|(a, b)| a.abs_diff(*b)).collect();
    let inked = expected.pixels().iter().filter(|&&byte| byte < 255).count();
    if misses.iter().copied().map(f64::from).sum::<f64>() > TOLERANCE * inked as f64 {
        let (span, difference): (_, Vec<_>) =
            (4 * actual.width() as usize, misses.iter().map(|miss| !miss).collect());
        let row = |y: usize| {
            [expected.pixels(), &difference, actual.pixels()]
                .map(|each| &each[y * span..][..span])
                .concat()
        };
        let pixels = (0..actual.height() as usize).flat_map(row).collect();
        let sheet = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name).with_extension("png");
        fs::write(
            &sheet,
            Picture::new(pixels, 3 * actual.width(), actual.height()).unwrap().to_png().unwrap(),
        )
        .unwrap();
        panic!("the look has changed: see {}", sheet.display());
    }
}
