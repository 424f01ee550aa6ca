//! Math::Prime::Util's format: a header, the number, and then blocks of named values in any order.

use super::primo;
use super::text::{self, Fields, Line, Lines, Steps, is_blank};
use super::writer::{Writer, factors_of_n_minus_one};
use crate::proofs::certificate::{
    Certificate, CurvePoint, Factor, Kind, ReadError, Sequence, Split, Step, WriteError,
};
use crate::uint::Signed;
use alloc::{format, vec, vec::Vec};
use core::iter::Peekable;

pub(super) const HEADER: &str = "[MPU - Primality Certificate]";

/// Each type of block with its plain values. BLS5 and Lucas have indexed ones too.
const BLOCKS: [(&str, &[&str]); 9] = [
    ("Small", &["N"]),
    ("Pocklington", &["N", "Q", "A"]),
    ("BLS3", &["N", "Q", "A"]),
    ("BLS5", &["N"]),
    ("Lucas", &["N", "A"]),
    ("BLS15", &["N", "Q", "LP", "LQ"]),
    ("ECPP", &["N", "A", "B", "M", "Q", "X", "Y"]),
    ("ECPP3", &["N", "S", "R", "A", "B", "T"]),
    ("ECPP4", &["N", "S", "R", "J", "T"]),
];

/// Reads what follows the header.
pub(super) fn read(lines: Lines) -> Result<Certificate, ReadError> {
    let mut reader = Reader { lines: lines.peekable(), radix: 10, steps: Steps::default() };
    let mut n = None;
    while let Some(line) = reader.next_line(|_| true)? {
        match words(&line) {
            _ if n.is_some() && line.text == "Proof for:" => {
                return Err(line.error("a second certificate starts here; give each its own file"));
            }
            ("Version", "1.0") => {}
            ("Version", _) => return Err(line.expected("Version 1.0")),
            ("Proof", "for:") => {
                n = Some(line.candidate(reader.fields(line, &["N"], None)?.take("N")?)?);
            }
            ("Type", name) if n.is_some() => reader.block(line, name)?,
            _ if n.is_some() => return Err(line.expected("\"Type\"")),
            _ => return Err(line.expected("\"Proof for:\"")),
        }
    }
    let n = n.ok_or_else(|| text::error("the certificate ends before \"Proof for:\""))?;
    Ok(Certificate::new(n, reader.steps.list))
}

/// A line's first word, and the rest.
fn words<'a>(line: &Line<'a>) -> (&'a str, &'a str) {
    let (first, rest) = line.text.split_once(is_blank).unwrap_or((line.text, ""));
    (first, rest.trim_start_matches(is_blank))
}

struct Reader<'a> {
    lines: Peekable<Lines<'a>>,
    radix: u64,
    steps: Steps<Step>,
}

