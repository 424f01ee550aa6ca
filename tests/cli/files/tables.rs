//! Tables, with `--column` and without, and numbers in blocks, with `--join` and without.

use super::{Nothing, Refuses, Skips, assert_reads};
use crate::command::{answer, refusal, run_with_input};

#[test]
fn a_column_is_found_by_number_or_name_under_any_separator() {
    for separator in [",", ";", "\t", " ", "   ", ", ", " | "] {
        let rows = "id,Value,note\n1,561,a\n2,\"1,013\",\"b c\"\n\n3,97,d\n";
        let rows = rows.replace("1,013", "1_013").replace(',', separator);
        let table = format!("Run 2 of 3: the value list\n\n{rows}");
        for column in ["--column 2", "--column vALUE"] {
            assert_reads(column, &[(&table, "561 1013 97", Skips)]);
        }
    }
}

#[test]
fn a_header_may_be_a_comment_and_a_cell_may_hold_anything_in_quotes() {
    assert_reads(
        "--column n",
        &[
            ("# time n\n5 97\n", "97", Nothing),
            ("sep=;\na;n\nx;97\ny;5\n", "97 5", Nothing),
            ("a,\"b\nc\",n\n1,2,97\n", "97", Nothing),
            ("a,n\n# n is the candidate\n1,97\n", "97", Nothing),
            ("#,n\n1,97\n", "97", Nothing),
            ("| a | n |\n|---|---|\n| 1 | 97 |\n", "97", Nothing),
            ("a,n\n\"x\n5,7\",97\n\"\"\"\",5\n", "97 5", Nothing),
            ("a,n\n1,97\na,n\n2,5\n", "97 5", Nothing),
            ("a;n\n1;97,00\n2;1.013,00\n3;1 009\n", "97 1013 1009", Nothing),
            ("n\n2^61 - 1\n97 # note\n", "2305843009213693951 97", Nothing),
        ],
    );
    assert_reads(
        "--column 2",
        &[("alice 97\nbob 101\n", "97 101", Nothing), ("1 1,013\n", "", Refuses("--delimiter"))],
    );
    assert_reads("--column 2 --delimiter space", &[("1 1,013\n2 97 a, b\n", "1013 97", Nothing)]);
    assert_reads("--column 2 --delimiter :", &[("a b:97:c, d\n", "97", Nothing)]);
    assert_reads("--column n --delimiter ¦", &[("a, b¦n\n\"¦\"¦97\n", "97", Nothing)]);
    assert_reads(
        "--column 1",
        &[
            ("561: 3 11 17\n97: 97\n", "561 97", Nothing),
            ("| n |\n|---|\n| 97 |\n", "97", Nothing),
            ("n\n2,147,483,647\n97\n", "97", Refuses("--commas group")),
            ("97 5\n2 147 483 647\n", "97", Refuses("4 cells, not 2")),
        ],
    );
    assert_reads(
        "--column 2",
        &[
            ("id,n\na,a,x561\n1,97\n", "97", Skips),
            ("a,97\nb,2,147\n", "97", Refuses("3 cells")),
            ("#a,561\nb,5\n", "561 5", Nothing),
        ],
    );
}

#[test]
fn no_row_is_lost_in_silence() {
    for column in ["--column 2", "--column n"] {
        assert_reads(
            column,
            &[
                ("a,n\nx,none yet\ny,7\n", "7", Refuses("line 2")),
                ("a,n\nx,7\ny,\n", "7", Refuses("line 3")),
                ("a,n\n1,n\n2,7\n", "7", Refuses("line 2")),
                ("a,n,b\n1,7,,\n1,2,147,\n", "7", Refuses("4 cells")),
                ("a,n\n1,#N/A\n2,7\n", "7", Refuses("line 2")),
                ("a,n\n1,7\nsome words\n2,5\n", "7 5", Refuses("line 3")),
                ("a,n\n1,7\n2,\"5\n3,5\n", "7", Refuses("line 3")),
                ("a,n\n1,1,013\n", "", Refuses("quotes")),
                ("a;n\n1;97,000\n", "", Refuses("--commas decimal")),
                ("a,n\n1,7\nThe end.\n", "7", Refuses("line 3")),
                ("a,n\n1,7\n#2,5\n# 3,11\n# a comment\n", "7 5 11", Nothing),
                ("a,n\n\"x,561\n\"y,97\n", "", Refuses("quote")),
                ("a,n\n", "", Refuses("no numbers")),
            ],
        );
    }
}

