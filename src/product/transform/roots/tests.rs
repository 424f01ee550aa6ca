use super::*;
use num_bigint::BigInt;

/// Squaring a root up to node 1's modulus must give i, and multiplies its error by as much.
#[test]
fn each_root_is_within_the_bound_that_the_proof_takes() {
    const LEVELS: u32 = 12;
    const BITS: u32 = 200;
    let exact = |part: f64| BigInt::from((part * 2f64.powi(100)) as i128) << (BITS - 100);
    let roots = Roots::new(LEVELS);
    for [_, points] in &roots.lowest {
        for lane in 0..FLOAT_LANES {
            let (mut re, mut im) = (exact(points.re[lane]), exact(points.im[lane]));
            for _ in 0..LEVELS {
                (re, im) = ((&re * &re - &im * &im) >> BITS, (re * im) >> (BITS - 1));
            }
            let distance = (re.pow(2) + (im - (BigInt::from(1) << BITS)).pow(2)).sqrt();
            assert!(distance < BigInt::from(1) << (BITS + LEVELS - 53));
        }
    }
}
