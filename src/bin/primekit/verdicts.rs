//! Verdicts as lines of text or JSON.
//!
//! For a word, `write!` would cost more than the test, so the common lines are put together here.

use std::fmt::Display;

use primekit::forms::{Form, Value};
use primekit::methods::{ErrorBound, Report};
use primekit::parameters::SafeVerdict;
use primekit::{Evidence, U, Verdict, expression::Number};

use crate::brief::Brief;
use crate::{decimal::push_decimal, pipeline::Answers};

/// What is printed of a verdict.
#[derive(Clone, Copy)]
pub struct Style {
    pub json: bool,
    pub only_primes: bool,
    pub quiet: bool,
}

/// A type of number in which a verdict may come.
pub trait Decimal: Display {
    fn push_to(&self, text: &mut Vec<u8>) {
        text.extend_from_slice(self.to_string().as_bytes());
    }
}

impl Decimal for u64 {
    fn push_to(&self, text: &mut Vec<u8>) {
        push_decimal(text, *self);
    }
}

impl Decimal for u128 {}

impl<const N: usize> Decimal for U<N> {}

impl Decimal for Value {}

/// It stands in for digits that would be too many.
impl Decimal for Form {}

impl Decimal for Number {
    fn push_to(&self, text: &mut Vec<u8>) {
        match self.to_u64() {
            Some(word) => push_decimal(text, word),
            None => text.extend_from_slice(self.to_string().as_bytes()),
        }
    }
}

/// Prints what was found about the number `n`.
pub struct Printer<'a, N> {
    pub style: Style,
    pub n: &'a N,
    pub answers: &'a mut Answers,
}

impl<N: Decimal> Printer<'_, N> {
    /// Prints a verdict, or why there is none.
    pub fn outcome<T: Decimal>(&mut self, outcome: &Result<Verdict<T>, impl Display>) {
        match outcome {
            Ok(verdict) => self.verdict(verdict),
            Err(error) => self.answers.refuse(format_args!("{}: {error}", Brief(self.n))),
        }
    }

    pub fn verdict<T: Decimal>(&mut self, verdict: &Verdict<T>) {
        self.result(verdict.passed(), |print| print.json(verdict), |print| print.text(verdict));
    }

    /// Prints the verdict of one method, with its error bound.
    pub fn report<T: Decimal>(&mut self, report: &Report<T>) {
        let json = |print: &mut Self| {
            print.json(report.verdict());
            print.push(&match report.error_bound() {
                ErrorBound::Proven => String::new(),
                ErrorBound::UnderGrh => r#","error_bound":"GRH""#.into(),
                ErrorBound::QuarterPerRound(k) => format!(r#","error_bound":"4^-{k}""#),
                ErrorBound::HalfPerRound(k) => format!(r#","error_bound":"2^-{k}""#),
                _ => r#","error_bound":"none""#.into(),
            });
            if report.rules_out_prime_power() {
                print.push(r#","prime_power":false"#);
            }
        };
        self.result(report.passed(), json, |print| print.line(report));
    }

    /// Prints a verdict, and whether the number is a safe prime. Only one that is passes.
    pub fn safety<T: Decimal>(&mut self, found: &SafeVerdict<T>) {
        let json = |print: &mut Self| {
            print.json(found.verdict());
            print.push(if found.is_safe() { r#","safe":true"# } else { r#","safe":false"# });
        };
        self.result(found.is_safe(), json, |print| print.line(found));
    }

    fn line(&mut self, result: impl Display) {
        self.number("", self.n, ": ");
        self.answers.line(result);
    }

    /// Prints a result in the run's style. `json` leaves its object open.
    #[inline(always)]
    fn result(&mut self, passed: bool, json: impl FnOnce(&mut Self), text: impl FnOnce(&mut Self)) {
        if !passed {
            self.answers.record_failed();
        }
        if self.style.quiet || self.style.only_primes && !passed {
            return;
        }
        if self.style.json {
            json(self);
            self.push("}\n");
        } else if self.style.only_primes {
            self.number("", self.n, "\n");
        } else {
            text(self);
        }
    }

    fn text<T: Decimal>(&mut self, verdict: &Verdict<T>) {
        self.number("", self.n, ": ");
        match verdict {
            Verdict::Prime => self.push("prime\n"),
            Verdict::Composite(Evidence::Factor(d)) => self.number("composite (factor ", d, ")\n"),
            Verdict::Composite(Evidence::Witness(a)) => {
                self.number("composite (witness ", a, ")\n")
            }
            _ => self.answers.line(verdict),
        }
    }

    /// Nothing here needs escaping: the values are digits, forms and fixed words.
    fn json<T: Decimal>(&mut self, verdict: &Verdict<T>) {
        self.number(r#"{"n":""#, self.n, r#"","verdict":""#);
        self.push(verdict.label());
        self.push("\"");
        match verdict {
            Verdict::ProbablePrime { rounds } => {
                self.number(r#","rounds":"#, &u64::from(*rounds), "")
            }
            Verdict::Composite(Evidence::Factor(d)) => self.number(r#","factor":""#, d, "\""),
            Verdict::Composite(Evidence::Witness(a)) => self.number(r#","witness":""#, a, "\""),
            Verdict::Composite(Evidence::Lucas { p, q }) => {
                self.push(&format!(r#","lucas":{{"p":{p},"q":{q}}}"#));
            }
            _ => {}
        }
    }

    #[inline(always)] // So that the copies of the fixed text have fixed lengths.
    fn number(&mut self, before: &str, number: &impl Decimal, after: &str) {
        self.push(before);
        number.push_to(&mut self.answers.text);
        self.push(after);
    }

    #[inline(always)]
    fn push(&mut self, text: &str) {
        self.answers.text.extend_from_slice(text.as_bytes());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lines_put_together_here_have_the_wording_of_the_library() {
        let composites = [Evidence::Factor(3u64), Evidence::Witness(2)].map(Verdict::Composite);
        for verdict in composites.into_iter().chain([Verdict::Prime]) {
            let style = Style { json: false, only_primes: false, quiet: false };
            let mut answers = Answers::default();
            Printer { style, n: &Number::from(561), answers: &mut answers }.verdict(&verdict);
            assert_eq!(answers.text, format!("561: {verdict}\n").as_bytes());
        }
    }
}
