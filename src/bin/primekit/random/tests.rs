use rand_core::Rng;

use super::*;

#[test]
fn a_stream_depends_on_the_seed_and_the_index_alone() {
    let first = |seed, index| Randomness::from_seed(&U256::from(seed)).stream(index).next_u32();
    // RFC 8439, appendix A.1: the key stream of the zero key starts 76 b8 e0 ad.
    assert_eq!(first(0, 0), 0xade0_b876);
    assert_ne!(first(0, 0), first(0, 1));
    assert_ne!(first(0, 0), first(1, 0));
    assert_ne!(Randomness::from_system().unwrap().key, Randomness::from_system().unwrap().key);
}
