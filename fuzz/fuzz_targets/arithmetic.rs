//! `U<N>` and its modular arithmetic against num-bigint, on values that stress carries.
#![cfg_attr(not(test), no_main)]

use arbitrary::Unstructured;
use num_bigint::BigUint;
use num_integer::Integer;
use primekit::generic::UintExt;
use primekit::{Modulus, Montgomery, U};
use primekit_fuzz::input::Input;
use primekit_fuzz::int::Int;
use primekit_fuzz::oracle::wide::{self, ZERO, one};
use primekit_fuzz::shapes;

pub fn run(input: &mut Input) {
    match input.below(16) {
        0 => at_width::<1>(input, 1),
        1 | 2 => at_width::<3>(input, 3),
        3..6 => at_width::<4>(input, 4),
        6..9 => at_width::<8>(input, 8),
        9..12 => at_width::<20>(input, 20),
        _ => {
            let limbs = input.length(5, 48, 512);
            at_width::<512>(input, limbs);
        }
    }
}

fn at_width<const N: usize>(input: &mut Input, limbs: u64) {
    let case = input.below(8);
    let mut value = || {
        let bits = shapes::favouring_full(input, 1, 64 * limbs);
        input.wide(bits)
    };
    let [n, a, b] = [value(), value(), value()];
    match case {
        0 if N <= 20 => {
            let (a, b) = Unstructured::new(input.rest()).arbitrary().unwrap();
            integers::<N>(input, a, b);
        }
        0 | 1 => integers::<N>(input, U::of(&a), U::of(&b)),
        2 => {
            // A quotient of extreme limbs with an extreme remainder makes long division back up.
            let remainder = input.pick(&[ZERO, one(), b.clone().max(one()) - 1u8]);
            let dividend = (&a >> b.bits()) * &b + remainder;
            division::<N>(U::fitting(&dividend).unwrap_or(U::MAX), U::of(&b));
            bytes_and_text::<N>(input, &a);
        }
        3 => modular::<N>(input, &n.max(one()), &a, &b),
        7 if N > 8 && input.rarely(4) => long_power::<N>(input, n | one(), &a),
        _ => {
            let n = n | one();
            let a = match input.below(4) {
                0 => a,
                1 => (&n * 4u8 - 1u8 - input.below(3)) % &n,
                _ => shapes::before_montgomery(input, &a, &n),
            };
            let b = if input.one_in(4) { &n - &b % &n } else { b };
            modular::<N>(input, &n, &a, &b);
        }
    }
}

/// A power long enough for the kernels that keep signed digits, with all of those at their largest
/// in the base's Montgomery form, and at times in the modulus. `signs` has a bit for each digit.
fn long_power<const N: usize>(input: &mut Input, n: BigUint, signs: &BigUint) {
    // A transform's digits fill whole limbs. Those of fused products are as wide as is exact.
    let bits = n.bits();
    let fused = (40..=50u64).rfind(|width| (bits + 4).div_ceil(*width) + 2 <= 1 << (53 - width));
    let (width, radix_bits) = match fused.filter(|_| bits < 8192 || input.one_in(2)) {
        Some(width) => (width, (bits + 4).next_multiple_of(width)),
        None => (16, bits.next_multiple_of(64)),
    };
    let mut pattern = one() << (bits - 1);
    for place in 0..(bits - 1) / width {
        let unit = one() << (place * width);
        let half = &unit << (width - 1);
        pattern = if signs.bit(place) { pattern - half } else { pattern + half - unit };
    }
    let n = if input.one_in(2) && pattern.bits() == bits { &pattern | one() } else { n };
    let base = wide::pow(&((&n + one()) >> 1), &radix_bits.into(), &n) * pattern % &n;
    let exponent = input.exactly(64);
    let power = U::<N>::of(&base).pow_mod(&U::of(&exponent), &U::of(&n));
    assert_eq!(power, Some(U::of(&wide::pow(&base, &exponent, &n))), "{base}^{exponent} mod {n}");
}

