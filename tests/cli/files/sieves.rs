//! ABC and NewPGen files.

use super::{Nothing, Refuses, assert_reads};

#[test]
fn each_row_fills_the_template() {
    assert_reads(
        "",
        &[
            ("ABC $a*$b^$c$d // sieved to 1e9\n3 2 5 +1\n\n3 2 5 -1\n", "97 95", Nothing),
            ("ABC $b#+$a\n1\t11\nABC ($a^5-1)/($a-1)\n7\n", "2311 2801", Nothing),
            ("ABC $a-$b-$c\n2024 3 4\n", "2017", Nothing),
            ("ABC $a*2^$b+1\n3\n3 5\n", "97", Refuses("line 2")),
            ("ABC $a*2^$b+1\n3 4000000\n3 5\n", "97", Refuses("32768 bits")),
            ("ABC $a*2^$b+1\n", "", Refuses("no numbers")),
            ("ABC $a.2^$b+1\n3 5\n", "97", Nothing),
            ("ABC $a!$b\n3 +1\n3 -1\n", "7 5", Nothing),
            ("1000:P:1:2:257\n3 5\n", "97", Nothing),
            ("1000:M:0:3:2\n4 2\n", "35", Nothing),
            ("1000:P:0:2\n3 5\n", "97", Nothing),
            ("1000:P:0:2:65\n2 5\n", "61", Nothing),
            ("1000:M:0:2:32770\n3 5\n", "29", Nothing),
        ],
    );
    assert_reads("--hex", &[("ABC $a+10\n13\n", "23", Nothing)]);
}

#[test]
fn other_sieve_formats_are_refused_by_name() {
    for (header, name) in [
        ("ABC2 $a*2^5+1", "ABC2"),
        ("ABCD 3*2^$a+1 [5]", "ABCD"),
        ("ABC $a*2^$b+1 & $a*2^$b-1", "several templates"),
        ("ABC Phi($a,$b)", "template"),
        ("1000:T:0:2:3", "NewPGen"),
        ("pmin=1000\n3*2^n+1", "srsieve"),
        ("3*2^n-1", "srsieve"),
        ("13 | 3*2^2+1", "factors"),
        ("CC 1,2", "CC"),
        ("DECIMAL", "DECIMAL"),
        ("[Candidate]", "Primo"),
        ("PRP=1,2,127,-1", "Prime95"),
    ] {
        assert_reads("", &[(&format!("{header}\n3 5\n7 2\n"), "", Refuses(name))]);
    }
}
