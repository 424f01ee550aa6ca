//! An estimate of the time that work still needs.

use std::time::Duration;

/// Less than this much time or share of the work says too little about the pace.
const LEAST_SEEN: (Duration, f64) = (Duration::from_secs(1), 0.01);

/// Takes the pace since its first reading, so work done by an earlier run does not count.
#[derive(Default)]
pub struct TimeLeft {
    first: Option<(Duration, f64)>,
}

impl TimeLeft {
    /// The estimate, given the time on some clock and the share of the work that is done.
    pub fn at(&mut self, now: Duration, done: f64) -> Option<Duration> {
        let (start, done_before) = *self.first.get_or_insert((now, done));
        let (time, share) = (now - start, done - done_before);
        (time >= LEAST_SEEN.0 && share >= LEAST_SEEN.1).then(|| time.mul_f64((1.0 - done) / share))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pace_is_that_of_this_run() {
        let (mut left, seconds) = (TimeLeft::default(), Duration::from_secs);
        assert_eq!(left.at(seconds(5), 0.5), None);
        // The search has backed out of a dead end.
        assert_eq!(left.at(seconds(9), 0.4), None);
        assert_eq!(left.at(seconds(15), 0.625), Some(seconds(30)));
        assert_eq!(left.at(seconds(50), 1.0), Some(Duration::ZERO));
    }
}
