//! `primekit prove`.

use crate::command::{answer, refusal, run};
use primekit::certificate::Certificate;

const MERSENNE: u128 = u128::MAX >> 1;

#[track_caller]
fn assert_proves(text: &str, n: u128) {
    Certificate::parse(text.as_bytes()).unwrap().verify_for(&n).unwrap();
}

#[test]
fn each_format_is_printed_whole_and_mpu_is_the_default() {
    for (format, start) in [("mpu", "[MPU - "), ("pari", "[1701"), ("primo", "[PRIMO - ")] {
        let text = answer(&["prove", "2^127 - 1", "--format", format]);
        assert!(text.starts_with(start) && text.ends_with('\n'), "{text}");
        assert_proves(&text, MERSENNE);
    }
    assert_eq!(answer(&["prove", "2^89-1"]), answer(&["prove", "2^89-1", "--format", "mpu"]));
}

#[test]
fn each_method_prints_its_kind_of_step() {
    for (method, step) in [("pratt", "Type Lucas"), ("bls", "Type BLS5"), ("ecpp", "Type ECPP")] {
        let text = answer(&["prove", "2^127 - 1", "--method", method]);
        assert!(text.contains(step), "{text}");
        assert_proves(&text, MERSENNE);
    }
}

#[test]
fn a_method_that_the_format_lacks_gives_way_with_a_note() {
    let run = run(&["prove", "2^127 - 1", "--method", "pratt", "--format", "primo"]);
    assert!(run.status == 0 && run.stderr.contains("lacks the steps of pratt"), "{run:?}");
    assert_proves(&run.stdout, MERSENNE);
}

#[test]
fn json_is_one_line_that_holds_the_certificate() {
    let [object] = &run(&["prove", "2^127 - 1", "--json"]).json()[..] else { panic!("one line") };
    assert_eq!((&object["n"], &object["format"]), (&MERSENNE.to_string().into(), &"mpu".into()));
    assert_proves(object["certificate"].as_str().unwrap(), MERSENNE);
}

#[test]
fn no_proof_is_status_one_with_the_reason_and_no_output() {
    let hard = ["prove", "10^150 + 67", "--method", "pratt", "--effort", "1000"];
    for (arguments, reason) in [
        (&["prove", "561"][..], "561: composite (factor 3)"),
        (&["prove", "1"], "1: not prime"),
        (&hard, "gave up"),
    ] {
        let run = run(arguments);
        assert!(run.status == 1 && run.stdout.is_empty() && run.stderr.contains(reason), "{run:?}");
    }
}

#[test]
fn a_step_that_no_format_holds_is_named_when_the_search_gives_up() {
    let run = run(&["prove", "94!-1", "--method", "bls", "--effort", "1000"]);
    assert_eq!((run.status, run.stderr.lines().count()), (1, 1), "{run:?}");
    assert!(
        ["gave up", "No format", "test --prove"].iter().all(|words| run.stderr.contains(words))
    );
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    assert!(refusal(&["prove", "-7"]).contains("negative"));
    assert!(refusal(&["prove", "97", "--method", "aks"]).contains("pratt, bls, ecpp"));
    assert!(refusal(&["prove", "97", "--format", "pem"]).contains("mpu, pari, primo"));
    assert!(refusal(&["prove"]).contains("<N>"));
}
