//! Certificates that PARI/GP and Math::Prime::Util made, in `stored/`, and that primekit wrote, in
//! `written/`. Every later version must accept them, so the files are never edited.

use crate::read;
use primekit::U512;
use primekit::certificate::{Certificate, VerifyError};

macro_rules! stored {
    ($($n:expr => $($name:literal)*;)*) => {
        [$($(($name, $n, include_str!(concat!("stored/", $name))),)*)*]
    };
}

/// Each file's name, its prime and its text.
pub fn all() -> [(&'static str, U512, &'static str); 18] {
    let (small, decimal) = (U512::from, |digits| U512::parse(digits).unwrap());
    let power = |base, exponent| U512::from(base).checked_pow(exponent).unwrap();
    stored! {
        power(2, 127) - small(1) => "2p127m1.mpu" "2p127m1.pari_ecpp" "2p127m1.pari_primo4";
        power(2, 255) - small(19) => "25519.mpu" "25519.pari_ecpp" "25519.pari_primo4"
            "25519.primo3";
        power(2, 384) - power(2, 128) - power(2, 96) + power(2, 32) - small(1)
            => "p384.mpu" "p384.pari_ecpp" "p384.pari_primo4";
        power(10, 35) + small(69) => "36d.mpu" "36d.pari_nminus1";
        power(10, 60) + small(7) => "61d_dollar_hex.primo4";
        power(10, 24) + small(7) => "all_types.primo3";
        decimal("27670116110564335459") => "65bit_nminus1.primo3";
        decimal("1234289949990749974057509121009") => "maurer.mpu";
        decimal("959548193447432554017595575029") => "shawe_taylor.mpu";
        decimal("131835662423735857755657133387913") => "nested.pari_nminus1";
    }
}

pub fn text(name: &str) -> &'static str {
    all().into_iter().find(|sample| sample.0 == name).unwrap().2
}

#[test]
fn every_stored_certificate_proves_its_prime() {
    for (name, n, text) in all() {
        assert_eq!(read(text).number(), Some(n), "{name}");
        assert_eq!(read(text).verify_for(&n), Ok(()), "{name}");
    }
}

#[test]
fn every_certificate_that_a_release_wrote_proves_the_prime_in_its_name() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/certificates/written");
    let files: Vec<_> =
        std::fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()).collect();
    assert!(files.len() >= 12);
    for file in files {
        let (_, n) = file.file_stem().unwrap().to_str().unwrap().split_once('-').unwrap();
        let certificate = read(&std::fs::read_to_string(&file).unwrap());
        assert_eq!(certificate.verify_for(&n.parse::<U512>().unwrap()), Ok(()), "{file:?}");
    }
}

#[test]
fn a_valid_certificate_does_not_pass_for_another_number() {
    for (name, n, text) in all() {
        let certificate = read(text);
        assert_eq!(certificate.verify_for(&(n + U512::from(2))), Err(VerifyError::OtherNumber));
        // Nor for what is left of it in a narrow type.
        assert_eq!(certificate.verify_for(&n.as_limbs()[0]), Err(VerifyError::OtherNumber));
        assert_eq!(certificate.number::<u64>(), None, "{name}");
    }
    let relabelled = text("36d.mpu").replacen("069", "071", 1);
    assert_eq!(read(&relabelled).verify(), Err(VerifyError::NoStep));
}

#[test]
fn a_change_to_the_last_digit_of_any_number_in_an_mpu_curve_is_noticed() {
    let text = text("25519.mpu");
    let curves = text.split("Type ").filter(|block| block.starts_with("ECPP"));
    let lines: Vec<_> = curves.flat_map(|block| block.trim().lines().skip(1)).collect();
    assert!(lines.len() >= 21);
    for line in lines {
        let end = line.as_ptr() as usize - text.as_ptr() as usize + line.len();
        let mut changed = text.as_bytes().to_vec();
        changed[end - 1] = b'0' + (changed[end - 1] - b'0' + 2) % 10;
        assert!(Certificate::parse(changed).unwrap().verify().is_err(), "{line}");
    }
}

#[test]
fn no_stored_chain_is_accepted_when_cut_short() {
    for name in [
        "2p127m1.pari_ecpp",
        "nested.pari_nminus1",
        "2p127m1.pari_primo4",
        "36d.mpu",
        "25519.primo3",
    ] {
        // Only the last number can lose digits and, by luck, still do.
        let text = text(name).trim_end().trim_end_matches(|c: char| c.is_ascii_hexdigit());
        for end in 0..text.len() {
            let outcome = Certificate::parse(&text[..end]).map(|cut| cut.verify());
            assert_ne!(outcome, Ok(Ok(())), "{name} cut at {end}");
        }
    }
}
