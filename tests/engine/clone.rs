//! Workflow clone, and the markings that it shares with the selection brush.

use kurbo::{Affine, Point};
use reprise::{Color, Marking, Stroke};

use crate::fill::{middle, strewn};
use crate::hand::{Hand, Path, circle, exactly, hatches, line, moved};
use crate::judge::{Answer, HANDS, distance_to, engine_with, options, path_of, picture};
use crate::loose::LooseHand;
use crate::propagation::{bars, in_each, windows};
use crate::scenes::{all_moved, branch, disc, ribbon, square};
use crate::spread::hatch;

fn points(path: &[Point]) -> Vec<[f32; 2]> {
    path.iter().map(|point| [point.x as f32, point.y as f32]).collect()
}

fn along(path: &[Point]) -> Marking {
    Marking::path(&points(path), 20.0).unwrap()
}

fn inside(path: &[Point]) -> Marking {
    Marking::region(&points(path)).unwrap()
}

fn clone(
    drawn: &[Path],
    seed: u64,
    source: &Marking,
    target: &Marking,
) -> (Vec<Stroke>, Vec<Stroke>) {
    let strokes = Hand::new(seed, 1.0).draw_all(drawn);
    let ghosts = engine_with(&strokes).clone_strokes(source, target, &options()).unwrap();
    (strokes, ghosts)
}

/// A clone may begin anywhere within a step, so it is judged by its count and by each stroke's fit.
#[track_caller]
fn clones_well(
    drawn: &[Path],
    [source, target]: [Marking; 2],
    wanted: usize,
    fits: impl Fn(&Path) -> bool,
) {
    let (mut suggested, mut good) = (0, 0);
    for seed in 0..HANDS {
        let (strokes, ghosts) = clone(drawn, seed, &source, &target);
        picture(&strokes, &ghosts);
        suggested += ghosts.len();
        good += ghosts.iter().map(path_of).filter(&fits).count();
    }
    let wanted = wanted * HANDS as usize;
    println!("{good} good of {suggested}, for {wanted} wanted");
    assert!(100 * good >= 85 * wanted && 100 * good.min(wanted) >= 88 * suggested);
}

#[test]
fn leaves_are_cloned_onto_another_branch() {
    let (from, to) = (branch((100.0, 150.0), 0.2, true), branch((100.0, 620.0), -0.7, true));
    let drawn = [&from.outlines, &from.repeats[..18], &to.outlines].concat();
    // Both paths are a little off their branches.
    let rough = |path: &[Point]| along(&moved(&path.to_vec(), Affine::translate((0.0, 6.0))));
    let markings = [rough(&from.outlines[0][..58]), rough(&to.outlines[0])];
    clones_well(&drawn, markings, to.repeats.len(), |path| {
        let [base, tip] =
            [path[0], path[path.len() - 1]].map(|end| distance_to(&to.outlines[0], end));
        base < 4.0 && (22.0..54.0).contains(&tip)
    });
}

#[test]
fn hatching_is_cloned_along_a_band_to_its_outlines() {
    let source = [line((50.0, 50.0), (250.0, 50.0)), line((50.0, 110.0), (250.0, 110.0))];
    let rungs = (0..8).map(|i| 70.0 + 20.0 * f64::from(i)).map(|x| line((x, 50.0), (x, 110.0)));
    let band = ribbon().outlines;
    let drawn = [source.to_vec(), rungs.collect(), band.clone()].concat();
    let course: Vec<_> =
        band[0].iter().zip(&band[1]).map(|(top, bottom)| top.midpoint(*bottom)).collect();
    let markings = [along(&line((60.0, 80.0), (220.0, 80.0))), along(&course)];
    clones_well(&drawn, markings, 42, |path| {
        distance_to(&band[0], path[0]).max(distance_to(&band[1], path[11])) < 5.0
    });
}

#[test]
fn hatching_is_cloned_into_a_larger_disc_at_its_own_spacing() {
    let (from, to) =
        (disc((150.0, 150.0), 90.0, 15.0, 0.6), disc((600.0, 450.0), 220.0, 15.0, 0.6));
    let drawn = [from.outlines, from.repeats, to.outlines].concat();
    for lasso in [200.0, 250.0] {
        let markings =
            [inside(&circle((150.0, 150.0), 110.0)), inside(&circle((600.0, 450.0), lasso))];
        clones_well(&drawn, markings, to.repeats.len(), |path| {
            let is_parallel = ((path[11] - path[0]).atan2() - 0.6).cos().abs() < 0.06;
            is_parallel
                && [path[0], path[11]]
                    .iter()
                    .all(|end| (end.distance((600.0, 450.0).into()) - 220.0).abs() < 6.0)
        });
    }
}

