use super::*;

#[test]
fn reports_come_at_the_start_and_then_by_the_work_done() {
    let mut reports = 0;
    let count = &mut |_: &Status| {
        reports += 1;
        ControlFlow::Continue(())
    };
    let watch = &mut Watch::new(count);
    for _ in 0..=3 * LIMB_PRODUCTS_PER_REPORT / 1024 {
        watch.worked(4, 16).unwrap();
    }
    assert_eq!(reports, 4);
}

#[test]
fn a_callback_that_has_cancelled_is_not_asked_again() {
    let mut answers = [ControlFlow::Break(())].into_iter();
    let answer = &mut |_: &Status| answers.next().unwrap();
    let watch = &mut Watch::new(answer);
    assert_eq!([watch.report(), watch.worked(1, 1), watch.spend(0)], [Err(Cancelled); 3]);
}
