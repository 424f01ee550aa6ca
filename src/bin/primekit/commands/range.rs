//! What `next`, `prev`, `list` and `count` share: bounds, residue classes, shards and pieces.

use std::fmt;
use std::iter::{from_fn, successors};
use std::ops::RangeBounds;

use primekit::expression::Number;
use primekit::{Primes, U32768, primes_in_progression};

use super::tuple::Tuple;
use crate::brief::Brief;
use crate::failure::Failure;
use crate::input;
use crate::method::widen;
use crate::progress::Progress;

/// The steps of a progress bar, as a power of two.
const PROGRESS_BITS: u32 = 40;

/// Windows get through this many words in some hundredths of a second.
const TESTED_WORDS: u64 = 1 << 21;

/// The most terms in one of the library's windows.
const WINDOW_TERMS: u64 = 1 << 12;

/// The inverse of [`widen`].
pub fn to_number(n: &U32768) -> Number {
    Number::from_uint(n).expect("a number may have 32,768 bits")
}

/// The verdict on a prime from the library's searches, which has this many bits.
pub fn label(bits: u32) -> &'static str {
    if bits <= 64 { "prime" } else { "probable prime" }
}

// The residue class to which a search is confined, if any.
#[derive(clap::Args)]
pub struct Class {
    /// Take only primes that leave the remainder --residue when divided by M
    #[arg(long, value_name = "M", value_parser = modulus, requires = "residue")]
    modulus: Option<Number>,

    /// The remainder that goes with --modulus
    #[arg(long, value_name = "A", value_parser = input::number, requires = "modulus")]
    residue: Option<Number>,
}

fn modulus(text: &str) -> Result<Number, String> {
    Some(input::number(text)?).filter(|m| m.bits() > 0).ok_or("a modulus must be at least 1".into())
}

impl Class {
    pub fn is_everything(&self) -> bool {
        self.modulus.as_ref().is_none_or(|modulus| modulus.bits() == 1)
    }

    /// The modulus, or `None` if it shares a factor with the residue. Such a class has one prime at
    /// most, which the library finds at once, so the range need not be cut.
    pub fn modulus_if_coprime(&self) -> Option<U32768> {
        Some(self.modulus())
            .filter(|modulus| primekit::number::gcd(modulus, &self.residue()) == U32768::ONE)
    }

    pub fn modulus(&self) -> U32768 {
        self.modulus.as_ref().map_or(U32768::ONE, widen)
    }

    /// The residue, reduced.
    pub fn residue(&self) -> U32768 {
        self.residue.as_ref().map_or(U32768::ZERO, widen) % self.modulus()
    }

    pub fn primes(&self, range: impl RangeBounds<U32768>) -> Primes<U32768> {
        primes_in_progression(range, &self.residue(), &self.modulus())
    }

    /// Calls `visit` on each number of `piece` that is in the class, prime or not.
    pub fn for_each_member(&self, piece: &Piece, mut visit: impl FnMut(Number)) {
        let (modulus, residue) = (self.modulus(), self.residue());
        let behind = piece.low % modulus;
        let ahead = residue.checked_sub(behind).unwrap_or_else(|| modulus - (behind - residue));
        let first = piece.low.checked_add(ahead).filter(|first| *first <= piece.high);
        let words = (first.and_then(|n| n.to_u64()), piece.high.to_u64(), modulus.to_u64());
        if let (Some(first), Some(high), Some(step)) = words {
            let members = successors(Some(first), |n| n.checked_add(step));
            members.take_while(|&n| n <= high).for_each(|n| visit(n.into()));
        } else {
            let members = successors(first, |n| n.checked_add(modulus));
            members.take_while(|n| *n <= piece.high).for_each(|n| visit(to_number(&n)));
        }
    }
}

/// Words to follow "prime" in a message.
impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.residue, &self.modulus) {
            (Some(residue), Some(modulus)) => {
                write!(f, " congruent to {} mod {}", Brief(residue), Brief(modulus))
            }
            _ => Ok(()),
        }
    }
}

// The arguments that say which numbers `list` and `count` go through.
#[derive(clap::Args)]
pub struct Range {
    /// The first number of the range, or an expression
    #[arg(value_name = "LO", value_parser = input::bound)]
    low: Number,

    /// The last number of the range, or an expression
    #[arg(value_name = "HI", value_parser = input::bound)]
    high: Number,