fn integers<const N: usize>(input: &mut Input, a: U<N>, b: U<N>) {
    let (x, y, radix) = (a.big(), b.big(), one() << (64 * N));
    let wrapped = |value: &BigUint| U::<N>::of(&(value & (&radix - 1u8)));
    let (sum, difference, product) = (&x + &y, &x + &radix - &y, &x * &y);
    assert_eq!(a.overflowing_add(b), (wrapped(&sum), sum >= radix), "{a} + {b}");
    assert_eq!(a.overflowing_sub(b), (wrapped(&difference), x < y), "{a} - {b}");
    assert_eq!(a.overflowing_mul(b), (wrapped(&product), product >= radix), "{a} * {b}");
    let checked = [a.checked_add(b), a.checked_sub(b), a.checked_mul(b)];
    let exact = [U::fitting(&sum), (x >= y).then(|| wrapped(&difference)), U::fitting(&product)];
    assert_eq!(checked, exact, "{a} {b}");
    assert_eq!([exact[0].map(|_| a + b), exact[1].map(|_| a - b), exact[2].map(|_| a * b)], exact);
    let (low, high) = a.widening_mul(b);
    assert_eq!(low.big() + high.big() * &radix, product, "{a} * {b}");
    let wrapping = [a.wrapping_add(b), a.wrapping_sub(b), a.wrapping_mul(b), a.wrapping_neg()];
    assert_eq!(wrapping, [&sum, &difference, &product, &(&radix - &x)].map(wrapped), "{a} {b}");
    let limits = [U::MAX, U::ZERO, U::MAX];
    let saturating = [a.saturating_add(b), a.saturating_sub(b), a.saturating_mul(b)];
    assert_eq!(saturating, [0, 1, 2].map(|i| exact[i].unwrap_or(limits[i])), "{a} {b}");
    assert_eq!(a.abs_diff(b).big(), (&x).max(&y) - (&x).min(&y), "{a} {b}");
    let folds = [exact[0].map(|_| [a, b].iter().sum()), exact[2].map(|_| [a, b].iter().product())];
    assert_eq!(folds, [exact[0], exact[2]], "{a} {b}");
    division(a, b);

    let logic = [&x & &y, &x | &y, &x ^ &y, &radix - 1u8 - &x];
    assert_eq!([a & b, a | b, a ^ b, !a].map(|value| value.big()), logic, "{a} {b}");
    assert_eq!((a.cmp(&b), a.is_zero(), a.is_odd()), (x.cmp(&y), x == ZERO, x.bit(0)), "{a} {b}");
    let zeros = x.trailing_zeros().unwrap_or(U::<N>::WIDTH);
    assert_eq!([a.bits(), a.trailing_zeros()].map(u64::from), [x.bits(), zeros], "{a}");

    let counts = [a.leading_zeros(), a.count_ones()].map(u64::from);
    assert_eq!(counts, [U::<N>::WIDTH - x.bits(), x.count_ones()], "{a}");
    let log = (x.bits() as u32).checked_sub(1);
    assert_eq!([a.checked_ilog2(), log.map(|_| a.ilog2())], [log; 2], "{a}");

    let place = input.below(U::<N>::WIDTH + 2) as u32;
    let within = |value: BigUint| (place < U::<N>::BITS).then(|| wrapped(&value));
    assert_eq!(a.checked_shl(place), within(&x << place), "{a} << {place}");
    assert_eq!(a.checked_shr(place), within(&x >> place), "{a} >> {place}");
    let (shift, shifted) = (place % U::<N>::BITS, [a.wrapping_shl(place), a.wrapping_shr(place)]);
    assert_eq!(
        [shifted, [a << shift, a >> shift]],
        [[&(&x << shift), &(&x >> shift)].map(wrapped); 2]
    );
    assert_eq!(a.with_bit(place, !a.bit(place)), within(&x ^ one() << place), "{a} {place}");

    let exponent = input.below(7) as u32;
    let base = &x >> input.below(x.bits() + 1);
    let (power, base) = (base.pow(exponent), U::<N>::of(&base));
    let exact = U::fitting(&power);
    assert_eq!(
        [base.checked_pow(exponent), exact.map(|_| base.pow(exponent))],
        [exact; 2],
        "{base}"
    );
    assert_eq!(base.overflowing_pow(exponent), (wrapped(&power), exact.is_none()), "{base}");
    let powers = [base.wrapping_pow(exponent), base.saturating_pow(exponent)];
    assert_eq!(powers, [wrapped(&power), exact.unwrap_or(U::MAX)], "{base}");
    let square = (&x >> x.bits().div_ceil(2)).pow(2);
    for value in [x, square.clone().max(one()) - 1u8, square] {
        assert_eq!(U::<N>::of(&value).isqrt().big(), value.sqrt(), "{value}");
    }
}

fn division<const N: usize>(a: U<N>, b: U<N>) {
    let (x, y) = (a.big(), b.big());
    let expected = (y != ZERO).then(|| (U::of(&(&x / &y)), U::of(&(&x % &y))));
    assert_eq!(a.checked_div_rem(b), expected, "{a} / {b}");
    assert_eq!(a.checked_div(b).zip(a.checked_rem(b)), expected, "{a} / {b}");
    assert_eq!(expected.map(|_| (a / b, a % b)), expected, "{a} / {b}");
    assert_eq!(expected.map(|_| (a.wrapping_div(b), a.wrapping_rem(b))), expected, "{a} / {b}");
    assert_eq!(expected.map(|_| a.saturating_div(b)), a.checked_div(b), "{a} / {b}");
}

