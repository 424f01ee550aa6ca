//! One number at a time.

use num_bigint::{BigInt, BigUint};
use primekit::expression::{ErrorKind::*, *};
use primekit::{U256, U512};
use quickcheck::{Arbitrary, Gen};

#[track_caller]
fn assert_values(cases: &[(&str, u128)]) {
    for &(text, value) in cases {
        assert_eq!(parse(text).map(|n| n.to_u128()), Ok(Some(value)), "{text:?}");
    }
}

#[track_caller]
fn assert_refused(kind: ErrorKind, texts: &[&str]) {
    for text in texts {
        assert_eq!(parse(text).map_err(|error| error.kind()), Err(kind), "{text:.80}");
    }
}

fn big(text: &str) -> BigUint {
    BigUint::from_bytes_be(&parse(text).unwrap().to_be_bytes())
}

#[test]
fn operators_bind_as_in_mathematics() {
    assert_values(&[
        ("2+3*4", 14),
        ("20-5-3", 12),
        ("100/10/5", 2),
        ("2^3^2", 512),
        ("2*3**2", 18),
        ("-2^2+5", 1),
        ("(-2)^2", 4),
        ("(-2)^3+9", 1),
        ("2^3!", 64),
        ("3!^2", 36),
        ("3!#", 30),
        ("(3!)!", 720),
        ("1-2+8", 7),
        ("2--3", 5),
        ("-6/-3", 2),
        ("6 × 7", 42),
    ]);
}

#[test]
fn degenerate_powers_and_products_have_their_usual_values() {
    assert_values(&[("0^0", 1), ("0!", 1), ("1#", 1), ("-0", 0), ("1^-5", 1)]);
    assert_values(&[("1^10^100", 1), ("0^10^100", 0), ("(-1)^10^100", 1)]);
}

#[test]
fn literals_are_read_in_every_spelling() {
    assert_values(&[
        ("+97", 97),
        ("0o141", 97),
        ("0xff_ff", 65535),
        ("97.", 97),
        ("９７", 97),
        ("97.00", 97),
        ("1E3", 1000),
        ("1.013E+03", 1013),
        ("9700e-2", 97),
        ("1'000'003", 1_000_003),
        ("1\u{a0}000\u{a0}003.00", 1_000_003),
        ("1,000,000 + 3", 1_000_003),
        ("\"97\"\r\n", 97),
        ("\u{202d}97\u{202c}", 97),
        ("12\\\n34", 1234),
        ("  01:00:\n  01\n", 65537),
    ]);
}

#[test]
fn in_hex_no_digit_is_taken_for_a_prefix_or_an_exponent() {
    for (text, value) in [("0b11", 0xb11), ("1e9", 0x1e9), ("0x61", 97), ("2^10+1", 65537)] {
        assert_eq!(parse_hex(text).unwrap().to_u64(), Some(value), "{text}");
    }
}

#[test]
fn each_refusal_names_its_cause() {
    assert_refused(Empty, &["", " \t", "\"\""]);
    assert_refused(NotANumber, &["5x1", "0x", "0o18", "1_", "_1", "1.000.003", "2(3)", "97\n101"]);
    assert_refused(NotANumber, &["1:2", "2²", "*3", "()", "NaN", "97%", "2* *3", "1.5x"]);
    assert_refused(BareHex, &["ff", "1e"]);
    assert_refused(Negative, &["-1", "−7", "(-3)!", "(2-5)#"]);
    assert_refused(NotWhole, &[".5", "7/2*2", "2^-1", "1e-3", "(2^200+1)/2"]);
    assert_refused(DivisionByZero, &["0/0", "0^-1", "2^200/(1-1)"]);
    assert_refused(Rounded, &["1.0e3", "2.30584E+18", "1E+15", "9.007199254740993e+15"]);
    assert_refused(PointOrGroup, &["13.000", "13.000 + 1"]);
    assert_refused(Grouping, &["97,0", "12 34", "1,0000", "1000,000", "0,123", "1,000 000"]);
    assert_refused(Unfinished, &["2^", "1+", "-", "01:00:"]);
    assert_refused(UnmatchedBracket, &["(2+3", "2+3)"]);
    assert_refused(DoubleFactorial, &["7!!"]);
}

#[test]
fn the_limit_on_bits_is_exact_in_every_notation() {
    let max = (BigUint::from(1u8) << 32768u32) - 1u8;
    let over = &max + 1u8;
    for (prefix, radix) in [("", 10), ("0x", 16), ("0o", 8), ("0b000", 2)] {
        assert_eq!(big(&format!("{prefix}{}", max.to_str_radix(radix))), max);
        assert_refused(TooWide, &[&format!("{prefix}{}", over.to_str_radix(radix))]);
    }
    assert_eq!(big("2^32767-1+2^32767"), max);
    assert_eq!(big("2^32768-1"), max);
    assert_eq!(big("(2^65535-2^32767)/2^32767"), max);
    assert_eq!(big("(10^9865-1)/9").to_string(), "1".repeat(9865));
    assert_refused(TooWide, &["2^32768", "2^65536/2^65535", "2^32767+2^32767", "1e9865", "2^2^64"]);
    assert_refused(
        TooWide,
        &["4294967295!", "4294967295#", "(2^64)!", "3^4294967295", "1e1000000"],
    );
}

#[test]
fn factorials_and_primorials_are_right_up_to_the_limit() {
    let (mut factorial, mut n) = (BigUint::from(1u8), 1u32);
    while (&factorial * (n + 1)).bits() <= 32768 {
        n += 1;
        factorial *= n;
    }
    assert_eq!(big(&format!("{n}!")), factorial);
    assert_refused(TooWide, &[&format!("{}!", n + 1)]);
    let primes = (2..=5000u32).filter(|n| (2..*n).all(|d| n % d != 0));
    assert_eq!(big("5000#"), primes.product());
}