    /// Cut the range into N consecutive parts of equal length, and take the Ith (from 1)
    #[arg(long, value_name = "I/N", value_parser = shard)]
    pub shard: Option<Shard>,

    /// Take the primes P for which P plus each offset is a prime of the range: 0,2 gives twins
    #[arg(long, value_name = "OFFSETS", value_parser = Tuple::parse)]
    pub tuple: Option<Tuple>,

    #[command(flatten)]
    pub class: Class,
}

#[derive(Clone, Copy)]
pub struct Shard {
    pub index: u32,
    pub count: u32,
}

pub fn shard(text: &str) -> Result<Shard, String> {
    let (index, count) = text.split_once('/').ok_or("write it as I/N, such as 3/8")?;
    match (input::small(index)?, input::small(count)?) {
        (_, 0) => Err("there must be at least one shard".into()),
        (index, count) if (1..=count).contains(&index) => Ok(Shard { index, count }),
        (_, count) => Err(format!("shards are numbered from 1 to {count}")),
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

impl Range {
    pub fn bounds(&self) -> (&Number, &Number) {
        (&self.low, &self.high)
    }

    /// The numbers of this run's shard: `None` if there are too few to go round.
    pub fn numbers(&self) -> Result<Option<Piece>, Failure> {
        let (low, high) = self.bounds();
        let Some(reach) = widen(high).checked_sub(widen(low)) else {
            let (low, high) = (Brief(low), Brief(high));
            return Err(Failure::new(format_args!("LO ({low}) is above HI ({high})")));
        };
        let Shard { index, count } = self.shard.unwrap_or(Shard { index: 1, count: 1 });
        let [before, count] = [index - 1, count].map(|n| U32768::from(u64::from(n)));
        // The length, reach + 1, may not fit. Shards up to `last_long` have one number more.
        let (short, last_long) = (reach / count, reach % count);
        let shard_reach =
            if before <= last_long { Some(short) } else { short.checked_sub(U32768::ONE) };
        Ok(shard_reach.map(|shard_reach| {
            let low = widen(low) + short * before + before.min(last_long + U32768::ONE);
            Piece { low, high: low + shard_reach }
        }))
    }
}

/// The numbers from `low` to `high` inclusive. There is at least one.
#[derive(Clone)]
pub struct Piece {
    pub low: U32768,
    pub high: U32768,
}

impl Piece {
    /// Cuts it into consecutive pieces, each with its steps on the bar of [`Self::progress`].
    ///
    /// A piece of numbers as large as `n` is `terms(n)` times `modulus` long. With no modulus, the
    /// whole is one piece.
    pub fn cut(
        self,
        modulus: Option<U32768>,
        mut terms: impl FnMut(&U32768) -> u64 + Send,
    ) -> impl Iterator<Item = (Self, u64)> + Send {
        let mut next = Some(self.low);
        from_fn(move || {
            let low = next?;
            let length =
                modulus.and_then(|modulus| modulus.checked_mul(terms(&low.max(modulus)).into()));
            // A piece that starts below 2^64 ends there, since its length would take far too long
            // on wider numbers.
            let words_end = (low.bits() <= 64 && modulus.is_some()).then(|| U32768::ONE << 64);
            let end = length.and_then(|length| low.checked_add(length));
            next = end.into_iter().chain(words_end).min().filter(|next| *next <= self.high);
            let high = next.map_or(self.high, |next| next - U32768::ONE);
            let steps = self.position(&next.unwrap_or(high)) - self.position(&low);
            Some((Self { low, high }, steps))
        })
    }

    /// The length of its greatest odd number, so that a range that ends at 2^64 still counts as one
    /// of words.
    pub fn bits(&self) -> u32 {
        self.high.checked_sub(U32768::from(u64::from(!self.high.is_odd()))).map_or(0, |n| n.bits())
    }

    pub fn progress(&self, activity: &str) -> Progress {
        Progress::bar(activity, self.position(&self.high).max(1))
    }

    fn position(&self, n: &U32768) -> u64 {
        let shift = (self.high - self.low).bits().saturating_sub(PROGRESS_BITS);
        ((*n - self.low) >> shift).as_limbs()[0]
    }
}

/// How many numbers near `n` make a piece that takes windows some hundredths of a second, or one
/// window where that is slower.
pub fn tested_piece_len(n: &U32768) -> u64 {
    // The time of a test grows as the cube of the length.
    (TESTED_WORDS / u64::from(n.bits().div_ceil(64).max(1)).pow(3)).max(WINDOW_TERMS)
}
