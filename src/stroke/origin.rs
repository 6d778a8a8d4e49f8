//! Who made a stroke.

use serde::{Deserialize, Serialize};

/// Who made a stroke. Accepted suggestions say nothing new of the artist's hand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Origin {
    /// Nobody has said. It is taken for a suggestion if it copies a recent stroke exactly.
    #[default]
    Unknown,
    /// The artist drew it.
    Hand,
    /// Reprise suggested it.
    Suggested {
        /// Tells one set of suggestions from another. It is 0 if their recipe was not kept.
        recipe: u32,
        /// Strokes that follow one another with the same number are one motif, such as a tuft.
        motif: u32,
    },
}
