//! PEM. Parameters for DH and DSA are read; any other kind is named, and never repeated.
//!
//! OpenSSL prints a block and its text side by side, in either order. The two count as one.

use der::asn1::{AnyRef, UintRef};
use der::{Decode, SliceReader, Tag, Tagged};
use primekit::U32768;
use primekit::expression::{ErrorKind, Number};

use super::event::Event;

/// How a label ends, and the command that prints the numbers of that kind. The first match holds.
const COMMANDS: [(&str, &str); 14] = [
    ("OPENSSH PRIVATE KEY", "ssh-keygen -e -m PKCS8 -f FILE | openssl pkey -pubin -text -noout"),
    ("RSA PRIVATE KEY", "openssl rsa -text -noout -in FILE"),
    ("DSA PRIVATE KEY", "openssl dsa -text -noout -in FILE"),
    ("EC PRIVATE KEY", "openssl ec -text -noout -in FILE"),
    ("PRIVATE KEY", "openssl pkey -text -noout -in FILE"),
    ("RSA PUBLIC KEY", "openssl rsa -RSAPublicKey_in -text -noout -in FILE"),
    ("PUBLIC KEY", "openssl pkey -pubin -text -noout -in FILE"),
    ("CERTIFICATE REQUEST", "openssl req -text -noout -in FILE"),
    ("CERTIFICATE", "openssl x509 -text -noout -in FILE"),
    ("CRL", "openssl crl -text -noout -in FILE"),
    ("EC PARAMETERS", "openssl ecparam -param_enc explicit -text -noout -in FILE"),
    ("PARAMETERS", "openssl pkeyparam -text -noout -in FILE"),
    ("BLOCK", "gpg --list-packets --verbose FILE"),
    ("", "openssl asn1parse -in FILE"),
];

/// Each kind of parameters, and the place of q among its integers (PKCS #3, RFC 3279). p is first.
const PARAMETERS: [(&str, Option<usize>); 3] =
    [("DH PARAMETERS", None), ("X9.42 DH PARAMETERS", Some(2)), ("DSA PARAMETERS", Some(1))];

/// No key or certificate prints more numbers than this.
const MAX_FIELDS: usize = 32;
/// A number this long is in a block only if it is the block's own.
const TELLING_BITS: u32 = 64;

/// Matches each block with the text beside it.
#[derive(Default)]
pub struct Blocks {
    /// The numbers printed since the last block.
    printed: Vec<Number>,
    /// The primes of the last block, which its text may repeat once.
    given: Vec<Number>,
    /// The bytes of a block that is not read, and its refusal unless its text follows.
    unread: Option<(Vec<u8>, Event)>,
}

impl Blocks {
    /// Takes a number that OpenSSL printed.
    pub fn field(&mut self, number: Number, is_order: bool, give: &mut impl FnMut(Event)) {
        self.unread.take_if(|(der, _)| is_within(der, &number));
        if let Some(place) = self.given.iter().position(|given| *given == number) {
            self.given.remove(place);
            return;
        }
        if self.printed.len() == MAX_FIELDS {
            self.printed.remove(0);
        }
        self.printed.push(number.clone());
        give(prime(number, is_order));
    }

    pub fn block(&mut self, text: &str, line: u64, give: &mut impl FnMut(Event)) {
        self.finish(give);
        let printed = std::mem::take(&mut self.printed);
        self.given.clear();
        let label = text.split("-----").nth(1).and_then(|begin| begin.strip_prefix("BEGIN "));
        let is_known = |c: char| matches!(c, 'A'..='Z' | '0'..='9' | ' ' | '.' | '#');
        let label = label.filter(|label| label.len() <= 40 && label.chars().all(is_known));
        let label = label.unwrap_or("of an unknown kind");
        let refusal = |fault: &str| {
            Event::refusal(ErrorKind::Format, format!("line {line}: PEM {label} {fault}"))
        };
        let der = pem::parse(text).map(pem::Pem::into_contents).unwrap_or_default();
        match PARAMETERS.iter().find(|(name, _)| *name == label) {
            Some(&(_, order)) => match primes(&der, order) {
                Some(primes) => {
                    for (place, number) in primes.into_iter().enumerate() {
                        if !printed.contains(&number) {
                            self.given.push(number.clone());
                            give(prime(number, place == 1));
                        }
                    }
                }
                None => give(refusal("is damaged, or over the limit of 32768 bits")),
            },
            None if printed.iter().any(|number| is_within(&der, number)) => {}
            None => {
                let command = COMMANDS.iter().find(|(end, _)| label.ends_with(end));
                let command = command.map_or("", |(_, command)| command);
                let fault = format!("is not read; print its numbers with: {command}");
                self.unread = Some((der, refusal(&fault)));
            }
        }
    }

    pub fn finish(&mut self, give: &mut impl FnMut(Event)) {
        if let Some((_, refusal)) = self.unread.take() {
            give(refusal);
        }
    }
}

fn prime(number: Number, is_order: bool) -> Event {
    if is_order { Event::Order(number) } else { Event::Number(number) }
}

fn is_within(der: &[u8], number: &Number) -> bool {
    let bytes = number.to_be_bytes();
    number.bits() >= TELLING_BITS && der.windows(bytes.len()).any(|window| window == bytes)
}

/// p, and then q if there is one, from a DER sequence that starts with integers.
fn primes(der: &[u8], order: Option<usize>) -> Option<Vec<Number>> {
    let sequence = AnyRef::from_der(der).ok().filter(|any| any.tag() == Tag::Sequence)?;
    let mut members = SliceReader::new(sequence.value()).ok()?;
    let count = if order.is_some() { 3 } else { 2 };
    let integers = (0..count).map(|_| UintRef::decode(&mut members).ok());
    let integers: Vec<UintRef> = integers.collect::<Option<_>>()?;
    let number = |at: usize| Number::from_uint(&U32768::from_be_bytes(integers[at].as_bytes())?);
    [0].into_iter().chain(order).map(number).collect()
}
