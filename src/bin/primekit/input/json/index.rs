//! Holds the first records back until it is clear that no key is an index.

use std::sync::Arc;

use crate::input::event::Event;

/// The most events that are held, and the most keys that are followed.
const MAX_HEAD: usize = 64;

#[derive(Default)]
pub struct Head {
    pub held: Vec<Event>,
    /// Each key that has had a number, and that number until the key has come again.
    keys: Vec<(Arc<str>, Option<Option<u64>>)>,
    is_over: bool,
}

impl Head {
    pub fn has_had_number(&self, key: &str) -> bool {
        self.keys.iter().any(|(known, _)| **known == *key)
    }

    /// Whether what is held can go on. After a whole record, it can if that had one number.
    pub fn is_clear(&self, ends_record: bool) -> bool {
        self.is_over || ends_record && self.keys.len() < 2
    }

    /// Holds `event`, which is the value of `key`. False if that key counts up beside others.
    pub fn hold(&mut self, event: Event, key: Option<&Arc<str>>) -> bool {
        if let (Event::Number(n), Some(key)) = (&event, key) {
            let count = self.keys.len();
            match self.keys.iter_mut().find(|(known, _)| known == key) {
                Some((_, first)) => {
                    let step = first.take().flatten().zip(n.to_u64()).map(|(a, b)| a.abs_diff(b));
                    if step == Some(1) && count > 1 && !self.is_over {
                        return false;
                    }
                }
                None if count < MAX_HEAD => self.keys.push((key.clone(), Some(n.to_u64()))),
                None => {}
            }
            self.is_over |= self.keys.iter().all(|(_, first)| first.is_none());
        }
        self.held.push(event);
        self.is_over |= self.held.len() == MAX_HEAD;
        true
    }
}
