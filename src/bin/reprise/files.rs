//! Reading and writing, with failures that name the file and the cause.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use reprise::{Drawing, Error, Stroke};

use crate::content::Content;

/// The largest input file: about ten million points.
const MAX_FILE_BYTES: u64 = 512 << 20;

pub(crate) enum Failure {
    Io(PathBuf, io::Error),
    Content(PathBuf, Error),
    /// A flag is wrong in a way that clap cannot see.
    Usage(&'static str, String),
    /// A file to write has the wrong name.
    Name(PathBuf, String),
}

impl Failure {
    /// Prints one line and gives the exit status.
    pub(crate) fn report(self) -> ExitCode {
        let (status, path, cause) = match self {
            // The reader has all that it wants, as with `| head`.
            Self::Io(_, error) if error.kind() == ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Io(path, error) => (1, path, error.to_string()),
            Self::Usage(flag, cause) => (2, flag.into(), cause),
            Self::Name(path, cause) => (2, path, cause),
            Self::Content(path, error @ Error::TooLarge(_)) => (4, path, error.to_string()),
            Self::Content(path, error) => (3, path, error.to_string()),
        };
        eprintln!("reprise: {}: {cause}", path.display());
        ExitCode::from(status)
    }
}

/// Blames an error on a file.
pub(crate) trait Blame<T> {
    fn blame(self, path: impl AsRef<Path>) -> Result<T, Failure>;
}

impl<T> Blame<T> for io::Result<T> {
    fn blame(self, path: impl AsRef<Path>) -> Result<T, Failure> {
        self.map_err(|error| Failure::Io(path.as_ref().into(), error))
    }
}

impl<T> Blame<T> for Result<T, Error> {
    fn blame(self, path: impl AsRef<Path>) -> Result<T, Failure> {
        self.map_err(|error| Failure::Content(path.as_ref().into(), error))
    }
}

pub(crate) fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let file = File::open(path).blame(path)?;
    // A pipe has no size until it has been read.
    let mut size = file.metadata().blame(path)?.len();
    if size <= MAX_FILE_BYTES {
        size = file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).blame(path)? as u64;
    }
    if size > MAX_FILE_BYTES {
        return Err(Error::TooLarge(format!(
            "the file is past the limit of {} MiB",
            MAX_FILE_BYTES >> 20
        )))
        .blame(path);
    }
    Ok(bytes)
}

pub(crate) fn read_drawing(path: &Path) -> Result<Drawing, Failure> {
    Drawing::from_json(&read(path)?).blame(path)
}

/// A file's name without its ending.
pub(crate) fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

/// In lower case, without its dot.
pub(crate) fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Writes a result, but never over one of the `inputs` that it was made from, nor under a name
/// that promises another kind of file.
pub(crate) fn write(path: &Path, bytes: &[u8], inputs: &[&PathBuf]) -> Result<(), Failure> {
    let (content, ending) = (Content::of(bytes), ending(path));
    if content.is_belied_by(&ending) {
        let cause =
            format!("this cannot be written as .{ending}; end the name in .{}", content.ending());
        return Err(Failure::Name(path.into(), cause));
    }
    let is_input = |path: PathBuf| {
        inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == path))
    };
    if path.canonicalize().is_ok_and(is_input) {
        return Err(io::Error::other("the result would replace a file that it is made from"))
            .blame(path);
    }
    match path.canonicalize() {
        Ok(old) if old.is_file() => replace(&old, bytes),
        _ => fs::write(path, bytes),
    }
    .blame(path)
}

/// Whatever happens meanwhile, the file is either as it was or whole.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let permissions = File::options().write(true).open(path)?.metadata()?.permissions();
    let draft = path.with_extension(format!("{}.part", std::process::id()));
    let mut file = File::create_new(&draft)?;
    let written = file
        .write_all(bytes)
        .and_then(|()| file.set_permissions(permissions))
        .and_then(|()| file.sync_all());
    drop(file);
    written.and_then(|()| fs::rename(&draft, path)).inspect_err(|_| drop(fs::remove_file(&draft)))
}

/// Prints one line of JSON.
pub(crate) fn print_suggestions(suggestions: &[Stroke]) -> Result<(), Failure> {
    #[derive(serde::Serialize)]
    struct Line<'a> {
        suggestions: &'a [Stroke],
    }
    print(&Line { suggestions })
}

pub(crate) fn print(line: &impl serde::Serialize) -> Result<(), Failure> {
    serde_json::to_string(line)
        .map_err(io::Error::from)
        .and_then(|line| writeln!(io::stdout(), "{line}"))
        .blame("standard output")
}
