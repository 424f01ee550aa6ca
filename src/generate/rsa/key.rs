//! A whole RSA key.

use super::parts::{self, Part};
use super::primes::draw_primes;
use crate::generate::builder::{Progress, reporter};
use crate::generate::secret::{Secret, Wiped, with_workspace};
use crate::montgomery::Uint;
use crate::primality::error::Error;
use crate::primality::{DRAWS, Failure, RandomSource, with_random};
use crate::uint::limbs::secret::overwrite;
use crate::watch::Watch;
use core::fmt;
use core::ops::{ControlFlow, Range};
use rand_core::TryCryptoRng;

/// A key's bytes for each limb of `T`: n and d take two values of `T`, and the other six one.
const BYTES_A_LIMB: usize = 10 * 8;

/// An RSA private key from [`rsa_key`], whose primes each fit a `T`.
///
/// Its parts come as big-endian bytes, for the crate that is to use or store the key. The length of
/// a secret part does not depend on its value, so it may start with zeros. The key wipes itself
/// when it is dropped. Moving it, as any Rust value, can leave a copy behind: lend it instead.
///
/// It cannot be copied, and `Debug` shows only its length.
///
/// ```compile_fail,E0382
/// fn twice(key: primekit::generate::RsaKey<primekit::U1024>) -> impl Sized {
///     (key, key)
/// }
/// ```
pub struct RsaKey<T: Uint> {
    bytes: T::BytesPerLimb<BYTES_A_LIMB>,
    modulus_bits: u32,
    e_bits: u32,
}

/// An RSA key with a modulus of exactly `modulus_bits` bits, and the public exponent `e`.
///
/// It follows FIPS 186-5, A.1.1 and A.1.3; it has not been validated. The primes are **probable**,
/// each with an error below 2^-128. `T` need only hold one prime. It needs no heap, and the
/// [module](crate::generate) says what the time can reveal.
///
/// # Errors
/// [`Error::TooFewBits`] below 2048 bits, [`Error::OddModulusLength`], [`Error::TooWide`],
/// [`Error::InvalidExponent`] unless `e` is odd and between 2^16 and 2^256, and the errors of a
/// broken `rng`. Even with a sound one, the standard's limit on tries gives [`Error::NoPrimeFound`]:
/// once in 10^12 calls for e = 65537, and far more often if `e` has small factors.
///
/// ```
/// use primekit::{U1024, generate};
/// # use primekit::rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
///
/// let key = generate::rsa_key(2048, &U1024::from(65537), &mut rng)?;
/// assert_eq!((key.n().len(), key.e()), (256, &[1, 0, 1][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn rsa_key<T: Uint, R: TryCryptoRng + ?Sized>(
    modulus_bits: u32,
    e: &T,
    rng: &mut R,
) -> Result<RsaKey<T>, Error<R::Error>> {
    rsa_key_with_progress(modulus_bits, e, rng, |_| ControlFlow::Continue(()))
}

/// [`rsa_key`] with a callback, as for [`Builder::progress`](crate::generate::Builder::progress).
/// Its count starts again for q, and is 0 while the other parts are worked out.
///
/// # Errors
/// Those of [`rsa_key`], and [`Error::Cancelled`].
///
/// ```
/// # use core::ops::ControlFlow;
/// # use primekit::{Error, U1024, generate::rsa_key_with_progress};
/// # use primekit::rand_core::SeedableRng;
/// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
/// let stop = |_: &_| ControlFlow::Break(());
/// let result = rsa_key_with_progress(2048, &U1024::from(65537), &mut rng, stop);
/// assert_eq!(result.err(), Some(Error::Cancelled));
/// ```
pub fn rsa_key_with_progress<T: Uint, R: TryCryptoRng + ?Sized>(
    modulus_bits: u32,
    e: &T,
    rng: &mut R,
    mut progress: impl FnMut(&Progress) -> ControlFlow<()>,
) -> Result<RsaKey<T>, Error<R::Error>> {
    let mut key = RsaKey { bytes: T::zeroed_bytes(), modulus_bits, e_bits: e.bits() };
    with_random(rng, |random| key.fill(e, random, &mut progress))?;
    // A move would leave the bytes in this frame. After a copy they are dropped, and so wiped.
    Ok(RsaKey { ..key })
}

impl<T: Uint> RsaKey<T> {
    /// The modulus, in as many bytes as its length takes.
    ///
    /// ```
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// # let key = primekit::generate::rsa_key(2048, &primekit::U1024::from(65537), &mut rng).unwrap();
    /// assert_eq!(key.n().len(), 256);
    /// ```
    #[must_use]
    pub fn n(&self) -> &[u8] {
        self.part(Part::N)
    }

    /// The public exponent, with no leading zero.
    ///
    /// ```
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// # let key = primekit::generate::rsa_key(2048, &primekit::U1024::from(65537), &mut rng).unwrap();
    /// assert_eq!(key.e(), [1, 0, 1]);
    /// ```
    #[must_use]
    pub fn e(&self) -> &[u8] {
        self.part(Part::E)
    }

