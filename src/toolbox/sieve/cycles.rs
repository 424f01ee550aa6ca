//! Striking with primes that hit a span many times, eight multiples at a go.
//!
//! A prime strikes every cycle (see [`wheel::cycle`]) that starts in a block, even where the cycle
//! runs on into the next. So only a span's two ends ever see part of a cycle, and a prime's whole
//! state is where its next cycle starts.

use alloc::vec::Vec;

use super::wheel::{self, BIT, SPOKES, WHEEL};

#[derive(Clone, Copy)]
struct Striker {
    /// The prime, divided by 30.
    turns: u32,
    /// The byte of the span at which its next cycle starts.
    next: u32,
}

/// Primes of like size, filed by their residue modulo 30 so that each loop has constant masks.
#[derive(Clone, Default)]
pub(super) struct Tier([Vec<Striker>; 8]);

impl Tier {
    /// Adds a prime between 30 and 2^31. `None` if memory is short.
    pub(super) fn push(&mut self, p: u64) -> Option<()> {
        let strikers = &mut self.0[BIT[(p % WHEEL) as usize].trailing_zeros() as usize];
        super::push(strikers, Striker { turns: (p / WHEEL) as u32, next: 0 })
    }

    /// Starts on `span`, which starts at byte `first`, and strikes the cycles that began before it.
    pub(super) fn enter(&mut self, span: &mut [u8], first: u64) {
        self.for_each(|p, next| {
            // Multiples below the square have a smaller factor, and the prime itself must stay.
            let square_cycle = p / WHEEL * p;
            if square_cycle >= first {
                *next = (square_cycle - first).min(span.len() as u64) as u32;
            } else {
                let phase = first % p;
                strike_part(span, phase.wrapping_neg(), p);
                *next = (p - phase) as u32;
            }
        });
    }

    /// Strikes the cycles that start before byte `end` and lie wholly within `span`.
    pub(super) fn strike(&mut self, span: &mut [u8], end: usize) {
        let [a, b, c, d, e, f, g, h] = &mut self.0;
        strike_whole::<1>(a, span, end);
        strike_whole::<7>(b, span, end);
        strike_whole::<11>(c, span, end);
        strike_whole::<13>(d, span, end);
        strike_whole::<17>(e, span, end);
        strike_whole::<19>(f, span, end);
        strike_whole::<23>(g, span, end);
        strike_whole::<29>(h, span, end);
    }

    /// Strikes the cycles that run past the end of `span`.
    pub(super) fn leave(&mut self, span: &mut [u8]) {
        self.for_each(|p, next| strike_part(span, u64::from(*next), p));
    }

    #[inline]
    fn for_each(&mut self, mut visit: impl FnMut(u64, &mut u32)) {
        for (strikers, residue) in self.0.iter_mut().zip(SPOKES) {
            for striker in strikers {
                visit(u64::from(striker.turns) * WHEEL + u64::from(residue), &mut striker.next);
            }
        }
    }
}

/// Strikes what `span` holds of the cycle at `start`, which wraps around if it is negative.
#[inline]
fn strike_part(span: &mut [u8], start: u64, p: u64) {
    for (offset, mask) in wheel::cycle(p) {
        let at = start.wrapping_add(offset);
        if at < span.len() as u64 {
            span[at as usize] &= mask;
        }
    }
}

#[inline(never)]
fn strike_whole<const RESIDUE: usize>(strikers: &mut [Striker], span: &mut [u8], end: usize) {
    for striker in strikers {
        let turns = striker.turns as usize;
        let p = 30 * turns + RESIDUE;
        let start = striker.next as usize;
        let stop = span.len().min(end + p - 1);
        let Some(mut rest) = span.get_mut(start..stop) else {
            continue;
        };
        while rest.len() >= p {
            let (cycle, after) = rest.split_at_mut(p);
            // The compiler sees that each index is below p, and drops the bounds checks.
            for spoke in SPOKES.map(usize::from) {
                cycle[turns * spoke + RESIDUE * spoke / 30] &= !BIT[RESIDUE * spoke % 30];
            }
            rest = after;
        }
        striker.next = (stop - rest.len()) as u32;
    }
}
