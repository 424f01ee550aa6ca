//! What the two programs of `benches/peers/dependency` share: their arguments and a generator.

use rand_core::{Infallible, TryCryptoRng, TryRng};

/// Obeys `generate COUNT` or `check COUNT HEX`. `generate` gives its prime's length in bits.
pub fn run<const LIMBS: usize>(
    generate: impl Fn(&mut SplitMix) -> u32,
    check: impl Fn([u64; LIMBS], &mut SplitMix) -> bool,
) {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let rng = &mut SplitMix(1);
    for _ in 0..arguments[1].parse::<u32>().unwrap() {
        if arguments[0] == "generate" {
            assert_eq!(generate(rng) as usize, 64 * LIMBS);
        } else {
            let limb = |i| &arguments[2][16 * (LIMBS - 1 - i)..][..16];
            assert!(check(std::array::from_fn(|i| u64::from_str_radix(limb(i), 16).unwrap()), rng));
        }
    }
}

/// Not secure. It stands in for a generator whose own build and run times would blur the figures.
pub struct SplitMix(u64);

impl TryCryptoRng for SplitMix {}

impl TryRng for SplitMix {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.try_next_u64()? as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        Ok(mixed ^ mixed >> 31)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        for chunk in bytes.chunks_mut(8) {
            chunk.copy_from_slice(&self.try_next_u64()?.to_le_bytes()[..chunk.len()]);
        }
        Ok(())
    }
}
