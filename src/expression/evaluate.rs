//! One number's text to its value.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed }
//! signed  = { "+" | "-" } postfix [ "^" signed ]
//! postfix = (literal | "(" sum ")") { "!" | "#" }
//! ```

use alloc::borrow::Cow;
use core::str::FromStr;

use super::arithmetic::{INTERMEDIATE_BITS, Value};
use super::literal::Notation;
use super::{
    Error, ErrorKind, MAX_DEPTH, MAX_FORM_WORK, MAX_TOKEN, MAX_WORK, Number, calendar, literal,
};
use crate::proofs::forms::{Form, MAX_FORM_BITS};

/// Reads `text` as one number.
///
/// It may be decimal (`1_000_003`, `1,000,003`, `1 000 003`, `97.0`, `1e9`), start with `0x`,
/// `0o` or `0b`, be hex pairs as OpenSSL prints them (`01:00:01`), or be an expression with
/// `+ - * / ^ ** ! # ( )`, where `#` is the primorial and division must be exact.
///
/// # Errors
/// Anything else, and any value that is negative or has more than 32,768 bits: see [`ErrorKind`].
///
/// ```
/// use primekit::expression::{ErrorKind, parse};
///
/// assert_eq!(parse("(10^19 - 1)/9")?.to_string(), "1111111111111111111");
/// assert_eq!(parse("9^9^9").unwrap_err().kind(), ErrorKind::TooWide);
/// # Ok::<(), primekit::expression::Error>(())
/// ```
pub fn parse(text: &str) -> Result<Number, Error> {
    parse_in(text, Notation::default())
}

/// Like [`parse`], but digits with no prefix are hex, exponents included, and may stand in blocks.
///
/// # Errors
/// As for [`parse`].
///
/// ```
/// assert_eq!(primekit::expression::parse_hex("ff - 4")?.to_u64(), Some(251));
/// # Ok::<(), primekit::expression::Error>(())
/// ```
pub fn parse_hex(text: &str) -> Result<Number, Error> {
    parse_in(text, Notation { hex: true, ..Notation::default() })
}

/// Like [`parse`], for a value that a person chose, such as a bound: `2.5e3` and `1E+15` are exact.
///
/// # Errors
/// As for [`parse`], but never [`ErrorKind::Rounded`] for those.
///
/// ```
/// assert_eq!(primekit::expression::parse_scientific("2.5e3"), Ok(2500.into()));
/// ```
pub fn parse_scientific(text: &str) -> Result<Number, Error> {
    parse_in(text, Notation { scientific: true, ..Notation::default() })
}

fn parse_in(text: &str, notation: Notation) -> Result<Number, Error> {
    evaluate(text, notation).map_err(|kind| Error::new(kind, text, None))
}

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        parse(text)
    }
}

pub(super) fn evaluate(text: &str, notation: Notation) -> Result<Number, ErrorKind> {
    if text.len() > MAX_TOKEN {
        return Err(ErrorKind::TooLong);
    }
    let text = normalize(text);
    let text = unwrapped(&text);
    if text.is_empty() {
        return Err(ErrorKind::Empty);
    }
    if calendar::is_date(text) {
        return Err(ErrorKind::Date);
    }
    let outcome = match text.contains(':') {
        true => literal::hex_pairs(text),
        false => Parser::new(text, notation, false).whole().and_then(Value::natural),
    };
    outcome.map_err(|kind| match kind {
        _ if calendar::may_be_date(text) || calendar::is_time(text) => ErrorKind::Date,
        ErrorKind::Grouping if literal::is_rounded_with_comma(text) => ErrorKind::Rounded,
        ErrorKind::NotANumber if !notation.hex && literal::is_bare_hex(text) => ErrorKind::BareHex,
        kind => kind,
    })
}

/// The form of `text`, which [`evaluate`] has found too wide, however it is written.
pub(super) fn giant_form(text: &str, notation: Notation) -> Option<Form> {
    Parser::new(unwrapped(&normalize(text)), notation, true).whole().ok()?.giant_form()
}

fn unwrapped(text: &str) -> &str {
    text.trim_matches(|c: char| {
        c.is_whitespace() || c == '\u{feff}' || literal::is_wrapping(c) || literal::is_invisible(c)
    })
}

/// Joins the lines that `bc` wraps with a backslash, and makes all digits ASCII.
fn normalize(text: &str) -> Cow<'_, str> {
    if text.is_ascii() && !text.contains('\\') {
        return text.into();
    }
    text.replace("\\\r\n", "").replace("\\\n", "").chars().map(literal::narrow_digit).collect()
}

struct Parser<'a> {
    rest: &'a str,
    notation: Notation,
    /// How many of each kind of `Nesting` are open.
    depths: [usize; 2],
    /// About how many more products of two words may be taken.
    work_left: u64,
    /// The most bits of a sum, a product or a power of two.
    max_bits: u32,
}

