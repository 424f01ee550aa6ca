//! The ways to write one number without operators.

use alloc::{string::String, vec::Vec};

use super::{ErrorKind, Number, arithmetic::Value};
use crate::uint::{MAX_BITS, U32768};

/// Any whole number of so many digits survives floating point.
const EXACT_DIGITS: usize = 15;

/// How an expression is written, where its text does not show it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Notation {
    /// Digits with no prefix are hex.
    pub(super) hex: bool,
    /// No spreadsheet has rounded it, so `2.5e3` is exact.
    pub(super) scientific: bool,
    /// The point of `97.000` is known to be a decimal one.
    pub(super) decimal_point: bool,
    /// `2^2^3` is 64, as PFGW has it.
    pub(super) powers_from_left: bool,
}

/// Marks that group digits wherever they stand between threes: typographers' spaces, apostrophes.
pub(super) fn is_group_mark(c: char) -> bool {
    matches!(c, '\u{a0}' | '\u{2009}' | '\u{202f}' | '\'' | '’')
}

/// Quotes and list brackets, which change nothing.
pub(super) fn is_wrapping(c: char) -> bool {
    matches!(c, '"' | '\'' | '`' | '“' | '”' | '„' | '‘' | '’' | '«' | '»' | '[' | ']' | '{' | '}')
}

/// Marks of direction and width that come along when a number is copied from a page.
pub(super) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202d}' | '\u{2060}')
}

/// The ASCII digit for a full-width one, as East Asian keyboards type it; anything else as it is.
pub(super) fn narrow_digit(c: char) -> char {
    if ('０'..='９').contains(&c) {
        char::from(b'0' + (c as u32 - '０' as u32) as u8)
    } else {
        c
    }
}

pub(super) fn is_hex(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Whether `text` is hex in one piece, or in blocks as the RFCs print it.
pub(super) fn is_bare_hex(text: &str) -> bool {
    is_hex(text) || text.split_whitespace().all(|block| block.len() >= 8 && is_hex(block))
}

/// Whether `text` is like `1,10137E+18`. A list such as `2,3e5` is not.
pub(super) fn is_rounded_with_comma(text: &str) -> bool {
    let [b'1'..=b'9', b',', ..] = text.as_bytes() else { return false };
    let (fraction, mut rest) = text[2..].split_at(leading_digits(&text[2..]));
    let is_printed = rest.starts_with('E') || rest.starts_with("e+") || fraction.len() > 3;
    !fraction.is_empty() && is_printed && exponent(&mut rest).is_some() && rest.is_empty()
}

/// Whether `text` is grouped as in India: `97,00,003`.
pub(super) fn is_lakh(text: &str) -> bool {
    let Some(((first, rest), last)) =
        text.rsplit_once(',').and_then(|(pairs, last)| Some((pairs.split_once(',')?, last)))
    else {
        return false;
    };
    let leads = (is_digits(first, 1) || is_digits(first, 2)) && !first.starts_with('0');
    leads && is_digits(last, 3) && rest.split(',').all(|pair| is_digits(pair, 2))
}

/// Whether groups of three digits could follow `text`.
fn leads_groups(text: &str) -> bool {
    text.len() <= 3 && is_decimal(text) && !text.starts_with('0')
}

/// Whether `text` is in threes behind `mark`, as `1.000.003` is behind a point.
pub(super) fn is_grouped(text: &str, mark: char) -> bool {
    text.split_once(mark).is_some_and(|(first, rest)| {
        leads_groups(first) && rest.split(mark).all(|group| is_digits(group, 3))
    })
}

/// Whether `text` is `count` decimal digits.
pub(super) fn is_digits(text: &str, count: usize) -> bool {
    text.len() == count && leading_digits(text) == count
}

/// Whether `text` is decimal digits and nothing else.
pub(super) fn is_decimal(text: &str) -> bool {
    !text.is_empty() && is_digits(text, text.len())
}

/// Whether `text` is pairs of hex digits with colons between, and perhaps one at the end.
pub(super) fn is_hex_pairs(text: &str) -> bool {
    let mut pairs = text.strip_suffix(':').unwrap_or(text).split(':').map(str::trim_start);
    pairs.all(|pair| pair.len() == 2 && is_hex(pair))
}

pub(super) fn leading_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// Reads OpenSSL's `01:00:01`.
pub(super) fn hex_pairs(text: &str) -> Result<Number, ErrorKind> {
    match (is_hex_pairs(text), text.ends_with(':')) {
        (true, false) => value(text, 16),
        (true, true) => Err(ErrorKind::Unfinished),
        (false, _) => Err(ErrorKind::NotANumber),
    }
}

/// Reads the number at the start of `rest` and moves past it.
pub(super) fn read(rest: &mut &str, notation: Notation) -> Result<Value, ErrorKind> {
    let hex = notation.hex;
    let prefixed = match rest.as_bytes() {
        [b'0', b'x' | b'X', ..] => Some(16),
        [b'0', b'o' | b'O', ..] => Some(8),
        [b'0', b'b' | b'B', ..] if !hex => Some(2),
        _ => None,
    };
    if prefixed.is_some() {
        *rest = rest[2..].strip_prefix('_').unwrap_or(&rest[2..]);
    }
    match prefixed.or(hex.then_some(16)) {
        Some(16) if hex => value(hex_blocks(rest)?, 16).map(Value::from),
        Some(radix) => value(digits(rest, radix)?, radix).map(Value::from),
        None => decimal(rest, notation),
    }
}

/// Takes hex digits, and any further blocks of one width. The first and the last may be shorter.
fn hex_blocks<'a>(rest: &mut &'a str) -> Result<&'a str, ErrorKind> {
    let start = *rest;
    let mut widths = Vec::from([digits(rest, 16)?.len()]);
    while rest.trim_ascii_start().starts_with(|c: char| c.is_ascii_hexdigit()) {
        *rest = rest.trim_ascii_start();
        widths.push(digits(rest, 16)?.len());
    }
    match &*widths {
        [first, width, inner @ .., last]
            if first.max(last) > width || inner.iter().any(|other| other != width) =>
        {
            Err(ErrorKind::NotANumber)
        }
        _ => Ok(&start[..start.len() - rest.len()]),
    }
}

