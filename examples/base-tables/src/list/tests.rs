//! Each part of the search against plain arithmetic, and the committed list against its definition.

use super::lanes::{DivisorTest, LANES, MODULUS_LIMIT};
use super::search::Search;
use super::shard::Shard;
use super::sieve::Sieve;
use super::signature::{BASES, Binomial};
use super::{find, in_order, orders, strong};
use crate::compact;

fn power(base: u64, exponent: u64, n: u64) -> u64 {
    let times = |x: u64, y: u64| (u128::from(x) * u128::from(y) % u128::from(n)) as u64;
    let step = |x, bit: u32| times(times(x, x), if exponent >> bit & 1 == 1 { base } else { 1 });
    (0..64).rev().fold(1, step)
}

fn passes(n: u64, base: u64) -> bool {
    let twos = (n - 1).trailing_zeros();
    power(base, n >> twos, n) == 1 || (1..=twos).any(|i| power(base, n >> i, n) == n - 1)
}

fn prime_factors(n: u64) -> Vec<u64> {
    primekit::factor(&n).iter().map(|(p, _)| p).collect()
}

fn order(base: u64, p: u64) -> u64 {
    let mut order = p - 1;
    for l in prime_factors(p - 1) {
        while order.is_multiple_of(l) && power(base, order / l, p) == 1 {
            order /= l;
        }
    }
    order
}

fn committed() -> Vec<u64> {
    compact::read(compact::COMMITTED.as_ref()).unwrap()
}

#[test]
fn every_entry_is_a_composite_that_passes_2_3_and_5_and_is_prime_rejects_it() {
    let list = committed();
    assert_eq!(list.len(), 131_157);
    for n in list {
        assert!(BASES.iter().all(|&base| passes(n, base)), "{n} fails a base");
        assert!((7..=37).any(|base| !passes(n, base)), "{n} is prime");
        assert!(!primekit::is_prime(n), "is_prime accepts {n}");
    }
}

#[test]
fn blocks_of_the_full_search_give_their_entries() {
    let second_largest = |n| prime_factors(n).into_iter().nth_back(1).unwrap();
    let list: Vec<_> = committed().into_iter().map(|n| (n, second_largest(n))).collect();
    let search = Search::below_power_of_two(64);
    // Gcds, long walks, many pairs, and the top of the range.
    for block in
        [2_200..2_300, 703_000..704_000, 5_000_000..5_020_000, 3_000_000_000..3_001_000_000]
    {
        let expected: Vec<_> = list.iter().filter(|e| block.contains(&e.1)).map(|e| e.0).collect();
        let mut found = Vec::new();
        search.block(block.clone(), &mut found).unwrap();
        assert!(!expected.is_empty(), "{block:?}");
        // A walk does not ask whether q is prime, so it can meet another block's entry too.
        let (own, others): (Vec<_>, Vec<_>) =
            in_order(found).into_iter().partition(|&n| block.contains(&second_largest(n)));
        assert_eq!(own, expected, "{block:?}");
        for n in others {
            assert!(list.iter().any(|entry| entry.0 == n), "{n} is no entry");
            assert!(prime_factors(n).iter().any(|p| block.contains(p)), "{n} is not of {block:?}");
        }
    }
}

#[test]
fn the_bound_is_exact_around_the_least_pseudoprime() {
    for bits in 1..=24 {
        assert_eq!(find(bits, Shard::WHOLE, 2).unwrap(), []);
    }
    assert_eq!(find(25, Shard::WHOLE, 2).unwrap(), [25_326_001]);
}

#[test]
fn shards_cover_each_number_once() {
    for count in [1, 7, 256] {
        let mut blocks: Vec<_> = Shard::all(count).flat_map(|s| s.blocks(7..1 << 32)).collect();
        blocks.sort_by_key(|block| block.start);
        assert!(blocks.windows(2).all(|pair| pair[0].end == pair[1].start));
        assert_eq!((blocks[0].start, blocks.last().unwrap().end), (7, 1 << 32));
    }
    for text in ["0/2", "3/2", "1/0", "1", "1/2/3", ""] {
        assert!(text.parse::<Shard>().is_err(), "{text}");
    }
}

#[test]
fn orders_are_those_of_the_definition() {
    let sieve = Sieve::new();
    for block in [7..30_000, 65_536..65_538, (1 << 32) - 50_001..1 << 32] {
        let primes = orders::primes_in(&sieve, block.clone());
        assert!(primes.iter().map(|p| p.value).eq(block.filter(|&n| strong::is_proven_prime(n))));
        for p in primes {
            let orders = BASES.map(|base| order(base, p.value));
            let lcm = orders.iter().fold(1, |a, b| a / primekit::number::gcd(&a, b) * b);
            assert_eq!(p.lambda, lcm, "{}", p.value);
            assert_eq!(p.signature.0, orders.map(|order| order.trailing_zeros() as u8));
            assert!(p.signature.admits(p.value), "{}", p.value);
        }
    }
}

#[test]
fn lanes_are_exact_up_to_their_limit() {
    let primes = |range: std::ops::Range<u64>| range.filter(|&n| strong::is_proven_prime(n));
    for q in primes(7..3_000).chain(primes(MODULUS_LIMIT - 100_000..MODULUS_LIMIT)) {
        // By Euler's criterion the power is 1 or -1, and one inexact product would lose that.
        let exponent = (q - 1) / 2;
        let residue = if matches!(q % 8, 1 | 7) { 1 } else { -1 };
        for (residue, expected) in [(residue, LANES), (-residue, 0)] {
            let mut found = 0;
            let test = DivisorTest::new(Binomial { base: 2, exponent, residue }, q);
            test.for_each_divisor(&[q as f64; LANES], |divisor| found += usize::from(divisor == q));
            assert_eq!(found, expected, "{q}");
        }
    }
}

#[test]
fn the_known_wieferich_primes_are_found() {
    let to_base = |base| {
        (7..50_000).filter(move |&p| strong::is_proven_prime(p) && strong::is_wieferich(p, &[base]))
    };
    assert!(to_base(2).eq([1_093, 3_511]));
    assert!(to_base(3).eq([11]));
    assert!(to_base(5).eq([20_771, 40_487]));
}
