//! What all our files have in common: JSON with a version, in whatever way an editor saved it.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};

/// Characters in the name of a pencil, a texture or a set.
const LONGEST_NAME: usize = 80;

/// A file's text. A byte-order mark, or the zeros of UTF-16 around ASCII, outrank `assumed`.
pub(crate) fn text<'a>(file: &'a [u8], assumed: &'static Encoding) -> Cow<'a, str> {
    let unmarked = match file {
        [_, 0, ..] => UTF_16LE,
        [0, ..] => UTF_16BE,
        _ => assumed,
    };
    unmarked.decode(file).0
}

/// Reads a file that should be `what`, of a version up to `known`. One that names none is of 1.
pub(crate) fn read<T: DeserializeOwned>(file: &[u8], what: &str, known: u32) -> Result<T> {
    #[derive(Deserialize)]
    #[serde(expecting = "an object")]
    struct Header {
        version: Option<f64>,
    }
    let text = text(file, UTF_8);
    let malformed = |error| Error::Invalid(format!("not {what}: {error}"));
    // The version comes first: a later format need not have today's fields.
    match serde_json::from_str(&text).map_err(malformed)? {
        // Programs that have one kind of number write 1 as 1.0.
        Header { version: Some(found) } if found < 0.0 || found.fract() != 0.0 => {
            Err(Error::Invalid(format!("not {what}: {found} is no version")))
        }
        Header { version: Some(found) } if found > known.into() => {
            Err(Error::NewerFormat { found: found as u32, known })
        }
        _ => serde_json::from_str(&text).map_err(malformed),
    }
}

/// One line: the version, and then the fields of a struct.
pub(crate) fn write(fields: &impl Serialize, version: u32) -> String {
    #[derive(Serialize)]
    struct File<T> {
        version: u32,
        #[serde(flatten)]
        fields: T,
    }
    serde_json::to_string(&File { version, fields }).expect("a struct's keys are strings") + "\n"
}

pub(crate) fn check_name(name: &str) -> Result<()> {
    if name.trim().is_empty() || name.chars().count() > LONGEST_NAME {
        let kind = if name.trim().is_empty() { Error::Invalid } else { Error::TooLarge };
        return Err(kind(format!("a name needs 1 to {LONGEST_NAME} characters")));
    }
    if name.contains(char::is_control) {
        return Err(Error::Invalid("a name must be one line of text".into()));
    }
    Ok(())
}
