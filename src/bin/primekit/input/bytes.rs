//! The bytes of a stream, and whether they have paused.

use std::io::{self, BufRead, BufReader, Read};
use std::sync::mpsc::{self, Receiver};
use std::{thread, time::Duration};

const BLOCK: usize = 1 << 16;

type Buffered = BufReader<Box<dyn Read + Send>>;

pub struct Bytes {
    /// It is with another thread, until that has read something, while `away` is set.
    source: Buffered,
    away: Option<Receiver<(Buffered, io::Result<bool>)>>,
    /// A terminal can go on after its end, so that is remembered.
    has_ended: bool,
    error: Option<io::Error>,
}

impl Bytes {
    pub fn new(source: Box<dyn Read + Send>) -> Self {
        let source = BufReader::with_capacity(BLOCK, source);
        Self { source, away: None, has_ended: false, error: None }
    }

    /// Whether nothing more comes within `patience`. Without a thread to wait on, it says no.
    pub fn pauses_for(&mut self, patience: Duration) -> bool {
        if self.away.is_none() && self.source.buffer().is_empty() && !self.has_ended {
            let (lend, borrowed) = mpsc::channel::<Buffered>();
            let (give_back, away) = mpsc::channel();
            let wait = move || {
                let mut source = borrowed.recv().ok()?;
                let outcome = fill(&mut source);
                give_back.send((source, outcome)).ok()
            };
            if thread::Builder::new().spawn(wait).is_ok() {
                let nothing: Buffered = BufReader::with_capacity(0, Box::new(io::empty()));
                let _ = lend.send(std::mem::replace(&mut self.source, nothing));
                self.away = Some(away);
            }
        }
        self.take_back(patience);
        self.away.is_some()
    }

    fn take_back(&mut self, patience: Duration) {
        if let Some((source, outcome)) =
            self.away.as_ref().and_then(|away| away.recv_timeout(patience).ok())
        {
            (self.source, self.away) = (source, None);
            self.has_ended = outcome.unwrap_or_else(|error| self.error.replace(error).is_some());
        }
    }

    /// The next bytes, waiting for them if need be. There are none at the end.
    pub fn next(&mut self, most: usize) -> io::Result<&[u8]> {
        self.take_back(Duration::MAX);
        self.error.take().map_or(Ok(()), Err)?;
        self.has_ended = self.has_ended || fill(&mut self.source)?;
        let bytes = self.source.buffer();
        Ok(&bytes[..bytes.len().min(most)])
    }

    pub fn consume(&mut self, count: usize) {
        self.source.consume(count);
    }
}

/// Waits for bytes, and tells whether the end has come instead.
fn fill(source: &mut Buffered) -> io::Result<bool> {
    loop {
        match source.fill_buf() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            outcome => return outcome.map(<[u8]>::is_empty),
        }
    }
}
