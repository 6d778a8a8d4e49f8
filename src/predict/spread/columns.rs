//! The sites of rows under a brush, whose density is not known until the pen is there.
//!
//! Each row grows outwards from the sites that it has, in steps that suit the density of the
//! moment. So the spacing changes smoothly, and at a density of 1 the sites are the sheet's own.

use std::collections::{BTreeSet, HashMap};

/// Places are kept in parts of a column, so many to each.
const PARTS: f64 = 256.0;
/// Where two parts of a row meet, a site needs this share of a step to itself.
const CLOSING: f64 = 0.6;

/// The places that are taken in each row.
#[derive(Clone, Default)]
pub(super) struct Columns(HashMap<i64, BTreeSet<i64>>);

impl Columns {
    /// The new places of a row, in columns, `step` apart. The brush `covers` them, and the whole
    /// columns in `seeds`, which ascend.
    pub(super) fn grow(
        &mut self,
        row: i64,
        seeds: &[i64],
        step: f64,
        covers: impl Fn(f64) -> bool,
    ) -> Vec<f64> {
        let (taken, step) = (self.0.entry(row).or_default(), (step * PARTS).ceil() as i64);
        let place = |column: i64| column * PARTS as i64;
        let (first, last) = (place(seeds[0] - 1), place(seeds[seeds.len() - 1] + 1));
        let mut open: Vec<_> = taken.range(first - step..=last + step).copied().collect();
        let (mut new, mut seeds) = (Vec::new(), seeds.iter());
        loop {
            let (tries, room) = match open.pop() {
                Some(from) => (vec![from - step, from + step], (CLOSING * step as f64) as i64),
                None => match seeds.next() {
                    Some(&seed) => (vec![place(seed)], step - 1),
                    None => return new,
                },
            };
            for to in tries {
                let column = to as f64 / PARTS;
                if taken.range(to - room..=to + room).next().is_none() && covers(column) {
                    taken.insert(to);
                    open.push(to);
                    new.push(column);
                }
            }
        }
    }
}