fn bytes_and_text<const N: usize>(input: &mut Input, x: &BigUint) {
    let a = U::<N>::of(x);
    assert_eq!(format!("{a} {a:#x} {a:>70X}"), format!("{x} {x:#x} {x:>70X}"));
    assert_eq!((a.to_u64(), a.to_u128()), (u64::fitting(x), u128::fitting(x)), "{x}");
    assert_eq!(a.resize::<3>(), U::fitting(x), "{x}");
    assert_eq!((a.try_into().ok(), UintExt::to_u64(&a)), (u32::fitting(x), u64::fitting(x)), "{x}");
    let (low, array) = (a.as_limbs()[0], U::<1>::from(a.as_limbs()[0]).to_be_bytes().to_array());
    assert_eq!((array, u32::try_from_u64(low)), (low.to_be_bytes(), low.try_into().ok()));
    assert_eq!(BigUint::from_bytes_be(&a.to_be_bytes()), *x);
    assert!(a.to_le_bytes().into_iter().rev().eq(a.to_be_bytes()), "{x}");

    let mut buffer = vec![0xaa; (x.bits() / 8 + input.below(3)) as usize];
    let expected = (x.bits() <= 8 * buffer.len() as u64).then_some(x.clone());
    assert_eq!(a.write_be_bytes(&mut buffer).map(BigUint::from_bytes_be), expected);
    assert_eq!(a.write_le_bytes(&mut buffer).map(BigUint::from_bytes_le), expected);

    // This may be just too large.
    let y = (x + input.below(3)) << input.below(2);
    let (expected, radix) = (U::<N>::fitting(&y), input.within(2..=36) as u32);
    assert_eq!(U::from_be_bytes(&y.to_bytes_be()), expected, "{y}");
    assert_eq!(U::from_le_bytes(&y.to_bytes_le()), expected, "{y}");
    assert_eq!(U::from_str_radix(&y.to_str_radix(radix), radix).ok(), expected, "{y}");
    assert_eq!(U::parse(&format!("0x{y:x}_")), expected, "{y}");

    let text = String::from_utf8_lossy(input.rest());
    match (text.parse::<U<N>>(), text.parse::<u64>()) {
        (Err(error), word) => assert!(word.is_err(), "{text}: {error}"),
        (Ok(value), _) => assert_eq!(Ok(value.big()), text.parse()),
    }
}

fn modular<const N: usize>(input: &mut Input, n: &BigUint, a: &BigUint, b: &BigUint) {
    // A short power shows the kernels the operands as they are, and a long one has windows.
    let bits = if input.rarely(8) { input.length(1, 64, 64 * N as u64) } else { 3 };
    let exponent = input.wide(bits.min(1 + 600_000 / n.bits()));
    let [m, x, y, e] = [n, a, b, &exponent].map(U::<N>::of);
    let modulus = Modulus::new(m).unwrap();
    let power = wide::pow(a, &exponent, n);
    assert_eq!(x.pow_mod(&e, &m), Some(U::of(&power)), "{a}^{exponent} mod {n}");
    let expected = [a + b, a + n - b % n, a * b, power, n - a % n, a * a];
    let expected = expected.map(|value| U::of(&(value % n)));
    let case = || format!("{a} and {b}, or to the power {exponent}, mod {n}");
    let found = [
        modulus.add(&x, &y),
        modulus.sub(&x, &y),
        modulus.mul(&x, &y),
        modulus.pow(&x, &e),
        modulus.neg(&x),
        modulus.square(&x),
    ];
    assert_eq!(found, expected, "{}", case());
    let inverse = (N <= 20 && input.rarely(4)).then(|| modulus.inv(&x));
    if let Some(inverse) = inverse {
        let product = inverse.map(|inverse| inverse.big() * a % n);
        assert_eq!(product, (a.gcd(n) == one()).then(|| one() % n), "{}", case());
    }

    let rings = [Montgomery::new(m), modulus.montgomery()];
    assert_eq!(rings.each_ref().map(Option::is_some), [n.is_odd(); 2], "{n}");
    let Some(ring) = &rings[usize::from(b.is_odd())] else { return };
    let (x, y) = (ring.residue(&x), ring.residue(&y));
    let found = [
        ring.add(&x, &y),
        ring.sub(&x, &y),
        ring.mul(&x, &y),
        ring.pow(&x, &e),
        ring.neg(&x),
        ring.square(&x),
    ];
    assert_eq!(found.map(|residue| ring.value(&residue)), expected, "{}", case());
    let constants = [ring.value(&ring.zero()), ring.value(&ring.one()), ring.modulus()];
    assert_eq!(constants, [U::ZERO, U::of(&(one() % n)), m]);
    if let Some(inverse) = inverse {
        assert_eq!(ring.inv(&x).map(|residue| ring.value(&residue)), inverse, "{}", case());
    }
}

#[cfg(not(test))]
libfuzzer_sys::fuzz_target!(|bytes| primekit_fuzz::fuzz(bytes, run));
