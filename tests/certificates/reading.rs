//! The readers: what they let pass, what they refuse, and their limits.

use crate::{block, mpu, primo, read, refusal, samples};
use primekit::certificate::{Certificate, MAX_BYTES};

#[test]
fn line_ends_encodings_and_blanks_change_nothing() {
    for (name, _, text) in samples::all() {
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.replace('\n', "\r\n").encode_utf16().flat_map(bytes).collect()
        };
        let marked = format!("\u{feff}{text}");
        for variant in [
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace('\n', " \t\n\n  ").into_bytes(),
            text.replace(' ', "\u{a0}").replace('-', "\u{2212}").into_bytes(),
            text.trim_end().into(),
            [b"# caf\xe9\n", text.as_bytes(), b"\n\x1a"].concat(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            marked.clone().into_bytes(),
        ] {
            assert_eq!(Certificate::parse(variant), Ok(read(text)), "{name}");
        }
        let unmarked = Certificate::parse(utf16(text, u16::to_le_bytes)).unwrap_err();
        assert!(unmarked.to_string().contains("byte-order mark"), "{name}");
    }
}

#[test]
fn mpu_takes_a_preamble_other_bases_and_primos_curves() {
    let plain = block("Pocklington N 2999 Q 1499 A 17");
    let with_base = |base, n, q, a| {
        let text = block(&format!("POCKLINGTON N {n} a {a} Q {q}"));
        text.replace("Proof", &format!("Base {base}\nProof"))
    };
    assert_eq!(read(&format!("prover's log\n[1, 2]\n{plain}")), read(&plain));
    assert_eq!(read(&with_base(16, "bB7", "5db", "11")), read(&plain));
    assert_eq!(read(&with_base(62, "mN", "OB", "H")), read(&plain));
    assert_eq!(read(&block("ECPP3 N 10007 S 78 R 127 A 1 B 50 T 6972")).verify(), Ok(()));
    assert_eq!(read(&block("ECPP4 N 10007 S 36 R 277 J -46 T 1")).verify(), Ok(()));
}

#[test]
fn pari_takes_what_gp_prints_or_reads() {
    for text in ["%3 = [97, [2, 3]]", "C=[97,[2,3]];", "\\\\ note\n[\n 97, \\\n [2, 0x3] \\\\ F\n]"]
    {
        assert_eq!(read(text), read("[97, [2, 3]]"), "{text}");
    }
    // The factor 2 may be left out.
    assert_eq!(read("[2999, [1499]]").verify(), Ok(()));
}

#[test]
fn primo_skips_the_sections_that_primo_itself_adds() {
    let plain = samples::text("61d_dollar_hex.primo4");
    let before = "[Running Times (Wall-Clock)]\n1stPhase=0.1s\n\n[Candidate]\nFile=C:\\a.in\n";
    let full = plain.replace("[Candidate]\n", before).replace("\n\n[1]", "\nBinarySize=200\n\n[1]")
        + "[Signature]\n1=$0123\n2=$4567\n";
    assert_eq!(read(&full), read(plain));
    assert_eq!(read(&plain.replace('$', "0x")), read(plain));
}

#[test]
fn primos_keys_may_have_any_case() {
    for text in ["all_types.primo3", "61d_dollar_hex.primo4"].map(samples::text) {
        let (header, rest) = text.split_once('\n').unwrap();
        assert_eq!(read(&format!("{header}\n{}", rest.to_lowercase())), read(text));
    }
}

