//! The file of `prove --checkpoint`.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::time::{Duration, Instant};

use primekit::certificate::MAX_BYTES;
use primekit::prove::Checkpoint;

use crate::{failure::Failure, interrupt};

/// The least time between saves. A kill loses this much, and the steps that were under way.
const INTERVAL: Duration = Duration::from_secs(1);

pub struct CheckpointFile<'a> {
    path: &'a Path,
    /// What the file holds, if it exists.
    saved: Option<Checkpoint>,
    due: Instant,
}

impl<'a> CheckpointFile<'a> {
    pub fn open(path: &'a Path) -> Result<Self, Failure> {
        let mut file = Self { path, saved: None, due: Instant::now() };
        match read(path) {
            Ok(text) => file.saved = Some(Checkpoint::parse(text).map_err(|e| file.refusal(e))?),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {}
            Err(error) => return Err(file.refusal(error)),
        }
        Ok(file)
    }

    pub fn saved(&self) -> Option<&Checkpoint> {
        self.saved.as_ref()
    }

    pub fn save_if_due(&mut self, checkpoint: &Checkpoint) -> Result<(), Failure> {
        if Instant::now() < self.due { Ok(()) } else { self.save(checkpoint) }
    }

    /// Saves the checkpoint, if it has changed.
    pub fn save(&mut self, checkpoint: &Checkpoint) -> Result<(), Failure> {
        if self.saved() != Some(checkpoint) {
            interrupt::deferred(|| checkpoint.save(self.path)).map_err(|error| {
                Failure::new(format_args!("{}: cannot save: {error}", self.path.display()))
            })?;
            self.saved = Some(checkpoint.clone());
        }
        self.due = Instant::now() + INTERVAL;
        Ok(())
    }

    pub fn refusal(&self, cause: impl Display) -> Failure {
        Failure::new(format_args!("{}: {cause}; the file is left as it is", self.path.display()))
    }
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    // Opening a pipe would wait for a writer.
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("not a regular file"));
    }
    // One byte over the limit is enough to be refused, however long the rest.
    let mut text = Vec::new();
    File::open(path)?.take(MAX_BYTES as u64 + 1).read_to_end(&mut text)?;
    Ok(text)
}