impl<'a> Reader<'a> {
    /// The next line, if it is `wanted`. A `Base` line may stand anywhere.
    fn next_line(&mut self, wanted: fn(&Line) -> bool) -> Result<Option<Line<'a>>, ReadError> {
        while let Some(line) = self.lines.next_if(|line| words(line).0 == "Base") {
            let radix = words(&line).1.parse().ok().filter(|radix| [10, 16, 62].contains(radix));
            self.radix = radix.ok_or_else(|| line.expected("Base 10, 16 or 62"))?;
        }
        Ok(self.lines.next_if(wanted))
    }

    /// The values up to the next block or a line of dashes. Indexed ones go to `factors`.
    fn fields(
        &mut self,
        start: Line<'a>,
        names: &[&'static str],
        mut factors: Option<&mut Vec<Factor>>,
    ) -> Result<Fields<'a>, ReadError> {
        let is_inside = |line: &Line| !matches!(words(line).0, "Type" | "Proof");
        let mut fields = Fields::new(start);
        while let Some(line) = self.next_line(is_inside)?.filter(|line| !line.text.starts_with('-'))
        {
            let ((name, value), radix) = (words(&line), self.radix);
            let value = || line.integer(value, radix);
            let indexed = name.strip_suffix(']').and_then(|name| name.split_once('['));
            let (Some(factors), Some((letter, index))) = (factors.as_mut(), indexed) else {
                fields.insert(line, names, name, value)?;
                continue;
            };
            let (count, index) = (factors.len(), index.parse().ok());
            match (letter, index.and_then(|index: usize| factors.get_mut(index))) {
                ("Q", None) if index == Some(count) => {
                    self.steps.count_factor(&line)?;
                    factors.push(Factor { q: value()?, base: None });
                }
                ("A", Some(Factor { base: base @ None, .. })) if !names.contains(&"A") => {
                    *base = Some(value()?);
                }
                _ => return Err(line.expected(&format!("Q[{count}], or a base not yet given"))),
            }
        }
        Ok(fields)
    }

    fn block(&mut self, start: Line<'a>, name: &str) -> Result<(), ReadError> {
        let block = BLOCKS.iter().find(|block| block.0.eq_ignore_ascii_case(name));
        let &(name, names) = block.ok_or_else(|| start.expected("a known type of block"))?;
        // Indices start at 1. In BLS5, Q[0] is 2 without saying, and so is any base left out.
        let mut factors = vec![Factor { q: 2.into(), base: None }];
        let has_factors = matches!(name, "BLS5" | "Lucas");
        let mut fields = self.fields(start, names, has_factors.then_some(&mut factors))?;
        let n = fields.take("N")?;
        let mut take = |name| fields.take(name);
        let kind = match name {
            "Small" => Kind::Small,
            "Pocklington" => {
                Kind::Pocklington { split: Split::with_q(&(&n - 1), take("Q")?), base: take("A")? }
            }
            "BLS3" => Kind::Bls3 { split: Split::with_q(&(&n - 1), take("Q")?), base: take("A")? },
            "BLS5" => {
                for factor in &mut factors {
                    factor.base.get_or_insert_with(|| 2.into());
                }
                Kind::Bls5 { factors }
            }
            "Lucas" => {
                let factors = factors.into_iter().skip(1).map(|factor| factor.q).collect();
                Kind::Lucas { factors, base: take("A")? }
            }
            "BLS15" => Kind::Bls15 {
                split: Split::with_q(&(&n + 1), take("Q")?),
                sequence: Sequence { p: take("LP")?, q: take("LQ")? },
            },
            "ECPP" => {
                let point =
                    CurvePoint { a: take("A")?, b: take("B")?, x: take("X")?, y: take("Y")? };
                let order = take("M")?;
                Kind::Curve { split: Split::with_q(&order, take("Q")?), order, point }
            }
            _ => {
                let split = Split { cofactor: take("S")?, q: take("R")? };
                let point = primo::twist(&mut fields)?.point(&n);
                Kind::Curve { order: split.product(), split, point }
            }
        };
        self.steps.push(&start, Step { n, kind })
    }
}

pub(super) fn write(out: &mut Writer) -> Result<(), WriteError> {
    let (n, steps) = (&out.certificate.n, out.steps);
    write!(out, "{HEADER}\nVersion 1.0\n\nProof for:\nN {n}\n");
    if steps.is_empty() {
        write!(out, "\nType Small\nN  {n}\n");
    }
    steps.iter().enumerate().try_for_each(|(index, step)| write_block(out, index, step))
}

fn write_block(out: &mut Writer, index: usize, Step { n, kind }: &Step) -> Result<(), WriteError> {
    // The other blocks demand q < n - 1, which rules out 3.
    let kind = if *n == 3 { &Kind::Small } else { kind };
    write!(out, "\nType {}\nN  {n}\n", kind.name());
    match kind {
        Kind::Small => {}
        Kind::Pocklington { split, base } | Kind::Bls3 { split, base } => {
            write!(out, "Q  {}\nA  {}\n", split.q, base % n);
        }
        Kind::Bls5 { .. } => {
            let factors = factors_of_n_minus_one(kind).unwrap_or_default();
            for (i, factor) in factors.iter().enumerate().skip(1) {
                writeln!(out, "Q[{i}]  {}", factor.q);
            }
            for (i, base) in out.bases(index, &factors)?.iter().enumerate() {
                writeln!(out, "A[{i}]  {base}");
            }
            writeln!(out, "----");
        }
        Kind::Lucas { factors, base } => {
            for (i, q) in (1..).zip(factors) {
                writeln!(out, "Q[{i}]  {q}");
            }
            writeln!(out, "A  {}", base % n);
        }
        Kind::Bls15 { split, sequence } => {
            write!(out, "Q  {}\nLP {}\nLQ {}\n", split.q, sequence.p, sequence.q);
        }
        Kind::Morrison { .. } => {
            return Err(out.unsupported(index, "its n + 1 step takes a single odd factor"));
        }
        Kind::Curve { split, .. } if split.cofactor == 1 => {
            return Err(out.unsupported(index, "it takes no curve of prime order"));
        }
        Kind::Curve { order, split, point } => {
            let [a, b, x, y]: [Signed; 4] = [&point.a, &point.b, &point.x, &point.y].map(|v| v % n);
            write!(out, "A  {a}\nB  {b}\nM  {order}\nQ  {}\nX  {x}\nY  {y}\n", split.q);
        }
    }
    Ok(())
}
