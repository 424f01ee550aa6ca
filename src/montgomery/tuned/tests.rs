//! Each CPU path against the oracle, at every length of modulus that its kernels tell apart.

use crate::kernels::lanes::{Lane, Lanes, Task};
use crate::kernels::{ChainKernel, CpuPath, RowChoice, Runner, VectorUnit, chain_kernel};
use crate::montgomery::batch::{pow_each, powers_of_two};
use crate::montgomery::{HasRing, Modulus, Power, Residue, Ring, power, products};
use crate::uint::limbs::shared::UNROLLED_LIMBS;
use crate::uint::samples::{big, sample};
use crate::uint::{MAX_BITS, U};
use crate::watch::{Cancelled, Watch, cancelled_midway};
use chacha20::ChaCha8Rng;
use num_bigint::BigUint;
use rand_core::SeedableRng;
use std::{sync::Mutex, vec::Vec};

/// Runs `test` once on each path. Tests that do so take turns, since the limit is global.
pub(crate) fn on_each_path(mut test: impl FnMut(CpuPath)) {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock();
    for path in CpuPath::supported() {
        CpuPath::set_limit(path);
        assert_eq!(CpuPath::current(), path);
        test(path);
    }
}

fn products_match<const N: usize>(path: CpuPath, lengths: impl IntoIterator<Item = u32>) {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let sizes = lengths.into_iter().flat_map(|len| [64 * len - 62, 64 * len]);
    for (bits, kind) in sizes.flat_map(|bits| (0..3).map(move |kind| (bits, kind))) {
        let n = sample::<N>(bits, kind, rng);
        let (ring, modulus) = (n.ring(), big(&n));
        let r = BigUint::from(1u8)
            << (64 * bits.div_ceil(64).max(if N <= UNROLLED_LIMBS { N as u32 - 1 } else { 0 }));
        let assert_is = |result: Residue<U<N>>, scale: &BigUint, expected: BigUint| {
            assert!(result.0 < n, "{path} mod {n}");
            assert_eq!(big(&result.0) * scale % &modulus, expected % &modulus, "{path} mod {n}");
        };
        // Taken as they stand, so that the extreme patterns reach the kernels, and come out again.
        let random = sample(bits, 2, rng) % n;
        let forms = [n - U::ONE, n >> 1, random, U::ONE, ring.one().0].map(Residue);
        #[cfg(feature = "alloc")]
        assert_is(
            super::dot(&ring, &forms, &forms),
            &r,
            forms.iter().map(|x| big(&x.0).pow(2)).sum(),
        );
        for a in &forms {
            let (x, unscaled) = (big(&a.0), &BigUint::from(1u8));
            assert_is(ring.square(a), &r, &x * &x);
            for b in &forms {
                assert_is(ring.mul(a, b), &r, &x * big(&b.0));
                assert_is(ring.add(a, b), unscaled, &x + big(&b.0));
                assert_is(ring.sub(a, b), unscaled, &x + &modulus - big(&b.0));
            }
        }
    }
}

#[test]
fn sums_and_products_match_the_oracle_on_each_path() {
    on_each_path(|path| {
        products_match::<1>(path, 1..=1);
        products_match::<2>(path, 1..=2);
        products_match::<3>(path, 1..=3);
        products_match::<4>(path, 1..=4);
        products_match::<8>(path, 1..=8);
        products_match::<40>(path, 1..=40);
    });
}

#[test]
fn the_kernels_products_are_the_plain_ones() {
    fn compare<const N: usize>(rng: &mut ChaCha8Rng) {
        for kind in 0..3 {
            let n = sample::<N>(U::<N>::BITS - kind as u32, kind, rng);
            let (plain, tuned) = (products::Products::new(&n), super::products::Products::new(&n));
            let values = [n - U::ONE, n >> 1, sample(n.bits() - 1, 2, rng), U::ZERO];
            for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
                assert_eq!(
                    [plain.mul(a, b), plain.square(a), plain.add(a, b), plain.sub(a, b)],
                    [tuned.mul(a, b), tuned.square(a), tuned.add(a, b), tuned.sub(a, b)],
                );
            }
        }
    }
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    on_each_path(|_| {
        [compare::<2>, compare::<4>, compare::<8>, compare::<40>].iter().for_each(|f| f(rng))
    });
}

