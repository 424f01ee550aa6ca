//! The files of pseudoprimes and primes.

use crate::common::{vector_lines, vectors};
use crate::primality::{assert_answer, assert_words};
use primekit::{U8192, is_probable_prime};

fn assert_all(numbers: Vec<U8192>, prime: bool) {
    let words: Vec<_> = numbers.iter().filter_map(U8192::to_u64).collect();
    assert_words(&words, |_| prime);
    for n in numbers.iter().filter(|n| n.bits() > 64) {
        assert_answer(n, prime);
        if n.bits() <= 1024 {
            assert_eq!(n.is_probable_prime(), prime, "{n}");
        }
    }
}

#[test]
fn every_listed_composite_is_rejected_with_evidence() {
    let computed = "absolute_euler_below_2p32 almost_extra_strong_lucas_below_1e8 base_divisors_composite \
        carmichael_below_2p32 euler_jacobi2_below_2p32 extra_strong_lucas_below_1e8 extra_strong_lucas_large \
        fermat2_below_2p32 lucas_selfridge_below_1e8 lucas_v_pseudoprimes perfect_powers prime_squares \
        spsp2_2p32_2p64 spsp2_2p64_2p128 spsp2_below_2p32 spsp2_many_factors spsp2_mersenne_fermat \
        strong_lucas_selfridge_below_1e8 strong_lucas_selfridge_large u128_fool_first_primes u128_fool_sinclair \
        u64_fool_first12_primes u64_fool_sinclair wide_arnault worst_case_quarter_liars";
    for name in computed.split_whitespace() {
        assert_all(vectors(&format!("computed/{name}.txt")), false);
    }
    let bounds = vector_lines("computed/mr_base_sets.tsv");
    assert_all(
        bounds.iter().map(|line| line.split('\t').nth(2).unwrap().parse().unwrap()).collect(),
        false,
    );
}

#[test]
fn every_listed_prime_passes() {
    let computed = "base_divisors_prime primes_curves_fields primes_long_lucas_search primes_mersenne \
        primes_near_pow2 primes_safe_rfc";
    for name in computed.split_whitespace() {
        assert_all(vectors(&format!("computed/{name}.txt")), true);
    }
    let factors = vector_lines("computed/factors_wide.tsv");
    assert_all(
        factors
            .iter()
            .flat_map(|line| line.split_whitespace().skip(1))
            .map(|p| p.parse().unwrap())
            .collect(),
        true,
    );
}

#[test]
#[ignore = "reads PRIMEKIT_VECTORS"]
fn public_files_of_primes_and_composites_get_their_answers() {
    for name in ["nist_composites", "spsp_2_3_5_below_2p64", "spsp_2_3_5_7_below_2p64"] {
        assert_all(vectors(&format!("public/{name}.txt")), false);
    }
    assert_all(vectors("public/nist_primes.txt"), true);
}

#[test]
fn nothing_between_the_primes_next_to_a_power_of_two_passes() {
    for [below, above] in vectors::<U8192>("computed/primes_near_pow2.txt").as_chunks().0 {
        let gap = (*above - *below).to_u64().unwrap();
        assert_eq!(
            (1..gap).find(|&step| is_probable_prime(&(*below + step.into()))),
            None,
            "{below}"
        );
    }
}

#[test]
fn inputs_that_broke_other_libraries_get_the_right_answer() {
    let lines = vector_lines("computed/edge_cases.tsv");
    let cases: Vec<Vec<_>> = lines
        .iter()
        .filter(|line| line.starts_with("is_prime"))
        .map(|line| line.split('\t').collect())
        .collect();
    assert!(cases.len() >= 16);
    for case in cases {
        assert_all(vec![case[1].parse().unwrap()], case[2] == "true");
    }
}
