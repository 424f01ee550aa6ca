//! PARI/GP's formats: a bare prime below 2^64, a chain `[[n, t, s, a, [x, y]], ...]` of curves, or
//! a tree `[n, [q, ..., [q, a, certificate]]]` of factors of n - 1.

use super::limits::{MAX_DEPTH, MAX_STEPS};
use super::text::{self, Line, Lines, Steps, is_blank};
use super::writer::{Writer, factors_of_n_minus_one};
use crate::proofs::certificate::{
    Certificate, CurvePoint, Factor, Kind, Proof, ReadError, Split, Step, WriteError,
};
use crate::uint::Signed;
use alloc::{format, vec::Vec};

pub(super) fn read(lines: Lines) -> Result<Certificate, ReadError> {
    let mut reader = Reader { lines, line: Line::default(), steps: Steps::default() };
    if reader.peek().is_none() {
        return Err(text::error("empty, where a certificate should be"));
    }
    // What gp prints starts with "%1 = ", and a script may start with "C = ".
    let is_name = |name: &str| name.chars().all(|c| c.is_alphanumeric() || "%_ ".contains(c));
    if let Some((_, value)) = reader.line.text.split_once('=').filter(|(name, _)| is_name(name)) {
        reader.line.text = value;
    }
    if !reader.starts_like_certificate() {
        return Err(reader.line.expected("a certificate in the MPU, PARI or Primo format"));
    }

    let (start, mut ordered) = (reader.line, false);
    let n = if !reader.accept('[') {
        reader.integer()?
    } else if reader.peek() == Some('[') {
        ordered = true;
        reader.list(Reader::curve)?;
        reader.steps.list[0].n.clone()
    } else {
        reader.tree(1)?
    };
    reader.accept(';');
    if reader.peek().is_some() {
        return Err(reader.line.expected("the end of the certificate"));
    }
    let proof = Proof::Listed { steps: reader.steps.list, ordered };
    Ok(Certificate { n: start.candidate(n)?, proof })
}

/// Whether a line is a bare integer, or has `[[n`, `[n, [` or a start of those that ends with it.
pub(super) fn may_start_in(line: &str) -> bool {
    fn after_integer(text: &str) -> Option<&str> {
        let digits = text.trim_start_matches(|c| is_blank(c) || c == '+');
        let rest = digits.strip_prefix("0x").map_or_else(
            || digits.trim_start_matches(|c: char| c.is_ascii_digit()),
            |hex| hex.trim_start_matches(|c: char| c.is_ascii_hexdigit()),
        );
        (rest.len() < digits.len()).then(|| rest.trim_start_matches(is_blank))
    }
    let opens = |rest: &str| {
        rest.trim_start_matches(is_blank).chars().next().is_none_or(|c| "[\\".contains(c))
    };
    let is_start = |inside: &str| {
        let rest = after_integer(inside).map(|rest| rest.strip_prefix(',').unwrap_or(rest));
        opens(rest.unwrap_or(inside))
    };
    // gp prints `%1 = 97`. Primo's own lines are `Key=97`.
    let value = line
        .split_once(" = ")
        .filter(|(name, _)| name.starts_with('%'))
        .map_or(line, |(_, value)| value);
    after_integer(value).is_some_and(|rest| rest.is_empty() || rest == ";")
        || line.match_indices('[').any(|(at, _)| is_start(&line[at + 1..]))
}

struct Reader<'a> {
    lines: Lines<'a>,
    /// What is left of the current line.
    line: Line<'a>,
    steps: Steps<Step>,
}

