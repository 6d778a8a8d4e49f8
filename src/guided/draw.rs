//! The sites' strokes. Beyond the paper, they bend with the field and end at the region's edge.

use kurbo::Vec2;
use rayon::prelude::*;

use super::field::PhotoField;
use super::style::Style;
use crate::raster::Region;
use crate::stroke::{Stroke, polyline};
use crate::synthesis::{Field, Site};

/// A stroke that is trimmed to less than this share of its length is left out.
const STUB: f64 = 0.22;

pub(super) fn draw(
    sites: &[Site],
    field: &PhotoField<'_>,
    style: &Style<'_>,
    region: &Region,
    takes_color: bool,
) -> Vec<Stroke> {
    let stroke = |site: &Site| {
        let model = &style.models[site.example as usize];
        let length = model.mark.shape.length();
        let line = field.orientation.streamline(site.centre, length / 2.0);
        let samples = model
            .samples
            .iter()
            .map(|sample| sample.moved_to(line.place(Vec2::new(sample.x.into(), sample.y.into()))));
        let mut stroke = region.trim(Stroke { samples: samples.collect(), ..model.mark.stroke })?;
        if takes_color {
            let middle = stroke.samples[stroke.samples.len() / 2].point();
            stroke.color = field.reference.paint(middle, field.room(site.centre).size.y);
        }
        let is_long_enough = polyline::length(stroke.points()) >= STUB * length;
        (is_long_enough && stroke.validate().is_ok()).then_some(stroke)
    };
    sites.par_iter().with_min_len(64).filter_map(stroke).collect()
}