#[test]
fn stipples_are_cloned_into_a_region_at_their_own_density() {
    let dots =
        |centre: (f64, f64), radius| strewn(&mut Hand::new(9, 0.0), centre.into(), radius, 18.0);
    let drawn: Vec<_> = dots((150.0, 150.0), 80.0).into_iter().map(|dot| vec![dot]).collect();
    let markings = [inside(&circle((150.0, 150.0), 90.0)), inside(&circle((600.0, 450.0), 180.0))];
    clones_well(&drawn, markings, dots((600.0, 450.0), 186.0).len(), |path| {
        path[0].distance((600.0, 450.0).into()) < 181.0
    });
}

#[test]
fn bars_are_cloned_into_the_windows_that_a_path_crosses() {
    let places = windows();
    let drawn = [in_each(&square(), &places), all_moved(&bars(), places[0])].concat();
    let (source, target) =
        (inside(&circle((130.0, 170.0), 110.0)), along(&line((60.0, 470.0), (700.0, 470.0))));
    let right = in_each(&bars(), &places[4..7]);
    Answer { right: &right, wanted: 6, tolerance: 5.0 }
        .is_given(|seed| clone(&drawn, seed, &source, &target));
}

#[test]
fn a_row_can_fill_a_region_and_a_region_can_line_a_path() {
    let beads: Vec<_> = (0..6).map(|i| circle((60.0 + 40.0 * f64::from(i), 60.0), 10.0)).collect();
    let (row, area) = (line((40.0, 60.0), (280.0, 60.0)), circle((600.0, 400.0), 200.0));
    let (_, filled) = clone(&beads, 1, &along(&row), &inside(&area));
    assert!((75..110).contains(&filled.len()), "{}", filled.len());
    let (_, lined) = clone(&beads, 1, &inside(&circle((160.0, 60.0), 150.0)), &along(&area));
    assert!((29..34).contains(&lined.len()), "{}", lined.len());
    assert!(lined.iter().all(|bead| distance_to(&area, middle(bead)) < 14.0));
}

#[test]
fn a_source_on_blank_paper_is_refused() {
    let engine = engine_with(&hatches(5).iter().map(exactly).collect::<Vec<_>>());
    let blank = inside(&circle((700.0, 700.0), 50.0));
    let error = engine.clone_strokes(&blank, &blank, &options()).unwrap_err();
    assert!(error.to_string().contains("marks no stroke"));
}

#[test]
fn a_brush_covers_what_it_touches_and_a_lasso_what_it_mostly_holds() {
    let strokes: Vec<_> = hatches(10).iter().map(exactly).collect();
    let covered =
        |marking: Marking| (0..10).filter(|&i| marking.covers(&strokes[i])).collect::<Vec<_>>();
    assert_eq!(covered(Marking::path(&[[135.0, 140.0], [168.0, 140.0]], 4.0).unwrap()), [2, 3, 4]);
    assert_eq!(covered(Marking::path(&[[117.0, 140.0]], 16.0).unwrap()), [0, 1]);
    assert_eq!(
        covered(
            Marking::region(&[[90.0, 90.0], [145.0, 90.0], [145.0, 190.0], [90.0, 190.0]]).unwrap()
        ),
        [0, 1, 2]
    );
}

#[test]
fn a_clone_keeps_each_colour_of_its_source() {
    let mut hand = LooseHand::new(1);
    hatch(&mut hand, 10);
    let red = Color::new(200, 0, 0);
    hand.strokes[..5].iter_mut().for_each(|stroke| stroke.color = red);
    let [source, target] = [((140.0, 100.0), 90.0), ((550.0, 450.0), 200.0)]
        .map(|(centre, radius)| inside(&circle(centre, radius)));
    let ghosts = hand.engine().clone_strokes(&source, &target, &options()).unwrap();
    let share = ghosts.iter().filter(|it| it.color == red).count() as f64 / ghosts.len() as f64;
    assert!((0.3..0.7).contains(&share), "{share}");
}