fn decimal(rest: &mut &str, notation: Notation) -> Result<Value, ErrorKind> {
    let starts_at_point = rest.strip_prefix('.').is_some_and(|after| leading_digits(after) > 0);
    let whole = if starts_at_point { "0" } else { grouped_digits(rest)? };
    let fraction = rest.strip_prefix('.').map(|after| {
        let fraction;
        (fraction, *rest) = after.split_at(leading_digits(after));
        fraction
    });
    let exponent = exponent(rest);
    if rest.starts_with(|c: char| c.is_alphanumeric() || c == '.') {
        return Err(ErrorKind::NotANumber);
    }
    // `1.013E+03` shows all its digits, and they are few enough for a spreadsheet to hold.
    let shown = fraction.map_or(0, str::len).min(EXACT_DIGITS - whole.len().min(EXACT_DIGITS));
    let is_full = exponent.is_some_and(|(_, power)| power.parse().is_ok_and(|n: usize| n <= shown));
    let is_exact = notation.scientific || is_full;
    match (fraction, exponent) {
        (Some(_), Some(_)) | (_, Some(("+", _))) if !is_exact => Err(ErrorKind::Rounded),
        (Some("000"), None) if !notation.decimal_point && leads_groups(whole) => {
            Err(ErrorKind::PointOrGroup)
        }
        (Some(fraction), None) if fraction.bytes().any(|digit| digit != b'0') => {
            Err(ErrorKind::NotWhole)
        }
        (_, None) => value(whole, 10).map(Value::from),
        (fraction, Some((sign, exponent))) => {
            let power_of_ten = |n: Number| Value::from(Number::from(10)).raised_to(n.into());
            let (fraction, scale) =
                (fraction.unwrap_or_default(), power_of_ten(value(exponent, 10)?)?);
            let digits = Value::from(value(&[whole, fraction].concat(), 10)?);
            let scaled = if sign == "-" { digits.divided_by(scale) } else { digits.times(scale) };
            scaled?.divided_by(power_of_ten(Number::from(fraction.len() as u64))?)
        }
    }
}

/// Takes `e9`, `E+18` or `e-3`: its sign, if any, and its digits.
fn exponent<'a>(rest: &mut &'a str) -> Option<(&'a str, &'a str)> {
    let signed = rest.strip_prefix(['e', 'E'])?;
    let mut after = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    let sign = &signed[..signed.len() - after.len()];
    let digits = digits(&mut after, 10).ok()?;
    *rest = after;
    Some((sign, digits))
}

/// Takes decimal digits, and any groups of three that follow them behind one kind of mark.
fn grouped_digits<'a>(rest: &mut &'a str) -> Result<&'a str, ErrorKind> {
    let start = *rest;
    let (lakh, after) =
        start.split_at(start.bytes().take_while(|b| matches!(b, b'0'..=b'9' | b',')).count());
    if is_lakh(lakh) {
        *rest = after;
        return Ok(lakh);
    }
    let first = digits(rest, 10)?;
    let first_mark = rest.chars().next();
    let is_mark = |c| c == ',' || c == ' ' || is_group_mark(c);
    while let Some(group) = rest.strip_prefix(is_mark).filter(|group| leading_digits(group) > 0) {
        if !leads_groups(first) || leading_digits(group) != 3 || rest.chars().next() != first_mark {
            return Err(ErrorKind::Grouping);
        }
        *rest = &group[3..];
    }
    Ok(&start[..start.len() - rest.len()])
}

/// Takes one or more digits, with underscores between them.
fn digits<'a>(rest: &mut &'a str, radix: u32) -> Result<&'a str, ErrorKind> {
    let end = rest.find(|c: char| !c.is_digit(radix) && c != '_').unwrap_or(rest.len());
    let digits;
    (digits, *rest) = rest.split_at(end);
    if digits.is_empty() || digits.starts_with('_') || digits.ends_with('_') {
        return Err(ErrorKind::NotANumber);
    }
    Ok(digits)
}

/// The value of the digits in `text`, whose other characters are marks already checked.
#[inline(never)] // Keeps its 4 KiB temporaries out of the frames of the recursive parser.
fn value(text: &str, radix: u32) -> Result<Number, ErrorKind> {
    let narrow = text
        .chars()
        .filter_map(|c| c.to_digit(radix))
        .try_fold(0u128, |sum, digit| sum.checked_mul(radix.into())?.checked_add(digit.into()));
    if let Some(narrow) = narrow {
        return Ok(Number::from_u128(narrow));
    }
    let digits = text.chars().filter(|c| c.is_digit(radix)).skip_while(|&c| c == '0');
    // In any radix, one digit more than the limit has bits is over the limit.
    let digits: String = digits.take(MAX_BITS as usize + 1).collect();
    let wide = U32768::from_str_radix(&digits, radix).map_err(|_| ErrorKind::TooWide)?;
    Ok(Number::from_limbs(wide.as_limbs()))
}
