use super::*;
use chacha20::ChaCha8Rng;
use core::convert::Infallible;
use rand_core::SeedableRng;
use std::collections::BTreeSet;

#[test]
fn bases_cover_two_to_n_less_two_and_nothing_else() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let bases = with_random(rng, |random| (0..500).map(|_| random.base(&13u32)).collect());
    assert_eq!(bases, Ok(BTreeSet::from_iter(2..=11)));
}

#[test]
fn a_stuck_generator_is_caught_at_its_first_word() {
    struct Stuck;
    impl TryRng for Stuck {
        type Error = Infallible;
        fn try_next_u32(&mut self) -> Result<u32, Infallible> {
            Ok(7)
        }
        fn try_next_u64(&mut self) -> Result<u64, Infallible> {
            Ok(7)
        }
        fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Infallible> {
            out.fill(7);
            Ok(())
        }
    }
    assert_eq!(with_random(&mut Stuck, |random| random.fill(&mut [0])), Err(Error::StuckRng));
}
