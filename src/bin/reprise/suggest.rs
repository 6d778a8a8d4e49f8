//! `reprise suggest`

use reprise::Engine;

use crate::files::Failure;
use crate::request::Single;

/// Print what the docker would show after the last stroke, as one line of JSON
#[derive(clap::Args)]
pub(crate) struct Suggest {
    #[command(flatten)]
    request: Single,
}

impl Suggest {
    pub(crate) fn run(self) -> Result<(), Failure> {
        self.request.answer(Engine::suggest)
    }
}
