//! How steps fit together, and the ways to run the verifier.

use crate::{block, fault, mpu, primo, read, samples};
use primekit::certificate::VerifyError;
use std::ops::ControlFlow::{Break, Continue};

const OWN_STEP: &str = "a q above 2^64 has a step of its own";

#[test]
fn a_chain_that_loops_or_climbs_is_rejected() {
    // Both curves are true, and the first has exactly n points.
    assert_eq!(fault(&block("ECPP N 10007 A 22 B 9 M 10007 Q 10007 X 5902 Y 7569")), (1, "q < n"));
    assert_eq!(fault(&block("ECPP N 10007 A 1 B 38 M 10079 Q 10079 X 42 Y 8623")), (1, "q < n"));
    let there = "ECPP N 10007 A 1 B 28 M 9851 Q 9851 X 5525 Y 8249";
    let back = "ECPP N 9851 A 1 B 0 M 10007 Q 10007 X 0 Y 0";
    assert_eq!(fault(&mpu(10007, &[there, back])), (2, "q < n"));
}

#[test]
fn mpu_blocks_may_come_in_any_order_but_none_may_be_missing() {
    let mut parts: Vec<_> = samples::text("p384.mpu").split("\nType").collect();
    parts[1..].reverse();
    assert_eq!(read(&parts.join("\nType")).verify(), Ok(()));
    for missing in 1..parts.len() {
        let rest = [&parts[..missing], &parts[missing + 1..]].concat().join("\nType");
        if missing == parts.len() - 1 {
            assert_eq!(read(&rest).verify(), Err(VerifyError::NoStep));
        } else {
            assert_eq!(fault(&rest), (missing, OWN_STEP));
        }
    }
}

#[test]
fn a_block_that_nothing_needs_must_still_hold() {
    let needed = "BLS3 N 23 Q 11 A 5";
    assert_eq!(read(&mpu(23, &[needed, "Small N 97"])).verify(), Ok(()));
    assert_eq!(fault(&mpu(23, &[needed, "Small N 91"])), (2, "n is prime"));
}

#[test]
fn a_pari_chain_must_be_in_order_and_complete() {
    let text = samples::text("25519.pari_ecpp").trim();
    let mut steps: Vec<_> = text[2..text.len() - 3].split("]], [").collect();
    let join = |steps: &[&str]| format!("[[{}]]]", steps.join("]], ["));
    assert_eq!(fault(&join(&steps[..2])), (2, OWN_STEP));
    steps.swap(2, 3);
    assert_eq!(fault(&join(&steps)), (2, "q is the next step's n"));
}

#[test]
fn a_large_factor_in_a_pari_tree_needs_its_own_certificate() {
    let (n, q) = ("131835662423735857755657133387913", "1267650600228229401496703205653");
    assert_eq!(fault(&format!("[{n}, [2, 13, {q}]]")), (1, OWN_STEP));
    assert_eq!(fault(&format!("[{n}, [2, 13, [{q}, 2, [97, [2, 3]]]]]")), (1, OWN_STEP));
    assert_eq!(fault(&format!("[{n}, [2, 13, [{q}, 2, {q}]]]")), (2, "n < 2^64"));
    let bad_base = samples::text("nested.pari_nminus1").replacen("417, 2,", "417, 1,", 1);
    assert_eq!(fault(&bad_base), (2, "gcd(a^((n-1)/q) - 1, n) = 1"));
}

#[test]
fn a_bare_number_is_accepted_only_as_a_prime_below_two_to_the_64() {
    assert_eq!(read("2").verify(), Ok(()));
    assert_eq!(read("18446744073709551557").verify(), Ok(()));
    for text in ["0", "1", "561", "18446744073709551629"] {
        assert_eq!(read(text).verify(), Err(VerifyError::NoStep), "{text}");
    }
}

#[test]
fn progress_counts_each_step_and_can_stop_the_work() {
    let certificate = read(samples::text("2p127m1.pari_ecpp"));
    let mut calls = Vec::new();
    let outcome = certificate.verify_with_progress(|done, total| {
        calls.push((done, total));
        Continue(())
    });
    assert_eq!((outcome, calls), (Ok(()), vec![(0, 3), (1, 3), (2, 3)]));
    let stop_at_last = |done, _| if done == 2 { Break(()) } else { Continue(()) };
    assert_eq!(certificate.verify_with_progress(stop_at_last), Err(VerifyError::Cancelled));
}

