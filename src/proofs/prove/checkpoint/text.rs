//! The text of a checkpoint, which docs/proofs.md specifies.
//!
//! It is stored data. It states facts about the numbers, and nothing about how they were searched
//! for, so that it outlives any tuning. What this reader accepts, every later one must.

use super::{Checkpoint, CheckpointError};
use crate::proofs::certificate::{CurvePoint, MAX_BYTES};
use crate::proofs::prove::ecpp::{Discriminant, Group, Link};
use crate::proofs::tuning::LARGEST_DISCRIMINANT;
use crate::uint::{MAX_BITS, Signed};
use alloc::{format, string::String, vec::Vec};
use core::fmt::{self, Write};

impl Checkpoint {
    /// Reads the text that a checkpoint displays as. It checks all that takes no power mod n;
    /// [`Prover::resume`](crate::prove::Prover::resume) checks the rest.
    ///
    /// # Errors
    /// [`CheckpointError`] says what is wrong with the text.
    ///
    /// ```
    /// # use primekit::prove::{Checkpoint, CheckpointError};
    /// let text = Checkpoint::new(&97u32).to_string();
    /// assert_eq!(Checkpoint::parse(&text), Ok(Checkpoint::new(&97u32)));
    /// assert_eq!(Checkpoint::parse(text.replace("97", "91")), Err(CheckpointError::Damaged));
    /// ```
    pub fn parse(text: impl AsRef<[u8]>) -> Result<Self, CheckpointError> {
        read(text.as_ref())
    }
}

const HEADER: &str = "primekit checkpoint ";
const VERSION: &str = "1\n";

/// The limits bound the work that a short text can ask for. They may rise, and never fall.
const MAX_LINKS: usize = 10_000;
const MAX_DISCRIMINANT: u32 = 1 << 22;
const MAX_DEGREE: u32 = 256;
const _: () = assert!(LARGEST_DISCRIMINANT <= MAX_DISCRIMINANT);
const _: () = assert!(Discriminant::highest_degree(LARGEST_DISCRIMINANT) <= MAX_DEGREE);

/// The line that follows `text`, with its 64-bit FNV-1a hash. Any one changed byte changes that.
fn last_line(text: &str) -> String {
    let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("end {:016x}\n", text.bytes().fold(0xcbf2_9ce4_8422_2325, mix))
}

impl fmt::Display for Checkpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = format!("{HEADER}{VERSION}n {}\n", self.n);
        for (n, Link { q, group, point }) in self.numbers().zip(&self.links) {
            let cofactor = group.order(n) / q;
            match group {
                Group::Below => write!(text, "n-1 {cofactor}"),
                Group::Above => write!(text, "n+1 {cofactor}"),
                Group::Curve { discriminant, trace } => {
                    write!(text, "curve {cofactor} -{} {trace}", discriminant.size)
                }
            }?;
            if let Some(CurvePoint { a, b, x, y }) = point {
                write!(text, " {a} {b} {x} {y}")?;
            }
            text.push('\n');
        }
        write!(f, "{text}{}", last_line(&text))
    }
}

fn read(bytes: &[u8]) -> Result<Checkpoint, CheckpointError> {
    use CheckpointError::{Damaged, NotACheckpoint, UnknownVersion, WrongLink};

    let rest = bytes.strip_prefix(HEADER.as_bytes()).ok_or(NotACheckpoint)?;
    let digits = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
    if digits > 0 && rest[..digits] != *VERSION.trim_end().as_bytes() {
        return Err(UnknownVersion);
    }
    let text =
        core::str::from_utf8(bytes).ok().filter(|text| text.len() <= MAX_BYTES).ok_or(Damaged)?;
    let (body, end) = text.split_at(text.rfind("end ").ok_or(Damaged)?);
    if end != last_line(body) {
        return Err(Damaged);
    }
    let lines = body[HEADER.len()..].strip_prefix(VERSION).and_then(|rest| rest.strip_suffix('\n'));
    let mut lines = lines.ok_or(Damaged)?.split('\n');
    let n = lines.next().and_then(|line| integer(line.strip_prefix("n ")?));
    let (n, mut links) = (n.filter(|n| !n.is_negative()).ok_or(Damaged)?, Vec::<Link>::new());
    for line in lines {
        let (kind, values) =
            line.split_once(' ').filter(|_| links.len() < MAX_LINKS).ok_or(Damaged)?;
        // The longest line has seven values, so an eighth is enough to refuse it.
        let values: Option<Vec<_>> = values.splitn(8, ' ').map(integer).collect();
        let n = links.last().map_or(&n, |link| &link.q);
        let link = link(n, kind, &values.ok_or(Damaged)?);
        links.push(link.ok_or(WrongLink { link: links.len() + 1 })?);
    }
    Ok(Checkpoint { n, links })
}

/// The link from `n` that a line states, if its sizes and its discriminant fit.
fn link(n: &Signed, kind: &str, values: &[Signed]) -> Option<Link> {
    if n.bits() <= 64 {
        return None;
    }
    let (cofactor, group, point) = match (kind, values) {
        ("n-1", [cofactor]) => (cofactor, Group::Below, None),
        ("n+1", [cofactor]) => (cofactor, Group::Above, None),
        ("curve", [cofactor, discriminant, trace, point @ ..]) => {
            let point = match <[Signed; 4]>::try_from(point.to_vec()) {
                Ok([a, b, x, y]) if point.iter().all(|value| *value >= 0 && value < n) => {
                    Some(CurvePoint { a, b, x, y })
                }
                _ if point.is_empty() => None,
                _ => return None,
            };
            (cofactor, curve(n, discriminant, trace)?, point)
        }
        _ => return None,
    };
    let (q, remainder) = group.order(n).div_rem(cofactor);
    Some(Link { point, ..Link::new(n, q, group).filter(|_| remainder == 0)? })
}

/// The curves with a fundamental discriminant D and a trace t for which 4n = t^2 + |D| v^2.
fn curve(n: &Signed, discriminant: &Signed, trace: &Signed) -> Option<Group> {
    let size = -discriminant.clone();
    let (square, remainder) = (n * 4 - trace.squared()).div_rem(&size);
    if size < 3 || size > i64::from(MAX_DISCRIMINANT) || remainder != 0 || !square.is_square() {
        return None;
    }
    let discriminant = Discriminant::of_size(size.cast()).filter(|d| d.degree <= MAX_DEGREE)?;
    Some(Group::Curve { discriminant, trace: trace.clone() })
}

/// A decimal integer as it is written: with no plus sign and no leading zero.
fn integer(text: &str) -> Option<Signed> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    if digits.is_empty() || digits.starts_with('0') && text != "0" {
        return None;
    }
    let mut value = Signed::default();
    for chunk in digits.as_bytes().chunks(19) {
        let push = |word, &byte| Some(10 * word + u64::from(char::from(byte).to_digit(10)?));
        value.push_digit(10u64.pow(chunk.len() as u32), chunk.iter().try_fold(0, push)?);
        if value.bits() > MAX_BITS {
            return None;
        }
    }
    Some(if text.starts_with('-') { -value } else { value })
}
