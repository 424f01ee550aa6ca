use super::*;
use crate::watch::cancelled_midway;
use std::sync::Barrier;

const FOUR: Crew = Crew { threads: 4 };

fn until_cancelled<T>(watch: &mut Watch) -> Done<T> {
    loop {
        watch.report()?;
        std::thread::yield_now();
    }
}

#[test]
fn tasks_run_side_by_side_and_results_keep_their_order() {
    let all_started = Barrier::new(4);
    let sums = FOUR.map_parts(&[1, 2, 3, 4, 5, 6, 7], 2, &mut Watch::none(), |part, _| {
        all_started.wait();
        Ok(part.iter().sum::<u8>())
    });
    assert_eq!(sums.unwrap(), [3, 7, 11, 7]);
}

#[test]
fn a_break_calls_off_the_later_tasks_and_no_earlier_one() {
    let work = |index, watch: &mut Watch| match index {
        ..20 => watch.report().map(ControlFlow::Continue),
        20 => Ok(ControlFlow::Break(())),
        _ => until_cancelled(watch),
    };
    let mut taken = Vec::new();
    FOUR.each(99, &mut Watch::none(), &work, &mut |index, (), _| taken.push(index)).unwrap();
    taken.sort_unstable();
    assert!(taken.into_iter().eq(0..=20));
}

#[test]
fn cancelling_stops_every_thread() {
    let work = |_, watch: &mut Watch| until_cancelled(watch);
    let outcome = cancelled_midway(|watch| FOUR.each(9, watch, &work, &mut |_, (), _| {}));
    assert_eq!(outcome, Err(Cancelled));
}
