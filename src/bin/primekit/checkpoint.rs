//! The file of `prove --checkpoint`.

use std::fmt::Display;
use std::fs::{self, File, TryLockError};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use primekit::certificate::MAX_BYTES;
use primekit::prove::Checkpoint;

use crate::{failure::Failure, interrupt};

/// The least time between saves. A kill loses this much, and the steps that were under way.
const INTERVAL: Duration = Duration::from_secs(1);
/// How long to wait for the lock: a run that was just killed holds it until the system has cleared up.
const PATIENCE: Duration = Duration::from_millis(500);

pub struct CheckpointFile<'a> {
    path: &'a Path,
    /// What the file holds, if it exists.
    saved: Option<Checkpoint>,
    due: Instant,
    _lock: Option<Lock>,
}

impl<'a> CheckpointFile<'a> {
    pub fn open(path: &'a Path) -> Result<Self, Failure> {
        let mut file = Self { path, saved: None, due: Instant::now(), _lock: None };
        file._lock = match Lock::beside(path) {
            Ok(lock) => Some(lock),
            Err(TryLockError::WouldBlock) => return Err(file.refusal("another run is using it")),
            // Where no lock can be made, a save says why, or the file system has none.
            Err(TryLockError::Error(_)) => None,
        };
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

/// Keeps other runs from the checkpoint. The system lifts it however the run ends.
///
/// Each save replaces the checkpoint's file, so the lock is on an empty one beside it.
struct Lock {
    path: PathBuf,
    file: File,
}

impl Lock {
    fn beside(checkpoint: &Path) -> Result<Self, TryLockError> {
        let mut path = fs::canonicalize(checkpoint).unwrap_or(checkpoint.into()).into_os_string();
        path.push(".lock");
        let start = Instant::now();
        loop {
            let file = File::options().read(true).append(true).create(true).open(&path);
            let file = file.map_err(TryLockError::Error)?;
            match file.try_lock() {
                Err(TryLockError::WouldBlock) if start.elapsed() < PATIENCE => {
                    std::thread::sleep(PATIENCE / 50);
                    continue;
                }
                outcome => outcome?,
            }
            // The run that held it may have removed it since it was opened.
            if is_still_at(&file, path.as_ref()) {
                return Ok(Self { path: path.into(), file });
            }
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // A file with anything in it is not ours. One that stays behind does no harm.
        if self.file.metadata().is_ok_and(|file| file.is_file() && file.len() == 0) {
            let _ = fs::remove_file(&self.path);
        }
    }
}

#[cfg(unix)]
fn is_still_at(file: &File, _: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    !file.metadata().is_ok_and(|file| file.nlink() == 0)
}

#[cfg(not(unix))]
fn is_still_at(_: &File, path: &Path) -> bool {
    path.exists()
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
