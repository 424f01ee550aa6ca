//! Primo's formats 3 and 4: INI files with the number in `[Candidate]`, and steps `[1]`, `[2]` and
//! so on. Each step is for the q of the one before.
//!
//! Format 3 gives a step's `Type` and its q, as R. Its keys end in `$`, and their values are hex.
//! Format 4 leaves both to be worked out. Only that one is written.

use super::text::{self, Fields, Line, Lines, Steps, is_blank};
use super::writer::{Writer, factors_of_n_minus_one};
use crate::proofs::certificate::chain::{Chain, Group, Link, Twist};
use crate::proofs::certificate::{
    Certificate, Kind, Proof, ReadError, Sequence, Split, Step, WriteError,
};
use crate::uint::Signed;
use alloc::{format, string::ToString, vec, vec::Vec};

pub(super) const HEADER: &str = "[PRIMO - Primality Certificate]";

/// Whether the line is the header of Primo 1, whose files are prose.
pub(super) fn is_first_header(text: &str) -> bool {
    text.starts_with("PRIMO 1.") && text.ends_with(" - Primality Certificate")
}

/// The lines of one section, after its name.
type Body<'a, 'b> = &'b mut dyn Iterator<Item = Line<'a>>;

/// Reads what follows the header. Sections of comments, timings and signatures are skipped.
pub(super) fn read(lines: Lines) -> Result<Certificate, ReadError> {
    let mut lines = lines.filter(|line| !line.text.starts_with(';')).peekable();
    let is_inside = |line: &Line| section(line).is_none();

    let (mut is_format_3, mut count) = (false, None);
    while let Some(line) = lines.next_if(is_inside) {
        let value = entry(&line).1;
        if has_key(&line, "Format") {
            is_format_3 = value == "3";
            if !is_format_3 && value != "4" {
                return Err(line.expected("Format=3 or Format=4"));
            }
        } else if has_key(&line, "TestCount") {
            count = Some((line, line.integer(value, 10)?));
        }
    }

    let (mut candidate, mut found) = (None, 0);
    let (mut steps, mut links) = (Steps::<Step>::default(), Steps::default());
    while let Some(start) = lines.next() {
        let name = section(&start).unwrap_or("");
        let is_candidate = name.eq_ignore_ascii_case("Candidate");
        let body: Body = &mut core::iter::from_fn(|| lines.next_if(is_inside));
        if is_candidate && candidate.is_some() {
            return Err(start.error("a second certificate starts here; give each its own file"));
        } else if is_candidate {
            let (key, notation) = if is_format_3 { ("N$", HEX) } else { ("N", PREFIXED) };
            let mut body = body.filter(|line| has_key(line, key));
            candidate =
                Some(start.candidate(fields(start, &mut body, &["N"], notation)?.take("N")?)?);
        } else if name.starts_with(|c: char| c.is_ascii_digit()) {
            let first = candidate.as_ref().ok_or_else(|| start.expected("[Candidate]"))?;
            found += 1;
            if name != found.to_string() {
                return Err(start.expected(&format!("step [{found}]")));
            }
            if is_format_3 {
                let n = steps.list.last().map_or(Some(first), |step| step.kind.premises().pop());
                let n =
                    n.ok_or_else(|| start.error("a step follows the last, which has Type=0"))?;
                steps.push(&start, typed_step(n.clone(), start, body)?)?;
            } else {
                links.push(&start, link(start, body)?)?;
            }
        } else {
            body.for_each(drop);
        }
    }

    let n = candidate.ok_or_else(|| text::error("the certificate has no [Candidate] section"))?;
    if let Some((line, _)) = count.filter(|(_, count)| *count != found) {
        return Err(
            line.error(format!("TestCount differs from the number of steps, which is {found}"))
        );
    }
    let proof = match steps.list.last() {
        _ if !is_format_3 => Proof::Chained(Chain::new(n.clone(), links.list)),
        Some(Step { kind: Kind::Small, .. }) => Proof::Listed { steps: steps.list, ordered: true },
        _ => return Err(text::error("the certificate ends before the step with Type=0")),
    };
    Ok(Certificate { n, proof })
}

fn section<'a>(line: &Line<'a>) -> Option<&'a str> {
    line.text.strip_prefix('[')?.strip_suffix(']')
}

fn entry<'a>(line: &Line<'a>) -> (&'a str, &'a str) {
    let (name, value) = line.text.split_once('=').unwrap_or((line.text, ""));
    (name.trim_matches(is_blank), value.trim_matches(is_blank))
}

fn has_key(line: &Line, key: &str) -> bool {
    entry(line).0.eq_ignore_ascii_case(key)
}

/// What ends the key of a number, and the radix of a value with no prefix.
type Notation = (&'static str, u64);
const HEX: Notation = ("$", 16);
const PREFIXED: Notation = ("", 10);

fn fields<'a>(
    start: Line<'a>,
    body: Body<'a, '_>,
    names: &[&'static str],
    (suffix, radix): Notation,
) -> Result<Fields<'a>, ReadError> {
    let mut fields = Fields::with_suffix(start, suffix);
    for line in body {
        let (name, value) = entry(&line);
        fields.insert(line, names, name, || line.integer(value, radix))?;
    }
    Ok(fields)
}

