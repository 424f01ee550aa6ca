//! Going on from a checkpoint, and the ways back out of a bad link.

use primekit::U512;
use primekit::certificate::{Certificate, Format};
use primekit::prove::{Checkpoint, CheckpointError, NoProof, Prover, Stage};
use std::ops::ControlFlow;

/// Its chain is not one that today's search finds. It has every kind of line, and must never change.
pub const SAMPLE: &str = include_str!("stored/version-1.checkpoint");

/// 2^40 q + 1, where q = 68719478389 * 137438956777 is a strong pseudoprime to base 2 (by PARI).
const ABOVE_A_PSEUDOPRIME: u128 = 10_384_594_216_582_698_355_894_026_741_219_329;
const LINK_TO_THE_PSEUDOPRIME: &str = "n-1 1099511627776\n";
/// 4q = t^2 + 4v^2 for this t, and q + 1 - t is 18580 times a prime. But no curve mod q has that order.
const LINK_WITH_NO_CURVE: &str = "curve 18580 -4 21858467434\n";

pub fn sample_number() -> U512 {
    SAMPLE.lines().nth(1).unwrap()[2..].parse().unwrap()
}

/// `body` with the last line that the manual specifies.
pub fn sealed(body: &str) -> String {
    let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(1_099_511_628_211);
    format!("{body}end {:016x}\n", body.bytes().fold(14_695_981_039_346_656_037, mix))
}

/// The sample with one value of one link changed, and a hash that fits.
pub fn forged(link: usize, place: usize, change: impl Fn(&str) -> String) -> String {
    let mut lines: Vec<Vec<_>> =
        SAMPLE.lines().map(|line| line.split(' ').map(String::from).collect()).collect();
    lines.pop();
    lines[link + 1][place] = change(&lines[link + 1][place]);
    sealed(&lines.iter().map(|words| words.join(" ") + "\n").collect::<String>())
}

type Outcome = Result<Certificate, NoProof<U512>>;

/// The outcome, and each state of the checkpoint on the way with the stage that first showed it.
fn resume(prover: Prover, n: &U512, text: &str) -> (Outcome, Vec<(Stage, String)>) {
    let (mut checkpoint, mut seen) = (Checkpoint::parse(text).unwrap(), Vec::new());
    let outcome = prover.resume(n, &mut checkpoint, |at, checkpoint| {
        if seen.last().is_none_or(|(stage, last)| (*stage, last) != (at.stage(), checkpoint)) {
            seen.push((at.stage(), checkpoint.clone()));
        }
        ControlFlow::Continue(())
    });
    assert_eq!(seen.last().map_or(&checkpoint, |(_, last)| last), &checkpoint);
    (outcome, seen.into_iter().map(|(stage, state)| (stage, state.to_string())).collect())
}

/// Proves `n`, then again from each checkpoint on the way, which it returns.
fn assert_resumes_from_anywhere(prover: Prover, n: &U512) -> Vec<String> {
    let (certificate, seen) = resume(prover, n, &Checkpoint::new(n).to_string());
    assert_eq!(certificate.as_ref().unwrap().verify_for(n), Ok(()));
    assert_eq!(certificate, prover.prove(n));
    for (_, text) in &seen {
        assert_eq!(resume(prover, n, text).0, certificate, "{text}");
    }
    seen.into_iter().map(|(_, text)| text).collect()
}

#[test]
fn every_checkpoint_on_the_way_leads_to_the_same_certificate() {
    for (format, n) in crate::FORMATS.into_iter().zip(crate::random_primes(230)) {
        let states = assert_resumes_from_anywhere(Prover::new().format(format), &n);
        assert!(states.iter().any(|text| text.lines().any(|line| line.split(' ').count() == 8)));
    }
}

#[test]
fn the_pinned_sample_is_read_and_all_its_work_is_kept() {
    let (n, prover) = (sample_number(), Prover::new().format(Format::Mpu));
    assert_eq!(Checkpoint::parse(SAMPLE).unwrap().to_string(), SAMPLE);
    let (certificate, seen) = resume(prover, &n, SAMPLE);
    assert_eq!(certificate.as_ref().unwrap().verify_for(&n), Ok(()));
    let (text, last) =
        (certificate.unwrap().to_text(Format::Mpu).unwrap(), &seen.last().unwrap().1);
    for (old, new) in SAMPLE.lines().zip(last.lines()).filter(|(old, _)| !old.starts_with("end")) {
        assert!(new.starts_with(old), "{new}");
        assert!(old.split(' ').skip(4).all(|coordinate| text.contains(coordinate)));
    }
}