impl Reader<'_> {
    /// The next character that counts. In GP, `\\` starts a comment and `\` continues a line.
    fn peek(&mut self) -> Option<char> {
        loop {
            let text = self.line.text.trim_start_matches(is_blank);
            if !(text.is_empty() || text == "\\" || text.starts_with("\\\\")) {
                self.line.text = text;
                return text.chars().next();
            }
            self.line = self.lines.next()?;
        }
    }

    fn starts_like_certificate(&mut self) -> bool {
        self.peek();
        let inside = self.line.text.trim_start_matches(|c| c == '[' || is_blank(c));
        inside.chars().next().is_none_or(|c| c.is_ascii_digit() || "+-".contains(c))
    }

    fn accept(&mut self, symbol: char) -> bool {
        let found = self.peek() == Some(symbol);
        if found {
            self.line.text = &self.line.text[1..];
        }
        found
    }

    fn unexpected(&mut self, wanted: &str) -> ReadError {
        match self.peek() {
            Some(_) => self.line.expected(wanted),
            None => self.line.error(format!("the certificate ends where {wanted} should follow")),
        }
    }

    fn expect(&mut self, symbol: char) -> Result<(), ReadError> {
        if self.accept(symbol) { Ok(()) } else { Err(self.unexpected(&format!("\"{symbol}\""))) }
    }

    fn integer(&mut self) -> Result<Signed, ReadError> {
        if !self.peek().is_some_and(|c| c.is_ascii_digit() || "+-".contains(c)) {
            return Err(self.unexpected("an integer"));
        }
        let text = self.line.text;
        let end = text.find(|c| is_blank(c) || ",;[]\\".contains(c)).unwrap_or(text.len());
        self.line.text = &text[end..];
        self.line.integer(&text[..end], 10)
    }

    fn integer_then(&mut self, symbol: char) -> Result<Signed, ReadError> {
        let value = self.integer()?;
        self.expect(symbol)?;
        Ok(value)
    }

    /// One or more items, and the closing bracket.
    fn list(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        item(self)?;
        while self.accept(',') {
            item(self)?;
        }
        if self.accept(']') { Ok(()) } else { Err(self.unexpected("\",\" or \"]\"")) }
    }

    fn curve(&mut self) -> Result<(), ReadError> {
        self.expect('[')?;
        let (n, trace) = (self.integer_then(',')?, self.integer_then(',')?);
        let (cofactor, a) = (self.integer_then(',')?, self.integer_then(',')?);
        self.expect('[')?;
        let (x, y) = (self.integer_then(',')?, self.integer_then(']')?);
        self.expect(']')?;
        let (order, b) = (&n + 1 - trace, (y.squared() - (x.squared() + &a) * &x) % &n);
        let split = Split::with_cofactor(&order, cofactor);
        let kind = Kind::Curve { order, split, point: CurvePoint { a, b, x, y } };
        self.steps.push(&self.line, Step { n, kind })
    }

    /// Reads a tree after its opening bracket, and returns its n.
    fn tree(&mut self, depth: usize) -> Result<Signed, ReadError> {
        if depth > MAX_DEPTH {
            return Err(self
                .line
                .error(format!("over the limit of {MAX_DEPTH} levels of nesting")));
        }
        // Steps are numbered in the order in which they open, so this one keeps its place.
        let (n, place) = (self.integer_then(',')?, self.steps.list.len());
        self.steps.push(&self.line, Step { n: n.clone(), kind: Kind::Small })?;
        let mut factors = Vec::new();
        self.expect('[')?;
        self.list(|reader| reader.factor(depth).map(|factor| factors.push(factor)))?;
        self.expect(']')?;
        // PARI may leave 2 out. A prime loses nothing by having it.
        if factors.iter().all(|factor| factor.q != 2) {
            factors.push(Factor { q: 2.into(), base: None });
        }
        self.steps.list[place].kind = Kind::Bls5 { factors };
        Ok(n)
    }

    fn factor(&mut self, depth: usize) -> Result<Factor, ReadError> {
        self.steps.count_factor(&self.line)?;
        if !self.accept('[') {
            return Ok(Factor { q: self.integer()?, base: None });
        }
        let (q, base) = (self.integer_then(',')?, self.integer_then(',')?);
        if self.accept('[') {
            self.tree(depth + 1)?;
        } else {
            let n = self.integer()?;
            self.steps.push(&self.line, Step { n, kind: Kind::Small })?;
        }
        self.expect(']')?;
        Ok(Factor { q, base: Some(base) })
    }
}

const ONE_KIND: &str = "it takes either curves alone, or factors of n - 1 alone";

pub(super) fn write(out: &mut Writer) -> Result<(), WriteError> {
    let n = &out.certificate.n;
    match out.step_for(n) {
        Some((_, Step { kind: Kind::Curve { .. }, .. })) => write_curves(out, n)?,
        _ => write_tree(out, n, 1, &mut 0)?,
    }
    writeln!(out);
    Ok(())
}

fn write_curves(out: &mut Writer, n: &Signed) -> Result<(), WriteError> {
    let (mut next, mut separator) = (out.step_for(n), "[");
    while let Some((index, Step { n, kind })) = next {
        let Kind::Curve { order, split, point } = kind else {
            return Err(out.unsupported(index, ONE_KIND));
        };
        let (trace, [a, x, y]) = (n + 1 - order, [&point.a, &point.x, &point.y].map(|v| v % n));
        write!(out, "{separator}[{n}, {trace}, {}, {a}, [{x}, {y}]]", split.cofactor);
        (next, separator) = (out.step_for(&split.q), ", ");
    }
    write!(out, "]");
    Ok(())
}

/// A step that several others rest on is written for each, so `written` counts them anew.
fn write_tree(
    out: &mut Writer,
    n: &Signed,
    depth: usize,
    written: &mut usize,
) -> Result<(), WriteError> {
    let Some((index, step)) = out.step_for(n) else {
        write!(out, "{n}");
        return Ok(());
    };
    *written += 1;
    if depth > MAX_DEPTH || *written > MAX_STEPS {
        return Err(out.unsupported(index, "the tree would be over the limits for reading it"));
    }
    let mut factors =
        factors_of_n_minus_one(&step.kind).ok_or_else(|| out.unsupported(index, ONE_KIND))?;
    if factors.iter().all(|factor| factor.q != 2) {
        factors.insert(0, Factor { q: 2.into(), base: None });
    }
    let factored = (n - 1) / factors.iter().fold(n - 1, |rest, f| rest.without_factor(&f.q));
    if factored.squared() * &factored <= *n {
        return Err(out.unsupported(index, "it needs n - 1 factored beyond the cube root of n"));
    }

    let (small, large) = factors.split_at(factors.partition_point(|factor| factor.q.bits() <= 64));
    write!(out, "[{n}, [2");
    for factor in &small[1..] {
        write!(out, ", {}", factor.q);
    }
    for (Factor { q, .. }, base) in large.iter().zip(out.bases(index, large)?) {
        write!(out, ", [{q}, {base}, ");
        write_tree(out, q, depth + 1, written)?;
        write!(out, "]");
    }
    write!(out, "]]");
    Ok(())
}