/// A step of format 3. Both S and R are kept as given, so the verifier checks their product.
fn typed_step<'a>(n: Signed, start: Line<'a>, body: Body<'a, '_>) -> Result<Step, ReadError> {
    // Other keys with no `$` are notes on the search, such as `Discriminant`.
    let (mut type_line, mut second_type) = (None, None);
    let mut numbers = body.filter(|line| {
        if has_key(line, "Type") && type_line.replace(*line).is_some() {
            second_type.get_or_insert(*line);
        }
        entry(line).0.ends_with('$') || !line.text.contains('=')
    });
    let mut fields = fields(start, &mut numbers, &["S", "R", "J", "A", "B", "T", "Q"], HEX)?;
    if let Some(line) = second_type {
        return Err(line.error("Type is given twice in one step"));
    }
    let type_line =
        type_line.ok_or_else(|| start.error(format!("{} lacks Type", text::quote(start.text))))?;

    let mut take = |name| fields.take(name);
    let kind = match entry(&type_line).1 {
        "0" => Kind::Small,
        number @ ("1" | "2" | "3" | "4") => {
            let split = Split { cofactor: take("S")?, q: take("R")? };
            let curve = |split: Split, twist: Twist| Kind::Curve {
                order: split.product(),
                split,
                point: twist.point(&n),
            };
            match number {
                "1" => Kind::Pocklington { split, base: take("B")? },
                "2" => Kind::Bls15 { split, sequence: Sequence::of_q(take("Q")?) },
                "3" => curve(
                    split,
                    Twist::Coefficients { a: take("A")?, b: take("B")?, t: take("T")? },
                ),
                _ => curve(split, Twist::Invariant { j: take("J")?, t: take("T")? }),
            }
        }
        _ => return Err(type_line.expected("a Type from 0 to 4")),
    };
    fields.finish()?;
    Ok(Step { n, kind })
}

/// A step of format 4. The values that it has tell its kind.
fn link<'a>(start: Line<'a>, body: Body<'a, '_>) -> Result<Link, ReadError> {
    let mut fields = fields(start, body, &["S", "W", "J", "A", "B", "T", "Q"], PREFIXED)?;
    let cofactor = fields.take("S")?;
    let group = if fields.has("Q") {
        Group::Lucas { q: fields.take("Q")? }
    } else if fields.has("W") || fields.has("T") {
        Group::Curve { trace: fields.take("W")?, twist: twist(&mut fields)? }
    } else {
        Group::Units { base: fields.take("B")? }
    };
    fields.finish()?;
    Ok(Link { cofactor, group })
}

/// Takes T, with either J, or A and B.
pub(super) fn twist(fields: &mut Fields) -> Result<Twist, ReadError> {
    Ok(if fields.has("J") {
        Twist::Invariant { j: fields.take("J")?, t: fields.take("T")? }
    } else {
        Twist::Coefficients { a: fields.take("A")?, b: fields.take("B")?, t: fields.take("T")? }
    })
}

pub(super) fn write(out: &mut Writer) -> Result<(), WriteError> {
    let mut sections = Vec::new();
    let mut next = out.step_for(&out.certificate.n);
    while let Some((index, step)) = next {
        let (q, values) = restate(out, index, step)?;
        sections.push(values);
        next = out.step_for(&q);
    }
    let (count, n) = (sections.len(), &out.certificate.n);
    write!(out, "{HEADER}\nFormat=4\nTestCount={count}\n\n[Candidate]\nN=${n:X}\n");
    for (place, values) in (1..).zip(sections) {
        write!(out, "\n[{place}]\n");
        for (name, value) in values {
            writeln!(out, "{name}={}${value:X}", if value.is_negative() { "-" } else { "" });
        }
    }
    Ok(())
}

type Values = Vec<(char, Signed)>;

/// A step's q, and its values in Primo's terms.
fn restate(
    out: &Writer,
    index: usize,
    Step { n, kind }: &Step,
) -> Result<(Signed, Values), WriteError> {
    match kind {
        // With T = x, the twist is by y^2, which gives the same curve in other coordinates.
        Kind::Curve { order, split, point } => {
            let centered = |value: &Signed| (value + n / 2) % n - n / 2;
            let values = vec![
                ('S', split.cofactor.clone()),
                ('W', n + 1 - order),
                ('A', centered(&point.a)),
                ('B', centered(&point.b)),
                ('T', &point.x % n),
            ];
            Ok((split.q.clone(), values))
        }
        Kind::Bls15 { split, sequence: given } => {
            if *given != Sequence::of_q(given.q.clone()) || given.q < 1 || given.q >= *n {
                let reason =
                    "it needs 0 < Q < n, with P = 2 for an odd Q and P = 1 for an even one";
                return Err(out.unsupported(index, reason));
            }
            Ok((split.q.clone(), vec![('S', split.cofactor.clone()), ('Q', given.q.clone())]))
        }
        _ => {
            let largest = factors_of_n_minus_one(kind).and_then(|mut factors| factors.pop());
            let factor = largest.filter(|factor| factor.q.squared() > *n).ok_or_else(|| {
                out.unsupported(index, "it needs one prime factor above the square root of n")
            })?;
            let base = out.bases(index, core::slice::from_ref(&factor))?.remove(0);
            let values = vec![('S', (n - 1) / &factor.q), ('B', base)];
            Ok((factor.q, values))
        }
    }
}
