//! For each condition of each theorem, a step that breaks it and keeps the others where that can
//! be done. Where n is composite, the step would be a false proof but for that one condition.
//! The cases were found by a search in PARI/GP.

use crate::{block, fault, primo, read};

const FERMAT: &str = "a^(n-1) = 1 mod n";
const COPRIME: &str = "gcd(a^((n-1)/q) - 1, n) = 1";
const LARGE_Q: &str = "q > (n^(1/4) + 1)^2";

#[track_caller]
fn check(valid: &[&str], broken: &[(&str, &str)]) {
    for step in valid {
        assert_eq!(read(&block(step)).verify(), Ok(()), "{step}");
    }
    for &(step, condition) in broken {
        assert_eq!(fault(&block(step)), (1, condition), "{step}");
    }
}

#[test]
fn a_small_step_needs_a_prime_below_two_to_the_64() {
    check(
        &["Small N 2", "Small N 18446744073709551557"],
        &[
            ("Small N 18446744073709551629", "n < 2^64"),
            ("Small N 3825123056546413051", "n is prime"),
            ("Small N 1", "n is prime"),
        ],
    );
}

#[test]
fn every_step_needs_an_odd_n_and_premises_in_range() {
    check(
        &[],
        &[
            ("Lucas N 1 A 2", "n > 2"),
            ("Lucas N 2 A 1", "n > 2"),
            ("BLS3 N 4 Q 3 A 3", "n is odd"),
            ("Lucas N 23 Q[1] 2 Q[2] 11 Q[3] 1 A 5", "q > 1"),
            ("BLS3 N 23 Q 0 A 5", "q > 1"),
            ("BLS3 N 23 Q -11 A 5", "q > 1"),
            ("Pocklington N 91 Q 45 A 3", "a q below 2^64 is prime"),
        ],
    );
}

#[test]
fn pocklington_has_each_condition_checked() {
    check(
        &["Pocklington N 23 Q 11 A 2", "Pocklington N 3 Q 2 A 2"],
        &[
            ("Pocklington N 31 Q 13 A 3", "n - 1 = sq"),
            ("Pocklington N 341 Q 5 A 2", "s < q"),
            ("Pocklington N 21 Q 5 A 3", FERMAT),
            ("Pocklington N 21 Q 5 A 0", FERMAT),
            ("Pocklington N 21 Q 5 A 8", COPRIME),
        ],
    );
}

#[test]
fn bls3_has_each_condition_checked() {
    check(
        &["BLS3 N 23 Q 11 A 5", "BLS3 N 43 Q 3 A 3"],
        &[
            ("BLS3 N 25 Q 5 A 2", "n - 1 = sq"),
            ("BLS3 N 17 Q 2 A 3", "q is odd"),
            ("BLS3 N 175 Q 3 A 24", "2q + 1 > sqrt(n)"),
            // Exactly at the bound, with a of order 6 mod 49.
            ("BLS3 N 49 Q 3 A 19", "2q + 1 > sqrt(n)"),
            ("BLS3 N 21 Q 5 A 2", "a^((n-1)/2) = -1 mod n"),
            ("BLS3 N 27 Q 13 A 26", "a^(s/2) != -1 mod n"),
        ],
    );
}

#[test]
fn bls5_has_each_condition_checked() {
    check(
        &["BLS5 N 23 A[0] 5", "BLS5 N 101 Q[1] 5", "BLS5 N 101 Q[1] 5 Q[2] 5 Q[3] 2"],
        &[
            ("BLS5 N 23 Q[1] 7 A[0] 5", "each q divides n - 1"),
            ("BLS5 N 27 A[0] 26", "n < (F + 1)(2F^2 + (r - 1)F + 1)"),
            ("BLS5 N 85 A[0] 13", "s = 0, or r^2 - 8s is no square"),
            ("BLS5 N 21 A[0] 3", FERMAT),
            ("BLS5 N 21 A[0] 8", COPRIME),
            // 10 has order 4 mod 101: it serves for 2, and not for 5.
            ("BLS5 N 101 Q[1] 5 A[0] 10 A[1] 10", COPRIME),
        ],
    );
}

#[test]
fn lucas_has_each_condition_checked() {
    check(
        &["Lucas N 23 Q[1] 2 Q[2] 11 A 5"],
        &[
            ("Lucas N 23 Q[1] 2 Q[2] 11 Q[3] 3 A 5", "each q divides n - 1"),
            ("Lucas N 27 Q[1] 2 A 26", "n - 1 has no other prime factor"),
            ("Lucas N 21 Q[1] 2 Q[2] 5 A 3", FERMAT),
            ("Lucas N 21 Q[1] 2 Q[2] 5 A 8", COPRIME),
            ("Lucas N 23 Q[1] 2 Q[2] 11 A 2", COPRIME),
            ("Lucas N 23 Q[1] 2 Q[2] 11 A 22", COPRIME),
        ],
    );
}

#[test]
fn bls15_has_each_condition_checked() {
    check(
        &["BLS15 N 23 Q 3 LP 1 LQ -4", "BLS15 N 23 Q 3 LP -1 LQ 19"],
        &[
            ("BLS15 N 87 Q 7 LP 1 LQ 2", "n + 1 = sq"),
            ("BLS15 N 7 Q 2 LP 1 LQ -1", "q is odd"),
            ("BLS15 N 65 Q 3 LP 3 LQ 3", "2q - 1 > sqrt(n)"),
            ("BLS15 N 27 Q 7 LP 3 LQ -6", "(D/n) = -1"),
            ("BLS15 N 27 Q 7 LP 1 LQ -4", "V((n+1)/2) = 0 mod n"),
            ("BLS15 N 27 Q 7 LP 2 LQ 2", "V(s/2) != 0 mod n"),
        ],
    );
}

