use super::*;
use crate::proofs::prove::ecpp::discriminants::Discriminants;

fn genus_factor(factors: &[i32]) -> GenusFactor {
    GenusFactor::new(factors, &mut Watch::none()).unwrap().expect("whole coefficients")
}

#[test]
fn class_number_one_gives_the_classical_cube_roots() {
    for (factor, root) in [(-4, 12), (-8, 20), (-11, -32), (-67, -5280), (-163, -640_320i64)] {
        let twice = vec![Signed::from(-2 * root), Signed::from(2)];
        assert_eq!(genus_factor(&[factor]).terms, [(0, twice)]);
    }
}

/// `polclass(-23, 5)` in PARI.
#[test]
fn a_factor_agrees_with_pari() {
    let cubic = [23_375, 650, 155, 1i64].map(|term| Signed::from(2 * term));
    assert_eq!(genus_factor(&[-23]).terms, [(0, cubic.to_vec())]);
}

#[test]
fn the_precision_suffices_and_degrees_are_as_listed() {
    for discriminant in Discriminants::up_to(1 << 15, 1024).list.iter().step_by(61) {
        let factor = genus_factor(discriminant.factors());
        assert_eq!(factor.degrees.iter().product::<u32>(), discriminant.degree);
    }
}
