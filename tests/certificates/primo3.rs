//! Primo's format 3. Each broken step was found with PARI/GP, and breaks only the condition named
//! unless a comment says otherwise. Where n is composite, it would be a false proof but for that.

use crate::{fault, read, refusal, samples};

/// A certificate for `n` that ends in Type=0. Each step is on one line, in decimal: `1 S=2 R=11 B=5`.
fn primo3(n: u128, steps: &[&str]) -> String {
    let mut text = format!("[PRIMO - Primality Certificate]\nFormat=3\n[Candidate]\nN$={n:X}\n");
    for (place, step) in (1..).zip(steps.iter().chain(&["0"])) {
        text += &format!("[{place}]\nType={}\n", &step[..1]);
        for (name, value) in step.split(' ').filter_map(|field| field.split_once('=')) {
            let value: i64 = value.parse().unwrap();
            text += &format!("{name}$={}{:X}\n", if value < 0 { "-" } else { "" }, value.abs());
        }
    }
    text
}

#[track_caller]
fn check((n, valid): (u128, &str), broken: &[(u128, &str, &str)]) {
    assert_eq!(read(&primo3(n, &[valid])).verify_for(&n), Ok(()));
    for &(n, step, condition) in broken {
        // R is the n of the step with Type=0, which tests it.
        let place = if condition == PRIME_R { 2 } else { 1 };
        assert_eq!(fault(&primo3(n, &[step])), (place, condition), "{n} {step}");
    }
}

const PRIME_R: &str = "n is prime";
const HASSE: &str = "|n + 1 - m| <= 2 sqrt(n)";
const LARGE_R: &str = "q > (n^(1/4) + 1)^2";
const SMOOTH: &str = "gcd(4a^3 + 27b^2, n) = 1";

#[test]
fn type_0_needs_a_prime_below_two_to_the_64() {
    assert_eq!(read(&primo3((1 << 64) - 59, &[])).verify(), Ok(()));
    assert_eq!(fault(&primo3((1 << 64) + 13, &[])), (1, "n < 2^64"));
    // It passes the seven bases with which Primo tests a last step.
    assert_eq!(fault(&primo3(341_550_071_728_321, &[])), (1, PRIME_R));
}

#[test]
fn type_1_has_each_condition_checked() {
    check(
        (223, "1 S=6 R=37 B=2"),
        &[
            (223, "1 S=4 R=37 B=2", "n - 1 = sq"),
            (341, "1 S=10 R=37 B=2", "n - 1 = sq"),
            (2209, "1 S=96 R=23 B=53", "s < q"),
            (203, "1 S=2 R=101 B=2", "a^(n-1) = 1 mod n"),
            (203, "1 S=2 R=101 B=57", "gcd(a^((n-1)/q) - 1, n) = 1"),
            (217, "1 S=8 R=27 B=5", PRIME_R),
            // The product is right, and S < R.
            (223, "1 S=-37 R=-6 B=2", "q > 1"),
        ],
    );
}

#[test]
fn type_2_has_each_condition_checked() {
    assert_eq!(read(&primo3(103, &["2 S=8 R=13 Q=6"])).verify(), Ok(()), "an even Q has P = 1");
    check(
        (211, "2 S=4 R=53 Q=7"),
        &[
            (211, "2 S=12 R=53 Q=7", "n + 1 = sq"),
            (7, "2 S=4 R=2 Q=3", "q is odd"),
            (299, "2 S=100 R=3 Q=32", "2q - 1 > sqrt(n)"),
            // With Primo's P, such a D always breaks a condition on V as well.
            (211, "2 S=4 R=53 Q=-3", "(D/n) = -1"),
            (201, "2 S=2 R=101 Q=2", "V((n+1)/2) = 0 mod n"),
            (611, "2 S=36 R=17 Q=24", "V(s/2) != 0 mod n"),
            (299, "2 S=20 R=15 Q=32", PRIME_R),
        ],
    );
}

#[test]
fn type_3_has_each_condition_checked() {
    let two_primes = |curve| format!("3 S=101 R=1013 {curve}");
    check(
        (100_003, "3 S=89 R=1123 A=-1 B=7 T=5"),
        &[
            (100_003, "3 S=178 R=1123 A=-1 B=7 T=5", HASSE),
            (100_003, "3 S=89 R=1129 A=-1 B=7 T=5", "sP has order q"),
            (100_003, "3 S=203 R=491 A=-10 B=7 T=52", "sP is not at infinity"),
            (100_003, "3 S=1 R=100511 A=-22 B=7 T=2", "q < n"),
            (100_003, "3 S=2 R=49935 A=-2 B=7 T=5", PRIME_R),
            (100_003, "3 S=-89 R=-1123 A=-1 B=7 T=5", "q > 1"),
            // The point has order 997 mod both 1009 and 1013.
            (1_022_117, "3 S=1025 R=997 A=-63004 B=-59162 T=1002611", LARGE_R),
            // Mod 1009 all is well, and mod 101 the point has order S.
            (
                101_909,
                &two_primes("A=-45864 B=41047 T=42605"),
                "the multiples of P are defined mod n",
            ),
            // A node, whose other points form a group of order n - 1.
            (10_007, "3 S=2 R=5003 A=-3 B=2 T=23", SMOOTH),
            // These leave no group for the other conditions to hold in. In the first, L = 0.
            (100_003, "3 S=89 R=1123 A=-1 B=0 T=1", SMOOTH),
            (100_005, "3 S=89 R=1123 A=-1 B=7 T=5", "gcd(n, 6) = 1"),
            (100_004, "3 S=89 R=1123 A=-1 B=7 T=5", "n is odd"),
        ],
    );
}

