//! Number theory that needs no factors, against brute force and the oracle.

use crate::common::{big, fixed, is_prime_by_division, random_bits, rng};
use crate::naive;
use num_bigint::BigUint;
use num_integer::Integer;
use primekit::group::{legendre, sqrt_mod};
use primekit::number::*;
use primekit::rand_core::Rng;
use primekit::{U, U1024, U4096, Uint, next_prime};

fn parse<T: std::str::FromStr<Err: std::fmt::Debug>>(value: &BigUint) -> T {
    value.to_string().parse().unwrap()
}

/// Values up to the top of a type: edges, and random ones of every length.
fn samples(bits: u32) -> Vec<BigUint> {
    let (mut rng, max) = (rng(bits.into()), (BigUint::from(1u8) << bits) - 1u8);
    let edges = [0u8, 1, 2, 3].into_iter().flat_map(|k| [k.into(), &max - k, (&max >> 1) + k]);
    let random = (0..28).map(|i| {
        let length = if i < 8 { bits } else { rng.next_u32() % bits + 1 };
        big(&random_bits::<17>(length, &mut rng))
    });
    edges.chain(random).collect()
}

/// The textbook loop, on the oracle's numbers.
fn oracle_jacobi(a: &BigUint, n: &BigUint) -> i8 {
    let low = |x: &BigUint| x.iter_u32_digits().next().unwrap_or(0) % 8;
    let (mut a, mut n, mut sign) = (a % n, n.clone(), 1);
    while a.bits() > 0 {
        if a.is_even() {
            a >>= 1;
            sign *= if matches!(low(&n), 3 | 5) { -1 } else { 1 };
        } else {
            sign *= if low(&a) % 4 == 3 && low(&n) % 4 == 3 { -1 } else { 1 };
            (a, n) = (n % &a, a);
        }
    }
    if n.bits() == 1 { sign } else { 0 }
}

fn agrees_with_the_oracle<T: Uint + std::str::FromStr<Err: std::fmt::Debug>>(bits: u32) {
    let values = samples(bits);
    for (a, n) in values.iter().flat_map(|a| values.iter().map(move |n| (a, n))) {
        let (x, m): (T, T) = (parse(a), parse(n));
        assert_eq!([gcd(&x, &m), gcd_euclid(&x, &m)], [parse(&a.gcd(n)); 2]);
        let symbol =
            if n.is_odd() { Ok(oracle_jacobi(a, n)) } else { Err(NumberError::EvenModulus) };
        assert_eq!(jacobi(&x, &m), symbol, "{a} {n}");
        if n.bits() == 0 {
            assert_eq!(inverse_mod(&x, &m), Err(NumberError::Zero));
            continue;
        }
        let inverse = a.modinv(n).map(|inverse| parse(&inverse)).ok_or(NumberError::NotCoprime);
        assert_eq!(inverse_mod(&x, &m), inverse, "{a} {n}");

        let (r, s) = (&values[1], &values[12]);
        match chinese_remainder([(parse(s), m), (parse(r), x)]) {
            Ok((solution, product)) => {
                let solution: BigUint = solution.to_string().parse().unwrap();
                assert_eq!(
                    (product, &solution % n, &solution % a),
                    (parse(&(a * n)), s % n, r % a)
                );
                assert!(solution < a * n);
            }
            Err(NumberError::Zero) => assert_eq!(a.bits(), 0),
            Err(NumberError::NotCoprime) => assert!(a.gcd(n).bits() > 1),
            Err(error) => assert!(error == NumberError::Overflow && (a * n).bits() > bits.into()),
        }
    }
}

#[test]
fn gcds_symbols_inverses_and_remainders_agree_with_the_oracle_at_every_width() {
    agrees_with_the_oracle::<u32>(32);
    agrees_with_the_oracle::<u64>(64);
    agrees_with_the_oracle::<u128>(128);
    agrees_with_the_oracle::<U<3>>(192);
    agrees_with_the_oracle::<U1024>(1024);
}

#[test]
fn the_jacobi_symbol_is_the_product_of_eulers_criterion() {
    for (n, a) in (1..300u64).step_by(2).flat_map(|n| (0..2 * n).map(move |a| (n, a))) {
        let symbol = naive::jacobi(a, n);
        assert_eq!(jacobi(&a, &n), Ok(symbol));
        let if_prime = is_prime_by_division(n).then_some(symbol);
        assert_eq!(legendre(&a, &n), if_prime.ok_or(NumberError::NotPrime));
    }
    assert_eq!(legendre(&1u32, &2), Err(NumberError::EvenModulus));
}

#[test]
fn remainders_are_solved_for_any_number_of_moduli() {
    assert_eq!(chinese_remainder::<u32>([]), Ok((0, 1)));
    // 2^32 - 1 is the product of these five.
    for x in [0, 1, 123_456_789, u32::MAX - 1] {
        let congruences = [3, 5, 1, 17, 257, 65_537].map(|m| (x % m, m));
        assert_eq!(chinese_remainder(congruences), Ok((x, u32::MAX)));
    }
}

#[test]
fn a_square_root_is_the_least_that_a_search_finds() {
    for n in 0..420u64 {
        for a in 0..=2 * n {
            let least = || (0..n).find(|x| x * x % n == a % n);
            let expected = is_prime_by_division(n).then(least).ok_or(NumberError::NotPrime);
            assert_eq!(sqrt_mod(&a, &n), expected, "{a} {n}");
        }
    }
}

