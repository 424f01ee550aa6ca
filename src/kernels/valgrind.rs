//! Marks the few facts about secrets that the code may branch on.

/// Returns `fact`, which was worked out from a secret and is no secret itself.
///
/// Built with `--cfg primekit_valgrind`, it tells memcheck so. The leak check marks all random
/// bytes as undefined, and memcheck then reports each branch that does not pass through here.
#[inline(always)]
pub(crate) fn declassify<T: Copy>(fact: T) -> T {
    #[cfg(all(primekit_valgrind, target_arch = "x86_64"))]
    let fact = {
        const MAKE_MEM_DEFINED: usize = 0x4d43_0002;
        let mut fact = fact;
        let request =
            [MAKE_MEM_DEFINED, (&raw mut fact).expose_provenance(), size_of::<T>(), 0, 0, 0];
        // SAFETY: the rotations add up to 128 bits and the exchange is with itself, so a real CPU
        // changes only the flags. Valgrind takes them as a request, and changes no value.
        unsafe {
            core::arch::asm!(
                "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
                in("rax") request.as_ptr(),
                inout("rdx") 0usize => _,
            );
        }
        fact
    };
    fact
}
