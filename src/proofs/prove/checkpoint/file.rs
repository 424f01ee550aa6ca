//! Replacing a checkpoint's file all at once.

use super::Checkpoint;
use alloc::{format, string::ToString};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::io::{self, Write};
use std::{fs, path::Path, process};

impl Checkpoint {
    /// Replaces the file at `path`, or makes it. Whenever the process or the machine stops, the
    /// file holds either what it did or the whole of this checkpoint.
    ///
    /// It writes a file beside that one, whose name ends in `.tmp`, and renames it. Needs the `std`
    /// feature.
    ///
    /// # Errors
    /// Those of the file system. The file is then as it was.
    ///
    /// ```
    /// # use primekit::prove::Checkpoint;
    /// let path = std::env::temp_dir().join(format!("97-{}.checkpoint", std::process::id()));
    /// Checkpoint::new(&97u32).save(&path)?;
    /// assert_eq!(Checkpoint::parse(std::fs::read(&path)?)?, Checkpoint::new(&97u32));
    /// # std::fs::remove_file(path)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        replace(path.as_ref(), self.to_string().as_bytes())
    }
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    /// With the process's id, it keeps two writers out of each other's way.
    static SAVES: AtomicUsize = AtomicUsize::new(0);

    // A rename would replace a symbolic link, and not the file that it names.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let old = fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, "not a regular file"));
    }
    let (draft, mut file) = loop {
        let mut draft = path.clone().into_os_string();
        draft.push(format!(".{}-{}.tmp", process::id(), SAVES.fetch_add(1, Relaxed)));
        match fs::File::create_new(&draft) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            file => break (draft, file?),
        }
    };
    if let Some(old) = old {
        // Some file systems have no permissions to keep.
        let _ = file.set_permissions(old.permissions());
    }
    let written = file.write_all(contents).and_then(|()| file.sync_all());
    drop(file);
    written.and_then(|()| fs::rename(&draft, &path)).inspect_err(|_| {
        let _ = fs::remove_file(&draft);
    })
}
