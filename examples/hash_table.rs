//! A hash table whose size is a prime that the compiler finds.
//!
//! `cargo run --example hash_table`
//!
//! With a prime number of slots, every stride of double hashing visits them all.

const KEYS: u64 = 1000;
const SLOTS: u64 = primekit::next_prime_u64(KEYS + KEYS / 4).unwrap();

struct Set([Option<u64>; SLOTS as usize]);

impl Set {
    /// Whether the key is new, or `None` if there is no room for it.
    fn insert(&mut self, key: u64) -> Option<bool> {
        let (start, stride) = (key % SLOTS, 1 + key % (SLOTS - 1));
        let mut places = (0..SLOTS).map(|step| ((start + step * stride) % SLOTS) as usize);
        let place = places.find(|&place| self.0[place].is_none_or(|held| held == key))?;
        Some(self.0[place].replace(key).is_none())
    }
}

fn main() {
    let mut set = Set([None; SLOTS as usize]);
    let stored = (0..).map_while(|k| set.insert(k << 20)).count();
    println!("{stored} keys fill {SLOTS} slots");
    assert_eq!((stored as u64, set.insert(0)), (SLOTS, Some(false)));
}
