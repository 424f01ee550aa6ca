use super::*;
use crate::certificate::{CurvePoint, Sequence, Split};
use alloc::vec;

fn root(n: i64) -> f64 {
    (n as f64).sqrt()
}

fn fails(n: i64, kind: Kind, condition: &'static str) -> bool {
    check(&Step { n: n.into(), kind }) == Err(crate::watch::Stop::Found(condition))
}

fn sequence() -> Sequence {
    Sequence { p: 1.into(), q: 2.into() }
}

#[test]
fn one_factor_must_be_as_large_as_its_theorem_says() {
    for (s, q) in (2..150).step_by(2).flat_map(|s| (2..32).map(move |q| (s, q))) {
        let split = || Split { cofactor: s.into(), q: q.into() };
        let (below, above) = (s * q + 1, s * q - 1);
        let pocklington = Kind::Pocklington { split: split(), base: 2.into() };
        assert_eq!(fails(below, pocklington, "s < q"), s >= q, "{s} {q}");
        if q % 2 == 1 {
            let bls3 = Kind::Bls3 { split: split(), base: 2.into() };
            let small = (2 * q + 1) as f64 <= root(below);
            assert_eq!(fails(below, bls3, "2q + 1 > sqrt(n)"), small, "{s} {q}");
            let bls15 = Kind::Bls15 { split: split(), sequence: sequence() };
            let small = (2 * q - 1) as f64 <= root(above);
            assert_eq!(fails(above, bls15, "2q - 1 > sqrt(n)"), small, "{s} {q}");
        }
    }
}

#[test]
fn morrisons_factored_part_must_exceed_the_root_by_one() {
    for n in (3..5000i64).step_by(2) {
        let small = f64::from(1 << (n + 1).trailing_zeros()) <= root(n) + 1.0;
        let kind = Kind::Morrison { factors: vec![2.into()], sequence: sequence() };
        assert_eq!(fails(n, kind, "F > sqrt(n) + 1"), small, "{n}");
    }
}

#[test]
fn the_cube_root_test_finds_every_split_within_its_bound() {
    for f in (2..14).step_by(2) {
        for rest in (1..6 * f * f).step_by(2) {
            let (n, s, r) = (f * rest + 1, rest / (2 * f), rest % (2 * f));
            // The theorem's bound, with both sides multiplied out.
            let in_bound = 2 * s <= 2 * f + r;
            let splits = (1..rest).any(|c: i64| n % (c * f + 1) == 0);
            assert_eq!(cube_root(&n.into(), &f.into()).is_ok(), in_bound && !splits, "{n} {f}");
        }
    }
}

#[test]
fn an_order_must_lie_in_hasses_interval() {
    for (n, m) in (5..130).step_by(6).chain([49]).flat_map(|n| (1..160).map(move |m| (n, m))) {
        let [a, b, x, y] = [1; 4].map(Signed::from);
        let (split, point) = (Split::with_q(&m.into(), 2.into()), CurvePoint { a, b, x, y });
        let kind = Kind::Curve { order: m.into(), split, point };
        let outside = i64::abs(n + 1 - m) as f64 > 2.0 * root(n);
        assert_eq!(fails(n, kind, "|n + 1 - m| <= 2 sqrt(n)"), outside, "{n} {m}");
    }
}

#[test]
fn q_must_exceed_every_order_mod_a_small_factor() {
    for (n, q) in (3..700).flat_map(|n| (2..70).map(move |q| (n, q))) {
        let exceeds = q as f64 > (root(n).sqrt() + 1.0).powi(2);
        assert_eq!(exceeds_hasse_bound(&q.into(), &n.into()), exceeds, "{n} {q}");
    }
}