#[test]
fn a_broken_link_is_found_before_any_power_is_taken() {
    let widest = format!("0x{}", "f".repeat(8192));
    let text = format!("[[{widest}, 0, 2, 1, [1, 1]]]");
    let outcome = read(&text).verify_with_progress(|_, _| panic!("a power was started"));
    assert!(matches!(outcome, Err(VerifyError::Step { step: 1, .. })));
}

#[cfg(feature = "std")]
#[test]
fn threads_report_the_first_failing_step_whatever_their_number() {
    let text = samples::text("p384.pari_primo4");
    let broken = text.replace("\nT=0x", "\nT=0x1").replacen("\nT=0x1", "\nT=0x", 2);
    let expected = read(&broken).verify();
    assert!(matches!(expected, Err(VerifyError::Step { step: 3.., .. })));
    for threads in [0, 1, 2, 100] {
        assert_eq!(read(text).verify_on_threads(threads, |_, _| Continue(())), Ok(()));
        assert_eq!(read(&broken).verify_on_threads(threads, |_, _| Continue(())), expected);
        let cancelled = read(text).verify_on_threads(threads, |_, _| Break(()));
        assert_eq!(cancelled, Err(VerifyError::Cancelled));
    }
}

#[cfg(feature = "std")]
#[test]
fn steps_in_the_widest_type_fit_a_threads_stack() {
    use primekit::U8192;
    // Found with PARI/GP. Since n = 3 mod 4, each twist of y^2 = x^3 + x has n + 1 points.
    let (q, s) = ((U8192::from(2005) << 2100) + U8192::ONE, U8192::from(2184) << 2000);
    let n = q * s - U8192::ONE;
    let curve = format!("ECPP3 N {n} S {s} R {q} A 1 B 0 T 2");
    let certificate = read(&mpu(n, &[&curve, &curve, &format!("BLS5 N {q} A[0] 3")]));
    assert_eq!(certificate.verify_on_threads(2, |_, _| Continue(())), Ok(()));
}

#[test]
fn a_factor_named_again_costs_no_further_power() {
    let powers = |step: &str| {
        let mut polls = 0;
        let outcome = read(&block(step)).verify_with_progress(|_, _| {
            polls += 1;
            Continue(())
        });
        assert_eq!(outcome, Ok(()));
        polls
    };
    assert_eq!(
        powers("BLS5 N 257 Q[1] 2 Q[2] 2 A[0] 3 A[1] 5 A[2] 7"),
        powers("BLS5 N 257 A[0] 3")
    );
}

#[test]
fn long_fields_of_a_step_for_zero_are_not_multiplied_out() {
    let step = format!("ECPP4 N 0 S 1 R 1 T 1 J {}", "9".repeat(9000));
    assert!(format!("{:?}", read(&mpu(7, &[&step]))).len() < 1000);
    assert_eq!(fault(&mpu(7, &[&step])), (1, "n > 2"));
}

#[test]
fn a_long_chain_gives_each_step_its_own_n() {
    // Each n is the least prime s q + 1 over the q before, by PARI/GP, from the prime 3 up.
    let cofactors: [u64; 70] = [
        2, 4, 2, 12, 4, 8, 26, 2, 8, 18, 16, 2, 6, 12, 4, 32, 30, 6, 40, 60, 22, 12, 208, 18, 48,
        168, 18, 76, 6, 232, 48, 4, 50, 78, 28, 236, 68, 1026, 10, 162, 6, 138, 162, 48, 120, 330,
        82, 414, 130, 188, 164, 6, 6, 100, 126, 10, 36, 40, 48, 94, 14, 218, 954, 132, 18, 174, 18,
        796, 2, 750,
    ];
    let n = cofactors.iter().fold(num_bigint::BigUint::from(3u8), |q, &s| q * s + 1u8);
    let mut steps = Vec::from_iter(cofactors.iter().rev().map(|s| format!("S={s} B=2")));
    let verify = |steps: &[String]| {
        read(&primo(&n, &Vec::from_iter(steps.iter().map(String::as_str)))).verify()
    };
    assert_eq!(verify(&steps), Ok(()));
    steps[65] = steps[65].replace("B=2", "B=1");
    assert!(matches!(verify(&steps), Err(VerifyError::Step { step: 66, .. })));
}
