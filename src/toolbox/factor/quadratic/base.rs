//! The multiplier k, and the factor base: the odd primes mod which kn is a square.

use super::lanes::{LANES, Lanes};
use super::logarithm::{BIT, log};
use crate::montgomery::Power;
use crate::montgomery::{HasRing, Ring};
use crate::primality::trial::ODD_PRIMES;
use crate::toolbox::factor::quadratic::tuning::{BLOCK, PRODUCTS_PER_ROOT, Sizes};
use crate::toolbox::number::SquareRoots;
use crate::toolbox::sieve::SmallPrimes;
use crate::uint::U;
use crate::uint::jacobi_of_word;
use crate::uint::limbs::{self, word};
use crate::watch::{Cancelled, Stop, Watch, unwatched_search};

/// How many small primes score a multiplier, for a base of so many. More would cost more than
/// a better one saves.
const fn multiplier_primes(primes: usize) -> usize {
    8 + primes / 16
}

/// Holds kn.
pub(crate) type Wide = U<5>;

/// Holds what is about as long as sqrt(kn): the coefficients and values of a polynomial.
pub(super) type Half = U<3>;

/// Multipliers are odd and below this, so only these squares of primes can divide one.
const MULTIPLIER_LIMIT: u32 = 100;
const ODD_PRIME_SQUARES: [u32; 3] = [9, 25, 49];

/// Each field of the primes has a column of its own, so that loops can use vector registers.
pub(super) struct Base<'a> {
    pub(super) n: Wide,
    pub(super) kn: Wide,
    /// Two factors of what a value leaves, if it is composite and relations may have two large primes.
    #[cfg(feature = "alloc")]
    pub(super) split_word: fn(u64) -> Option<[u64; 2]>,
    pub(super) sizes: Sizes,
    pub(super) primes: &'a [Lanes],
    /// A square root of kn mod each prime.
    pub(super) roots: &'a [Lanes],
    /// 1/p mod 2^32.
    pub(super) inverses: &'a [Lanes],
    /// The length of a block mod each prime.
    pub(super) block_rests: &'a [Lanes],
}

impl<'a> Base<'a> {
    pub(super) const COLUMNS: usize = 4;

    /// Takes the first primes that suit `n`, unless one turns out to divide it.
    #[inline]
    pub(super) fn new(
        n: &Wide,
        sizes: Sizes,
        mut scratch: &'a mut [Lanes],
        watch: &mut Watch,
    ) -> Result<Self, Stop<Wide>> {
        let kn = *n * Wide::from_u64(multiplier(n, multiplier_primes(sizes.primes)).into());
        let [primes, roots, inverses, block_rests] =
            [(); 4].map(|()| column(&mut scratch, sizes.primes / LANES));
        let mut len = 0;
        for p in SmallPrimes::new(3..=sizes.primes as u64 * 64) {
            watch.spend(PRODUCTS_PER_ROOT)?;
            let remainder = limbs::remainder(kn.as_limbs(), p);
            if remainder == 0 && limbs::remainder(n.as_limbs(), p) == 0 {
                return Err(Stop::Found(Wide::from_u64(p)));
            }
            let Some(root) = square_root(remainder as u32, p as u32) else { continue };
            let (run, lane) = (len / LANES, len % LANES);
            (primes[run][lane], roots[run][lane]) = (p as u32, root);
            inverses[run][lane] = word::half_inverse(p as u32);
            block_rests[run][lane] = BLOCK as u32 % p as u32;
            len += 1;
            if len == sizes.primes {
                break;
            }
        }
        Ok(Self {
            n: *n,
            kn,
            #[cfg(feature = "alloc")]
            split_word: |_| None,
            sizes,
            primes,
            roots,
            inverses,
            block_rests,
        })
    }

    #[inline]
    pub(super) fn prime(&self, index: usize) -> u32 {
        self.primes.as_flattened()[index]
    }

    #[inline]
    pub(super) fn largest(&self) -> u64 {
        self.prime(self.sizes.primes - 1).into()
    }

    /// How many cells of the sieve take the time of a product mod n.
    #[inline]
    pub(super) fn cells_per_product(&self) -> usize {
        (self.n.bits() as usize / 64 + 1).pow(2).max(8)
    }

    /// Counts the time of sieving so many cells as effort.
    #[inline]
    pub(super) fn spend(&self, cells: usize, watch: &mut Watch) -> Result<(), Cancelled> {
        watch.spend((cells / self.cells_per_product() + 1) as u64)
    }
}

/// Cuts `len` runs off the front of `scratch`.
#[inline]
pub(super) fn column<'a>(scratch: &mut &'a mut [Lanes], len: usize) -> &'a mut [Lanes] {
    let first;
    (first, *scratch) = core::mem::take(scratch).split_at_mut(len);
    first
}

#[inline]
fn square_root(value: u32, p: u32) -> Option<u32> {
    let ring = p.ring();
    let value = ring.residue(&value);
    // Euler's criterion spares half the primes the search for a non-residue.
    if ring.pow(&value, &(p / 2)) == ring.neg(&ring.one()) {
        return None;
    }
    let root = unwatched_search(|watch| SquareRoots::new(&ring, watch)?.of(&value, watch));
    root.ok().map(|root| ring.value(&root))
}

/// The best multiplier k with kn = 1 mod 4 (Knuth and Schroeppel). Its score is the logarithm of
/// the part of a value that the first `count` primes are expected to make up, less that of sqrt(k),
/// by which k enlarges the values.
#[inline]
fn multiplier(n: &Wide, count: usize) -> u32 {
    let low = n.as_limbs()[0] as u32 % 8;
    let multipliers = (low % 4..MULTIPLIER_LIMIT).step_by(4);
    let mut scores = [0; MULTIPLIER_LIMIT as usize / 4];
    for p in ODD_PRIMES.iter().take(count).map(|&p| u64::from(p)) {
        let symbol = jacobi_of_word(limbs::remainder(n.as_limbs(), p), &[p]);
        let by_symbol = [0, log(p) / p as i32, 2 * log(p) / (p as i32 - 1)];
        for k in multipliers.clone() {
            let symbol = symbol * jacobi_of_word(k.into(), &[p]);
            scores[k as usize / 4] += by_symbol[(symbol + 1) as usize];
        }
    }
    let score = |&k: &u32| {
        scores[k as usize / 4] + if k * low % 8 == 1 { 2 * BIT } else { 0 } - log(k.into()) / 2
    };
    let is_squarefree = |k: &u32| ODD_PRIME_SQUARES.iter().all(|&square| k % square != 0);
    multipliers.filter(is_squarefree).max_by_key(score).unwrap_or(1)
}