#[derive(Clone, Copy)]
enum Nesting {
    Bracket,
    Power,
}

type Step = Result<Value, ErrorKind>;

const PLUS: &[&str] = &["+"];
const MINUS: &[&str] = &["-", "−"];

impl<'a> Parser<'a> {
    fn new(text: &'a str, notation: Notation, is_for_form: bool) -> Self {
        let (work_left, max_bits) = match is_for_form {
            true => (MAX_FORM_WORK, MAX_FORM_BITS + INTERMEDIATE_BITS),
            false => (MAX_WORK, INTERMEDIATE_BITS),
        };
        Self { rest: text, notation, depths: [0; 2], work_left, max_bits }
    }

    fn whole(&mut self) -> Step {
        let value = self.sum()?;
        match self.rest.chars().next() {
            None => Ok(value),
            Some(')') => Err(ErrorKind::UnmatchedBracket),
            Some(_) => Err(ErrorKind::NotANumber),
        }
    }

    fn sum(&mut self) -> Step {
        let mut sum = self.product()?;
        loop {
            let term = if self.take(PLUS) {
                self.product()?
            } else if self.take(MINUS) {
                self.product()?.negated()
            } else {
                return Ok(sum);
            };
            self.charge(2 * sum.words())?;
            sum = sum.plus(term).within(self.max_bits)?;
        }
    }

    fn product(&mut self) -> Step {
        let mut product = self.signed()?;
        loop {
            let operation = if self.take(&["*", "×"]) {
                Value::times
            } else if self.take(&["/"]) {
                Value::divided_by
            } else {
                return Ok(product);
            };
            let operand = self.signed()?;
            // A quotient's word costs a division, which is several products.
            self.charge(product.words() * (operand.words() + 8))?;
            product = operation(product, operand)?.within(self.max_bits)?;
        }
    }

    /// Moves past any signs, and tells whether they negate.
    fn signs(&mut self) -> bool {
        let mut negative = false;
        loop {
            if self.take(MINUS) {
                negative = !negative;
            } else if !self.take(PLUS) {
                return negative;
            }
        }
    }

    fn signed(&mut self) -> Step {
        let negative = self.signs();
        let mut value = self.postfix()?;
        while self.take(&["^", "**"]) {
            let rule = if self.notation.powers_from_left { Self::postfix } else { Self::signed };
            let exponent = self.nested(Nesting::Power, rule)?;
            value = match value.place_of_power(&exponent) {
                Some(place) if (INTERMEDIATE_BITS..self.max_bits).contains(&place) => {
                    self.charge(u64::from(place) / 64)?;
                    Value::bit(place)
                }
                _ => self.built(value.raised_to(exponent)?)?,
            };
        }
        Ok(if negative { value.negated() } else { value })
    }

    fn postfix(&mut self) -> Step {
        let mut value = self.operand()?;
        loop {
            if self.take(&["!!"]) {
                return Err(ErrorKind::DoubleFactorial);
            } else if self.take(&["!"]) {
                value = self.built(value.factorial()?)?;
            } else if self.take(&["#"]) {
                value = self.built(value.primorial()?)?;
                // Each word of it took the tests of about 44 numbers.
                self.charge(1024 * (value.words() - 1))?;
            } else {
                return Ok(value);
            }
        }
    }

    fn operand(&mut self) -> Step {
        if self.take(&["("]) {
            let value = self.nested(Nesting::Bracket, Self::sum)?;
            return match self.take(&[")"]) {
                true => Ok(value),
                false if self.rest.is_empty() => Err(ErrorKind::UnmatchedBracket),
                false => Err(ErrorKind::NotANumber),
            };
        }
        if self.rest.is_empty() {
            return Err(ErrorKind::Unfinished);
        }
        let value = literal::read(&mut self.rest, self.notation)?;
        self.built(value)
    }

    /// Charges for a value that was multiplied up from nothing.
    fn built(&mut self, value: Value) -> Step {
        self.charge(value.words().pow(2) / 2).map(|()| value)
    }

    fn charge(&mut self, work: u64) -> Result<(), ErrorKind> {
        self.work_left = self.work_left.checked_sub(work).ok_or(ErrorKind::TooMuchWork)?;
        Ok(())
    }

    /// The only way into recursion, so the limit on depth bounds the stack.
    fn nested(&mut self, kind: Nesting, rule: fn(&mut Self) -> Step) -> Step {
        if self.depths[kind as usize] == MAX_DEPTH {
            return Err(ErrorKind::TooDeep);
        }
        self.depths[kind as usize] += 1;
        let value = rule(self);
        self.depths[kind as usize] -= 1;
        value
    }

    /// Moves past white space, and past one of `spellings` if it comes next.
    fn take(&mut self, spellings: &[&str]) -> bool {
        self.rest = self.rest.trim_start();
        let after = spellings.iter().find_map(|spelling| self.rest.strip_prefix(spelling));
        after.inspect(|after| self.rest = after).is_some()
    }
}
