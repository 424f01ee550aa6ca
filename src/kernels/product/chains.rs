//! Powers and ladders mod a very long number, on transforms. Numbers stay in limbs, on the heap.

use super::transform::{Reducer, Shape};
use crate::kernels::product::tuning::least_transform_bits;
use crate::kernels::{ChainKernel, ChainPlan, ChainWork, Chains, FloatUnit};
use crate::uint::limbs::{self, modular};
use alloc::{vec, vec::Vec};

/// The cycles of a step of a power on transforms of 2^`levels` points, fitted on a Zen 3.
const fn transform_step_cycles(levels: u32, is_fused: bool) -> u64 {
    ((levels as u64) << levels) * if is_fused { 5 } else { 11 }
}

/// The kernel. It takes one number, or the two of a ladder.
pub(crate) struct Transforms;

impl ChainKernel for Transforms {
    fn plan(&self, bits: u32, count: usize) -> Option<ChainPlan> {
        let unit = FloatUnit::best();
        let (len, is_fused) = (bits.div_ceil(64), unit.is_fused());
        least_transform_bits(is_fused).filter(|_| unit.rounds_to_nearest() && count <= 2)?;
        let step = transform_step_cycles(Shape::for_modulus(len as usize)?.levels, is_fused);
        // Two gain nothing from each other, so powers never come in pairs.
        Some(ChainPlan { radix_bits: 64 * len, cycles: (step + count as u64) * count as u64 })
    }

    fn run(&self, bits: u32, moduli: &[&[u64]], entries: usize, work: ChainWork) {
        assert!(moduli.iter().all(|&n| n == moduli[0]));
        // A number that shares a batch with longer ones gets their R.
        let mut n = moduli[0].to_vec();
        n.resize(bits.div_ceil(64) as usize, 0);
        let Some(reducer) = Reducer::new(&n, FloatUnit::best()) else {
            unreachable!("it has no plan")
        };
        let numbers = vec![0; moduli.len() * n.len()];
        // The heap can spare a longer table than the stack.
        let table = &mut vec![0; 2 * entries * numbers.len()];
        work(&mut InLimbs { n: &n, reducer, numbers, spare: vec![0; n.len()] }, table);
    }
}

struct InLimbs<'a> {
    n: &'a [u64],
    reducer: Reducer<'a>,
    numbers: Vec<u64>,
    spare: Vec<u64>,
}

impl Chains for InLimbs<'_> {
    fn set(&mut self, lane: usize, value: &[u64]) {
        limbs::shared::copy(&mut self.numbers[lane * self.n.len()..][..self.n.len()], value);
    }

    fn get(&self, lane: usize, out: &mut [u64], _: &[u64]) {
        limbs::shared::copy(out, &self.numbers[lane * self.n.len()..][..self.n.len()]);
    }

    fn numbers(&mut self) -> &mut [u64] {
        &mut self.numbers
    }

    fn square(&mut self, doubled: u32) {
        for (lane, x) in self.numbers.chunks_exact_mut(self.n.len()).enumerate() {
            self.reducer.mul(x, None);
            if doubled >> lane & 1 == 1 {
                modular::add(&mut self.spare, x, x, self.n);
                x.copy_from_slice(&self.spare);
            }
        }
    }

    fn mul(&mut self, y: &[u64]) {
        let len = self.n.len();
        for (x, y) in self.numbers.chunks_exact_mut(len).zip(y.chunks_exact(len)) {
            self.reducer.mul(x, Some(y));
        }
    }

    fn climb(&mut self, lane: usize, y: &[u64]) {
        let len = self.n.len();
        for other in [1 - lane, lane] {
            self.spare.copy_from_slice(&self.numbers[other * len..][..len]);
            let factor = (other != lane).then(|| &self.numbers[lane * len..][..len]);
            self.reducer.mul(&mut self.spare, factor);
            modular::sub(&mut self.numbers[other * len..], &self.spare, &y[other * len..], self.n);
        }
    }
}
