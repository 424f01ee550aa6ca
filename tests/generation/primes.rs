//! `generate`, held to trial division and to the oracle's arithmetic.

use crate::common::{BrokenRng, big, is_prime_by_division, rng};
use core::ops::ControlFlow;
use num_bigint::BigUint;
use num_integer::Integer;
use primekit::generate::{self, Builder};
use primekit::rand_core::{SeedableRng, TryCryptoRng, TryRng};
use primekit::{CpuPath, Error, U, U256, U1024};
use std::collections::BTreeSet;
use std::convert::Infallible;

/// Euler's criterion to three bases, by the oracle. No random composite passes.
pub fn looks_prime(n: &BigUint) -> bool {
    [2u8, 3, 5].into_iter().all(|base| {
        let power = BigUint::from(base).modpow(&(n >> 1), n);
        power == BigUint::from(1u8) || power + 1u8 == *n
    })
}

/// What both searches give over many draws, or their error.
fn all_drawn(mut request: Builder<u32>) -> Result<BTreeSet<u32>, Error<Infallible>> {
    let rng = &mut rng(1);
    let secret: Result<BTreeSet<_>, _> = (0..300).map(|_| request.generate(rng)).collect();
    let public: Result<BTreeSet<_>, _> =
        (0..900).map(|_| request.generate_public_vartime(rng)).collect();
    assert_eq!(secret, public, "{request:?}");
    secret
}

fn odd_primes(bits: u32) -> impl Iterator<Item = u32> {
    (1 << (bits - 1)..1 << bits).filter(|&n: &u32| n != 2 && is_prime_by_division(n.into()))
}

fn is_safe(p: &u32) -> bool {
    p % 4 == 3 && is_prime_by_division((p / 2).into())
}

#[test]
fn small_sizes_give_every_prime_of_that_size_and_nothing_else() {
    for bits in 2..=8 {
        assert_eq!(all_drawn(Builder::new(bits)), Ok(odd_primes(bits).collect()));
        let top = odd_primes(bits).filter(|p| p >> (bits - 2) == 3);
        assert_eq!(all_drawn(Builder::new(bits).top_two_bits()), Ok(top.collect()));
    }
    for bits in 3..=9 {
        assert_eq!(
            all_drawn(Builder::new(bits).safe()),
            Ok(odd_primes(bits).filter(is_safe).collect())
        );
    }
    assert_eq!(
        all_drawn(Builder::new(8).rsa_exponent(15)),
        Ok(odd_primes(8).filter(|p| (p - 1).gcd(&15) == 1).collect())
    );
    assert_eq!(
        all_drawn(Builder::new(8).filter(&mut |p| p % 10 == 7)),
        Ok(odd_primes(8).filter(|p| p % 10 == 7).collect())
    );
}

#[test]
fn each_small_class_gives_its_primes_or_is_called_empty() {
    for (bits, safe) in [(2, false), (3, true), (4, false), (6, false), (7, true)] {
        for (residue, modulus) in [1, 2, 3, 4, 6, 9, 10, 13, 100]
            .into_iter()
            .flat_map(|m| (0..=m.min(14)).map(move |r| (r, m)))
        {
            let request = if safe { Builder::new(bits).safe() } else { Builder::new(bits) };
            let in_class = odd_primes(bits)
                .filter(|p| p % modulus == residue % modulus && (!safe || is_safe(p)));
            let expected = Some(in_class.collect::<BTreeSet<_>>()).filter(|set| !set.is_empty());
            assert_eq!(
                all_drawn(request.congruent_to(residue, modulus)),
                expected.ok_or(Error::EmptyResidueClass)
            );
        }
    }
}

#[test]
fn every_length_is_exact() {
    let rng = &mut rng(2);
    for bits in (4..=200).chain([255, 256, 257, 511, 513, 576]) {
        let secret: U<9> = generate::prime(bits, rng).unwrap();
        for p in [secret, Builder::new(bits).generate_public_vartime(rng).unwrap()] {
            assert!(p.bits() == bits && looks_prime(&big(&p)), "{bits}: {p}");
        }
    }
    assert!(is_prime_by_division(generate::prime::<u32, _>(32, rng).unwrap().into()));
    assert_eq!(generate::prime::<u64, _>(64, rng).unwrap() >> 63, 1);
    assert_eq!(generate::prime::<u128, _>(128, rng).unwrap() >> 127, 1);
}

