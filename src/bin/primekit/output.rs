//! Results to standard output and messages to standard error, in whole lines only.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Seek, Write};
use std::sync::{LazyLock, Mutex, PoisonError};

use crate::failure::{Failure, Status};
use crate::{interrupt, progress};

/// A pipe takes a write of up to this size whole or not at all.
const ATOMIC_WRITE: usize = if cfg!(target_os = "linux") { 4096 } else { 512 };
const BUFFER: usize = 1 << 16;

static WRITING: Mutex<()> = Mutex::new(());
static REGULAR_FILE: LazyLock<Option<File>> = LazyLock::new(regular_file);

/// Prints one line at once.
pub fn line(line: impl Display) -> Result<(), Failure> {
    lines(format!("{line}\n").as_bytes())
}

/// Prints whole lines at once. Neither a signal nor a full disk leaves half of one.
pub fn lines(text: &[u8]) -> Result<(), Failure> {
    if text.is_empty() {
        return Ok(());
    }
    let write = || match &*REGULAR_FILE {
        Some(file) => interrupt::deferred(|| write_to_file(file, text)),
        None => write_in_atomic_pieces(text),
    };
    progress::hidden_for_output(|| between_writes(write)).map_err(Failure::from_output)
}

/// Prints `primekit: MESSAGE` on standard error, with its control characters escaped.
pub fn message(message: impl Display) {
    remark(format_args!("primekit: {message}"));
}

/// Prints a line on standard error that is no complaint, such as a summary.
pub fn remark(remark: impl Display) {
    let line = escape(&remark.to_string()) + "\n";
    // With standard error gone there is nobody left to tell.
    let _ = progress::hidden(|| io::stderr().write_all(line.as_bytes()));
}

/// `text` with its control characters spelled out, so that it cannot drive a terminal.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() { escaped.extend(c.escape_debug()) } else { escaped.push(c) }
    }
    escaped
}

/// Runs `action` while no other thread is in the middle of printing results.
pub fn between_writes<T>(action: impl FnOnce() -> T) -> T {
    let _writing = WRITING.lock().unwrap_or_else(PoisonError::into_inner);
    action()
}

/// Gathers many lines into few writes. End with `flush`.
#[derive(Default)]
#[must_use = "lines are lost unless the buffer is flushed"]
pub struct Buffer(Vec<u8>);

impl Buffer {
    pub fn line(&mut self, line: impl Display) -> Result<(), Failure> {
        writeln!(self.0, "{line}")?;
        if self.0.len() >= BUFFER { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        lines(&self.0)?;
        self.0.clear();
        Ok(())
    }
}

fn write_in_atomic_pieces(mut text: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    while !text.is_empty() {
        let (fits, beyond) = text.split_at(text.len().min(ATOMIC_WRITE));
        let long_line = || Some(fits.len() + beyond.iter().position(|&byte| byte == b'\n')? + 1);
        let piece;
        (piece, text) = text.split_at(whole_lines(fits).or_else(long_line).unwrap_or(text.len()));
        stdout.write_all(piece)?;
    }
    stdout.flush()
}

/// The length of `text` up to its last line end.
fn whole_lines(text: &[u8]) -> Option<usize> {
    text.iter().rposition(|&byte| byte == b'\n').map(|end| end + 1)
}

fn write_to_file(mut file: &File, text: &[u8]) -> io::Result<()> {
    let mut written = 0;
    while written < text.len() {
        let error = match file.write(&text[written..]) {
            Ok(0) => io::ErrorKind::WriteZero.into(),
            Ok(count) => {
                written += count;
                continue;
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            Err(error) => error,
        };
        // The first digits of a number would pass for another number. The write's error is the news.
        let _ = take_back(file, written - whole_lines(&text[..written]).unwrap_or(0));
        return Err(error);
    }
    Ok(())
}

/// Removes the last `count` bytes that we wrote, unless other data follows them.
fn take_back(mut file: &File, count: usize) -> io::Result<()> {
    let end = file.stream_position()?;
    if count > 0 && end == file.metadata()?.len() {
        let start = file.seek(io::SeekFrom::Current(-(count as i64)))?;
        file.set_len(start)?;
    }
    Ok(())
}

#[cfg(unix)]
fn regular_file() -> Option<File> {
    use std::os::fd::AsFd;
    let file = File::from(io::stdout().as_fd().try_clone_to_owned().ok()?);
    file.metadata().ok()?.is_file().then_some(file)
}

#[cfg(not(unix))]
fn regular_file() -> Option<File> {
    None
}

impl Failure {
    /// Prints the message.
    pub fn report(self) -> Status {
        progress::clear();
        if let Some(text) = self.message {
            message(text);
        }
        self.status
    }

    /// Ends the process from any thread, while others may be computing or waiting for input.
    pub fn exit(self) -> ! {
        let status = self.report();
        between_writes(|| std::process::exit(status as i32))
    }
}
