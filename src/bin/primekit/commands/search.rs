//! What `list` and `count` look for in each piece of their range.

use primekit::expression::Number;
use primekit::{U32768, Uint, primes_in_progression};

use super::range::{self, Piece, Range};
use crate::method::widen;

/// What a command does with the primes of a piece, or with the first members of its tuples.
pub trait Reader {
    fn read<T: Uint>(&mut self, found: impl Iterator<Item = T>, to_number: impl Fn(T) -> Number);
}

impl Range {
    /// The numbers that a search of `piece` sees. A tuple belongs to the piece, and so to the shard,
    /// that holds its first member. The others may lie beyond, up to HI.
    pub fn with_members(&self, piece: &Piece) -> Piece {
        let (reach, end) = (self.tuple.as_ref().map_or(0, |t| t.reach()), widen(self.bounds().1));
        let high = piece.high.checked_add(reach.into()).map_or(end, |high| high.min(end));
        Piece { low: piece.low, high }
    }

    /// The modulus by which to cut `numbers`, or `None` if the library sees that next to none of them
    /// can be what is sought. It then ends at once, however long the range.
    pub fn stride(&self, numbers: &Piece) -> Option<U32768> {
        let modulus = self.class.modulus_if_coprime()?;
        let Some(tuple) = &self.tuple else { return Some(modulus) };
        let Piece { low, high } = self.with_members(numbers);
        let (_, most) = tuple.within(low..=high, &self.class.residue(), &modulus).size_hint();
        most.is_none_or(|most| most > tuple.offsets().len()).then_some(modulus)
    }

    /// How many numbers of the class make a piece near `n`, if a sieve would take `sieved` in a row.
    pub fn piece_len(&self, n: &U32768, sieved: u64) -> u64 {
        let tested = range::tested_piece_len(n);
        match (n.to_u64(), self.class.modulus().to_u64()) {
            (Some(_), Some(modulus)) => (sieved / modulus).max(tested.min(sieved)),
            _ => tested,
        }
    }

    /// Searches `piece`, in the narrowest type that is worth having.
    pub fn search(&self, piece: &Piece, reader: &mut impl Reader) {
        let Piece { low, high } = self.with_members(piece);
        let numbers = [low, high, self.class.residue(), self.class.modulus()];
        if let [Some(low), Some(high), Some(a), Some(m)] = numbers.map(|n| n.to_u64()) {
            self.search_as([low, high, a, m], reader, Number::from);
        } else if let [Some(low), Some(high), Some(a), Some(m)] = numbers.map(|n| n.to_u128()) {
            self.search_as([low, high, a, m], reader, Number::from_u128);
        } else {
            self.search_as(numbers, reader, |n| range::to_number(&n));
        }
    }

    /// It is not inlined, so that narrow numbers do not take the stack of wide ones.
    #[inline(never)]
    fn search_as<T: Uint>(
        &self,
        [low, high, a, m]: [T; 4],
        reader: &mut impl Reader,
        to_number: impl Fn(T) -> Number,
    ) {
        match &self.tuple {
            Some(tuple) => reader.read(tuple.within(low..=high, &a, &m), to_number),
            None => reader.read(primes_in_progression(low..=high, &a, &m), to_number),
        }
    }
}
