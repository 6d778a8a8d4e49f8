//! `reprise suggest`

use reprise::{Edit, Stroke};

use crate::files::{self, Blame, Failure};
use crate::guided::Guided;
use crate::marking;

/// Print what the docker would show after the last stroke, as one line of JSON
#[derive(clap::Args)]
#[command(after_help = marking::HELP)]
pub(crate) struct Suggest {
    #[command(flatten)]
    guided: Guided,
    /// Print this one of up to four different guesses; the first is given even where the docker
    /// would keep silent. With a photo they are regions, and the first follows the last
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=4))]
    guess: Option<u8>,
}

impl Suggest {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let Self { guided, guess } = self;
        if guided.is_used() {
            let mut guidance = guided.guidance();
            guidance.edits.splice(..0, guess.map(|number| Edit::Guess(usize::from(number) - 1)));
            return files::print_suggestions(&guided.answer(&guidance)?.1);
        }
        if guided.region_out.is_some() {
            let cause = "there is no region without --reference or --region";
            return Err(Failure::Usage("--region-out", cause.into()));
        }
        let (drawing, engine, options) = guided.single.open()?;
        let strokes = match guess {
            None => engine.suggest(&options),
            Some(number) => engine.guesses(&options).map(|guesses| pick(guesses, number.into())),
        };
        let strokes = strokes.blame(&guided.single.request.drawing)?;
        guided.single.preview(&drawing, &strokes, &guided.files())?;
        files::print_suggestions(&strokes)
    }
}

/// The guess with this number, counting from 1, or no strokes if there are fewer.
fn pick(guesses: Vec<Vec<Stroke>>, number: usize) -> Vec<Stroke> {
    match guesses.len() {
        0 => eprintln!("no guess: nothing has been repeated lately"),
        count if count < number => eprintln!("no guess {number}: the last is guess {count}"),
        count => eprintln!("guess {number} of {count}"),
    }
    guesses.into_iter().nth(number - 1).unwrap_or_default()
}
