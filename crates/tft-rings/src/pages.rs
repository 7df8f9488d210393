//! Asks Linux for huge pages under large buffers, as NumPy does. With small pages, faults can take half of a long
//! product's time.

/// A block of this size holds a whole huge page, wherever it starts.
const LEAST_BYTES: usize = 4 << 20;

/// Asks for huge pages under a block of so many values, if it is large. Its contents stay as they are.
#[inline]
pub fn prefer_huge_pages<T>(block: *const T, len: usize) {
    let bytes = len * size_of::<T>();
    if bytes >= LEAST_BYTES {
        advise(block.cast(), bytes);
    }
}

#[cfg(all(feature = "std", target_os = "linux", not(miri)))]
#[allow(unsafe_code, reason = "the standard library has no such call")]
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
