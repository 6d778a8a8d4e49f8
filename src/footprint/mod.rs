//! Takes accepted ink out of a layer again, and puts other ink in its place, beneath all later work.
//!
//! A [`Footprint`] remembers which pixels an accept changed, exactly what they were before, and
//! roughly what the layer then looked like. Whatever differs from that now is [`later`] work.

mod alphas;
mod file;
mod later;
mod sheet;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

pub(crate) use later::Paths;
pub(crate) use sheet::{Depth, Format, Patch, Sheet, TILE};

use crate::error::{Error, Result};
use later::Signs;
use sheet::{ALPHA, Levels, Place};

/// So many pixels around the ink are remembered too, to see later strokes on both of its sides.
const MARGIN: i32 = 8;

#[derive(Clone, Debug)]
pub(crate) struct Footprint {
    format: Format,
    prints: BTreeMap<Place, Print>,
}

/// One tile of a footprint.
#[derive(Clone, Debug)]
struct Print {
    after: Vec<Levels>,
    is_inked: Vec<bool>,
    /// Of the inked pixels alone.
    before: Vec<u8>,
}

/// The same tiles of a layer, without some ink and with it.
struct Change {
    before: Sheet,
    after: Sheet,
}

/// The footprint of the ink to replace, on a layer as it is now.
pub(crate) struct Replacement<'a> {
    pub(crate) own: &'a Footprint,
    /// Those of the ink that was accepted since, in order.
    pub(crate) later: &'a [Footprint],
    /// All the tiles of the old ink and of the new.
    pub(crate) layer: &'a Sheet,
    /// Ink stays where the alpha of this is under a half.
    pub(crate) selection: Option<&'a Sheet>,
}

pub(crate) struct Replaced {
    pub(crate) layer: Sheet,
    /// Of the old ink that stays, of the new ink, and of each later one.
    pub(crate) footprints: Vec<Footprint>,
    /// Whether all that has happened to the old ink looks like drawing and erasing.
    pub(crate) is_sure: bool,
}

impl Footprint {
    fn new(format: Format) -> Self {
        Self { format, prints: BTreeMap::new() }
    }

    /// Of the ink that made one sheet into another with the same tiles, and of any `earlier` ink
    /// that it goes on from.
    pub(crate) fn of(mut before: Sheet, after: Sheet, earlier: Option<Self>) -> Self {
        let format = after.format;
        let earlier = earlier.filter(|it| it.format == format).unwrap_or(Self::new(format));
        for (place, tile) in &mut before.tiles {
            earlier.prints.get(place).inspect(|print| print.take_out(tile, format));
        }
        earlier.with(&Change { before, after })
    }

    /// With the tiles of a change in place of its own.
    fn with(mut self, Change { before, after }: &Change) -> Self {
        let print = |(&place, _)| (place, Print::of(before, after, place));
        let new: Vec<_> = after.tiles.par_iter().map(print).collect();
        self.prints.extend(new);
        let near = self.prints.iter().flat_map(|(&place, print)| print.tiles_near_ink(place));
        let near: BTreeSet<_> = near.collect();
        self.prints.retain(|place, _| near.contains(place));
        self
    }

    /// In the tiles that it shares with a `layer`. That gives the exact pixels where it has not changed.
    fn change(&self, layer: &Sheet) -> Change {
        let format = self.format;
        let both = |(place, now): (&Place, &Vec<u8>)| {
            let (print, mut after) = (self.prints.get(place)?, now.clone());
            for (pixel, &levels) in after.chunks_exact_mut(format.size()).zip(&print.after) {
                if format.levels(pixel) != levels {
                    format.set_levels(pixel, levels);
                }
            }
            let mut before = after.clone();
            print.take_out(&mut before, format);
            Some(((*place, before), (*place, after)))
        };
        let (before, after) = layer.tiles.par_iter().filter_map(both).unzip();
        Change { before: Sheet { format, tiles: before }, after: Sheet { format, tiles: after } }
    }
}

impl Print {
    fn of(before: &Sheet, after: &Sheet, place: Place) -> Self {
        let format = after.format;
        let pairs = before.pixels(place).zip(after.pixels(place));
        let is_inked: Vec<_> = pairs.map(|(old, new)| !format.are_same(old, new)).collect();
        let inked = before.pixels(place).zip(&is_inked).filter(|it| *it.1);
        Self {
            after: after.pixels(place).map(|pixel| format.levels(pixel)).collect(),
            before: inked.flat_map(|it| it.0).copied().collect(),
            is_inked,
        }
    }