#[test]
fn the_limits_on_depth_and_length_are_exact() {
    let brackets = |depth: usize| format!("{}7{}", "(".repeat(depth), ")".repeat(depth));
    let padded = |length: usize| format!("{}7", "0".repeat(length - 1));
    assert_eq!(parse(&brackets(64).replace('7', "2^200")).unwrap().bits(), 201);
    assert_values(&[(&brackets(64), 7), (&padded(1 << 20), 7)]);
    assert_refused(TooDeep, &[&brackets(65), &"(".repeat(100_000), &"1^".repeat(100_000)]);
    assert_refused(TooLong, &[&padded((1 << 20) + 1)]);
    assert_values(&[(&format!("{}7", "-".repeat(100_000)), 7)]);
}

#[test]
fn the_limit_on_work_stops_a_long_expression_of_any_operator() {
    for step in ["+3200!*0", "+22000#*0", "+3^20000*0", "+1e9000*0", "*2^32000/2^32000"] {
        assert_values(&[(&format!("7{}", step.repeat(10)), 7)]);
        assert_refused(TooMuchWork, &[&format!("7{}", step.repeat(50_000))]);
    }
}

#[test]
fn a_date_is_no_difference_and_no_quotient() {
    assert_refused(Date, &["2024-03-04", "2024-12-25", "2024-3-4", "24-03-04", "2024-03", "9:30"]);
    assert_refused(Date, &["2024/11/4", "04/03/2024", "4.3.2024", "2024-03-04T12:30:00Z"]);
    assert_values(&[
        ("2024 - 03 - 04", 2017),
        ("100-10-1", 89),
        ("2024-13-40", 1971),
        ("60/2/3", 10),
    ]);
}

#[test]
fn one_number_may_stand_in_lakhs_or_in_blocks_of_hex() {
    assert_values(&[("97,00,003", 9_700_003), ("1,23,45,679 + 1", 12_345_680)]);
    assert_eq!(parse_hex("7FFF FFFF\n FFFF FF").unwrap().to_u64(), Some((1 << 55) - 1));
    assert!(parse_hex("FF FFFF FF FFFF").is_err());
    assert_refused(BareHex, &["7FFFFFFF FFFFFFFF"]);
}

#[test]
fn a_message_repeats_nothing_that_could_be_a_key() {
    let keys = ["MDYCAQACCgL3wAAAAAAZxF8CAwEAAQIR", "AAAGgwICA/U=", "00:d3:45:a6:68:d8:1"];
    for key in keys.into_iter().chain(["d345a668d811e5afb8401244665ddadd"]) {
        let message = parse(key).unwrap_err().to_string();
        assert!(message.contains("not shown") && !message.contains(&key[..6]), "{message}");
    }
}

#[test]
fn a_message_is_short_and_holds_no_control_character() {
    let message = parse(&"\x1b[2J\n\u{202e}x".repeat(1000)).unwrap_err().to_string();
    assert!(message.len() < 300 && message.is_ascii(), "{message}");
    assert!(!message.contains(char::is_control), "{message:?}");
}

#[test]
fn a_number_converts_and_compares_across_widths() {
    let texts = ["0", "1", "2^64-1", "2^64", "2^128-1", "2^128", "2^128+1", "2^192", "2^256"];
    let numbers = texts.map(|text| parse(text).unwrap());
    assert!(numbers.windows(2).all(|pair| pair[0] < pair[1]));
    assert_eq!(numbers.each_ref().map(Number::bits), [0, 1, 64, 65, 128, 129, 129, 193, 257]);
    assert_eq!(numbers.iter().filter_map(Number::to_u64).count(), 3);
    assert_eq!(numbers.iter().filter_map(Number::to_u128).count(), 5);
    assert_eq!(numbers[7].to_uint(), Some(U256::from_limbs([0, 0, 0, 1])));
    assert_eq!(numbers[8].to_uint::<4>(), None);
    assert_eq!(Number::from_uint(&U512::from(1)), Some(Number::from(1)));
    assert_eq!(format!("{:#x}", numbers[5]), format!("0x1{}", "0".repeat(32)));
}

/// A random expression with its value by num-bigint.
fn expression(random: &mut Gen, depth: u32) -> (String, BigInt) {
    if depth == 0 {
        let value = BigInt::from(u128::arbitrary(random) >> (u32::arbitrary(random) % 128));
        return (
            if bool::arbitrary(random) { format!("{value:#x}") } else { format!("{value}") },
            value,
        );
    }
    let ((a, x), (b, y)) = (expression(random, depth - 1), expression(random, depth - 1));
    match u64::arbitrary(random) % 5 {
        0 => (format!("({a} - {b})"), x - y),
        1 => (format!("({a}*{b})"), x * y),
        2 => (format!("({a}^3+{b})"), x.pow(3) + y),
        3 if y.bits() > 0 => (format!("({a}*{b}/-{b})"), -x),
        _ => (format!("({a}+{b})"), x + y),
    }
}

#[test]
fn expressions_agree_with_num_bigint() {
    let mut random = Gen::from_size_and_seed(100, 1);
    for case in 0..2000 {
        let (text, value) = expression(&mut random, case % 5);
        let expected = value.to_biguint().map(|value| value.to_string()).ok_or(Negative);
        assert_eq!(parse(&text).map(|n| n.to_string()).map_err(|e| e.kind()), expected, "{text}");
    }
}