#[test]
fn a_wrong_column_gets_one_message() {
    let table = format!("id,value\n{}", "5,97\n".repeat(500));
    assert_reads("--column n", &[(&table, "", Refuses("\"id\", \"value\""))]);
    assert_reads("--column 3", &[(&table, "", Refuses("no column 3"))]);
    assert_reads("--column n", &[("n,n\n5,7\n", "", Refuses("several"))]);
    assert!(refusal(&["test", "--column", "0"]).contains("from 1"));
    assert!(refusal(&["test", "--column", "2", "97"]).contains("--file"));
}

#[test]
fn a_table_with_an_index_is_refused_until_a_column_is_chosen() {
    let tables = [
        ("5 97\n6 97\n7 97\n8 97\n", "5 97 6 97 7 97 8 97"),
        ("97;2\n13;3\n", "97 2 13 3"),
        ("ID\tp\n7\t97\n8\t13\n", "7 97 8 13"),
        (",p\n0,97\n1,13\n", "0 97 1 13"),
        ("{\"id\": 7, \"p\": 97}\n{\"id\": 8, \"p\": 13}\n", "7 97 8 13"),
    ];
    for (table, all) in tables {
        assert_reads("", &[(table, "", Refuses("--column"))]);
        assert_reads("--column all", &[(table, all, Nothing)]);
    }
    assert_reads("--column all", &[("1,561\n2,\"1,013\"\n", "1 561 2 1013", Nothing)]);
    assert_reads("", &[("2 3 5\n7 11 13\n17 19 23\n", "2 3 5 7 11 13 17 19 23", Nothing)]);
    assert_reads("", &[("2\n1 561\n2 1105\n", "2", Refuses("--column"))]);
    assert_reads("--commas group", &[("\"1,013\"\n\"2,003\"\n", "1013 2003", Nothing)]);
    assert_reads("", &[("p,q\n101,103\n107,109\n", "101 103 107 109", Nothing)]);
    assert_reads("", &[("id\n2\n3\n4\n", "2 3 4", Nothing)]);
    let factored = run_with_input(&["factor"], "1 6\n2 6\n3 6\n");
    assert_eq!((factored.status, factored.lines().len(), &*factored.stderr), (0, 6, ""));
}

const M127: &str = "170141183460469231731687303715884105727";

#[test]
fn blocks_are_joined_between_a_title_and_a_footer() {
    assert_reads(
        "--hex --join",
        &[
            (
                "The prime is:\n\n 7FFFFFFF FFFFFFFF\n\n FFFFFFFF FFFFFFFF\nThe end.\n",
                M127,
                Nothing,
            ),
            ("p = FFFF\n    FFFB\nq = 61\n", "4294967291 97", Nothing),
            ("FFFF\nPage two\nFFFB\n", "", Refuses("--join")),
            ("FFFFFFFF\nFFFFFFFG\n", "", Refuses("not a number")),
        ],
    );
    assert_reads(
        "--join",
        &[("1,000,\n003\n", "1000003", Nothing), ("10\\\n13\\\n", "", Refuses("line 1"))],
    );
    assert_eq!(answer(&["test", "--join", "10", "13"]), "1013: prime\n");
}

#[test]
fn blocks_and_wrapped_lines_are_refused_until_they_are_settled() {
    let wrapped = format!("{0}\n{0}\n13\n", "12".repeat(30));
    for (hex, input, count) in
        [(true, "fffffffb ffffffef\n", 2), (false, "12345 00007\n", 2), (false, &wrapped, 3)]
    {
        let run = |more: &[&str]| {
            run_with_input(&[&["test"], &["--hex"][..usize::from(hex)], more].concat(), input)
        };
        let (plain, settled) = (run(&[]), run(&["--column", "all"]));
        assert!(plain.stderr.lines().count() == 1 && plain.stderr.contains("--join"), "{plain:?}");
        assert_eq!((plain.status, &*plain.stdout), (2, ""));
        assert_eq!((settled.lines().len(), &*settled.stderr), (count, ""));
        assert_eq!(run(&["--join"]).lines().len(), 1);
    }
    assert_reads("--hex", &[("fffffffb, ffffffef\n", "4294967291 4294967279", Nothing)]);
}
