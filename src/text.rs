//! Bytes to text, for numbers and certificates alike.

use alloc::string::String;
use core::fmt;

/// Turns bytes into text as the readers of numbers and certificates do: UTF-8, or UTF-16 behind its
/// byte-order mark. What is not valid becomes U+FFFD, which no number holds.
///
/// ```
/// let mut decoder = primekit::expression::Decoder::default();
/// assert_eq!(decoder.push(b"\xff\xfe9\x007"), "9");
/// assert_eq!(decoder.push(b"\x00"), "7");
/// ```
pub struct Decoder {
    decoder: encoding_rs::Decoder,
    text: String,
}

impl Decoder {
    /// The characters that the next bytes complete.
    ///
    /// ```
    /// # use primekit::expression::Decoder;
    /// assert_eq!(Decoder::default().push(b"\xef\xbb\xbf97"), "97");
    /// ```
    pub fn push(&mut self, bytes: &[u8]) -> &str {
        self.decode(bytes, false)
    }

    /// Ends the text, and is ready for another. It gives U+FFFD if a character was cut short.
    ///
    /// ```
    /// # use primekit::expression::Decoder;
    /// let mut decoder = Decoder::default();
    /// assert_eq!(decoder.push(b"97\xe2"), "97");
    /// assert_eq!(decoder.finish(), "\u{fffd}");
    /// ```
    pub fn finish(&mut self) -> &str {
        self.decode(&[], true);
        self.decoder = Self::default().decoder;
        &self.text
    }

    fn decode(&mut self, bytes: &[u8], is_last: bool) -> &str {
        self.text.clear();
        self.text.reserve(self.decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(usize::MAX));
        // There is room for the worst case, so all the bytes are taken.
        let _ = self.decoder.decode_to_string(bytes, &mut self.text, is_last);
        &self.text
    }
}

impl Default for Decoder {
    fn default() -> Self {
        Self { decoder: encoding_rs::UTF_8.new_decoder(), text: String::new() }
    }
}

impl fmt::Debug for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Decoder").field(self.decoder.encoding()).finish()
    }
}
