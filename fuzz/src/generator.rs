//! Random generators, sound and broken.

use super::input::{Input, next_random};
use primekit::rand_core::{TryCryptoRng, TryRng};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    Fails,
    Sticks,
    /// It repeats a few words for ever.
    Cycles,
}

#[derive(Clone, Debug)]
pub struct Generator {
    state: u64,
    words: u64,
    /// The flaw, and after how many words it shows.
    flaw: Option<(Flaw, u64)>,
}

impl Generator {
    pub fn sound(input: &mut Input) -> Self {
        Self { state: input.word(), words: 0, flaw: None }
    }

    /// One in four has a flaw.
    pub fn any(input: &mut Input) -> Self {
        let flaw = (input.pick(&[Flaw::Fails, Flaw::Sticks, Flaw::Cycles]), input.scaled(8));
        Self { flaw: input.one_in(4).then_some(flaw), ..Self::sound(input) }
    }

    pub fn has_flaw(&self) -> bool {
        self.flaw.is_some()
    }

    /// The flaw, if it has shown.
    pub fn shown_flaw(&self) -> Option<Flaw> {
        self.flaw.filter(|&(_, after)| self.words > after).map(|(flaw, _)| flaw)
    }

    /// How many words it has given.
    pub fn words(&self) -> u64 {
        self.words
    }

    pub fn is_unused(&self) -> bool {
        self.words == 0
    }
}

impl TryRng for Generator {
    type Error = fmt::Error;

    fn try_next_u32(&mut self) -> Result<u32, fmt::Error> {
        self.try_next_u64().map(|word| word as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, fmt::Error> {
        self.words += 1;
        match self.shown_flaw() {
            None => Ok(next_random(&mut self.state)),
            Some(Flaw::Fails) => Err(fmt::Error),
            Some(Flaw::Sticks) => Ok(self.state),
            Some(Flaw::Cycles) => Ok(next_random(&mut (self.state ^ (self.words % 7)))),
        }
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), fmt::Error> {
        for chunk in bytes.chunks_mut(8) {
            chunk.copy_from_slice(&self.try_next_u64()?.to_le_bytes()[..chunk.len()]);
        }
        Ok(())
    }
}

impl TryCryptoRng for Generator {}
