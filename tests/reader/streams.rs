//! Streams. Each is read whole and a byte at a time, which must give the same events.

use primekit::expression::{Commas, Event, Reader};
use quickcheck::{Arbitrary, Gen};

fn events(mut reader: Reader, input: &[u8], piece: usize) -> Vec<Event> {
    let mut events = Vec::new();
    input.chunks(piece).for_each(|piece| events.extend(reader.push(piece)));
    events.extend(reader.finish());
    events
}

/// The numbers, with `KIND@LINE` for each refusal and `note` for each note.
fn read_with(reader: impl Fn() -> Reader, input: impl AsRef<[u8]>) -> String {
    let whole = events(reader(), input.as_ref(), usize::MAX);
    assert_eq!(whole, events(reader(), input.as_ref(), 1));
    let describe = |event: &Event| match event {
        Event::Number(n) => n.to_string(),
        Event::Refused(error) => format!("{:?}@{}", error.kind(), error.line().unwrap_or(0)),
        _ => "note".into(),
    };
    whole.iter().map(describe).collect::<Vec<_>>().join(" ")
}

fn read(input: impl AsRef<[u8]>) -> String {
    read_with(Reader::new, input)
}

#[track_caller]
fn assert_reads(reader: impl Fn() -> Reader, cases: &[(&str, &str)]) {
    for (input, expected) in cases {
        assert_eq!(read_with(&reader, input), *expected, "{input:?}");
    }
}

#[test]
fn separators_quotes_and_brackets_change_nothing() {
    for input in [
        "97 561\t7",
        "97,561,7,",
        ",,97, 561 ;; 7\n",
        "'97','561','7'",
        "“97” “561” «7»",
        "[[97,\n561],\n{7}]",
        "(97, 561, 7)",
        "(\n97\n(561 7)\n)",
        "(97),(561),(7)",
        "97\u{a0}\u{a0}561\u{a0}7",
        "\u{feff}97\u{feff}561\r\r\n7",
        "# 5\n\n97 # 11\n561,# 13\n7#",
    ] {
        let expected = if input.ends_with('#') { "97 561 210" } else { "97 561 7" };
        assert_eq!(read(input), expected, "{input:?}");
    }
}

#[test]
fn a_free_standing_operator_joins_its_neighbours_on_its_line() {
    assert_reads(
        Reader::new,
        &[
            ("2 ^ 5 - 1 7", "31 7"),
            ("2^5- 1 2 *3", "31 6"),
            ("( 10^3 -1 ) / 9, 5 !", "111 120"),
            ("(2^5 - 1, 2 × 3)", "31 6"),
            ("5 -3", "Ambiguous@1"),
            ("2^4 +1, 7", "Ambiguous@1 7"),
            ("+5 +3", "5 3"),
            ("5 -\n3", "Unfinished@1 3"),
            ("5 -, 3", "Unfinished@1 3"),
        ],
    );
}

#[test]
fn a_round_bracket_without_a_partner_is_reported() {
    assert_reads(
        Reader::new,
        &[
            ("7\n(2+3*5\n", "7 17 UnmatchedBracket@2"),
            ("2+3)\n7", "UnmatchedBracket@1 7"),
            ("2*(3\n7", "UnmatchedBracket@1 7"),
        ],
    );
    assert_eq!(read(format!("{}7\n5", "(".repeat(65))), "7 5 UnmatchedBracket@1");
}

#[test]
fn commas_that_read_both_ways_are_refused_until_the_user_chooses() {
    let input = "101,103,107\n1,000,000+3, 5\n\"1,009\",\"7\"";
    assert_eq!(read(input), "ListOrGroup@1 ListOrGroup@2 5 ListOrGroup@3 7");
    let with = |commas| read_with(|| Reader::new().commas(commas), input);
    assert_eq!(with(Commas::List), "101 103 107 1 0 3 5 1 9 7");
    assert_eq!(with(Commas::Group), "101103107 1000003 5 1009 7");
    assert_reads(|| Reader::new().commas(Commas::Group), &[("1,23,4 5", "Grouping@1 5")]);
}

#[test]
fn commas_that_cannot_group_make_a_list() {
    assert_reads(
        Reader::new,
        &[
            ("2,3,101,103", "2 3 101 103"),
            ("991,997,1009", "991 997 1009"),
            ("1009,997,991", "1009 997 991"),
            ("101,103,7,109,113", "101 103 7 109 113"),
            ("101, 103, 107", "101 103 107"),
            ("0x61,101", "97 101"),
            ("1009,103,,107", "1009 103 107"),
        ],
    );
    assert_eq!(read("1009,".repeat(9000)), ["1009"; 9000].join(" "));
}

#[test]
fn plain_spaces_never_group_but_other_marks_do() {
    assert_reads(
        Reader::new,
        &[
            ("1 000 003", "Ambiguous@1"),
            ("101 103 107", "101 103 107"),
            ("１,００９ ９７", "ListOrGroup@1 97"),
            ("1\u{202f}000\u{202f}003 1'009", "1000003 1009"),
            ("1'009,7,1'013,5", "1009 7 1013 5"),
            ("7,1\u{a0}009;5", "7 1009 5"),
        ],
    );
}

