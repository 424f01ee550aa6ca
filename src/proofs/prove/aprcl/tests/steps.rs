//! What each step of the proof lets through, and what it stops.

use super::{conductors, is_prime_by_division, orders, units};
use crate::proofs::prove::aprcl::congruence::roots_of_unity;
use crate::proofs::prove::aprcl::cyclotomic::Quotient;
use crate::proofs::prove::aprcl::jacobi_sums::{Congruence, Logarithms};
use crate::proofs::prove::aprcl::order::Order;
use crate::proofs::prove::aprcl::plan::{Costs, Plan, Q_LIMIT, primes_for};
use crate::proofs::prove::aprcl::proof::{Proof, shows_condition};
use crate::proofs::prove::aprcl::sums::Unit;
use crate::proofs::prove::aprcl::{APRCL_MAX_BITS, Flaw, Int, outcome::Proving};
use crate::uint::Integer;
use crate::watch::Watch;
use alloc::{vec, vec::Vec};

fn with_proof<R>(n: &Int, t: u32, primes: Vec<u32>, work: impl FnOnce(&mut Proof) -> R) -> R {
    let (plan, unit) = (Plan { t, primes, cycles: 1 }, Unit::quickest(n.bits()));
    work(&mut Proof::new(n, &plan, unit, &mut Watch::none()))
}

/// The root of unity of one congruence.
fn root(n: &Int, unit: Unit, quotient: &Quotient, q: u32) -> Proving<usize> {
    let order = quotient.order;
    let congruence = Congruence::new(q, &Logarithms::new(q), order, order.remainder(n));
    roots_of_unity(n, unit, quotient, &[congruence], 0, &mut Watch::none()).map(|roots| roots[0])
}

/// For a prime, the root is a fixed power of the character's value at n, with the same order.
#[test]
fn a_prime_of_any_class_shows_l_p_just_where_it_is_no_pth_power_mod_q() {
    for order @ Order { p, m } in orders() {
        let period = if m == 2 { 4 } else { m };
        for r in (1..period as u32).filter(|r| r % p as u32 != 0) {
            let prime = (r..).step_by(period).find(|&n| n > 100_000 && is_prime_by_division(n));
            let prime = prime.unwrap();
            let n = &u64::from(prime).into();
            for q in conductors(order).take(3) {
                let is_power = (0..(q - 1) / p as u32).fold(1, |x, _| x * (prime % q) % q) == 1;
                let quotients = [Quotient::whole(n, order), Quotient::smallest(n, order)];
                for (unit, quotient) in units().flat_map(|u| quotients.iter().map(move |q| (u, q)))
                {
                    let h = root(n, unit, quotient, q).unwrap();
                    let expected = !is_power && (m > 2 || prime % 4 == 1);
                    assert_eq!(shows_condition(n, order, q, h), expected, "{prime}, {q}, {m}");
                }
            }
        }
    }
}

#[test]
fn roots_of_unity_mod_n_lower_the_degree() {
    // 433 - 1 = 16 * 27, and 13 - 1 = 4 * 3.
    let degree = |n, p, m| Quotient::smallest(&Int::from(n), Order { p, m }).degree;
    assert_eq!([degree(433, 3, 27), degree(433, 2, 16), degree(433, 2, 32)], [1, 1, 2]);
    assert_eq!([degree(13, 3, 27), degree(13, 2, 16), degree(13, 5, 5)], [9, 4, 4]);
    assert_eq!([degree(7, 2, 16), degree(7, 2, 2)], [8, 1]);
}

#[test]
fn each_order_alone_rejects_pseudoprimes_and_prime_powers() {
    let composites = [
        // Strong pseudoprimes to the first 4, 9, 12 and 13 primes.
        3_215_031_751,
        3_825_123_056_546_413_051,
        318_665_857_834_031_151_167_461,
        3_317_044_064_679_887_385_961_981,
        // Carmichael numbers.
        211 * 421 * 631,
        271 * 541 * 811,
        // Squares of the Wieferich primes to bases 2 and 3, and a cube.
        1093 * 1093,
        3511 * 3511,
        1_006_003 * 1_006_003,
        65_537u128.pow(3),
    ];
    for n in composites.map(Int::from_u128) {
        // Some of them pass Euler's test to every base, which is all that order 2 asks.
        for order in orders().filter(|order| order.m > 2) {
            let primes = conductors(order).filter(|&q| n.rem_word(q.into()) != 0);
            let (unit, quotient) = (Unit::quickest(n.bits()), Quotient::smallest(&n, order));
            let failure = primes.take(6).find_map(|q| root(&n, unit, &quotient, q).err());
            assert_eq!(failure, Some(Flaw::Congruence.into()), "{n}, {order:?}");
        }
    }
}

