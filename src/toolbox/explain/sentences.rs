//! What one base shows, in words.

use super::text::Style;
use super::{Criterion, Entry, Reason, Role, Working};
use crate::montgomery::Uint;
use core::fmt::{self, Display, Formatter};

impl<T: Uint> Display for Working<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.tell(f, " ")
    }
}

impl<T: Uint> Working<T> {
    /// The reason, and then any factor, with `between` the two sentences.
    pub(super) fn tell(&self, f: &mut Formatter<'_>, between: &str) -> fmt::Result {
        let style = Style::of(f);
        let (base, reduced) = (style.number(self.base), self.base % self.n);
        let Some(deciding) = self.chain().find(Entry::decides) else {
            let value = Entry::new(reduced, &self.n, false);
            return write!(f, "Base {base} is skipped: it is {value} mod n, which tells nothing.");
        };
        let (entry, symbol) = (style.apply(deciding), self.jacobi().unwrap_or(0));
        write!(f, "Base {base} ")?;
        match self.reason {
            Reason::SharedFactor(factor) => {
                write!(f, "is a witness: it shares the factor {} with n.", style.number(factor))
            }
            Reason::FermatWitness => write!(f, "is a Fermat witness: a^(n-1) is {entry}, not 1."),
            Reason::EulerWitness => {
                write!(f, "is an Euler witness: a^((n-1)/2) is {entry}, but (a/n) is {symbol}.")
            }
            Reason::SquareRootOfOne(_) => {
                write!(f, "is a strong witness: {entry} squares to 1, but is neither 1 nor -1.")
            }
            Reason::Liar | Reason::Passes | Reason::Skipped => {
                let lies = self.reason == Reason::Liar;
                match self.criterion {
                    _ if !lies => f.write_str("passes: "),
                    Criterion::Euler => f.write_str("is an Euler liar: "),
                    other => write!(f, "is a {other} liar: "),
                }?;
                match (self.criterion, deciding.role) {
                    (Criterion::Fermat, _) => f.write_str("a^(n-1) is 1"),
                    (Criterion::Euler, _) => write!(f, "a^((n-1)/2) and (a/n) are both {symbol}"),
                    (_, Role::One) => f.write_str("its chain starts with 1"),
                    _ => f.write_str("its chain meets -1"),
                }?;
                f.write_str(match (lies, self.criterion) {
                    (false, _) => ".",
                    (true, Criterion::Strong) => ", as a prime's would.",
                    (true, _) => ", as for a prime.",
                })
            }
        }?;
        if self.root.is_some() || self.enhanced {
            f.write_str(between)?;
            self.tell_factor(f, deciding)?;
        }
        Ok(())
    }

    /// A second sentence, on gcd(x - 1, n) for an entry x of the chain.
    fn tell_factor(&self, f: &mut Formatter<'_>, deciding: Entry<T>) -> fmt::Result {
        let style = Style::of(f);
        let x = style.number(self.root.map_or(deciding.value, |(_, root)| root));
        let gcd = style.number(self.factor.unwrap_or(T::ONE));
        match (self.reason, self.root, self.factor) {
            (Reason::SquareRootOfOne(_), ..) => {
                write!(f, "So gcd({x} - 1, n) = {gcd} is a factor.")
            }
            (_, Some(_), _) => {
                write!(f, "In its chain, {x} squares to 1, so gcd({x} - 1, n) = {gcd} is a factor.")
            }
            (.., Some(_)) => write!(f, "Also, gcd({x} - 1, n) = {gcd} is a factor."),
            (.., None) => write!(f, "As gcd({x} - 1, n) = 1, n is no power of a prime."),
        }
    }
}
