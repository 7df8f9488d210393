//! What makes a new buffer cheap: huge pages, and not clearing it.

#![allow(unsafe_code, reason = "the standard library has neither")]

/// A block of this size holds a whole huge page, wherever it starts.
const LEAST_BYTES: usize = 4 << 20;

/// Asks Linux for huge pages under a block of so many values if it is large, as NumPy does. With small pages, faults can
/// take half of a long product's time.
#[inline]
pub fn prefer_huge_pages<T>(block: *const T, len: usize) {
    let bytes = len * size_of::<T>();
    if bytes >= LEAST_BYTES {
        advise(block.cast(), bytes);
    }
}

#[cfg(all(feature = "std", target_os = "linux", not(miri)))]
fn advise(block: *const u8, bytes: usize) {
    use core::ffi::c_int;

    const PAGE_BYTES: usize = 4096;
    const MADV_HUGEPAGE: c_int = 14;
    unsafe extern "C" {
        fn madvise(start: *mut core::ffi::c_void, bytes: usize, advice: c_int) -> c_int;
    }
    // Advice on less than the block's pages would split its mapping, and `realloc` would then have to copy it.
    let before = block.addr() % PAGE_BYTES;
    // SAFETY: this advice changes no contents and no permissions. If it is refused, the pages stay small.
    unsafe { madvise(block.wrapping_sub(before).cast_mut().cast(), before + bytes, MADV_HUGEPAGE) };
}

#[cfg(not(all(feature = "std", target_os = "linux", not(miri))))]
fn advise(_block: *const u8, _bytes: usize) {}

/// Lengthens a vector to `len`, within its capacity, with whatever values its memory holds. With debug assertions all
/// their bits are set, so that tests notice any that is read before it is written.
#[cfg(feature = "std")]
#[inline]
pub fn lengthen_unwritten<T: crate::vector::Plain>(values: &mut std::vec::Vec<T>, len: usize) {
    let added = len - values.len();
    let spare = &mut values.spare_capacity_mut()[..added];
    core::cfg_select! {
        all(any(target_arch = "x86_64", target_arch = "aarch64"), not(any(debug_assertions, miri))) => {
            // SAFETY: the block does nothing, and stands for code that has written to `spare` what is there.
            unsafe {
                core::arch::asm!("/* {} */", in(reg) spare.as_mut_ptr(), options(nostack, preserves_flags));
            }
        }
        _ => {
            // SAFETY: the bytes are those of `spare`.
            unsafe { spare.as_mut_ptr().write_bytes(u8::MAX, added) };
        }
    }
    // SAFETY: the values up to `len` now hold bytes, and any bytes are plain values.
    unsafe { values.set_len(len) };
}