/// A Carmichael number whose primes r are 1 mod 5040, with 5040(r - 1) dividing n - 1. Every
/// congruence of an order that divides 5040 comes out as 1.
fn passes_every_congruence() -> Int {
    let primes = [35_281, 100_801, 141_121, 1_940_401, 2_116_801, 3_104_641, 3_991_681, 13_970_881];
    primes.into_iter().fold(Int::ONE, |n, r| n * Int::from(r))
}

#[test]
fn each_condition_l_p_stops_a_composite_that_all_other_steps_call_prime() {
    let n = passes_every_congruence();
    let with_open = |open: Vec<usize>| {
        with_proof(&n, 5040, primes_for(5040).collect(), |proof| {
            assert_eq!(proof.open, [2, 3, 5, 7]);
            proof.open = open;
            proof.run(Q_LIMIT)
        })
    };
    assert_eq!(with_open(vec![]), Ok(()));
    for p in [2, 3, 5, 7] {
        assert_eq!(with_open(vec![p]), Err(Flaw::Condition.into()), "{p}");
    }
}

#[test]
fn l_2_needs_more_than_a_primitive_root_of_unity() {
    let shows = |n, m, q, h| shows_condition(&Int::from(n), Order { p: 2, m }, q, h);
    assert_eq!(
        [shows(101, 2, 3, 1), shows(101, 2, 3, 0), shows(103, 2, 3, 1)],
        [true, false, false]
    );
    // 5 is no square mod 103, and 13 is one.
    assert_eq!(
        [shows(103, 4, 5, 1), shows(103, 4, 5, 2), shows(103, 4, 13, 1)],
        [true, false, false]
    );
}

#[test]
fn the_final_division_stops_a_composite_that_all_other_steps_call_prime() {
    // 3281 = 17 * 193 has 3^1640 = -1, and t = 54 lets s be 3^4.
    with_proof(&3281.into(), 54, vec![3], |proof| {
        assert_eq!(proof.test_planned(), Ok(()));
        assert!(proof.open.is_empty());
        assert_eq!(proof.run(Q_LIMIT), Err(Flaw::Divisor.into()));
    });
}

#[test]
fn a_prime_whose_further_tests_run_out_is_given_up() {
    // Each is 1 mod its s, so no planned congruence shows an L_p.
    for (n, t, primes) in [(61, 4, vec![3, 5]), (31, 4, vec![3, 5]), (127, 6, vec![3, 7])] {
        let run = |limit| with_proof(&n.into(), t, primes.clone(), |proof| proof.run(limit));
        assert_eq!([run(5), run(Q_LIMIT)], [Err(Flaw::GaveUp.into()), Ok(())], "{n}");
    }
}

#[test]
fn every_length_has_a_plan_that_meets_the_theorem() {
    for bits in (2..70).chain((70..APRCL_MAX_BITS).step_by(331)).chain([APRCL_MAX_BITS]) {
        let n = Int::MAX >> (APRCL_MAX_BITS - bits);
        for unit in units() {
            let plan = Plan::cheapest(&n, &Costs::new(&n, unit)).unwrap();
            let (s, t) = (plan.s(), plan.t);
            assert!(n.isqrt() < s && t % 2 == 0);
            assert_eq!(Order::all_in(t).map(|order| order.m as u32).product::<u32>(), t);
            for &q in &plan.primes {
                assert!(is_prime_by_division(q) && t % (q - 1) == 0);
                // The units mod the power of q in s have an order that divides t.
                let mut powers = (1..).map(|k| u64::from(q).pow(k));
                let power =
                    powers.find(|&power| (s / power.into()).rem_word(q.into()) != 0).unwrap();
                assert_eq!(u64::from(t) % (power - power / u64::from(q)), 0);
            }
        }
    }
}
