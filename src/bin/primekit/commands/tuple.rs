//! `--tuple`, of `list` and `count`.

use std::ops::RangeInclusive;

use primekit::{PrimeTuples, Uint, prime_tuples, prime_tuples_in_progression};

use crate::input;

/// Offsets that the library has accepted.
#[derive(Clone)]
pub struct Tuple(Vec<u64>);

impl Tuple {
    pub fn parse(text: &str) -> Result<Self, String> {
        let offset =
            |text: &str| input::small(text).map_err(|cause| format!("offset '{text}': {cause}"));
        let offsets = text.split(',').map(offset).collect::<Result<Vec<u64>, _>>()?;
        prime_tuples(..0u64, &offsets).map(drop).map_err(|error| error.to_string())?;
        Ok(Self(offsets))
    }

    pub fn offsets(&self) -> &[u64] {
        &self.0
    }

    /// How far the last member lies past the first.
    pub fn reach(&self) -> u64 {
        self.0[self.0.len() - 1]
    }

    pub fn within<T: Uint>(&self, range: RangeInclusive<T>, a: &T, m: &T) -> PrimeTuples<'_, T> {
        prime_tuples_in_progression(range, &self.0, a, m).expect("`parse` has checked the offsets")
    }
}
