//! PEM. Parameters for DH and DSA are read; any other kind is named, and never repeated.

use alloc::{format, string::String, vec::Vec};

use crate::expression::{ErrorKind, MAX_TOKEN, Number, message::Cause};

pub(super) const BEGIN: &str = "-----BEGIN ";
const END: &str = "-----END ";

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

#[derive(Debug)]
pub(super) struct Block {
    label: String,
    base64: String,
    pub(super) line: u64,
}

impl Block {
    /// The block that starts somewhere in `text`, and what follows its first line there.
    pub(super) fn starting_in(text: &str, line: u64) -> Option<(Self, &str)> {
        let (_, after) = text.split_once(BEGIN)?;
        let (label, rest) = after.split_once("-----").unwrap_or(("", after));
        let is_label = label.len() <= 40
            && label.chars().all(|c| matches!(c, 'A'..='Z' | '0'..='9' | ' ' | '.' | '#'));
        let label = if is_label && !label.is_empty() { label } else { "of an unknown kind" };
        Some((Self { label: label.into(), base64: String::new(), line }, rest))
    }

    /// Takes a line. True if it is the last.
    pub(super) fn take(&mut self, text: &str) -> bool {
        let body = text.split_once(END).map(|(body, _)| body);
        if self.base64.len() <= MAX_TOKEN {
            // JSON holds a whole block on one line.
            self.base64.extend(body.unwrap_or(text).replace("\\n", "").split_whitespace());
        }
        body.is_some()
    }

    #[cfg(feature = "cli")]
    pub(super) fn decode(&self) -> Option<Vec<u8>> {
        let text = format!("{BEGIN}X-----\n{}\n{END}X-----\n", self.base64);
        ::pem::parse(text).ok().map(::pem::Pem::into_contents)
    }

    #[cfg(not(feature = "cli"))]
    pub(super) fn decode(&self) -> Option<Vec<u8>> {
        None
    }

    /// The primes of a block of parameters, from its bytes. `None` for any other kind.
    pub(super) fn primes(&self, der: Option<&[u8]>) -> Option<Result<Vec<Number>, Cause>> {
        // DH has p and g (PKCS #3), or p, g and q (RFC 3279); DSA has p, q and g (RFC 3279).
        let (primes, integers) = match &*self.label {
            "DH PARAMETERS" => (1, 2),
            "X9.42 DH PARAMETERS" => (1, 3),
            "DSA PARAMETERS" => (2, 3),
            _ => return None,
        };
        let Some(integers) = der.and_then(|der| leading_integers(der, integers)) else {
            return Some(Err(self.refusal("is damaged")));
        };
        let number = |bytes: &&[u8]| {
            let limb =
                |chunk: &[u8]| chunk.iter().fold(0, |limb, &byte| limb << 8 | u64::from(byte));
            let number = Number::from_limbs(&bytes.rchunks(8).map(limb).collect::<Vec<_>>());
            if number.bits() <= crate::uint::MAX_BITS {
                Ok(number)
            } else {
                Err(ErrorKind::TooWide.into())
            }
        };
        Some(integers[..primes].iter().map(number).collect())
    }

    /// The refusal of a kind that is not read.
    pub(super) fn unread(&self) -> Cause {
        let command = COMMANDS.iter().find(|(end, _)| self.label.ends_with(end)).map(|row| row.1);
        self.refusal(&format!(
            "is not read; print its numbers with: {}",
            command.unwrap_or_default()
        ))
    }

    pub(super) fn refusal(&self, fault: &str) -> Cause {
        ErrorKind::Format.because(format!("PEM {} {fault}", self.label))
    }
}

/// The first `count` members of a DER sequence, as big-endian bytes.
#[cfg(feature = "cli")]
fn leading_integers(der: &[u8], count: usize) -> Option<Vec<&[u8]>> {
    use der::{
        Decode, SliceReader, Tag, Tagged,
        asn1::{AnyRef, UintRef},
    };

    let sequence = AnyRef::from_der(der).ok().filter(|any| any.tag() == Tag::Sequence)?;
    let mut members = SliceReader::new(sequence.value()).ok()?;
    (0..count).map(|_| Some(UintRef::decode(&mut members).ok()?.as_bytes())).collect()
}

#[cfg(not(feature = "cli"))]
fn leading_integers(_: &[u8], _: usize) -> Option<Vec<&[u8]>> {
    None
}
