//! What spreadsheets write in other locales, and files that are no plain text.

use super::{Nothing, Refuses, Warns, assert_reads, numbers};
use crate::command::{answer, refusal, run, run_with_input};

#[test]
fn commas_and_points_are_read_refused_or_warned_of() {
    assert_reads(
        "",
        &[
            ("97,00;19,00\n", "97 19", Nothing),
            ("\"1.013,00\"\t1009,00\n", "1013 1009", Nothing),
            ("2,3\n", "2 3", Nothing),
            ("1013,00\n97,00\n", "", Refuses("--commas decimal")),
            ("97,5;19,5\n", "97 5 19 5", Warns("--commas decimal")),
            ("1,5E+18;7\n", "7", Refuses("spreadsheet")),
            ("97.000\n13.000\n", "97 13", Warns("--points")),
            ("1.000.003\n1.013\n", "", Refuses("--points group")),
            ("1,23,45,679\n", "1 23 45 679", Warns("--commas group")),
            ("1 000 003\n", "1 0 3", Warns("--join")),
        ],
    );
}

#[test]
fn an_option_settles_each_of_them() {
    assert_reads(
        "--commas decimal",
        &[("1013,00 97.000\n", "1013 97000", Nothing), ("97,5\n", "", Refuses("whole"))],
    );
    assert_reads("--commas group", &[("97,00,003\n", "9700003", Nothing)]);
    assert_reads("--commas list", &[("97,00,003;97,00\n", "97 0 3 97 0", Nothing)]);
    assert_reads("--points group", &[("97.000 1.000.003\n", "97000 1000003", Nothing)]);
    assert_reads("--points decimal", &[("97.000\n", "97", Nothing)]);
    assert_reads("--hex", &[("12:30\n", "4656", Nothing)]);
    assert_eq!(run(&["test", "--quiet", "97.000"]).status, 2);
    assert_eq!(answer(&["test", "--points", "group", "1.013"]), "1013: prime\n");
}

#[test]
fn a_cell_that_holds_no_number_is_never_arithmetic() {
    assert_reads(
        "",
        &[
            ("2024-03-04,7\n2024-03-05,7\n04/03/2024,7\n4.3.2024,7\n", "7 7 7 7", Refuses("date")),
            ("24-11-12\n", "1", Warns("date")),
            ("12:30;7\n13:45;7\n", "4656 7 4933 7", Warns("time")),
            ("1013\t–\t5\n", "1013 5", Refuses("no value")),
            ("1013;-;5\n", "1013 5", Refuses("no value")),
            ("1013   -   5\n", "1008", Warns("--column")),
            ("2^5\t-\t1\n", "31", Nothing),
            ("NaN 97\n", "97", Refuses("no value")),
            ("97\nErr:502\n", "97", Refuses("no value")),
            ("97,#N/A,13\n#¡VALOR! 5\n\"#ЗНАЧ!\";7\n", "97 13 5 7", Warns("#N/A")),
        ],
    );
}

#[test]
fn a_grouped_number_over_the_limit_is_refused_whole() {
    for groups in [4_000, 300_000] {
        let run = run_with_input(&["test"], format!("15{}\n97\n", ",013,561".repeat(groups / 2)));
        assert_eq!((run.status, &*numbers(&run), run.stderr.lines().count()), (2, "97", 1));
    }
}

#[test]
fn a_file_that_is_no_plain_text_is_named_once() {
    let utf32 = |text: &str, bytes: fn(u32) -> [u8; 4]| {
        text.chars().flat_map(|c| bytes(c.into())).collect()
    };
    let files: [(Vec<u8>, &str); 8] = [
        (b"\xef\xbb\xbf{\\rtf1\\ansi\n97\\\n101}".into(), "RTF"),
        (utf32("\u{feff}97\n", u32::to_le_bytes), "UTF-32"),
        (utf32("\u{feff}97\n", u32::to_be_bytes), "UTF-32"),
        (utf32("97\n", u32::to_le_bytes), "UTF-32"),
        (utf32("97\n", u32::to_be_bytes), "UTF-32"),
        (b"PK\x03\x04\n97\n".into(), "zip"),
        (b"\x1f\x8b\x08\n97\n".into(), "gzip"),
        (b"\x30\x0e\x02\x09\n97\n".into(), "DER"),
    ];
    for (file, name) in files {
        for (arguments, status) in
            [(&["test"][..], 2), (&["test", "--column", "1"], 2), (&["factor"], 1)]
        {
            let run = run_with_input(arguments, &file);
            assert_eq!(
                (run.status, &*run.stdout, run.stderr.lines().count()),
                (status, "", 1),
                "{name}"
            );
            assert!(run.stderr.contains(name), "{run:?}");
        }
    }
}

#[test]
fn a_nul_after_a_number_is_no_utf16() {
    for (input, expected) in
        [("7\0", "7"), ("7\0\n", "7"), ("7\0\n11\0\n", "7 11"), ("7\0 5\0\0\n", "7 5")]
    {
        for command in ["test", "factor"] {
            let run = run_with_input(&[command], input);
            assert_eq!((run.status, &*numbers(&run), &*run.stderr), (0, expected, ""), "{input:?}");
        }
    }
    assert_eq!(run_with_input(&["test", "--quiet"], "97\0\n".repeat(100)).status, 0);
    assert_eq!(run_with_input(&["test", "--quiet"], "2\x003\0").status, 2);
}

#[test]
fn a_bound_with_a_point_and_an_exponent_is_exact() {
    assert_eq!(answer(&["list", "1.5e1", "1.5e1+5"]), "17\n19\n");
    assert_eq!(answer(&["next", "2.5e3"]), "2503\n");
    assert!(refusal(&["count", "0", "2.55e1"]).contains("not a whole number"));
    assert!(refusal(&["test", "2.5e3"]).contains("spreadsheet"));
}
