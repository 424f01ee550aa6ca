//! The verifier accepts a step just when its theorem does, no composite is ever proved, and no text
//! makes a reader or a writer panic.
#![cfg_attr(not(test), no_main)]

use num_bigint::BigUint;
use primekit::U1024;
use primekit::certificate::{Certificate, Format};
use primekit_fuzz::certificate::forge;
use primekit_fuzz::input::Input;
use primekit_fuzz::int::Int;
use primekit_fuzz::oracle::wide::{self, one};
use primekit_fuzz::shapes;
use std::ops::ControlFlow;

/// Valid certificates of several steps.
const SAMPLES: [&str; 7] = [
    include_str!("../../tests/certificates/stored/36d.mpu"),
    include_str!("../../tests/certificates/stored/2p127m1.mpu"),
    include_str!("../../tests/certificates/stored/2p127m1.pari_ecpp"),
    include_str!("../../tests/certificates/stored/2p127m1.pari_primo4"),
    include_str!("../../tests/certificates/stored/nested.pari_nminus1"),
    include_str!("../../tests/certificates/stored/61d_dollar_hex.primo4"),
    include_str!("../../tests/certificates/stored/all_types.primo3"),
];

pub fn run(input: &mut Input) {
    // An input that starts as a text does is one, so any certificate can join the corpus.
    if !matches!(input.peek(), Some(0x80..0xef)) {
        is_accepted(input.rest());
    }
    input.byte();
    match input.below(16) {
        0 => edited_sample(input),
        1 if input.rarely(4) => broken_chain(input),
        _ => {
            let step = forge(input);
            let text = step.mpu();
            assert_eq!(is_accepted(text.as_bytes()), step.broken_conditions() == 0, "{text}");
            is_accepted(input.pick(&step.other_formats()).as_bytes());
        }
    }
}

/// Whether the text verifies. If it does, its number must be prime, and so must survive writing.
fn is_accepted(text: &[u8]) -> bool {
    let certificate = match Certificate::parse(text) {
        Ok(certificate) => certificate,
        Err(error) => {
            assert!(!error.to_string().contains(char::is_control) && error.line() != Some(0));
            return false;
        }
    };
    // Wide powers would take all the fuzzer's time.
    let Some(n) = certificate.number::<U1024>() else { return false };
    let mut powers = 0..200;
    let go_on = |_, _| powers.next().map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(()));
    let outcome = certificate.verify_with_progress(go_on).map_err(|error| error.to_string());
    assert!(outcome.is_err() || wide::seems_prime(&n.big()), "{n} was proved");
    for format in [Format::Mpu, Format::Pari, Format::Primo] {
        assert_eq!(format.to_string().parse(), Ok(format));
        let written = certificate.to_text(format).map_err(|error| error.to_string());
        if let (Ok(written), Ok(())) = (written, &outcome) {
            assert_eq!(Certificate::parse(&written).unwrap().verify_for(&n), Ok(()), "{written}");
        }
    }
    outcome.is_ok()
}

/// Changes whole values and lines, so that most edits get past the reader.
fn edited_sample(input: &mut Input) {
    let sample = input.pick(&SAMPLES).as_bytes();
    let by_lines = input.one_in(3);
    let belong_together = |a: &u8, b: &u8| match by_lines {
        true => *a != b'\n',
        false => a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric(),
    };
    let mut pieces: Vec<Vec<u8>> = sample.chunk_by(belong_together).map(Vec::from).collect();
    let is_editable = |&i: &usize| by_lines || pieces[i].iter().any(u8::is_ascii_digit);
    let places: Vec<usize> = (0..pieces.len()).filter(is_editable).collect();
    for _ in 0..input.within(1..=3) {
        let (place, other) = (input.pick(&places), input.pick(&places));
        let number = BigUint::parse_bytes(&pieces[place], 10);
        pieces[place] = match (input.below(5), number) {
            (0, Some(number)) => (number + input.within(1..=2)).to_string().into(),
            (1, Some(number)) => (number * input.below(4)).to_string().into(),
            (2, _) => [b"-", &*pieces[place]].concat(),
            (3, _) => Vec::new(),
            _ => pieces[other].clone(),
        };
    }
    is_accepted(&pieces.concat());
}

/// Sound steps of Pocklington's on a premise above 2^64 that is composite or has no step.
fn broken_chain(input: &mut Input) {
    let header = |n: &BigUint| format!("[MPU - Primality Certificate]\nProof for:\nN {n}\n");
    let step = |q: &BigUint| {
        let mut numbers = (2u32..).map(|k| q * 2u8 * k + 1u8);
        let n = numbers.find(wide::seems_prime).unwrap();
        let serves = |a: &u32| wide::pow(&(*a).into(), &(&n / q), &n) != one();
        (format!("Type Pocklington\nN {n}\nQ {q}\nA {}\n", (2..).find(serves).unwrap()), n)
    };
    let (lower, q) = step(&(shapes::word_prime(input, 64).into()));
    let (upper, n) = step(&q);
    assert!(is_accepted([header(&n), lower, upper.clone()].concat().as_bytes()), "{n}");
    assert!(!is_accepted((header(&n) + &upper).as_bytes()), "{n}");

    let q = shapes::wide_composite(input, 128);
    let (upper, n) = step(&q);
    let lower = input.pick(&[String::new(), format!("Type Small\nN {q}\n")]);
    assert!(!is_accepted([header(&n), upper, lower].concat().as_bytes()), "{n}");
}

#[cfg(not(test))]
libfuzzer_sys::fuzz_target!(|bytes| primekit_fuzz::fuzz(bytes, run));