#[test]
fn wide_primes_meet_all_conditions_at_once() {
    let (rng, modulus) = (&mut rng(3), U256::from(35) << 70);
    let mut request = Builder::new(193)
        .safe()
        .top_two_bits()
        .congruent_to(U256::from(3), modulus)
        .rsa_exponent(U256::MAX);
    for p in [request.generate(rng).unwrap(), request.generate_public_vartime(rng).unwrap()] {
        let p = big(&p);
        assert!(looks_prime(&p) && looks_prime(&(&p >> 1)));
        assert_eq!([&p >> 191, &p % big(&modulus)], [3u8.into(), 3u8.into()]);
    }
    let ntt: U256 =
        Builder::new(256).congruent_to(U256::ONE, U256::ONE << 200).generate(rng).unwrap();
    assert!((ntt - U256::ONE).trailing_zeros() >= 200 && looks_prime(&big(&ntt)));
}

#[test]
fn a_class_that_holds_only_a_crafted_composite_is_empty() {
    // It passes Miller-Rabin to the first 13 primes.
    let composite = 3_317_044_064_679_887_385_961_981u128;
    let mut request = Builder::new(82).congruent_to(composite, 1 << 100);
    assert_eq!(request.generate(&mut rng(1)), Err(Error::EmptyResidueClass));
    assert_eq!(request.generate_public_vartime(&mut rng(1)), Err(Error::EmptyResidueClass));
}

#[test]
fn the_public_search_finds_a_lone_prime_and_outlasts_a_strict_filter() {
    // The first of the class's 4,200 terms is its only safe prime.
    let (lone, modulus) = ((1u128 << 127) + 8799, 40_509_805_585_826_007_555_163_643_741_878_728);
    for seed in 0..5 {
        let mut request = Builder::new(128).safe().congruent_to(lone, modulus);
        assert_eq!(request.generate_public_vartime(&mut rng(seed)), Ok(lone));
        let rare = Builder::new(64)
            .filter(&mut |p: &u64| p % 8192 == 1)
            .generate_public_vartime(&mut rng(seed));
        assert_eq!(rare.map(|p| p % 8192), Ok(1));
    }
}

#[test]
fn each_impossible_request_has_its_own_error() {
    let small = |n| U1024::from(n);
    let cases = [
        (Builder::new(0), Error::TooFewBits { min_bits: 2 }),
        (Builder::new(1), Error::TooFewBits { min_bits: 2 }),
        (Builder::new(2).safe(), Error::TooFewBits { min_bits: 3 }),
        (Builder::new(1025), Error::TooWide { max_bits: 1024 }),
        (Builder::new(u32::MAX), Error::TooWide { max_bits: 1024 }),
        (Builder::new(4).safe().top_two_bits(), Error::NoPrimeFound),
        (Builder::new(1024).rsa_exponent(small(6)), Error::InvalidExponent),
        (Builder::new(1024).congruent_to(small(6), small(9)), Error::EmptyResidueClass),
        (Builder::new(1024).congruent_to(small(1), small(0)), Error::EmptyResidueClass),
        (Builder::new(1024).congruent_to(small(1), U1024::MAX), Error::EmptyResidueClass),
        (Builder::new(1024).congruent_to(small(1), small(5)).safe(), Error::EmptyResidueClass),
        (
            Builder::new(1024).congruent_to(small(1), small(9)).rsa_exponent(small(3)),
            Error::EmptyResidueClass,
        ),
    ];
    for (mut request, error) in cases {
        assert_eq!(request.generate(&mut rng(1)), Err(error), "{request:?}");
        assert_eq!(request.generate_public_vartime(&mut rng(1)), Err(error), "{request:?}");
    }
    let mut never = |_: &u128| false;
    let mut request = Builder::new(100).filter(&mut never);
    assert_eq!(
        [request.generate(&mut rng(1)), request.generate_public_vartime(&mut rng(1))],
        [Err(Error::NoPrimeFound); 2]
    );
}

