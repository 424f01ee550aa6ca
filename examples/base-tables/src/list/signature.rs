//! What all the primes of a strong pseudoprime share.

pub const BASES: [u64; 3] = [2, 3, 5];

/// For each base, the number of twos in its order modulo a prime.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Signature(pub [u8; 3]);

/// The number base^exponent - residue, where the residue is 1 or -1.
#[derive(Clone, Copy)]
pub struct Binomial {
    pub base: u64,
    pub exponent: u64,
    pub residue: i8,
}

/// By q mod 120, a bit for each base that is no square modulo a prime q. By reciprocity these
/// depend on q mod 8, 12 and 5. Classes that hold no large prime get a value that matches nothing.
const NON_SQUARES: [u8; 120] = {
    let mut table = [u8::MAX; 120];
    let mut q = 0;
    while q < 120 {
        if q % 2 != 0 && q % 3 != 0 && q % 5 != 0 {
            table[q] = matches!(q % 8, 3 | 5) as u8
                | (matches!(q % 12, 5 | 7) as u8) << 1
                | (matches!(q % 5, 2 | 3) as u8) << 2;
        }
        q += 1;
    }
    table
};

impl Signature {
    /// The number of twos in the lcm of the orders.
    pub fn twos(self) -> u32 {
        self.0[0].max(self.0[1]).max(self.0[2]).into()
    }

    /// Whether a prime q > 5 could have this signature: a base is no square exactly when its order
    /// has all the twos of q - 1. The answer depends only on q modulo [`Self::period`].
    pub fn admits(self, q: u64) -> bool {
        let twos = (q - 1).trailing_zeros();
        let has_all = |i: usize| u8::from(u32::from(self.0[i]) == twos) << i;
        let non_squares = has_all(0) | has_all(1) | has_all(2);
        (twos >= self.twos()) & (NON_SQUARES[(q % 120) as usize] == non_squares)
    }

    pub fn period(self) -> u64 {
        15 << (self.twos() + 1).max(3)
    }

    /// For each base, the algebraic factor of base^(k - 1) - 1 that holds its primes of this
    /// signature. The primes of k have it too, so k - 1 has enough twos.
    pub fn binomials(self, k: u64) -> [Binomial; 3] {
        let odd = (k - 1) >> (k - 1).trailing_zeros();
        std::array::from_fn(|i| match self.0[i] {
            0 => Binomial { base: BASES[i], exponent: odd, residue: 1 },
            twos => Binomial { base: BASES[i], exponent: odd << (twos - 1), residue: -1 },
        })
    }
}
