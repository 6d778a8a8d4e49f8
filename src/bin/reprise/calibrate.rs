//! `reprise calibrate`

use std::path::PathBuf;

use reprise::Pencil;

use crate::files::{self, Blame, Failure};
use crate::number::{RESOLUTIONS, within};
use crate::picture;
use crate::progress::watch;

/// Make a pencil profile from a scan or a photo of a few lines
#[derive(clap::Args)]
pub(crate) struct Calibrate {
    /// Lines of one pencil, at any angle, on paper of any tint
    #[arg(value_name = "IMAGE")]
    scan: PathBuf,
    #[arg(short, long, value_name = "PENCIL.json")]
    output: PathBuf,
    /// Without it, the name of the output file
    #[arg(long)]
    name: Option<String>,
    /// The scan's resolution; without it, the lines count as 0.5 mm wide
    #[arg(long, value_parser = within(RESOLUTIONS))]
    dpi: Option<f64>,
}

impl Calibrate {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let name = self.name.unwrap_or_else(|| files::stem(&self.output));
        let scan = picture::read(&self.scan)?;
        let pencil =
            watch("Measuring", |task| Pencil::calibrate_with(&scan, &name, self.dpi, task))
                .blame(&self.scan)?;
        files::write(&self.output, pencil.to_json().as_bytes(), &[&self.scan])
    }
}
