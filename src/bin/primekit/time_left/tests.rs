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
