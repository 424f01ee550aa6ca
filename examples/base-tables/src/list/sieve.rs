//! The primes p of a block, and the factors of each p - 1.

use std::ops::Range;

/// An odd prime power that divides p - 1.
pub struct Divisor {
    /// Where p is in its block.
    pub owner: u32,
    pub prime: u32,
    pub power: u32,
}

pub struct Sieve {
    /// The odd primes below 2^16.
    small_primes: Vec<usize>,
}

impl Sieve {
    pub fn new() -> Self {
        let is_odd_prime = |&n: &usize| (3..=n.isqrt()).step_by(2).all(|d| n % d != 0);
        Self { small_primes: (3..1 << 16).step_by(2).filter(is_odd_prime).collect() }
    }

    /// The primes in `block`, within 3..2^32, and every odd prime power that divides a p - 1.
    pub fn block(&self, block: Range<u64>) -> (Vec<u32>, Vec<Divisor>) {
        // Cell i stands for p = 2 (first + i) + 1.
        let (first, end) = ((block.start / 2) as usize, (block.end / 2) as usize);
        let root = block.end.isqrt() as usize;
        let small_primes = &self.small_primes[..self.small_primes.partition_point(|&l| l <= root)];

        let mut is_prime = vec![true; end - first];
        for &l in small_primes {
            let multiple = (first.saturating_sub(l / 2).next_multiple_of(l) + l / 2).max(l * l / 2);
            is_prime.iter_mut().skip(multiple - first).step_by(l).for_each(|cell| *cell = false);
        }
        let mut cells = Vec::new();
        keep_primes(&is_prime, 0, 1, &mut cells);
        let primes: Vec<_> = cells.iter().map(|&cell| (2 * (first + cell) + 1) as u32).collect();
        let mut owners = vec![0; end - first];
        cells.iter().zip(0..).for_each(|(&cell, owner)| owners[cell] = owner);

        let mut divisors = Vec::new();
        let mut unfactored: Vec<_> = primes.iter().map(|p| p >> (p - 1).trailing_zeros()).collect();
        for &l in small_primes {
            let mut power = l;
            while power < end {
                keep_primes(&is_prime, first.next_multiple_of(power) - first, power, &mut cells);
                for owner in cells.iter().map(|&cell| owners[cell]) {
                    unfactored[owner as usize] /= l as u32;
                    divisors.push(Divisor { owner, prime: l as u32, power: power as u32 });
                }
                power *= l;
            }
        }
        // What is left has no factor up to its square root.
        let large = unfactored.into_iter().zip(0..).filter(|&(rest, _)| rest > 1);
        divisors.extend(large.map(|(prime, owner)| Divisor { owner, prime, power: prime }));
        (primes, divisors)
    }
}

/// Sets `cells` to those of `start`, `start + step`... that hold a prime, with no branch on that.
fn keep_primes(is_prime: &[bool], start: usize, step: usize, cells: &mut Vec<usize>) {
    cells.resize(is_prime.len() / step + 1, 0);
    let mut kept = 0;
    for cell in (start..is_prime.len()).step_by(step) {
        cells[kept] = cell;
        kept += usize::from(is_prime[cell]);
    }
    cells.truncate(kept);
}
