//! Allocation that fails with an error, not an abort.

use alloc::vec::Vec;

use crate::error::{Error, Result};
use crate::tuning::{SPARE_CAPACITY, UNCHECKED_BYTES};

pub fn with_capacity<T>(len: usize) -> Result<Vec<T>> {
    let mut values = Vec::new();
    values.try_reserve_exact(len).map_err(|_| Error::OutOfMemory { len, size: size_of::<T>() })?;
    Ok(values)
}

/// Untouched room for so many bits, to show that there is. A big integer aborts where there is none.
pub fn room_for(bits: f64) -> Result<Vec<u8>> {
    let bytes = (bits / 8.0) as usize;
    with_capacity(if bytes < UNCHECKED_BYTES { 0 } else { bytes }).map(core::hint::black_box)
}

pub fn filled<T: Clone>(value: T, len: usize) -> Result<Vec<T>> {
    let mut values = with_capacity(len)?;
    values.resize(len, value);
    Ok(values)
}

pub fn collected<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut values = with_capacity(items.len())?;
    values.extend(items);
    Ok(values)
}

/// Grows an empty `buffer` to hold zeros in parts of these lengths, each from the start of a cache line.
#[inline(never)]
pub fn aligned_parts<T: Clone + Default, const N: usize>(
    buffer: &mut Vec<T>,
    lens: [usize; N],
) -> Result<[&mut [T]; N]> {
    let line = 64 / size_of::<T>();
    let len = lens.iter().fold(0, |sum, len| len.saturating_add(sum).saturating_add(line));
    // Unlike the argument of `filled`, a constant makes this a `memset`.
    *buffer = with_capacity(len)?;
    buffer.extend(core::iter::repeat_with(T::default).take(len));
    let mut rest = &mut buffer[..];
    Ok(lens.map(|len| {
        let skip = rest.as_ptr().align_offset(64).min(line);
        &mut rest.split_off_mut(..skip + len).unwrap_or_default()[skip..]
    }))
}

/// The first `len` values. Spare capacity is given back only if there is much of it.
pub fn truncated<T>(mut values: Vec<T>, len: usize) -> Vec<T> {
    values.truncate(len);
    if values.capacity() - len > len / SPARE_CAPACITY.0 + SPARE_CAPACITY.1 {
        values.shrink_to_fit();
    }
    values
}
