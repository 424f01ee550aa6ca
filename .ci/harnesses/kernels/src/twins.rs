//! Each kernel against the portable one.

use crate::kernels::{self, OddModulus, RowChoice, Rows, Scratch};
use crate::{host, uint::U as Wide, uint::limbs};
use chacha20::ChaCha8Rng;
use core::array::from_fn;
use primekit::rand_core::{Rng, SeedableRng};
use primekit::{CpuPath, U, check_with_rounds, generate};

const LONGEST: usize = 34;
/// What lies past a result, and must stay there.
const GUARD: u64 = 0x5a5a_5a5a_5a5a_5a5a;
type Limbs = [u64; 2 * LONGEST + 2];

pub fn compare() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for len in 1..=LONGEST {
        let kernel = RowChoice::<Wide<LONGEST>>::new(len).get(len);
        if kernel.path() == kernels::CpuPath::Portable {
            assert!(
                len < 6 || kernels::CpuPath::supported().count() == 1,
                "no kernel at {len} limbs"
            );
            continue;
        }
        for case in 0..if len < 10 { 400 } else { 40 } {
            rows_match(kernel, len, case, rng);
        }
    }
    for path in CpuPath::supported() {
        CpuPath::set_limit(path);
        assert!(tests_and_searches() == PINNED, "a seed gives other primes on {path}");
        host::print(host::OUTPUT, format_args!("{path}\n"));
    }
}

/// `len` limbs, whose digits are all ones, or mostly extreme, or random, by `kind`.
fn operand(len: usize, kind: usize, rng: &mut ChaCha8Rng) -> Limbs {
    let mut digit = || {
        let random = rng.next_u32();
        let extreme = [0, 1, 1 << 31, !1, !0, !0, !0, random][random as usize % 8];
        u64::from([!0, extreme, extreme, random][kind % 4])
    };
    from_fn(|i| if i < len { digit() << 32 | digit() } else { GUARD })
}

fn rows_match(kernel: &dyn Rows, len: usize, case: usize, rng: &mut ChaCha8Rng) {
    let [mut n, any_a, any_b] = [case, case / 4, case / 16].map(|kind| operand(len, kind, rng));
    n[0] |= 1;
    let n = &OddModulus::new(&n[..len]);
    let below_n = |mut value: Limbs| {
        if value[..len] == *n.limbs {
            value[0] -= 1;
        }
        limbs::div_rem(&mut value[..len], n.limbs, &mut []);
        value
    };
    let (a, b, any_sum) = (below_n(any_a), below_n(any_b), operand(2 * len, case, rng));
    let mut reducible = any_sum;
    reducible[len..2 * len].copy_from_slice(&a[..len]);

    let outcome = |rows: &dyn Rows, operation| {
        let (mut result, mut spare) = ([GUARD; 2 * LONGEST + 2], reducible);
        let (out, scratch) = (&mut result, &mut Scratch::new(&mut spare));
        match operation {
            "mul" => rows.mul(out, &any_a, &b, n, scratch),
            "square" => rows.square(out, &a, n, scratch),
            "add" => rows.add(out, &a, &b, n.limbs),
            "sub" => rows.sub(out, &a, &b, n.limbs),
            "double" => rows.double_if(out, &a, u64::MAX, n.limbs),
            "keep" => rows.double_if(out, &a, 0, n.limbs),
            "reduce" => rows.reduce(out, &mut spare, n),
            "whole_square" => {
                out[..2 * len].fill(0);
                rows.whole_square(out, &any_a[..len]);
            }
            _ => {
                *out = any_sum;
                out[2 * LONGEST + 1] = rows.add_product(out, &any_a[..len], &any_b[..len]).into();
            }
        }
        assert!(spare[2 * len] == GUARD, "{operation} writes past its scratch, at {len} limbs");
        result
    };
    kernels::CpuPath::set_limit(kernels::CpuPath::Portable);
    let twin = RowChoice::<Wide<LONGEST>>::new(len).get(len);
    kernels::CpuPath::set_limit(kernels::CpuPath::supported().last().unwrap());
    for operation in "mul square add sub double keep reduce whole_square add_product".split(' ') {
        let agree = outcome(kernel, operation) == outcome(twin, operation);
        assert!(agree, "{operation} differs at {len} limbs, in case {case}");
    }
}

/// The low limbs of the primes that x86-64 draws below.
const PINNED: [u64; 4] =
    [15670096255232236177, 8987520005859857451, 15364260793875148839, 18056669132008732505];

/// This reaches the lanes, whose columns a modulus of all ones fills to the top.
fn tests_and_searches() -> [u64; 4] {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    for (exponent, is_prime) in [(257, false), (521, true), (607, true), (1279, true)] {
        let n = (U::<20>::ONE << exponent) - U::ONE;
        assert!(check_with_rounds(&n, 3, rng).unwrap().passed() == is_prime, "2^{exponent} - 1");
    }
    [64, 130, 320, 512].map(|bits| generate::prime::<U<20>, _>(bits, rng).unwrap().as_limbs()[0])
}