#[test]
fn type_4_has_each_condition_checked() {
    check(
        (100_003, "4 S=65 R=1531 J=1 T=0"),
        &[
            (100_003, "4 S=130 R=1531 J=1 T=0", HASSE),
            (100_003, "4 S=65 R=1543 J=1 T=0", "sP has order q"),
            (100_003, "4 S=113 R=887 J=10 T=42", "sP is not at infinity"),
            (100_003, "4 S=1 R=100493 J=1 T=3", "q < n"),
            (100_003, "4 S=2 R=49911 J=5 T=0", PRIME_R),
            (100_003, "4 S=298 R=337 J=15 T=2", LARGE_R),
            // These leave no group for the other conditions to hold in.
            (100_003, "4 S=65 R=1531 J=0 T=1", SMOOTH),
            (100_003, "4 S=65 R=1531 J=1728 T=1", SMOOTH),
        ],
    );
}

#[test]
fn each_step_must_hold_for_the_r_before_it() {
    let (first, for_53, for_59) = ("2 S=4 R=53 Q=7", "1 S=4 R=13 B=2", "1 S=2 R=29 B=2");
    assert_eq!(read(&primo3(211, &[first, for_53])).verify(), Ok(()));
    assert_eq!(read(&primo3(59, &[for_59])).verify(), Ok(()));
    assert_eq!(fault(&primo3(211, &[first, for_59])), (2, "n - 1 = sq"));
}

#[test]
fn a_change_to_any_number_of_any_type_is_noticed() {
    let text = samples::text("all_types.primo3");
    // Any base will do for a prime, and so will half of all Q and T.
    let keys = ["N$=", "S$=", "R$=", "J$=", "A$="];
    let lines =
        Vec::from_iter(text.lines().filter(|line| keys.iter().any(|k| line.starts_with(k))));
    assert_eq!(lines.len(), 11);
    for line in lines {
        let changed = text.replace(&format!("{line}\n"), &format!("{line}1\n"));
        assert!(read(&changed).verify().is_err(), "{line}");
    }
}

#[test]
fn notes_in_a_step_are_skipped() {
    let text = samples::text("all_types.primo3");
    assert_eq!(read(&text.replace("Type=3\n", "Type=3\nGain=58\nDiscriminant=-535\n")), read(text));
}

#[test]
fn a_file_that_is_cut_or_mixed_up_is_refused_with_the_cause() {
    let good = primo3(223, &["1 S=6 R=37 B=2"]);
    let edited = |from, to| good.replacen(from, to, 1);
    for (text, message) in [
        (edited("[2]\nType=0\n", ""), "the certificate ends before the step with Type=0"),
        (primo3(37, &["0"]), "line 7: a step follows the last, which has Type=0"),
        (edited("Type=1", "Type=5"), r#"line 6: expected a Type from 0 to 4, found "Type=5""#),
        (edited("Type=1\n", ""), r#"line 5: "[1]" lacks Type"#),
        (edited("Type=1", "Type=1\nType=0"), "line 7: Type is given twice in one step"),
        (edited("Type=1", "Type=2"), r#"line 5: "[1]" lacks Q$"#),
        (edited("Type=1", "Type=0"), "line 7: S$ does not belong in this kind of step"),
        (edited("R$=25", "R=37"), r#"line 5: "[1]" lacks R$"#),
        (edited("R$=25", "R$=25\nR$=25"), "line 9: R$ is given twice in one step"),
        (edited("R$=25", "R$=2G"), r#"line 8: "2G" is not an integer in base 16"#),
        (
            edited("R$=25", "R$=2\n5"),
            r#"line 9: expected one of S$, R$, J$, A$, B$, T$, Q$, found "5""#,
        ),
        (edited("N$=", "N="), r#"line 3: "[Candidate]" lacks N$"#),
        (edited("N$=", "N$=-"), "line 3: the number to prove is negative"),
        (edited("[2]", "[3]"), r#"line 10: expected step [2], found "[3]""#),
        (
            edited("=3", "=3\nTestCount=3"),
            "line 3: TestCount differs from the number of steps, which is 2",
        ),
        (edited("=3", "=4"), r#"line 3: "[Candidate]" lacks N"#),
    ] {
        assert_eq!(refusal(text), message);
    }
}
