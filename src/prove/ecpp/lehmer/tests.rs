use super::*;
use alloc::vec::Vec;

fn by_division(mut a: Signed, mut b: Signed, limit: &Signed) -> (Signed, Signed) {
    while b > *limit {
        (b, a) = (a % &b, b);
    }
    (a, b)
}

quickcheck::quickcheck! {
    fn the_shortcut_stops_where_plain_division_does(a: Vec<u64>, b: Vec<u64>) -> bool {
        let b = Signed::new(false, b);
        let a = Signed::new(false, a) + &b;
        let limit = a.isqrt();
        remainders_around(&a, &b, limit.limbs()) == by_division(a, b, &limit)
    }

    fn the_gcd_is_that_of_plain_division(a: Vec<u64>, b: Vec<u64>, common: u128) -> bool {
        let [a, b] = [a, b].map(|limbs| Signed::new(false, limbs) * Signed::of(&common));
        gcd(&a, &b) == by_division(a, b, &Signed::default()).0
    }
}