#[test]
fn the_tuned_powers_are_the_plain_one() {
    fn compare<T: crate::montgomery::Uint>(n: T) {
        let (ring, watch) = (n.ring(), &mut Watch::none());
        for exponent in [T::ZERO, T::ONE, T::small(64), n >> (n.bits() - 29), n >> 1, n] {
            let mut bases = [0, 1, 2, 3, -2, i64::MAX].map(|base| ring.small(base));
            let plain = bases.map(|base| {
                let plain = |e: &_| power::by_sliding_windows::<_, 8>(&ring, &base, e, watch);
                exponent.with_limbs(plain).unwrap()
            });
            assert_eq!(bases.map(|base| ring.pow(&base, &exponent)), plain, "{n} {exponent}");
            pow_each(&ring, &mut bases, &exponent, watch).unwrap();
            assert_eq!(bases, plain, "{n} {exponent}");
            powers_of_two(&[ring; 6], &[exponent; 6], &mut bases, watch).unwrap();
            assert_eq!(bases, [plain[2]; 6], "{n} {exponent}");
        }
    }
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    on_each_path(|_| {
        compare(u32::MAX - 4);
        compare(0x9e37_79b9_7f4a_7c15u64);
        compare(u128::MAX - 158);
        compare(sample::<4>(250, 2, rng));
        compare(sample::<40>(1100, 2, rng));
    });
}

#[test]
fn the_widest_products_match_the_oracle_on_each_path() {
    // The longest moduli for each count of AVX-512 vectors, and the next ones up.
    let lengths = [52, 65, 97, 130, 195, 260, 390, 512].into_iter().flat_map(|len| [len, len + 1]);
    on_each_path(|path| products_match::<513>(path, lengths.clone()));
}

fn batches_match<const N: usize>(path: CpuPath, bits: u32, count: usize) {
    let rng = &mut ChaCha8Rng::seed_from_u64(bits.into());
    let rings: Vec<_> =
        (0..count).map(|i| sample::<N>(bits - (i == 4) as u32, i, rng).ring()).collect();
    // Long enough for two limbs and for the powers of two to wrap, short enough to be quick.
    let exponents: Vec<_> =
        (0..count).map(|i| sample::<N>((70 - i as u32).min(bits), i / 2, rng)).collect();

    let mut powers: Vec<_> = rings.iter().map(Ring::zero).collect();
    powers_of_two(&rings, &exponents, &mut powers, &mut Watch::none()).unwrap();
    for ((ring, exponent), power) in rings.iter().zip(&exponents).zip(&powers) {
        let expected = BigUint::from(2u8).modpow(&big(exponent), &big(ring.modulus()));
        assert_eq!(
            *power,
            ring.residue(&U::from_low_limbs(&expected.to_u64_digits())),
            "{path}, {bits} bits"
        );
    }

    for (ring, exponent) in
        rings.iter().zip(exponents.iter().rev()).take(if bits > 9000 { 1 } else { 3 })
    {
        let n = *ring.modulus();
        let bases: Vec<_> = (0..count).map(|i| n - sample(bits - 2, i, rng)).collect();
        let mut powers: Vec<_> = bases.iter().map(|base| ring.residue(base)).collect();
        pow_each(ring, &mut powers, exponent, &mut Watch::none()).unwrap();
        for (base, power) in bases.iter().zip(&powers) {
            assert!(power.0 < n);
            assert_eq!(
                big(&ring.value(power)),
                big(base).modpow(&big(exponent), &big(&n)),
                "{path} mod {n}"
            );
        }
    }
}

#[test]
fn batches_of_powers_match_the_oracle_on_each_path() {
    on_each_path(|path| {
        for bits in (130..=256).step_by(9) {
            batches_match::<4>(path, bits, 1 + bits as usize % 11);
        }
        // The longest moduli for a count or a width of digits, and the next ones up.
        for bits in [5, 64, 257, 258, 259, 512, 518, 519, 605, 606, 1024, 1037, 2048, 2376, 2377] {
            batches_match::<40>(path, bits, 7);
        }
    });
}

#[test]
#[ignore = "takes seconds in release mode"]
fn the_widest_batches_match_the_oracle_on_each_path() {
    on_each_path(|path| {
        for bits in [4096, 6144, 6145, 9203, 9204, 17_000, 32_768] {
            batches_match::<512>(path, bits, 4);
        }
    });
}