#[test]
fn a_refusal_names_the_line_and_the_cause() {
    let small = block("Small N 97");
    let cut = samples::text("2p127m1.pari_primo4").split("[3]").next().unwrap();
    let cases: [(&str, &str); 25] = [
        (" \n", "empty, where a certificate should be"),
        (
            "\r\n\r\nhello\x1b[2J",
            r#"line 3: expected a certificate in the MPU, PARI or Primo format, found "hello\u{1b}[2J""#,
        ),
        ("[97, [2, 3]", r#"line 1: the certificate ends where "]" should follow"#),
        ("[97, []]", r#"line 1: expected an integer, found "]]""#),
        ("[97.0, [2]]", r#"line 1: "97.0" is not an integer in base 10"#),
        (
            "[97, [2]]\n[89, [2]]",
            r#"line 2: expected the end of the certificate, found "[89, [2]]""#,
        ),
        ("-97", "line 1: the number to prove is negative"),
        ("[[-97, 0, 2, 1, [1, 1]]]", "line 1: the number to prove is negative"),
        ("[MPU - Primality Certificate]", r#"the certificate ends before "Proof for:""#),
        (&small.replace("1.0", "2.0"), r#"line 2: expected Version 1.0, found "Version 2.0""#),
        (
            &small.replace("Small", "Tiny"),
            r#"line 6: expected a known type of block, found "Type Tiny""#,
        ),
        (&small.repeat(2), "line 8: a second certificate starts here; give each its own file"),
        (&block("BLS3 N 23 Q 11"), r#"line 6: "Type BLS3" lacks A"#),
        (&block("BLS3 N 23 Q 11 q 11"), "line 9: Q is given twice in one step"),
        (&block("BLS3 N 23 Z 1"), r#"line 8: expected one of N, Q, A, found "Z 1""#),
        (&block("BLS3 N 23 Q 1l"), r#"line 8: "1l" is not an integer in base 10"#),
        (&block("BLS3 N 23 Base 8"), r#"line 8: expected Base 10, 16 or 62, found "Base 8""#),
        (
            &block("BLS5 N 23 Q[2] 11"),
            r#"line 8: expected Q[1], or a base not yet given, found "Q[2] 11""#,
        ),
        (
            &block("BLS5 N 23 A[0] 5 A[0] 7"),
            r#"line 9: expected Q[1], or a base not yet given, found "A[0] 7""#,
        ),
        (
            &primo(23, &[]).replace("=4", "=2"),
            r#"line 2: expected Format=3 or Format=4, found "Format=2""#,
        ),
        (
            "== ID\n\nPRIMO 1.0.0 - Primality Certificate\nN = 7",
            "line 3: Primo 1's format is not read; formats 3 and 4 are",
        ),
        (&primo(23, &["S=2 B=$"]), r#"line 7: "$" is not an integer in base 16"#),
        (&primo(23, &["S=2 B=2 Q=2"]), "line 7: B does not belong in this kind of step"),
        (
            &primo(23, &["S=2 B=2"]).replace("[1]", "[2]"),
            r#"line 5: expected step [1], found "[2]""#,
        ),
        (cut, "line 3: TestCount differs from the number of steps, which is 2"),
    ];
    for (text, message) in cases {
        assert_eq!(refusal(text), message);
    }
}

#[test]
fn each_limit_admits_its_bound_and_refuses_more() {
    let nested = |depth: usize| format!("{}3{}", "[7,[[3,2,".repeat(depth), "]]]".repeat(depth));
    type Maker<'a> = &'a dyn Fn(usize) -> String;
    let limits: [(Maker, usize, &str); 7] = [
        (&|digits| format!("0x{}", "f".repeat(digits)), 8192, "32768 bits"),
        (&nested, 256, "256 levels of nesting"),
        (&|steps| mpu(2, &vec!["Small N 2"; steps]), 10_000, "10000 steps"),
        (&|steps| primo(7, &vec!["S=1 B=2"; steps]), 10_000, "10000 steps"),
        (&|steps| format!("[{}]", vec!["[7,1,1,1,[1,1]]"; steps].join(",")), 10_000, "10000 steps"),
        (&|factors| format!("[7, {:?}]", vec![2; factors]), 100_000, "100000 factors"),
        (&|bytes| "7#".to_owned() + &"x".repeat(bytes - 2), MAX_BYTES, "64 MiB"),
    ];
    for (make, bound, name) in limits {
        assert!(Certificate::parse(make(bound)).is_ok(), "{name}");
        assert!(refusal(make(bound + 1)).ends_with(&format!("over the limit of {name}")), "{name}");
    }
    assert!(refusal("9".repeat(1 << 20)).ends_with("32768 bits"));
    assert!(refusal("[".repeat(1 << 20)).len() < 100);
}
