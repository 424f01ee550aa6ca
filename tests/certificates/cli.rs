//! `primekit verify`.

use crate::command::{answer, refusal, run, run_with_input, scratch_file};
use crate::samples;
use primekit::certificate::Format;
use serde_json::json;

#[test]
fn each_file_gets_a_line_in_order() {
    let samples = samples::all();
    let paths = samples.map(|(name, _, text)| scratch_file(&format!("verify-{name}"), text));
    let arguments: Vec<_> =
        ["verify"].into_iter().chain(paths.iter().map(String::as_str)).collect();
    assert_eq!(answer(&arguments), samples.map(|(_, n, _)| format!("{n}: prime\n")).concat());
}

#[test]
fn a_rejection_names_the_step_and_has_status_one() {
    let run = run_with_input(&["verify"], "[15, [2, 7]]");
    let line = "15: rejected: step 1 (BLS5) fails the condition: a^(n-1) = 1 mod n";
    assert_eq!((run.status, run.lines(), run.stderr.as_str()), (1, vec![line], ""));
}

#[test]
fn a_bad_file_has_status_two_and_the_others_go_on() {
    let (junk, good) =
        (scratch_file("verify-junk", "\n[7, oops"), scratch_file("verify-good", "7"));
    let run = run(&["verify", &junk, "no-such-file", &good]);
    assert_eq!((run.status, run.lines()), (2, vec!["7: prime"]));
    assert!(run.stderr.contains(r#"verify-junk: line 2: expected "[", found "oops""#));
    assert!(run.stderr.contains("primekit: no-such-file: "));
    assert!(refusal(&["verify"]).contains("standard input: empty"));
}

#[test]
fn the_number_option_rejects_a_certificate_for_any_other() {
    let text = samples::text("25519.mpu");
    assert_eq!(run_with_input(&["verify", "--number", "2^255 - 19", "-"], text).status, 0);
    let run = run_with_input(&["verify", "--number", "2^255 - 21"], text);
    assert_eq!(run.status, 1);
    assert!(run.stdout.ends_with("949: rejected: the certificate is for another number\n"));
}

#[test]
fn json_gives_the_step_and_the_condition_as_fields() {
    let object = |text| run_with_input(&["verify", "--json"], text).json().remove(0);
    assert_eq!(object("97"), json!({ "n": "97", "verdict": "prime" }));
    let rejected = object("[15, [2, 7]]");
    let fields = ["n", "verdict", "step", "kind", "condition"].map(|name| rejected[name].clone());
    assert_eq!(json!(fields), json!(["15", "rejected", 1, "BLS5", "a^(n-1) = 1 mod n"]));
}

#[test]
fn what_prove_writes_as_json_is_verified_in_every_format() {
    let (n, mut all) = ("1000000000000000000000000000057", String::new());
    for format in ["mpu", "pari", "primo"] {
        let line = answer(&["prove", "--json", "--format", format, n]);
        let object: serde_json::Value = serde_json::from_str(&line).unwrap();
        assert_eq!(object["format"].as_str().unwrap().parse::<Format>(), format.parse());
        let marked = format!("\u{feff}{object:#}\r\n");
        let utf16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
        let (little, big): (Vec<u8>, Vec<u8>) = (utf16(u16::to_le_bytes), utf16(u16::to_be_bytes));
        for text in [line.as_bytes(), marked.as_bytes(), &little, &big] {
            let run = run_with_input(&["verify", "--number", n], text);
            assert_eq!((run.status, run.stdout), (0, format!("{n}: prime\n")), "{}", run.stderr);
        }
        all += &line;
    }
    assert_eq!(run_with_input(&["verify"], all).stdout, format!("{n}: prime\n").repeat(3));
}

#[test]
fn each_json_object_is_judged_and_its_n_must_be_the_certificates() {
    let text = r#"{"certificate":"97","n":"91"} {"more":[{}],"certificate":"89"}"#;
    let run = run_with_input(&["verify"], text);
    let lines = vec!["97: rejected: the certificate is for another number", "89: prime"];
    assert_eq!((run.status, run.lines()), (1, lines));
}

#[test]
fn json_that_holds_no_certificate_is_refused_with_the_cause() {
    for (text, cause) in [
        (r#"{"n":"97","verdict":"prime"}"#, "missing field `certificate` at line 1"),
        (r#"{"certificate":"97","certificate":"91"}"#, "duplicate field `certificate`"),
        (r#"{"certificate":"[7, x"}"#, r#"expected "[", found "x"; in the `certificate`"#),
        (r#"{"certificate":"97","n":"x"}"#, "in the `n`"),
        (r#"{"certificate":97}"#, "expected `certificate` as a string"),
        (r#"[{"certificate":"97"}]"#, "expected an object"),
        (r#"{"certificate":"97"}{"certificate":"9"#, "EOF while parsing"),
        (&format!(r#"{{"certificate":"97"}} "{}""#, "x".repeat(999)), "expected an object"),
    ] {
        let run = run_with_input(&["verify"], text);
        assert_eq!((run.status, run.stderr.lines().count()), (2, 1), "{text}");
        assert!(run.stderr.contains(cause) && run.stderr.len() < 200, "{}", run.stderr);
    }
}

#[test]
fn json_before_a_header_is_a_preamble_like_any_other() {
    let text = format!("{{\"log\": 1}}\n{}", samples::text("36d.mpu"));
    assert_eq!(run_with_input(&["verify"], text).status, 0);
}

#[test]
fn no_certificate_is_passed_over_in_any_order_of_formats() {
    let good =
        ["36d.mpu", "36d.pari_nminus1", "25519.pari_ecpp", "25519.primo3", "25519.pari_primo4"];
    let mut good = Vec::from(good.map(|name| samples::text(name).to_owned()));
    good.push(format!("{}[Signature]\n1=$0123\n", good[4]));
    good.extend(["97\n".into(), "{\"certificate\": \"97\"}\n".into()]);
    let forged = [
        crate::block("Small N 91"),
        crate::primo(91, &[]),
        "[15, [2, 7]]".into(),
        "C = [\n15,\n[2, 7]]".into(),
        "[[91, 1, 1, 1, [1, 1]]]".into(),
        "91".into(),
        "%1 = 91".into(),
        "{\n\"certificate\": \"91\"}".into(),
    ];
    for (good, forged) in good.iter().flat_map(|good| forged.iter().map(move |bad| (good, bad))) {
        assert_eq!(run_with_input(&["verify"], good).status, 0, "{good}");
        for text in [format!("{good}\n{forged}\n"), format!("{forged}\n{good}")] {
            assert_ne!(run_with_input(&["verify"], &text).status, 0, "{text}");
        }
    }
}

#[test]
fn one_bad_step_fails_its_own_shard_and_no_shard_says_prime() {
    let good = samples::text("p384.mpu");
    let last_point = good.rfind("\nX ").unwrap();
    let bad = format!("{}\nX 5{}", &good[..last_point], good[last_point + 2..].trim_start());
    let step = good[..last_point].matches("Type").count();
    let whole = run_with_input(&["verify"], &bad);
    assert!(whole.stdout.contains(&format!("rejected: step {step} ")), "{whole:?}");
    for count in [2, 3, step + 2] {
        for index in 1..=count {
            let arguments = ["verify", "--shard", &format!("{index}/{count}")];
            let held = run_with_input(&arguments, good);
            let line = format!(": shard {index}/{count} holds, which alone proves nothing\n");
            assert!(held.status == 0 && held.stdout.ends_with(&line), "{held:?}");
            let expected = if (step - 1) % count + 1 == index { &whole } else { &held };
            assert_eq!(&run_with_input(&arguments, &bad), expected);
        }
    }
}

#[test]
fn every_shard_checks_the_links_and_only_the_whole_proves() {
    let shard = |shard, text| run_with_input(&["verify", "--json", "--shard", shard], text);
    assert_eq!(shard("2/2", "91").json()[0]["verdict"], "rejected");
    assert_eq!(
        shard("2/2", "97").json(),
        [json!({ "n": "97", "shard": "2/2", "verdict": "partial" })]
    );
    assert_eq!(shard("1/1", "97").json(), [json!({ "n": "97", "verdict": "prime" })]);
    for bad in ["0/2", "3/2", "1/0", "2"] {
        assert!(refusal(&["verify", "--shard", bad]).contains("--shard"));
    }
    let certificate: primekit::certificate::Certificate = "97".parse().unwrap();
    let outcome = certificate.verify_part(2, 2, 1, |_, _| std::ops::ControlFlow::Continue(()));
    assert_eq!(outcome, Err(primekit::certificate::VerifyError::NoSuchPart));
}
