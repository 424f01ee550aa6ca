use super::*;

#[test]
fn the_time_left_follows_from_the_pace_so_far() {
    let elapsed = Duration::from_secs(10);
    assert_eq!(gauge(250, 1000, elapsed), " [====            ] 25%, 30s left");
    assert_eq!([gauge(0, 1000, elapsed), gauge(0, 0, elapsed)], ["", ""]);
}
