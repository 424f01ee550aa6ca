//! The writers, and so the conversions between formats.

use crate::{block, primo, read, samples};
use primekit::certificate::{Format, VerifyError, WriteError};

/// A step for a prime just above 2^64, found with PARI/GP.
const BLS15: &str = "BLS15 N 18446744073709551629 Q 614891469123651721 LP 1 LQ 8";

#[test]
fn what_is_written_proves_the_same_prime() {
    // These mix curves with other steps, and these have a step with only small factors.
    let not_for_pari = ["25519.mpu", "36d.mpu", "all_types.primo3", "p384.mpu"];
    let not_for_primo = ["2p127m1.mpu", "36d.pari_nminus1"];
    let mut refused = Vec::new();
    for (format, lacking) in
        [(Format::Mpu, &[][..]), (Format::Pari, &not_for_pari), (Format::Primo, &not_for_primo)]
    {
        for (name, n, text) in samples::all() {
            match read(text).to_text(format) {
                Ok(written) => assert_eq!(read(&written).verify_for(&n), Ok(()), "{name} {format}"),
                Err(WriteError::Unsupported { .. }) => refused.push(name),
                Err(error) => panic!("{name}: {error}"),
            }
        }
        refused.sort_unstable();
        assert_eq!(std::mem::take(&mut refused), lacking, "{format}");
    }
}

#[test]
fn the_text_is_what_the_formats_own_programs_write() {
    for (name, format) in [
        ("p384.pari_ecpp", Format::Pari),
        ("nested.pari_nminus1", Format::Pari),
        ("36d.pari_nminus1", Format::Pari),
        ("maurer.mpu", Format::Mpu),
    ] {
        let text = samples::text(name);
        let written = read(text).to_text(format).unwrap();
        assert!(written.split_whitespace().eq(text.split_whitespace()), "{name}\n{written}");
    }
}

#[test]
fn a_small_prime_is_written_in_each_formats_shortest_form() {
    let text = |format| read("97").to_text(format).unwrap();
    assert_eq!(text(Format::Pari), "97\n");
    assert!(text(Format::Mpu).ends_with("Proof for:\nN 97\n\nType Small\nN  97\n"));
    assert!(text(Format::Primo).ends_with("TestCount=0\n\n[Candidate]\nN=$61\n"));
}

#[test]
fn an_n_plus_one_step_goes_to_primo_only_with_primos_sequence() {
    let written = read(&block(BLS15)).to_text(Format::Primo).unwrap();
    assert!(written.contains("\nQ=$"));
    assert_eq!(read(&written).verify(), Ok(()));

    let negated = read(&block(&BLS15.replace("LP ", "LP -")));
    assert_eq!(negated.verify(), Ok(()));
    let error = negated.to_text(Format::Primo).unwrap_err().to_string();
    assert!(
        error.starts_with("step 1 (BLS15) cannot be written in the Primo format: it needs 0 < Q")
    );
}

#[test]
fn a_step_that_a_format_lacks_is_named_with_the_reason() {
    let prime_order = primo(10007, &["S=1 W=157 A=1 B=28 T=5525"]);
    for (text, format, message) in [
        (
            samples::text("36d.mpu"),
            Format::Pari,
            "step 2 (BLS3) cannot be written in the PARI format: it takes either curves alone, or factors of n - 1 alone",
        ),
        (
            samples::text("2p127m1.mpu"),
            Format::Primo,
            "step 1 (BLS5) cannot be written in the Primo format: it needs one prime factor above the square root of n",
        ),
        (
            &block("BLS5 N 73786993887120719873 A[0] 3"),
            Format::Pari,
            "step 1 (BLS5) cannot be written in the PARI format: it needs n - 1 factored beyond the cube root of n",
        ),
        (
            &prime_order,
            Format::Mpu,
            "step 1 (ECPP) cannot be written in the MPU format: it takes no curve of prime order",
        ),
    ] {
        assert_eq!(read(text).verify(), Ok(()), "{text}");
        assert_eq!(read(text).to_text(format).unwrap_err().to_string(), message);
    }
}

#[test]
fn steps_that_do_not_fit_together_are_not_written() {
    for text in ["91", "[15, [2, 7]]", "[[10007, 1, 1, 22, [5902, 7569]]]"] {
        assert!(matches!(read(text).to_text(Format::Mpu), Err(WriteError::Invalid(_))), "{text}");
    }
}

#[test]
fn an_invalid_certificate_is_the_source_of_its_write_error() {
    use std::error::Error;
    let error = read("91").to_text(Format::Mpu).unwrap_err();
    assert_eq!(error.source().unwrap().downcast_ref(), Some(&VerifyError::NoStep));
    assert!(read(samples::text("36d.mpu")).to_text(Format::Pari).unwrap_err().source().is_none());
}

#[test]
fn a_format_is_parsed_from_its_name_in_any_case() {
    for (name, format) in [("mpu", Format::Mpu), ("pari", Format::Pari), ("primo", Format::Primo)] {
        assert_eq!(name.parse(), Ok(format));
        assert_eq!(format.to_string().parse(), Ok(format));
    }
    let error = "primo4".parse::<Format>().unwrap_err();
    assert_eq!(error.to_string(), "unknown format; choose one of mpu pari primo");
}
