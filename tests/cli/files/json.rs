//! JSON records.

use super::{Nothing, Refuses, Skips, assert_reads};
use crate::command::{answer, run_with_input};

const M127: &str = "170141183460469231731687303715884105727";

#[test]
fn a_key_is_read_at_any_depth_and_its_integers_are_exact() {
    let nested = format!(r#"{{"a": {{"P": [{M127}, "0x61"], "q": 4}}, "b": [{{"p": 13.000}}]}}"#);
    assert_reads(
        "--column p",
        &[
            (&nested, &format!("{M127} 97 13"), Nothing),
            ("{\"p\": 97, \"name\": \"set 4\"}\n", "97", Nothing),
            ("{\"p\": 97}\n{\"p\": null}\n", "97", Refuses("line 2: null")),
            ("{\"p\": \"size: 4\"}\n", "", Refuses("not a number")),
            ("[{\"p\": 97}, 561]\n", "97", Refuses("no key")),
            ("{\"p\": 1e+21}\n", "", Refuses("rounded")),
            ("{\"n\": 97, \"q\": 5}\n", "", Refuses(r#"the keys are "n", "q""#)),
            ("[{\"p\": 97}, {\"p\": \"56", "97", Refuses("not valid JSON")),
        ],
    );
    assert_reads("--hex --column p", &[("{\"p\": [61, \"61\"]}", "61 97", Nothing)]);
}

#[test]
fn without_a_key_every_number_is_read_and_no_digit_in_text() {
    assert_reads(
        "",
        &[
            ("[\"97\", \"2^5 - 1\", 5]\n", "97 31 5", Nothing),
            ("{\"p\": 97, \"name\": \"set 4\"}\n", "97", Skips),
            ("{\"561\": true, \"p\": 97}\n", "97", Skips),
            ("{\"p\": 97, \"at\": \"12:30\"}\n", "97", Skips),
            ("{\"p\": 97, \"q\": \"56l\"}\n", "97", Refuses("56l")),
            ("[{\"p\": 97}, {\"p\": null}]\n", "97", Refuses("null")),
            ("# ours\n{\"p\": 97}\n", "", Refuses("JSON")),
        ],
    );
}

#[test]
fn what_list_writes_can_be_piped_in() {
    let run = run_with_input(&["test", "--only-primes"], answer(&["list", "1", "1000", "--json"]));
    assert_eq!(
        (run.status, run.stdout, run.stderr),
        (0, answer(&["list", "1", "1000"]), "".into())
    );
}

#[test]
fn a_value_that_would_fill_the_memory_or_the_stack_is_refused() {
    for input in [format!("{{\"p\": \"{}", "7".repeat(2 << 20)), "{\"p\":".repeat(10_000)] {
        let run = run_with_input(&["test"], input);
        assert!(run.status == 2 && run.stderr.contains("limit"), "{}", run.stderr);
    }
}
