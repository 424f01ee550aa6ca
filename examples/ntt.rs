//! Multiplies polynomials by a number-theoretic transform, over a prime found at compile time.
//!
//! `cargo run --release --example ntt`

use primekit::{Montgomery, Residue, next_prime_in_progression_u64, number::pow_mod_u64};
use std::error::Error;

/// The length of the longest transform.
const LONGEST: u64 = 1 << 32;

/// The least prime k * 2^32 + 1 above 2^63.
const P: u64 = next_prime_in_progression_u64(1 << 63, 1, LONGEST).unwrap();

/// A root of unity of order 2^32. Any x^k has an order that divides that, and has all of it if x is no
/// square: if x^((P - 1) / 2) is -1.
const ROOT: u64 = {
    let mut x = 2;
    while pow_mod_u64(x, P / 2, P).unwrap() != P - 1 {
        x += 1;
    }
    pow_mod_u64(x, P / LONGEST, P).unwrap()
};

type Element = Residue<u64>;

/// Evaluates a polynomial at the powers of `root`, whose order is its length, a power of two.
fn transform(field: &Montgomery<u64>, coefficients: &[Element], root: &Element) -> Vec<Element> {
    if coefficients.len() == 1 {
        return coefficients.to_vec();
    }
    let [mut low, mut high] = [0, 1].map(|parity| {
        let half: Vec<_> = coefficients[parity..].iter().step_by(2).copied().collect();
        transform(field, &half, &field.square(root))
    });
    let mut power = field.one();
    for (even, odd) in low.iter_mut().zip(&mut high) {
        let twisted = field.mul(odd, &power);
        (*even, *odd) = (field.add(even, &twisted), field.sub(even, &twisted));
        power = field.mul(&power, root);
    }
    [low, high].concat()
}

/// The product of two polynomials that are not empty, if its coefficients are below 2^63.
fn multiply(a: &[u64], b: &[u64]) -> Result<Vec<u64>, Box<dyn Error>> {
    let terms = a.len() + b.len() - 1;
    let length = terms.next_power_of_two() as u64;
    if length > LONGEST {
        return Err("the product is too long".into());
    }
    let field = Montgomery::new(P).ok_or("P is even")?;
    let root = field.pow(&field.residue(&ROOT), &(LONGEST / length));

    let [a, b] = [a, b].map(|polynomial| {
        let mut padded: Vec<_> = polynomial.iter().map(|c| field.residue(c)).collect();
        padded.resize(length as usize, field.zero());
        transform(&field, &padded, &root)
    });
    let values: Vec<_> = a.iter().zip(&b).map(|(a, b)| field.mul(a, b)).collect();

    let inverse = |x| field.inv(&x).ok_or("no inverse");
    let (back, scale) = (inverse(root)?, inverse(field.residue(&length))?);
    let product = transform(&field, &values, &back);
    Ok(product[..terms].iter().map(|c| field.value(&field.mul(c, &scale))).collect())
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("mod {P}, {ROOT} has order 2^32");
    let row = [1, 5, 10, 10, 5, 1];
    let product = multiply(&row, &row)?;
    println!("(1 + x)^10 has the coefficients {product:?}");
    assert_eq!(product, [1, 10, 45, 120, 210, 252, 210, 120, 45, 10, 1]);
    Ok(())
}
