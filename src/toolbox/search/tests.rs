use super::*;

fn is_safe(p: &u128) -> bool {
    p % 2 == 1 && is_probable_prime(p) && is_probable_prime(&(p / 2))
}

#[test]
fn the_first_safe_primes_are_those_of_oeis_a005385() {
    assert!(safe_primes(..200u32, &0, &1).eq([5, 7, 11, 23, 47, 59, 83, 107, 167, 179]));
}

#[test]
fn safe_primes_equal_a_filter_in_every_small_class() {
    for modulus in 1..=24 {
        for residue in 0..modulus {
            let expected = (residue..3000).step_by(modulus as usize).filter(is_safe);
            assert!(safe_primes(..3000, &residue, &modulus).eq(expected), "{residue} {modulus}");
        }
    }
}

#[test]
fn wide_safe_primes_equal_a_filter_from_both_ends() {
    for low in [1 << 40, (1 << 64) - 30_000, 1 << 100] {
        let range = low..low + 60_000;
        assert!(range.clone().any(|p| is_safe(&p)));
        assert!(safe_primes(range.clone(), &0, &1).eq(range.clone().filter(is_safe)));
        assert!(safe_primes(range.clone(), &0, &1).rev().eq(range.rev().filter(is_safe)));
    }
}
