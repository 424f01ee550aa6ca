//! What spreadsheets write in other locales, and files that are no plain text.

use super::{Nothing, Refuses, assert_reads, numbers};
use crate::command::{answer, refusal, run, run_with_input};

#[test]
fn commas_and_points_are_read_where_they_have_one_reading() {
    assert_reads(
        "",
        &[
            ("97,00;19,00\n", "97 19", Nothing),
            ("\"1.013,00\"\t1009,00\n", "1013 1009", Nothing),
            ("2,3\n", "2 3", Nothing),
            ("1013,00\n", "", Refuses("--commas decimal")),
            ("97,5;19\n", "19", Refuses("--commas decimal")),
            ("1,5E+18;7\n", "7", Refuses("spreadsheet")),
            ("97.0\n13.000\n", "97", Refuses("both as 13 and as 13000")),
            ("1.000.003\n", "", Refuses("--points group")),
            ("1.013\n", "", Refuses("--points group")),
            ("1E+15\n", "", Refuses("spreadsheet")),
            ("[101,103,107]\n", "101 103 107", Nothing),
            ("[1,000,003]\n", "", Refuses("--commas")),
            ("1,23,45,679\n", "", Refuses("--commas group")),
            ("7, 12 345 003\n", "7", Refuses("--join")),
            ("007 011\n", "7 11", Nothing),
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
            ("2024-03-04,7\n", "7", Refuses("date")),
            ("04/03/2024,7\n", "7", Refuses("date")),
            ("4.3.2024,7\n", "7", Refuses("date")),
            ("24-11-12\n", "", Refuses("date")),
            ("12:30;7\n", "7", Refuses("time")),
            ("1013\t–\t5\n", "1013 5", Refuses("not a number")),
            ("1013;-;5\n", "1013 5", Refuses("no value")),
            ("1013   -   5\n", "", Refuses("--column")),
            ("2^5\t-\t1\n", "32 1", Refuses("no value")),
            ("97,NaN\n", "97", Refuses("NaN")),
            ("97\nErr:502\n", "97", Refuses("Err:502")),
            ("97,#N/A,13\n", "97 13", Refuses("#N/A")),
            ("#¡VALOR! 5\n", "5", Refuses("VALOR")),
            ("\"#ЗНАЧ!\";7\n", "7", Refuses("ЗНАЧ")),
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
    let files: [(Vec<u8>, &str); 9] = [
        (b"9\x007\0\n\0".into(), "UTF-16 with no byte-order mark"),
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
