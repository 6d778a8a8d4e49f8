//! The arguments of the commands that write SVG for a pen plotter.

use reprise::Plot;

/// Where the colours come from a photo, nearly every stroke has its own.
const PENS_FOR_A_PHOTO: u16 = 8;

#[derive(clap::Args)]
pub(crate) struct Pens {
    /// For SVG: merge the colours into this many pens. Without it, 8 for a photo's colours
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    pens: Option<u16>,
}

impl Pens {
    pub(crate) fn plot(&self, dpi: f64, is_from_photo: bool, is_sorted: bool) -> Plot {
        let mut plot = Plot::default();
        let pens = self.pens.unwrap_or(if is_from_photo { PENS_FOR_A_PHOTO } else { 0 });
        (plot.dpi, plot.pens, plot.is_sorted) = (dpi, pens.into(), is_sorted);
        plot
    }
}