#[test]
fn prose_is_skipped_only_before_the_first_number_and_after_the_last() {
    assert_reads(
        Reader::new,
        &[
            ("Run 2 of 3\n\"n\",\"id\"\n97\nThe end\n", "note note 97 note"),
            ("97\nTotal\n5\n", "97 NotANumber@2 5"),
            ("# a comment\n;;\na,b,c\n97", "note 97"),
            ("-7\n97", "Negative@1 97"),
            ("2024 results\n97 x 5", "note 97 NotANumber@2 5"),
            ("ffffffc5\n97", "BareHex@1 97"),
            ("ffffffc5 # p\n97", "BareHex@1 97"),
            ("only words\n", "note NoNumbers@0"),
            ("\n# nothing\n", ""),
        ],
    );
    assert_reads(|| Reader::new().hex(true), &[("Keys\nff, fb\n100,101", "note 255 251 256 257")]);
}

#[test]
fn a_missing_value_never_passes_for_a_title_or_a_comment_in_silence() {
    assert_reads(
        Reader::new,
        &[
            ("n\nNaN\n97", "note note 97"),
            ("p,q\nNaN,97", "note NotANumber@2 97"),
            ("[null, 97]", "NotANumber@1 97"),
            ("None of these are even\n97", "note 97"),
            (
                "97\n#N/A\n5,#DIV/0!,7\n# N/A\n#NUMBERS",
                "97 NotANumber@2 5 NotANumber@3 7 NotANumber@5",
            ),
        ],
    );
}

#[test]
fn the_fast_path_agrees_with_the_slow_one_between_any_two_separators() {
    let gaps = [
        ",", ", ", " ", "\t-\t", "\"", ",0", "\t", ";", "\n", "\r\n", " - ", " 0", ",,", "\u{a0}",
        ":\n", "\\\n",
    ];
    let mut input = "7\n".repeat(20);
    for (before, after) in gaps.iter().flat_map(|before| gaps.map(|after| (before, after))) {
        for number in ["7", "11", "101", "1009"] {
            input += &format!("{number}{before}{number}{after}103,107\n");
            input += &format!("{number}{before}1009,{number}{after}5\n1009,{number}{after}5\n");
        }
    }
    for commas in [Commas::Unknown, Commas::List, Commas::Group] {
        for only in [false, true] {
            // `read_with` compares them: a byte at a time is too little for the fast path.
            let reader = || Reader::new().commas(commas).white_space_only(only);
            assert!(read_with(reader, &input).contains("1009 1009"));
        }
    }
}

#[test]
fn a_line_of_plain_words_reads_as_it_does_with_a_comment() {
    let words = ["7", "11", "101", "1009", "013", "18446744073709551616"];
    let gaps = [",", ", ", " ,", " ", "\t", ";"];
    let mut random = Gen::from_size_and_seed(100, 1);
    for case in 0..2000 {
        let mut part = || [*random.choose(&words).unwrap(), *random.choose(&gaps).unwrap()];
        let line: String = (0..1 + case % 7).flat_map(|_| part()).collect();
        // A comment keeps a line from the fast path.
        assert_eq!(read(format!("7\n{line}\n")), read(format!("7\n{line} # a\n")), "{line:?}");
    }
}

#[test]
fn no_mixture_of_formats_panics_or_depends_on_where_it_is_cut() {
    let parts = "7|97|101|1009|00|013|ff|E+18|,|,|, |;| | |\t|\n|\n|\n|\r\n|-|.|:|\"|(|)|#|#N/A|\\|\0|\u{a0}|é|\
                 p = |q:|end|NaN|id|ABC $a$b|1:P:0:2|Modulus=|Public-Key: (9 bit)\n|01:02:|\
                 -----BEGIN X-----|-----END X-----|2024-03-04";
    let (parts, mut random): (Vec<&str>, _) =
        (parts.split('|').collect(), Gen::from_size_and_seed(100, 1));
    let mut read_something = 0;
    for case in 0..3000 {
        // Every other one starts past the rows that are watched, and every third holds only plain parts.
        let mut input = "7\n".repeat(case % 2 * 10);
        let choice = if case % 3 == 0 { &parts[..23] } else { &parts };
        input.extend((0..u8::arbitrary(&mut random) % 40).map(|_| *random.choose(choice).unwrap()));
        let reader = || Reader::new().hex(case % 5 == 0).white_space_only(case % 7 == 0);
        read_something += usize::from(read_with(reader, &input).contains("97"));
    }
    assert!(read_something > 100);
}

#[test]
fn a_line_of_labels_may_be_of_any_length() {
    let objects: Vec<String> = (0..3000).map(|n| format!("{{'value': {}}}", 7 * n)).collect();
    let values: Vec<String> = (0..3000).map(|n| (7 * n).to_string()).collect();
    assert_eq!(read(format!("[{}]", objects.join(","))), values.join(" "));
    assert_eq!(read(format!("n = {}", values.join(" "))), values.join(" "));
}