    /// Gives the inked pixels of a tile what they had before.
    fn take_out(&self, tile: &mut [u8], format: Format) {
        let inked = tile.chunks_exact_mut(format.size()).zip(&self.is_inked).filter(|it| *it.1);
        for ((pixel, _), old) in inked.zip(self.before.chunks_exact(format.size())) {
            pixel.copy_from_slice(old);
        }
    }

    fn tiles_near_ink(&self, [column, row]: Place) -> BTreeSet<Place> {
        let (side, mut is_near) = (TILE as i32, [[false; 3]; 3]);
        let aside = |at: i32| usize::from(at >= MARGIN) + usize::from(at >= side - MARGIN);
        for (number, _) in (0..).zip(&self.is_inked).filter(|it| *it.1) {
            is_near[aside(number % side)][aside(number / side)] = true;
        }
        let steps = (0..9).map(|it| [it % 3, it / 3]).filter(|&[x, y]| is_near[x][y]);
        let steps = steps.map(|step| step.map(|it| it as i32 - 1));
        let all = steps.flat_map(|[x, y]| [[x, y], [x, 0], [0, y], [0, 0]]);
        all.map(|[x, y]| [column + x, row + y]).collect()
    }
}

impl Replacement<'_> {
    /// What the new ink is to be painted on.
    pub(crate) fn beneath(&self) -> Result<Sheet> {
        Ok(self.changes()?[1].before.clone())
    }

    /// The new ink is in some patches of what lies [beneath](Self::beneath).
    pub(crate) fn with(&self, painted: &[(Patch, &[u8])], paths: &Paths) -> Result<Replaced> {
        let [staying, old] = self.changes()?;
        let new = Change { after: old.before.under(painted), before: old.before.clone() };
        let mut unknown: BTreeSet<_> = self.layer.tiles.keys().copied().collect();
        for footprint in self.later.iter().chain([self.own]) {
            unknown.retain(|place| !footprint.prints.contains_key(place));
        }
        let replaced =
            |picture: &Sheet| later::replaced(&old, &new.after, picture, paths, &unknown);
        let mut footprints =
            vec![self.own.clone().with(&staying), Footprint::new(self.own.format).with(&new)];
        // Later ink must not bring the old ink back when it is replaced in its turn.
        footprints.extend(self.later.iter().map(|later| {
            let Change { before, after } = later.change(self.layer);
            later.clone().with(&Change { before: replaced(&before).0, after: replaced(&after).0 })
        }));
        let (layer, signs): (_, Signs) = replaced(self.layer);
        Ok(Replaced { layer, footprints, is_sure: signs.are_of_drawing() })
    }

    /// The ink outside the selection, and on top of it the ink inside, in all the layer's tiles.
    fn changes(&self) -> Result<[Change; 2]> {
        let format = self.layer.format;
        if self.later.iter().chain([self.own]).any(|footprint| footprint.format != format) {
            return Err(Error::Invalid("the layer has another colour space now".into()));
        }
        // Beside its own tiles, the layer was then as the next ink found it.
        let mut before = self.layer.clone();
        for later in self.later.iter().rev() {
            before.tiles.extend(later.change(self.layer).before.tiles);
        }
        let (mut after, own) = (before.clone(), self.own.change(self.layer));
        before.tiles.extend(own.before.tiles);
        after.tiles.extend(own.after.tiles);

        let mut between = before.clone();
        if let Some(selection) = self.selection {
            for (place, tile) in &mut between.tiles {
                let covers = selection.tiles.contains_key(place).then(|| selection.pixels(*place));
                let mut covers = covers.into_iter().flatten().map(|it| selection.format.paint(it));
                for (pixel, inked) in tile.chunks_exact_mut(format.size()).zip(after.pixels(*place))
                {
                    if covers.next().is_none_or(|cover| cover[ALPHA] < 0.5) {
                        pixel.copy_from_slice(inked);
                    }
                }
            }
        }
        Ok([Change { before, after: between.clone() }, Change { before: between, after }])
    }
}
