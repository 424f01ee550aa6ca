use super::*;
use crate::montgomery::HasRing;
use alloc::{vec, vec::Vec};

fn with_roots<R: Ring>(ring: &R, roots: &[Element<R>]) -> Polynomial<R> {
    roots.iter().fold(vec![ring.one()], |mut f, root| {
        f.insert(0, ring.zero());
        (1..f.len()).for_each(|k| f[k - 1] = ring.sub(&f[k - 1], &ring.mul(root, &f[k])));
        f
    })
}

/// The primes cover every class mod 9, and small ones meet the formulas' zero divisors.
#[test]
fn the_root_found_is_one_of_those_multiplied_in() {
    for prime in [101u64, 103, 107, 109, 113, 131, 998_244_353, (1 << 61) - 1] {
        let ring = prime.ring();
        let watch = &mut Watch::none();
        let square_roots = SquareRoots::new(&ring, watch).unwrap();
        for (degree, seed) in (1..=12).flat_map(|d| (2..100).map(move |seed| (d, seed))) {
            let mut roots: Vec<_> =
                (1..=degree).map(|k: u64| ring.small(seed * k.pow(3) + k)).collect();
            roots.sort_by_key(|root| root.0);
            roots.dedup();
            let found = find_root(&ring, &square_roots, &with_roots(&ring, &roots), watch);
            assert!(roots.contains(&found.unwrap()), "{prime} {degree} {seed}");
        }
    }
}

#[test]
fn a_failed_inversion_gives_a_factor() {
    let ring = (1009u64 * 1013).ring();
    let f = [ring.one(), ring.small(1009), ring.zero(), ring.one()];
    let watch = &mut Watch::none();
    assert_eq!(
        find_root(&ring, &SquareRoots::new(&ring, watch).unwrap(), &f, watch),
        Err(Stop::Found(Obstacle::Factor(1009)))
    );
}
