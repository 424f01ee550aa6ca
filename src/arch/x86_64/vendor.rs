//! Which family of cores this is, where that changes a kernel's cost and no feature bit tells.

use core::arch::x86_64::__cpuid;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// The family of Zen 3 and Zen 4.
const ZEN_3: u32 = 0x19;

const OTHER: u8 = 0;
const EARLY_AMD: u8 = 1;
const LATE_AMD: u8 = 2;

pub(super) fn is_amd_before_zen_3() -> bool {
	kind() == EARLY_AMD
}

pub(super) fn is_amd_from_zen_3() -> bool {
	kind() == LATE_AMD
}

#[inline(never)]
fn kind() -> u8 {
	/// The instruction is slow in a virtual machine, so its answer is kept.
	static ANSWER: AtomicU8 = AtomicU8::new(UNKNOWN);
	const UNKNOWN: u8 = 3;
	// An SGX enclave may not run `cpuid`, and is on an Intel CPU.
	if cfg!(target_env = "sgx") {
		return OTHER;
	}
	if ANSWER.load(Relaxed) == UNKNOWN {
		// SAFETY: every x86-64 CPU has leaves 0 and 1.
		#[allow(unused_unsafe, reason = "older compilers call the instruction unsafe")]
		let (vendor, signature) = unsafe { (__cpuid(0).ebx, __cpuid(1).eax) };
		ANSWER.store(kind_of(&vendor.to_le_bytes(), signature), Relaxed);
	}
	ANSWER.load(Relaxed)
}

/// From the start of the vendor's name, and the word that holds the family. Hygon's cores are Zen 1.
fn kind_of(vendor: &[u8; 4], signature: u32) -> u8 {
	let family = (signature >> 8 & 0xf) + (signature >> 20 & 0xff);
	match vendor {
		b"Auth" | b"Hygo" if family < ZEN_3 => EARLY_AMD,
		b"Auth" => LATE_AMD,
		_ => OTHER,
	}
}

#[cfg(test)]
mod tests;