#[test]
fn wrapped_numbers_are_joined_and_never_cut_short_in_silence() {
    assert_reads(
        Reader::new,
        &[
            ("12\\\r\n34\\\n5\nx", "12345 NotANumber@4"),
            ("12\\\n", "Unfinished@1"),
            ("1\\2", "NotANumber@1"),
            ("prime1:\n  ab:00:\n  01\na1:01\n", "11206657 41217"),
            ("01:00:\n", "Unfinished@1"),
            ("01:00:\n\n97", "Unfinished@1 97"),
            ("01:00:\n101", "Unfinished@1 101"),
        ],
    );
}

#[test]
fn lines_are_counted_under_every_line_ending() {
    for end in ["\n", "\r", "\r\n"] {
        let input = format!("{}{end}x{end}", format!("7{end}").repeat(30));
        assert_eq!(read(input), format!("{}NotANumber@32", "7 ".repeat(30)));
    }
}

#[test]
fn utf16_is_read_in_both_byte_orders_behind_its_mark() {
    for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let encode = |text: &str| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        assert_eq!(read(encode("\u{feff}2^5 − 1\r\n7")), "31 7");
        assert_eq!(read(encode("31\n7")), "Format@1");
        assert_eq!(read(&encode("\u{feff}31\n77")[..11]), "31 NotANumber@2");
    }
}

#[test]
fn a_broken_character_spoils_only_its_own_word() {
    assert_eq!(
        read(b"7 1\xe2\x88 5\n\xff3\n11 2\xe2"),
        "7 NotANumber@1 5 NotANumber@2 11 NotANumber@3"
    );
    assert_eq!(read(b"17\n1\x003\n5"), "17 NotANumber@2 5");
}

#[test]
fn binary_data_stops_the_reader() {
    assert_eq!(read([b"97\n", &[0; 1000][..], b"\n5\n"].concat()), "97 Binary@2");
}

#[test]
fn an_overlong_number_is_refused_once_and_the_rest_go_on() {
    assert_eq!(read(format!("5 {} 7", "1".repeat(3 << 20))), "5 TooLong@1 7");
    assert_eq!(read(format!("5 {}1 7", "1 + ".repeat(1 << 19))), "5 TooLong@1 7");
}

#[test]
fn the_fast_path_is_right_at_every_length_and_around_2_to_the_64() {
    let powers =
        (0..30).flat_map(|k| [10u128.pow(k) - 1, 10u128.pow(k), u128::MAX / 10u128.pow(k + 9)]);
    let numbers: Vec<String> =
        powers.chain((1 << 64) - 2..(1 << 64) + 2).map(|n| n.to_string()).collect();
    assert_eq!(read(numbers.join("\n")), numbers.join(" "));
    for junk in ['/', ':', 'x', '\u{b9}'] {
        let input = format!("{}1234567{junk}\n{}", "1\n".repeat(20), " ".repeat(30));
        let cause = if junk == '/' { "Unfinished" } else { "NotANumber" };
        assert_eq!(read(input), format!("{}{cause}@21", "1 ".repeat(20)));
    }
}

#[test]
fn a_line_is_reported_as_soon_as_it_ends() {
    let mut reader = Reader::new();
    for line in ["7\n", "2^3 - 1\r", "\n7,\n", "(7)\n"] {
        assert_eq!(reader.push(line.as_bytes()).collect::<Vec<_>>(), [Event::Number(7.into())]);
    }
}

#[test]
fn a_table_with_an_index_is_refused_even_after_its_first_row_was_flushed() {
    assert_eq!(read("1 561\n2 1105\n3 1729\n"), "Ambiguous@1");
    let mut reader = Reader::new();
    assert_eq!(reader.push(b"1 561\n").count(), 0);
    assert_eq!(reader.flush().count(), 2);
    let events: Vec<Event> = reader.push(b"2 1105\n3 1729\n").collect();
    assert!(matches!(events[..], [Event::Refused(_)]) && reader.has_stopped());
}

#[test]
fn json_records_and_pem_are_refused_by_name() {
    assert_eq!(read("[\n {\"id\": 4, \"p\": 97}\n]"), "Format@2");
    assert_eq!(read("7\n-----BEGIN X-----\n11\n-----END X-----\n5"), "7 Format@2 5");
}

#[test]
fn split_at_white_space_only_each_word_stands_alone() {
    assert_reads(
        || Reader::new().white_space_only(true),
        &[
            ("abc\n12 + 13", "BareHex@1 12 Unfinished@2 13"),
            ("2^4+1\t+5\r\n", "17 5"),
            ("12,13 12;13 \"7\" 7,", "Grouping@1 NotANumber@1 NotANumber@1 NotANumber@1"),
            ("101,103", "ListOrGroup@1"),
        ],
    );
}
