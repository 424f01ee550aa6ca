//! A composite anywhere among the data of a file never lets `--quiet` end with 0.

use quickcheck::{Arbitrary, Gen};

use crate::command::run_with_input;

const PRIMES: [u64; 8] = [5, 13, 97, 211, 1013, 65_537, 2_147_483_647, 2_305_843_009_213_693_951];
/// Each is cut into primes by some wrong reading of its groups, or is one without its zeros.
const COMPOSITES: [u64; 7] = [91, 561, 2_101, 13_000, 5_007, 3_103_107, 2_000_003_001];

/// The options, the text above the rows and the text below.
type Frame = (&'static str, &'static str, &'static str);

/// Each frame with the ways to write a row in it, where `{}` is the number and `@` the row's index.
/// The first way is the clean one.
const LAYOUTS: [(Frame, &[&str]); 13] = [
    (
        ("", "", ""),
        &["{}\n", "size: {}\n", "p = {}\n", "Sample {}\n", "\"{}\",\n", "a,{}\n", "{} # 4\n"],
    ),
    (
        ("", "Some primes\n\n", "The end.\n"),
        &["{}\n", "{} 7\n", "{};7\n", "last one {}\n", "Summe: {}\n"],
    ),
    (("", "p = [", "]\n"), &["{},\n", "\"{}\", ", "({}) ", "x{}, "]),
    (("", "", ""), &["p: {}\n", "{}\n", "Sample {}: 7\n", "q:\n  {}\n", "p@ = {}\n"]),
    (("", "p\tq\n", ""), &["7\t{}\n", "{}\t7\n", "NaN\t{}\n", "7\t7\t{}\n", "{}\n"]),
    (
        ("--column n", "id,n\n", ""),
        &["@,{}\n", "#@,{}\n", "a, b,{}\n", "\"a,\nb\",\"{}\"\n", "{}\n", "\"a,{}\n"],
    ),
    (
        ("--column n", "Title\n\nn;note\n", ""),
        &["{};a\n", "{}\n", "{};a;b\n", ";{}\n", "Total {}\n"],
    ),
    (("--column 2", "", ""), &["@ {}\n", "a b {}\n", "#@ {}\n", "Sample {}\n", "{}\n"]),
    (("--column 1", "n\n", ""), &["{}\n", "\"{}\"\n", "size: {}\n"]),
    (("--column 1 --delimiter space", "", ""), &["{} a=1, b=2\n", "{}\n", "found {}\n"]),
    (
        ("", "", ""),
        &["{\"n\": {}}\n", "{\"a\": \"b\", \"n\": \"{}\"}\n", "{\"a\": \"set {}\"}\n", "[[{}]]\n"],
    ),
    (
        ("--column p", "{\"groups\": [\n", "{}]}\n"),
        &["{\"id\": @, \"p\": {}},\n", "{\"P\": [\"{}\"]},", "{\"p\": {\"q\": {}}},"],
    ),
    (("", "ABC $a\n", ""), &["{}\n", "7 {}\n", "{} // 4\n", "Sample {}\n"]),
];

/// `n` with `mark` between its groups of three.
fn grouped(n: u64, mark: &str) -> String {
    let digits = n.to_string();
    let groups =
        digits.as_bytes().rchunks(3).rev().map(|group| std::str::from_utf8(group).unwrap());
    groups.collect::<Vec<_>>().join(mark)
}

#[test]
fn a_composite_among_the_data_never_passes_quiet() {
    let mut random = Gen::from_size_and_seed(100, 1);
    for ((options, above, below), ways) in LAYOUTS {
        let arguments =
            Vec::from_iter(["test", "--quiet"].into_iter().chain(options.split_whitespace()));
        let row = |way: &str, index: usize, n: &str| {
            way.replace("{}", n).replace('@', &index.to_string())
        };
        let status = |rows: &[String]| {
            let input = [above, &rows.concat(), below].concat();
            (run_with_input(&arguments, &input).status, input)
        };
        for case in 0..6 * ways.len() {
            let count = 1 + usize::arbitrary(&mut random) % 12;
            let mut prime = || random.choose(&PRIMES).unwrap().to_string();
            let mut rows: Vec<String> = (0..count).map(|at| row(ways[0], at, &prime())).collect();
            // Without the composite it passes, so the composite is what fails it.
            if case < ways.len() {
                let (clean, input) = status(&rows);
                assert_eq!(clean, 0, "{options} {input:?}");
            }

            let place = [0, count, usize::arbitrary(&mut random) % count][case / ways.len() % 3];
            let n = grouped(
                *random.choose(&COMPOSITES).unwrap(),
                random.choose(&["", "", ",", ".", "'"]).unwrap(),
            );
            // Commas part numbers within list brackets, and cells under a header that has them.
            let way = ways[case % ways.len()];
            let commas_part =
                above.contains(['[', ',']) && !way.contains("\"{}") || way.contains('[');
            let n = if commas_part { n.replace(',', "") } else { n };
            // JSON has one reading of a point.
            let n = if way.contains('"') && way.contains(':') { n.replace('.', "") } else { n };
            rows.insert(place, row(way, place, &n));
            let (hidden, input) = status(&rows);
            assert_ne!(hidden, 0, "{options} {input:?}");
        }
    }
}