#[test]
fn any_cut_or_changed_byte_is_refused() {
    for place in 0..SAMPLE.len() {
        let mut changed = SAMPLE.as_bytes().to_vec();
        changed[place] ^= 1;
        assert!(
            Checkpoint::parse(changed).is_err() && Checkpoint::parse(&SAMPLE[..place]).is_err()
        );
    }
    for (text, error) in [
        (String::new(), CheckpointError::NotACheckpoint),
        (sealed("primekit checkpoint 2\nn 97\n"), CheckpointError::UnknownVersion),
        (sealed("primekit checkpoint 12\nn 97\n"), CheckpointError::UnknownVersion),
        (sealed("primekit checkpoint 1\n"), CheckpointError::Damaged),
        (sealed("primekit checkpoint 1\nn -97\n"), CheckpointError::Damaged),
        (
            sealed(&format!("primekit checkpoint 1\nn {}\n", "9".repeat(9999))),
            CheckpointError::Damaged,
        ),
        (SAMPLE.replace('\n', "\r\n"), CheckpointError::Damaged),
    ] {
        assert_eq!(Checkpoint::parse(text), Err(error));
    }
}

#[test]
fn a_false_value_under_a_true_hash_is_refused_and_changes_nothing() {
    let n = sample_number();
    let changes: [fn(&str) -> String; 4] =
        [|v| format!("{v}1"), |_| "0".into(), |_| "1".into(), |_| "-5".into()];
    for (link, line) in
        SAMPLE.lines().skip(1).enumerate().skip(1).filter(|(_, l)| l.contains("curve"))
    {
        for (place, change) in (0..line.split(' ').count()).flat_map(|i| changes.map(|c| (i, c))) {
            let text = forged(link, place, change);
            let error = Checkpoint::parse(&text).err().filter(|_| text != SAMPLE);
            let error = error.or_else(|| match resume(Prover::new(), &n, &text) {
                (Err(NoProof::Checkpoint(error)), seen) if seen.iter().all(|s| s.1 == text) => {
                    Some(error)
                }
                _ => None,
            });
            let is_named =
                matches!(error, Some(CheckpointError::WrongLink { link: at, .. }) if at == link);
            assert!(is_named || text == SAMPLE, "{link} {place}: {error:?}");
        }
    }
}

#[test]
fn a_link_to_a_plain_composite_is_refused() {
    // 2^127 - 2 is 54 times an odd multiple of 7.
    let n = U512::from_u128(u128::MAX >> 1);
    let text = sealed(&format!("primekit checkpoint 1\nn {n}\nn-1 54\n"));
    let outcome = resume(Prover::new().format(Format::Primo), &n, &text).0;
    assert!(matches!(
        outcome,
        Err(NoProof::Checkpoint(CheckpointError::WrongLink { link: 1, .. }))
    ));
}

#[test]
fn the_search_backs_out_of_a_composite_that_passed_as_probable() {
    let n = U512::from_u128(ABOVE_A_PSEUDOPRIME);
    let states = assert_resumes_from_anywhere(Prover::new().format(Format::Primo), &n);
    assert!(states.iter().any(|text| text.contains(LINK_TO_THE_PSEUDOPRIME)));
    assert!(!states.last().unwrap().contains(LINK_TO_THE_PSEUDOPRIME));
}

#[test]
fn the_search_backs_out_of_a_link_with_no_curve() {
    let (n, prover) = (U512::from_u128(ABOVE_A_PSEUDOPRIME), Prover::new().format(Format::Primo));
    let links = [LINK_TO_THE_PSEUDOPRIME, LINK_WITH_NO_CURVE].concat();
    let (certificate, seen) =
        resume(prover, &n, &sealed(&format!("primekit checkpoint 1\nn {n}\n{links}")));
    assert_eq!(certificate.unwrap().verify_for(&n), Ok(()));
    let stages: Vec<_> = seen.iter().map(|(stage, _)| *stage).take(4).collect();
    assert_eq!(stages, [Stage::Testing, Stage::Verifying, Stage::FindingCurves, Stage::Descending]);
    assert!(!seen.last().unwrap().1.contains(LINK_TO_THE_PSEUDOPRIME));
}

#[test]
fn the_share_done_starts_where_the_checkpoint_left_off() {
    let n = sample_number();
    let shares = |mut checkpoint| {
        let mut shares = Vec::new();
        let outcome = Prover::new().resume(&n, &mut checkpoint, |at, _| {
            shares.extend(at.share_done());
            ControlFlow::Continue(())
        });
        assert!(outcome.is_ok() && shares.last() == Some(&1.0));
        shares
    };
    assert_eq!(shares(Checkpoint::new(&n))[0], 0.0);
    assert!((0.5..1.0).contains(&shares(SAMPLE.parse().unwrap())[0]));
}