/// Which unit the costs choose varies with the CPU and the build, so here each is driven directly.
#[test]
fn every_vector_unit_matches_the_oracle_at_the_ends_of_each_digit_width() {
    assert!(VectorUnit::detected().any(|unit| unit.spec().path == CpuPath::Software));
    for unit in VectorUnit::detected() {
        let lengths =
            [5, 64, 257, 258, 605, 606, 1036, 2376, 2377, 4096, 6144, 9203, 9204, MAX_BITS];
        for bits in lengths.into_iter().filter(|&bits| bits <= unit.spec().max_bits) {
            let rng = &mut ChaCha8Rng::seed_from_u64(bits.into());
            let lanes = Lanes::on(unit, bits, 1).unwrap();
            // All ones fills the columns to the top.
            let (n, exponent) =
                (sample::<512>(bits, 0, rng), [if bits < 2000 { 0x9e37_79b9_7f40u64 } else { 22 }]);
            let (len, radix) =
                (bits.div_ceil(64) as usize, BigUint::from(1u8) << lanes.radix_bits());
            let limbs_of = |x: BigUint| U::<512>::from_low_limbs(&(x % big(&n)).to_u64_digits());
            let one = limbs_of(radix.clone());
            let forms = [n - U::ONE, sample(bits - 1, 2, rng)];
            let exponent_bits = exponent[0].ilog2() + 1;
            let secret = Task::SecretBases { exponent_bits, one: &one.0 };
            for (task, doubles) in [
                (Task::PublicBases, false),
                (secret, false),
                (Task::PowersOfTwo { exponent_bits }, true),
            ] {
                let mut values: Vec<_> =
                    (0..lanes.count()).map(|i| if doubles { one } else { forms[i % 2] }).collect();
                let mut batch = Lane::batch();
                for (lane, value) in batch.iter_mut().zip(&mut values) {
                    let (modulus, value) = (&n.0[..len], &mut value.0[..len]);
                    *lane = Lane { modulus, exponent: &exponent, value, scale: &[1] };
                }
                lanes.run(task, &mut batch, &mut Watch::none()).unwrap();
                // A form is its base times R, so its power is the result times R to that power.
                let power = |x: BigUint| x.modpow(&exponent[0].into(), &big(&n));
                let unscale = power(if doubles { 1u8.into() } else { radix.clone() });
                let expected =
                    forms.map(|form| power(if doubles { 2u8.into() } else { big(&form) }));
                for (i, value) in values.iter().enumerate() {
                    assert!(
                        *value < n && big(value) * &unscale % big(&n) == expected[i % 2],
                        "{unit:?}, {bits} bits"
                    );
                }
            }
        }
        // Longer moduli would not fit the lanes' scratch.
        assert!(Lanes::on(unit, MAX_BITS + 1, 1).is_none());
    }
}

/// num-bigint's own power spends most of a short one on its table.
fn short_power(x: &BigUint, exponent: u64, n: &BigUint) -> BigUint {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(BigUint::from(1u8), |power, place| {
        let square = &power * &power % n;
        if exponent >> place & 1 == 1 { square * x % n } else { square }
    })
}

/// Holds the powers and the ladder of a kernel for chains to the oracle, on the largest digits.
fn chains_match(kernel: &'static dyn ChainKernel, bits: u32, digit_bits: u32) {
    let len = bits.div_ceil(64) as usize;
    // Every signed digit is as large as it can be: all of one sign, or all of the other.
    let (all_ones, place) = ((BigUint::from(1u8) << bits) - 1u8, |i| BigUint::from(1u8) << i);
    let ones: BigUint = (0..bits).step_by(digit_bits as usize).map(place).sum();
    let positive = ((&ones << (digit_bits - 1)) - &ones) & &all_ones;
    let negative = (&positive + 1u8) & &all_ones;
    let random = big(&sample::<512>(bits, 2, &mut ChaCha8Rng::seed_from_u64(bits.into())));
    let moduli = [&positive, &all_ones, &random].map(|n| n | place(bits - 1) | place(0));
    let moduli = &moduli[..if bits < 5000 { 3 } else { 1 }];
    // Two squares in a row, so that a doubled one is squared; then a table of powers.
    let exponent = [if bits < 800 { 0xe37_79b9 } else { 0b1101 }];
    for (count, n) in [1, 2, 4].into_iter().flat_map(|count| moduli.iter().map(move |n| (count, n)))
    {
        let Some(runner) = Runner::on(kernel, bits, count) else { continue };
        let limbs_of = |x: &BigUint| U::<512>::from_low_limbs(&x.to_u64_digits());
        let (modulus, radix) = (limbs_of(n), place(runner.radix_bits) % n);
        let forms = [&positive % n, &negative % n, n - 1u8, &random % n];
        // With a scale of R, the forms come out as they stand.
        let run = |forms: &[BigUint], task: Option<Task>| {
            let (mut values, scale) =
                (Vec::from_iter(forms.iter().map(limbs_of)), limbs_of(&radix));
            let (mut batch, watch) = (Lane::batch(), &mut Watch::none());
            for (lane, value) in batch.iter_mut().zip(&mut values) {
                let (modulus, value) = (&modulus.0[..len], &mut value.0[..len]);
                *lane = Lane { modulus, exponent: &exponent, value, scale: &scale.0 };
            }
            match task {
                Some(task) => runner.raise(task, &mut batch, watch).unwrap(),
                None => runner.climb(&mut batch, watch).unwrap(),
            }
            Vec::from_iter(values.iter().map(big))
        };
        let (power, label) = (|x: &BigUint, e| short_power(x, e, n), (bits, count));
        let unscale = power(&radix, exponent[0] - 1);
        for (form, result) in forms.iter().zip(run(&forms[..count], Some(Task::PublicBases))) {
            assert!(result < *n && result * &unscale % n == power(form, exponent[0]), "{label:?}");
        }
        let exponent_bits = exponent[0].ilog2() + 1;
        let twos = run(&std::vec![radix.clone(); count], Some(Task::PowersOfTwo { exponent_bits }));
        let expected = power(&2u8.into(), exponent[0]) * &radix % n;
        assert!(twos.iter().all(|two| *two == expected), "{label:?}");
        if count == 2 {
            // For P = 5/2, V(k) is 2^k + 2^-k.
            let half: BigUint = (n + 1u8) >> 1;
            let v = |k| (power(&2u8.into(), k) + power(&half, k)) * &radix % n;
            assert!(run(&[v(0), v(1)], None) == [v(exponent[0]), v(exponent[0] + 1)], "{label:?}");
        }
    }
}

