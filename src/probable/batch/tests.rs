use super::*;

#[test]
fn a_batch_holds_at_least_one_number() {
    assert!((1..=BATCH).contains(&best_batch::<u64>(64)));
    assert!((1..=BATCH).contains(&best_batch::<crate::uint::U8192>(8192)));
}
