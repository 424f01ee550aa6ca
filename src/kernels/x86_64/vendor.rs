//! Which family of cores this is, where that changes a kernel's cost and no feature bit tells.

use core::arch::x86_64::__cpuid;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// The family of Zen 3 and Zen 4.
const ZEN_3: u32 = 0x19;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Family {
    /// Before Zen 3.
    EarlyAmd = 0,
    LateAmd = 1,
    /// As a rule, Intel's.
    Other = 2,
}

#[inline(never)]
pub(super) fn family() -> Family {
    /// The instruction is slow in a virtual machine, so its answer is kept.
    static ANSWER: AtomicU8 = AtomicU8::new(UNKNOWN);
    const UNKNOWN: u8 = 3;
    // An SGX enclave may not run `cpuid`, and is on an Intel CPU.
    if cfg!(target_env = "sgx") {
        return Family::Other;
    }
    if ANSWER.load(Relaxed) == UNKNOWN {
        // SAFETY: every x86-64 CPU has leaves 0 and 1.
        #[allow(unused_unsafe, reason = "older compilers call the instruction unsafe")]
        let (vendor, signature) = unsafe { (__cpuid(0).ebx, __cpuid(1).eax) };
        ANSWER.store(family_of(&vendor.to_le_bytes(), signature) as u8, Relaxed);
    }
    match ANSWER.load(Relaxed) {
        0 => Family::EarlyAmd,
        1 => Family::LateAmd,
        _ => Family::Other,
    }
}

/// From the start of the vendor's name, and the word that holds the family. Hygon's cores are Zen 1.
fn family_of(vendor: &[u8; 4], signature: u32) -> Family {
    let family = (signature >> 8 & 0xf) + (signature >> 20 & 0xff);
    match vendor {
        b"Auth" | b"Hygo" if family < ZEN_3 => Family::EarlyAmd,
        b"Auth" => Family::LateAmd,
        _ => Family::Other,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zen_1_and_2_are_early_and_zen_3_and_intel_are_not() {
        let (naples, rome, milan, skylake) = (0x0080_0f12, 0x0083_0f10, 0x00a0_0f11, 0x0005_0654);
        assert_eq!([family_of(b"Auth", naples), family_of(b"Auth", rome)], [Family::EarlyAmd; 2]);
        assert_eq!(
            [family_of(b"Auth", milan), family_of(b"Genu", skylake)],
            [Family::LateAmd, Family::Other]
        );
    }
}
