//! Numbers as people type and save them: the cases in `tests/reader/typed`.

use std::fs;

use serde_json::Value;

use crate::command::{Run, refusal, run, run_with_input, scratch_file};

fn fixture(name: &str) -> String {
    format!("{}/tests/reader/typed/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn cases(table: &str) -> Vec<(String, String)> {
    let table = fs::read_to_string(fixture(table)).unwrap();
    let rows = table.lines().skip(1).map(|row| row.split_once('\t').unwrap());
    rows.map(|(input, expected)| (input.into(), expected.into())).collect()
}

fn numbers(run: &Run) -> String {
    run.lines().iter().map(|line| line.split_once(':').unwrap().0).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_argument_has_its_value_or_is_refused_with_its_cause() {
    let cases = cases("arguments.tsv");
    assert!(cases.len() > 30);
    for (argument, expected) in cases {
        if let Some(cause) = expected.strip_prefix("refused: ") {
            let message = refusal(&["test", &argument]);
            assert!(message.contains(&cause.replace("not whole", "not a whole")), "{message}");
        } else {
            let run = run(&["test", &argument]);
            assert_eq!((run.status, numbers(&run)), (0, expected), "{argument}");
        }
    }
}

#[test]
fn each_file_gives_its_numbers_by_name_and_on_standard_input() {
    let cases = cases("files.tsv");
    assert!(cases.len() >= 10);
    for (name, expected) in cases {
        let piped = run_with_input(&["test"], fs::read(fixture(&name)).unwrap());
        assert_eq!(piped, run(&["test", "--file", &fixture(&name)]), "{name}");
        let (status, expected, mentions) = match name.as_str() {
            "list_or_grouped.txt" => (2, "", &["101, 103, 107", "101103107", "--commas"][..]),
            "bad_line.txt" => (2, "97 101", &["line 2", "5x1"][..]),
            "title_and_blanks.txt" => (0, expected.as_str(), &["Candidates"][..]),
            _ => (0, expected.as_str(), &[][..]),
        };
        assert_eq!((piped.status, numbers(&piped).as_str()), (status, expected), "{name}");
        assert_eq!(piped.stderr.is_empty(), mentions.is_empty(), "{name}: {}", piped.stderr);
        assert!(mentions.iter().all(|text| piped.stderr.contains(text)), "{}", piped.stderr);
    }
}

#[test]
fn options_settle_what_commas_and_bare_digits_mean() {
    let read =
        |options: &[&str], input| numbers(&run_with_input(&[&["test"], options].concat(), input));
    assert_eq!(read(&["--commas", "list"], "101,103"), "101 103");
    assert_eq!(read(&["--commas", "group"], "101,103"), "101103");
    assert_eq!(read(&["--hex"], "ffffffc5\n61"), "4294967237 97");
    assert_eq!(read(&["--hex", "61"], ""), "97");
}

/// Runs one case with more options, and holds it to each field that it has.
fn check(case: &Value, options: &[&str], by_file: bool) {
    let texts = |field: &str| -> Option<Vec<&str>> {
        Some(case[field].as_array()?.iter().map(|text| text.as_str().unwrap()).collect())
    };
    let (input, name) = (case["stdin"].as_str().unwrap(), format!("{} {options:?}", case["name"]));
    let arguments = [&texts("args").unwrap(), options].concat();
    let run = match by_file {
        true => run(&[&arguments[..], &["--file", &scratch_file("case.txt", input)]].concat()),
        false => run_with_input(&arguments, input),
    };
    let numbers: Vec<String> = match options.contains(&"--json") {
        true => run.json().iter().map(|line| line["n"].as_str().unwrap().into()).collect(),
        false => run.lines().iter().map(|line| line.split(':').next().unwrap().into()).collect(),
    };
    assert!(
        case["status"].as_i64().is_none_or(|status| status == i64::from(run.status)),
        "{name}: {run:?}"
    );
    assert!(texts("numbers").is_none_or(|expected| numbers == expected), "{name}: {run:?}");
    assert!(case["fails"] != true || run.status != 0, "{name}: {run:?}");
    let is_refused = run.status == 2 && !run.stderr.is_empty();
    assert!(texts("either").is_none_or(|those| numbers == those || is_refused), "{name}: {run:?}");
    assert!(case["counts"].as_u64().is_none_or(|all| run.refusals() == all), "{name}: {run:?}");
    assert!(
        texts("never").iter().flatten().all(|n| !numbers.iter().any(|m| m == n)),
        "{name}: {run:?}"
    );
    let says = |text: &str| !run.stderr.is_empty() && run.stderr.contains(text);
    assert!(case["says"].as_str().is_none_or(says), "{name}: {run:?}");
    let hides = |text: &str| !run.stdout.contains(text) && !run.stderr.contains(text);
    assert!(case["hides"].as_str().is_none_or(hides), "{name}: {run:?}");
}

#[test]
fn each_real_file_gives_its_result_from_a_pipe_and_a_file_and_as_json() {
    let cases = fs::read_to_string(fixture("cases.jsonl")).unwrap();
    assert_eq!(cases.lines().count(), 78);
    for line in cases.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        check(&case, &[], false);
        if case["stdin"] != "" {
            check(&case, &["--jobs", "1"], true);
            check(&case, &["--json", "--jobs", "3"], false);
        }
    }
}