/// Gives the same few words round and round.
struct CyclingRng(u64);

impl TryRng for CyclingRng {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.try_next_u64().map(|word| word as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.0 = (self.0 + 1) % 3;
        Ok(self.0)
    }

    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Infallible> {
        primekit::rand_core::utils::fill_bytes_via_next_word(out, || self.try_next_u64())
    }
}

impl TryCryptoRng for CyclingRng {}

#[test]
fn a_broken_generator_gives_an_error_and_no_prime() {
    for bits in [2, 8, 64, 1024] {
        let mut request = Builder::<U1024>::new(bits);
        for (word, error) in [
            (None, Error::Rng(std::fmt::Error)),
            (Some(0), Error::StuckRng),
            (Some(!0), Error::StuckRng),
            (Some(14), Error::StuckRng),
        ] {
            assert_eq!(request.generate(&mut BrokenRng(word)), Err(error));
            assert_eq!(request.generate_public_vartime(&mut BrokenRng(word)), Err(error));
            assert_eq!(
                generate::rsa_key(2048, &U1024::from(65537), &mut BrokenRng(word)).err(),
                Some(error)
            );
        }
    }
    // 2^63 + 1, + 3 and + 5 are all composite.
    assert_eq!(generate::prime::<u64, _>(64, &mut CyclingRng(0)), Err(Error::NoPrimeFound));
}

/// The low limbs of the primes that the test below draws. They are the same on every platform.
const PINNED: [u64; 6] = [
    11182094409998505601,
    8326094579063736197,
    1391137076602520503,
    16451781184709360969,
    6973921389961874387,
    3870048244795298745,
];

#[test]
fn the_firmware_examples_seed_gives_the_same_prime_here() {
    let p: U1024 = generate::prime(1024, &mut chacha20::ChaCha20Rng::from_seed([0; 32])).unwrap();
    assert!(format!("{p:x}").ends_with("de2a10648843f506fef49711"), "{p:x}");
}

/// The one test that changes the CPU path, which is global.
#[test]
fn a_seed_gives_the_same_primes_on_every_path_and_each_can_be_cancelled() {
    for path in CpuPath::supported() {
        CpuPath::set_limit(path);
        // One generator throughout, so that each search must also draw the same bytes.
        let rng = &mut rng(2026);
        let word: u64 = generate::prime(64, rng).unwrap();
        let wide: U<5> = generate::prime(300, rng).unwrap();
        let safe: u128 = Builder::new(100).safe().generate(rng).unwrap();
        let public: U256 = Builder::new(200).generate_public_vartime(rng).unwrap();
        let (p, q) = generate::rsa_primes(2048, &U1024::from(65537), rng).unwrap();
        let lows = [
            word,
            wide.as_limbs()[0],
            safe as u64,
            public.as_limbs()[0],
            p.as_limbs()[0],
            q.as_limbs()[0],
        ];
        assert_eq!(lows, PINNED, "{path}");

        let mut calls = Vec::new();
        let mut count = |progress: &generate::Progress| {
            calls.push(progress.candidates());
            ControlFlow::Continue(())
        };
        Builder::<U256>::new(256)
            .progress(&mut count)
            .generate(&mut crate::common::rng(1))
            .unwrap();
        assert!(calls.is_sorted());
        if path < CpuPath::Avx2 {
            // 27 rounds of 256 bits, with a call for every window of four.
            assert!(calls.iter().filter(|&count| count == calls.last().unwrap()).count() > 27 * 64);
        }
        for stop_at in [0, calls.len() / 2, calls.len() - 1] {
            let mut seen = 0;
            let mut stop = |_: &generate::Progress| {
                seen += 1;
                if seen > stop_at { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            let result =
                Builder::<U256>::new(256).progress(&mut stop).generate(&mut crate::common::rng(1));
            assert_eq!((result, seen), (Err(Error::Cancelled), stop_at + 1));
        }
    }
}
