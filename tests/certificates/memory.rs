//! Reading and verifying take memory in proportion to the text.

use crate::heap::peak_heap;
use crate::{mpu, primo};
use primekit::certificate::Certificate;

/// The most heap that it takes to read `text` and to check it.
fn peak(text: &[u8]) -> usize {
    peak_heap(|| drop(Certificate::parse(text).map(|certificate| certificate.verify()))) as usize
}

#[test]
fn junk_is_copied_once_at_most() {
    const LENGTH: usize = 100_000;
    let heads = [
        "a",
        "[97, [",
        "[MPU - Primality Certificate]\nProof for:\nN 7\nType BLS5\n",
        "[PRIMO - Primality Certificate]\nFormat=3\n[Candidate]\nN$=7\n[1]\n",
        "[PRIMO - Primality Certificate]\nFormat=4\n[Candidate]\nN=7\n[1]\n",
    ];
    let junk: [&[u8]; 8] =
        [b"\xff", b"a\x80", b"\0", b"7", b"[", b"a=1\n", "素".as_bytes(), "\u{a0}x".as_bytes()];
    for (head, junk) in heads.into_iter().flat_map(|head| junk.map(|junk| (head, junk))) {
        let body = junk.repeat(LENGTH / junk.len());
        let text = [head.as_bytes(), &body].concat();
        assert!(peak(&text) < LENGTH + 20_000, "{head} {junk:?}");
        // Two bytes of UTF-16 can be three of UTF-8.
        let wide = Vec::from_iter(
            format!("\u{feff}{head}").encode_utf16().flat_map(u16::to_le_bytes).chain(body),
        );
        assert!(peak(&wide) < LENGTH * 3 / 2 + 20_000, "{head} {junk:?} in UTF-16");
    }
}

#[test]
fn short_steps_for_a_wide_number_are_not_all_worked_out_at_once() {
    // Each step stands for three numbers of 4 KiB, or more.
    let widest = format!("${}", "F".repeat(8192));
    for step in ["S=1 W=2 J=1 T=1", "S=2 B=2", "S=1 Q=2"] {
        let text = primo(&widest, &[step; 1000]);
        assert!(peak(text.as_bytes()) < 600_000, "{step}");
    }
}

#[test]
fn a_step_keeps_no_more_than_its_numbers() {
    // n, a, b, x and y have 1,000 bytes each.
    let step = format!("ECPP4 N 0x{} S 1 R 1 J 5 T 0x{}", "f".repeat(2000), "e".repeat(900));
    let text = mpu(7, &[step.as_str(); 64]);
    assert!(peak(text.as_bytes()) < 64 * 6000);
}