#[test]
fn the_cpus_chains_match_the_oracle_at_the_ends_of_each_digit_width() {
    on_each_path(|_| {
        let Some(kernel) = chain_kernel() else { return };
        let longest = [(50, 6), (49, 14), (48, 30), (47, 62), (46, 126), (45, 254), (44, 510)];
        for (width, digits) in longest {
            assert_eq!(kernel.plan(width * digits - 4, 1).unwrap().radix_bits, width * digits);
            chains_match(kernel, width * digits - 4, width);
            chains_match(kernel, width * digits - 3, width - 1);
        }
        // Each place at which a number can end in a block of columns.
        (15..=30).for_each(|digits| chains_match(kernel, 48 * digits - 20, 48));
        chains_match(kernel, 150, 50);
        chains_match(kernel, MAX_BITS, 43);
    });
}

#[cfg(feature = "alloc")]
#[test]
fn chains_on_transforms_match_the_oracle_at_the_ends_of_a_length() {
    on_each_path(|path| {
        for bits in [64, 512, 513, 2048, 4100, MAX_BITS] {
            if bits < MAX_BITS || CpuPath::supported().last() == Some(path) {
                chains_match(&crate::kernels::product::Transforms, bits, 16);
            }
        }
    });
}

#[test]
fn no_kernel_past_the_limit_is_chosen_and_secrets_get_only_those_that_hide_them() {
    on_each_path(|path| {
        assert!(VectorUnit::usable().all(|unit| unit.spec().path <= path));
        assert!(RowChoice::<U<32>>::new(32).get(32).path() <= path);
        assert!(chain_kernel().is_none() || path >= CpuPath::Avx2);
        assert!(crate::kernels::SecretRows::new(512).hides_secrets());
        let counts =
            [Lanes::for_public(512, RowChoice::<U<8>>::new(8).get(8)), Lanes::for_secrets(512)]
                .map(|l| l.map(|l| l.count()));
        match path {
            CpuPath::Software => assert_eq!(counts, [Some(8); 2]),
            CpuPath::Avx2 if crate::target::OPTIMIZED => assert_eq!(counts, [Some(4); 2]),
            CpuPath::Avx512F | CpuPath::Avx512 if crate::target::OPTIMIZED => {
                assert_eq!(counts, [Some(8), Some(4)])
            }
            _ => assert_eq!(counts, [None; 2], "{path}"),
        }
    });
}

#[test]
fn a_ring_follows_a_limit_that_is_set_after_it_is_made() {
    let (mut choices, mut moduli) = (Vec::new(), Vec::new());
    on_each_path(|_| {
        choices.push(RowChoice::<U<32>>::new(32));
        moduli.push(Modulus::new(U::<32>::MAX).unwrap());
    });
    on_each_path(|path| {
        let fresh = RowChoice::<U<32>>::new(32).get(32).path();
        assert!(choices.iter().all(|choice| choice.get(32).path() == fresh), "{path}");
        assert!(moduli.iter().all(|n| n.mul(&(U::ONE << 2047), &U::from(4)) == U::from(2)));
    });
}

#[test]
fn a_single_power_can_be_cancelled_on_each_path() {
    on_each_path(|path| {
        let (rings, exponents) = ([U::<64>::MAX.ring(); 8], [U::MAX; 8]);
        let (ring, exponent, powers) = (&rings[0], &exponents[0], &mut [rings[0].one(); 8]);
        let outcomes = [
            cancelled_midway(|watch| ring.pow_watched(&ring.one(), exponent, watch).map(drop)),
            cancelled_midway(|watch| ring.pow_watched(&ring.small(2), exponent, watch).map(drop)),
            cancelled_midway(|watch| pow_each(ring, &mut powers[..4], exponent, watch)),
            cancelled_midway(|watch| powers_of_two(&rings, &exponents, powers, watch)),
        ];
        assert_eq!(outcomes, [Err(Cancelled); 4], "{path}");
    });
}