    /// The secret exponent, 1 / e mod lcm(p - 1, q - 1), in as many bytes as n.
    ///
    /// ```
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// # let key = primekit::generate::rsa_key(2048, &primekit::U1024::from(65537), &mut rng).unwrap();
    /// assert_eq!(key.d().len(), 256);
    /// ```
    #[must_use]
    pub fn d(&self) -> &[u8] {
        self.part(Part::D)
    }

    /// The first secret prime, in as many bytes as its length takes. It may be the smaller.
    ///
    /// ```
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// # let key = primekit::generate::rsa_key(2048, &primekit::U1024::from(65537), &mut rng).unwrap();
    /// assert_eq!(key.p().len(), 128);
    /// ```
    #[must_use]
    pub fn p(&self) -> &[u8] {
        self.part(Part::P)
    }

    /// The second secret prime, in as many bytes as p.
    ///
    /// ```
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// # let key = primekit::generate::rsa_key(2048, &primekit::U1024::from(65537), &mut rng).unwrap();
    /// assert_eq!(key.q().len(), 128);
    /// ```
    #[must_use]
    pub fn q(&self) -> &[u8] {
        self.part(Part::Q)
    }

    /// The secret d mod (p - 1), in as many bytes as p.
    ///
    /// ```
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// # let key = primekit::generate::rsa_key(2048, &primekit::U1024::from(65537), &mut rng).unwrap();
    /// assert_eq!(key.dp().len(), 128);
    /// ```
    #[must_use]
    pub fn dp(&self) -> &[u8] {
        self.part(Part::Dp)
    }

    /// The secret d mod (q - 1), in as many bytes as p.
    ///
    /// ```
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// # let key = primekit::generate::rsa_key(2048, &primekit::U1024::from(65537), &mut rng).unwrap();
    /// assert_eq!(key.dq().len(), 128);
    /// ```
    #[must_use]
    pub fn dq(&self) -> &[u8] {
        self.part(Part::Dq)
    }

    /// The secret 1 / q mod p, in as many bytes as p.
    ///
    /// ```
    /// # use primekit::rand_core::SeedableRng;
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// # let key = primekit::generate::rsa_key(2048, &primekit::U1024::from(65537), &mut rng).unwrap();
    /// assert_eq!(key.q_inv().len(), 128);
    /// ```
    #[must_use]
    pub fn q_inv(&self) -> &[u8] {
        self.part(Part::QInv)
    }

    fn part(&self, part: Part) -> &[u8] {
        &self.bytes.as_ref().as_flattened()[self.place(part)]
    }

    /// Where a part is: they lie end to end.
    fn place(&self, part: Part) -> Range<usize> {
        let [whole, half, e] = [self.modulus_bits, self.modulus_bits / 2, self.e_bits];
        let lens = [whole, e, whole, half, half, half, half, half].map(|b| b.div_ceil(8) as usize);
        let start = lens[..part as usize].iter().sum();
        start..start + lens[part as usize]
    }

    fn keep(&mut self, part: Part, value: &Secret) {
        let place = self.place(part);
        let bytes = &mut self.bytes.as_mut().as_flattened_mut()[place];
        for (i, byte) in bytes.iter_mut().rev().enumerate() {
            *byte = (value.reveal()[i / 8] >> (8 * (i % 8))) as u8;
        }
    }

    fn fill(
        &mut self,
        e: &T,
        random: &mut RandomSource,
        progress: &mut dyn FnMut(&Progress) -> ControlFlow<()>,
    ) -> Result<(), Failure> {
        let (mut p, mut q, bits) = (Wiped(T::ZERO), Wiped(T::ZERO), self.modulus_bits / 2);
        // A.1.1 takes new primes if d is small, which a sound generator all but never makes it.
        for _ in 0..DRAWS {
            draw_primes(self.modulus_bits, e, random, progress, [&mut p.0, &mut q.0])?;
            let (mut is_done, callback) = (Ok(false), &mut Some(&mut *progress as _));
            let report = &mut reporter(callback);
            with_workspace::<T, { parts::NUMBERS }>(&mut |space| {
                let (p, q, e) = (p.0.limbs(), q.0.limbs(), e.limbs());
                let (keep, watch) = (&mut |p, v: &Secret| self.keep(p, v), Watch::at_every_step);
                let numbers = [p.as_ref(), q.as_ref(), e.as_ref()];
                is_done = parts::derive(numbers, bits, keep, space, &mut watch(report));
            });
            if is_done? {
                return Ok(());
            }
        }
        Err(Error::NoPrimeFound)
    }
}

impl<T: Uint> Drop for RsaKey<T> {
    fn drop(&mut self) {
        overwrite(self.bytes.as_mut().as_flattened_mut(), 0);
    }
}

#[cfg(feature = "zeroize")]
impl<T: Uint> zeroize::ZeroizeOnDrop for RsaKey<T> {}

impl<T: Uint> fmt::Debug for RsaKey<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RsaKey").field("modulus_bits", &self.modulus_bits).finish_non_exhaustive()
    }
}
