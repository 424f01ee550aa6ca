//! A word in a wide type takes shorter ways, and must get the answers that it gets as a `u64`.

use primekit::explain::{Criterion, count_liars, liars};
use primekit::{Factors, Montgomery, U512, Uint, factor, generic::UintExt, group, methods, number};

fn answers<T: Uint>(n: u64) -> String {
    let [two, a, n] = [2, 1_000_003, n].map(|word| T::try_from_u64(word).unwrap());
    let (factors, below) = (factor(&n), factor(&(n.max(T::ONE) - T::ONE)));
    let power = |ring: Montgomery<T>| ring.value(&ring.pow(&ring.residue(&a), &n));
    let lists = (
        factors.divisors().map(Vec::from_iter),
        group::square_roots_of_one(&n).map(Vec::from_iter),
        Vec::from_iter(liars(&n.min(a >> 12), Criterion::Fermat)),
        Vec::from_iter(primekit::primes(n >> 1..).take(3)),
        (primekit::next_prime(&(n >> 1)), primekit::prev_prime(&n)),
    );
    let groups = (
        (group::phi(&n), group::phi_with_factors(&n, &factors), group::moebius(&n)),
        (group::order(&a, &n), group::order_with_factors(&a, &n, &below)),
        (group::primitive_root(&n), group::primitive_root_with_factors(&n, &below)),
        (group::root_of_unity(&two, &n), group::sqrt_mod(&a, &n)),
    );
    let others = (
        (factors.product(), Factors::from_powers(&factors), count_liars(&n, Criterion::Strong)),
        (number::kronecker(&a, &n), number::chinese_remainder([(a, n >> 2), (n, two)])),
        (Montgomery::new(n).map(power), methods::lucas(&n)),
    );
    format!("{lists:?} {groups:?} {others:?}")
}

#[test]
fn a_word_gets_the_same_answers_in_a_wide_type() {
    for n in (0..100).chain([561, 3_215_031_751, 1 << 63, u64::MAX - 58, u64::MAX]) {
        assert_eq!(answers::<U512>(n), answers::<u64>(n), "{n}");
    }
}
