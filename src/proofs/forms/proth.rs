//! Proth's test (1878). Let N = k * 2^n + 1 with k odd and below 2^n, and let (a/N) = -1. Then N is
//! prime exactly if a^((N-1)/2) = -1 mod N. For a Fermat number a is 3, which is Pépin's test.

use super::ring::Residue;
use super::run::{Attempt, Checked, Run};
use crate::primality::verdict::Evidence;
use crate::watch::Cancelled;

/// What shows N composite, if it is. It must be no square, or there is no such a.
pub(super) fn test(run: &mut Run) -> Checked<Option<Evidence<u64>>> {
    let base = match run.search_symbols(|_, symbol| symbol == -1) {
        Ok(base) => base,
        Err(factor) => return Ok(Some(factor)),
    };
    let start = run.twice(|run| power(run, base, run.ring.form.k()))?;
    let last = run.iterate(start, run.ring.form.n() - 1, squarings)?;
    // A base that fails Euler's criterion also fails Miller-Rabin.
    Ok((last != run.ring.small(-1)).then_some(Evidence::Witness(base)))
}

fn power(run: &mut Run, base: u64, exponent: u64) -> Result<Residue, Cancelled> {
    let base = run.ring.small(base as i64);
    let mut power = base.clone();
    for place in (0..exponent.ilog2()).rev() {
        run.mul(&mut power, None)?;
        if exponent >> place & 1 == 1 {
            run.mul(&mut power, Some(&base))?;
        }
    }
    Ok(power)
}

/// Nearly `most` squarings of a unit, under Gerbicz's check (2017).
///
/// Let x_j be the value after j blocks of L squarings, and d_j = x_0 x_1 ... x_j. Squaring d_(j-1)
/// L times moves each of its factors on by a block, so d_j = x_0 d_(j-1)^(2^L). A wrong x breaks that.
fn squarings(run: &mut Run, start: &[u64], most: u32) -> Attempt<Residue> {
    let block = most.isqrt();
    let (mut x, mut product, mut previous) = (start.to_vec(), start.to_vec(), start.to_vec());
    for _ in 0..most / block {
        for _ in 0..block {
            run.watch.status.done += 1;
            run.mul(&mut x, None)?;
        }
        previous.copy_from_slice(&product);
        run.mul(&mut product, Some(&x))?;
    }
    for _ in 0..block {
        run.mul(&mut previous, None)?;
    }
    run.mul(&mut previous, Some(start))?;
    // A fault that leaves 0 would satisfy the equation.
    Ok((previous == product && product.iter().any(|&limb| limb != 0)).then_some(x))
}