#[test]
fn pseudoprimes_and_squares_are_refused_as_prime_moduli() {
    for n in [561, 2047, 5459, 1093 * 1093, (1u128 << 64) + 1, ((1 << 61) - 1u128).pow(2)] {
        assert_eq!(sqrt_mod(&4, &n), Err(NumberError::NotPrime));
    }
}

#[test]
fn square_roots_are_found_whatever_the_power_of_two_in_p_less_one() {
    let mut rng = rng(4);
    // Proth primes k * 2^s + 1, and Goldilocks.
    let proth = [(119u64, 23u32), (15, 27), (u32::MAX.into(), 32), (3, 66), (3, 534), (3, 2208)];
    let proth = proth.map(|(k, twos)| (U4096::from(k) << twos) + U4096::ONE);
    let random = [31, 64, 65, 128, 129, 255, 256, 300, 521].repeat(2).into_iter();
    let random: Vec<U4096> =
        random.map(|bits| next_prime(&random_bits(bits, &mut rng)).unwrap()).collect();
    for p in proth.into_iter().chain(random) {
        let modulus = big(&p);
        let non_square = (2u32..).find(|&z| oracle_jacobi(&z.into(), &modulus) == -1).unwrap();
        let small = (1..4u8).map(BigUint::from).take(if p.bits() > 600 { 1 } else { 3 });
        for x in small.chain([big(&random_bits::<64>(p.bits() - 1, &mut rng))]) {
            let (square, least) = (&x * &x % &modulus, (&modulus - &x).min(x));
            assert_eq!(sqrt_mod(&fixed(&square), &p), Ok(Some(fixed(&least))), "{p}");
            assert_eq!(sqrt_mod(&fixed(&(square * non_square)), &p), Ok(None), "{p}");
        }
    }
}

#[test]
fn small_perfect_powers_have_their_largest_exponent() {
    let mut expected = vec![None; 70_000];
    for (root, exponent) in (2..17).flat_map(|k| (2..265u32).map(move |root| (root, k))) {
        if let Some(place) = root.checked_pow(exponent).and_then(|n| expected.get_mut(n as usize)) {
            *place = Some((root, exponent));
        }
    }
    assert_eq!((0..70_000).map(|n| perfect_power(&n)).collect::<Vec<_>>(), expected);
}

#[test]
fn the_largest_powers_in_a_type_are_found_and_their_neighbours_are_not() {
    for (bits, k) in
        [32u32, 64, 128, 1024].into_iter().flat_map(|b| (2..b.min(90)).map(move |k| (b, k)))
    {
        let power = ((BigUint::from(1u8) << bits) - 1u8).nth_root(k).pow(k);
        let n: U1024 = fixed(&power);
        let (root, exponent) = perfect_power(&n).unwrap();
        assert!(exponent % k == 0 && big(&root).pow(exponent) == power, "{n}");
        // By Mihailescu's theorem, only 8 and 9 are neighbouring powers.
        assert_eq!([n - U::ONE, n + U::ONE].map(|n| perfect_power(&n)), [None; 2]);
    }
    assert_eq!(perfect_power(&(U4096::ONE << 4093)), Some((2.into(), 4093)));
}

#[test]
fn the_kronecker_symbol_is_the_product_over_the_primes_of_n() {
    for (a, n) in (-40..40i64).flat_map(|a| (0..130u32).map(move |n| (a, n))) {
        let expected = match n {
            0 => i8::from(a.abs() == 1),
            _ => {
                let (twos, odd) = (n.trailing_zeros(), i64::from(n >> n.trailing_zeros()));
                let over_two = if a.is_even() { 0 } else { (-1i8).pow((a * a / 8) as u32) };
                over_two.pow(twos) * naive::jacobi(a.rem_euclid(odd) as u64, odd as u64)
            }
        };
        assert_eq!(kronecker_signed(a, &n), expected, "{a} {n}");
        assert!(a < 0 || kronecker(&(a as u32), &n) == expected, "{a} {n}");
    }
}

#[test]
fn wide_kronecker_symbols_are_those_of_pari() {
    let (one, mersenne) = (U::<4>::ONE, U::from((1 << 61) - 1));
    assert_eq!(kronecker(&(u128::MAX >> 1), &(1701 << 100)), 1);
    assert_eq!(kronecker(&((one << 200) + 3.into()), &(mersenne << 131)), 1);
    assert_eq!(kronecker_signed(i64::MIN, &(u128::MAX >> 1)), -1);
    assert_eq!(kronecker_signed(-163, &(mersenne << 131)), 1);
}

#[test]
fn the_const_power_agrees_with_the_oracle() {
    let words: Vec<u64> = samples(64).iter().take(20).map(parse).collect();
    for (&a, &e) in words.iter().flat_map(|a| words.iter().map(move |e| (a, e))) {
        for &n in &words {
            let expected = (n > 0).then(|| BigUint::from(a).modpow(&e.into(), &n.into()));
            assert_eq!(pow_mod_u64(a, e, n).map(BigUint::from), expected, "{a}^{e} mod {n}");
        }
    }
}

/// The short cut for powers rests on which primes were tried as factors.
#[test]
fn powers_of_the_primes_around_the_end_of_trial_division_are_found() {
    for p in (100..500).filter(|&p| is_prime_by_division(p)) {
        for k in 2..=u128::MAX.ilog(p.into()) {
            assert_eq!(perfect_power(&u128::from(p).pow(k)), Some((p.into(), k)));
        }
    }
}