#[test]
fn a_curve_has_each_condition_checked() {
    check(
        &[
            "ECPP N 10007 A 1 B 50 M 9906 Q 127 X 6972 Y 5209",
            "ECPP N 10007 A -10006 B 10057 M 9906 Q 127 X 6972 Y -5209",
            "ECPP N 10007 A 1 B 28 M 9851 Q 9851 X 5525 Y 8249",
        ],
        &[
            ("ECPP N 10005 A 1 B 50 M 9906 Q 127 X 6972 Y 5209", "gcd(n, 6) = 1"),
            ("ECPP N 10007 A 1 B 50 M 19812 Q 127 X 6972 Y 5209", "|n + 1 - m| <= 2 sqrt(n)"),
            ("ECPP N 10007 A 1 B 50 M 127 Q 127 X 6972 Y 5209", "|n + 1 - m| <= 2 sqrt(n)"),
            ("ECPP N 10007 A 1 B 50 M 9907 Q 127 X 6972 Y 5209", "m = sq"),
            ("ECPP N 10007 A 1 B 10 M 9944 Q 113 X 1923 Y 5291", LARGE_Q),
            // The bound is 143.99. With the fourth root rounded down it would be 121.
            ("ECPP N 14639 A 1 B 37 M 14456 Q 139 X 9515 Y 9018", LARGE_Q),
            // The point has order 997 mod both 1009 and 1013.
            ("ECPP N 1022117 A 959113 B 962955 M 1021925 Q 997 X 1002611 Y 881559", LARGE_Q),
            // A node, whose other points form a group of order n - 1.
            ("ECPP N 10007 A -3 B 2 M 10006 Q 5003 X 23 Y 110", "gcd(4a^3 + 27b^2, n) = 1"),
            ("ECPP N 10007 A 1 B 51 M 9906 Q 127 X 6972 Y 5209", "y^2 = x^3 + ax + b mod n"),
            ("ECPP N 10007 A 1 B 50 M 9906 Q 127 X 6800 Y 9214", "sP is not at infinity"),
            ("ECPP N 10007 A 1 B 50 M 9956 Q 131 X 6972 Y 5209", "sP has order q"),
        ],
    );
}

#[test]
fn a_curve_that_holds_mod_one_prime_factor_only_is_rejected() {
    // n = 101 * 1009, and mod 1009 all is well. Mod 101 the first point has the order s = 101: sP
    // is not at infinity mod n and mP is, which fools a check without a gcd. The second has the
    // order 23, and meets an exceptional sum on the way. The third has the order 107.
    let curve = |rest| format!("ECPP N 101909 M 102313 Q 1013 {rest}");
    let undefined = "the multiples of P are defined mod n";
    check(
        &[],
        &[
            (&curve("A 56045 B 41047 X 42605 Y 48850"), undefined),
            (&curve("A 30069 B 100383 X 34420 Y 72533"), undefined),
            (&curve("A 19793 B 91379 X 21433 Y 84691"), "sP has order q"),
        ],
    );
}

#[test]
fn primo_steps_have_their_own_cofactor_checked() {
    let curve = |s, w| format!("S={s} W={w} A=1 B=50 T=6972");
    for (n, step) in [(23, "S=2 B=2"), (23, "S=8 Q=-4"), (10007, &curve(78, 102))] {
        assert_eq!(read(&primo(n, &[step])).verify(), Ok(()), "{step}");
    }
    for (n, step, condition) in [
        (23, "S=4 B=2", "n - 1 = sq"),
        (23, "S=0 B=2", "q > 1"),
        (23, "S=1 B=5", "a q below 2^64 is prime"),
        (23, "S=7 Q=-4", "n + 1 = sq"),
        (10007, &curve(78, 101), "m = sq"),
        (10007, &curve(-78, 102), "q > 1"),
        // T^3 + AT + B = 0, and J = 1728, each give a singular curve.
        (10007, "S=78 W=102 A=1 B=-2 T=1", "gcd(4a^3 + 27b^2, n) = 1"),
        (10007, "S=78 W=102 J=1728 T=1", "gcd(4a^3 + 27b^2, n) = 1"),
    ] {
        assert_eq!(fault(&primo(n, &[step])), (1, condition), "{step}");
    }
}

#[test]
fn the_composites_that_pari_accepts_are_rejected() {
    assert_eq!(fault("[15,[2,7]]"), (1, FERMAT));
    assert_eq!(fault("[18446744073709551617,[2]]"), (1, FERMAT));
}

#[test]
fn the_search_for_a_base_ends_even_where_there_is_none() {
    // A Carmichael number with three factors above 10^6, for which every unit has a^((n-1)/q) = 1
    // for q = 2, and also for the other q.
    let outcome = fault("[10693444759888403449, [2, 56537654933]]");
    assert_eq!(outcome, (1, "one of the bases tried has a^((n-1)/q) != 1 mod n"));
}

#[test]
fn a_base_is_found_where_all_small_ones_are_squares() {
    // 27! + 1 is prime, and by reciprocity every prime up to 23 is a square mod it.
    assert_eq!(read("[10888869450418352160768000001, [2, 3, 5, 7]]").verify(), Ok(()));
}
