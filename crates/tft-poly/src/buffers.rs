//! Allocation that fails with an error, not an abort.

use alloc::vec::Vec;

use bytemuck::Zeroable;
use tft_rings::internal::{Plain, prefer_huge_pages};

use crate::error::{Error, Result};
use crate::tuning::{FREE_SCRATCH, HEAP_PADDING, SPARE_RATIO, SPARE_VALUES, UNTOUCHED_BYTES};

fn refusal<T>(len: usize) -> Error {
    Error::OutOfMemory { len, size: size_of::<T>() }
}

pub fn with_capacity<T>(len: usize) -> Result<Vec<T>> {
    let mut values = Vec::new();
    reserve(&mut values, len)?;
    Ok(values)
}

/// Makes room for `len` values in all, and for no more.
pub fn reserve<T>(values: &mut Vec<T>, len: usize) -> Result<()> {
    if len > values.capacity() {
        values.try_reserve_exact(len - values.len()).map_err(|_| refusal::<T>(len))?;
        prefer_huge_pages(values.as_ptr(), len);
    }
    Ok(())
}

/// Appends a value to a vector whose final length is not known.
pub fn push<T>(values: &mut Vec<T>, value: T) -> Result<()> {
    values.try_reserve(1).map_err(|_| refusal::<T>(values.len() + 1))?;
    values.push(value);
    Ok(())
}

/// Appends copies of `value` until there are at least `len` values.
pub fn pad<T: Clone>(values: &mut Vec<T>, len: usize, value: T) -> Result<()> {
    if values.len() < len {
        reserve(values, len)?;
        values.resize(len, value);
    }
    Ok(())
}

/// Untouched room for so many bits, to show that there is. A big integer aborts where there is none.
#[cfg(feature = "bigint")]
pub fn room_for(bits: f64) -> Result<Vec<u8>> {
    let bytes = (bits / 8.0) as usize;
    with_capacity(if bytes < crate::tuning::UNCHECKED_BYTES { 0 } else { bytes })
        .map(core::hint::black_box)
}

pub fn filled<T: Clone>(value: T, len: usize) -> Result<Vec<T>> {
    let mut values = with_capacity(len)?;
    values.resize(len, value);
    Ok(values)
}

/// [`filled`] with zeros. Fresh pages are not touched, so their faults fall to whichever thread first writes them.
pub fn zeroed<T: Zeroable>(len: usize) -> Result<Vec<T>> {
    if len >= UNTOUCHED_BYTES / size_of::<T>() {
        let values = bytemuck::try_zeroed_vec(len).map_err(|()| refusal::<T>(len))?;
        prefer_huge_pages(values.as_ptr(), len);
        return Ok(values);
    }
    let mut values = with_capacity(len)?;
    values.resize_with(len, T::zeroed);
    Ok(values)
}

/// So many values, which mean nothing until they are written.
pub fn unwritten<T: Plain>(len: usize) -> Result<Vec<T>> {
    with_capacity(len).map(|values| lengthened(values, len))
}

fn lengthened<T: Plain>(mut values: Vec<T>, len: usize) -> Vec<T> {
    #[cfg(feature = "std")]
    tft_rings::internal::lengthen_unwritten(&mut values, len);
    #[cfg(not(feature = "std"))]
    values.resize(len, T::ZERO);
    values
}

pub fn collected<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut values = with_capacity(items.len())?;
    values.extend(items);
    Ok(values)
}

pub fn copied<T: Clone>(values: &[T]) -> Result<Vec<T>> {
    let mut copy = with_capacity(values.len())?;
    copy.extend_from_slice(values);
    Ok(copy)
}

/// Collects items whose number is not known beforehand.
pub fn gathered<T>(items: impl Iterator<Item = T>) -> Result<Vec<T>> {
    let mut values = Vec::new();
    for item in items {
        push(&mut values, item)?;
    }
    Ok(values)
}

/// How many values to make room for, where `len` are needed and are freed with a result of so many bytes `beside` them.
///
/// glibc hands its pages back once twice the largest block that it has mapped is free, with its padding.
/// The next call would fault them in again. So of two such blocks of about one size, this one is made
/// the larger by that padding. What is added is never touched.
#[inline]
pub fn scratch_capacity<T>(len: usize, beside: usize) -> usize {
    let bytes = len.saturating_mul(size_of::<T>());
    let padded = beside.saturating_add(HEAP_PADDING);
    let is_near = bytes.abs_diff(beside) < HEAP_PADDING && bytes.min(beside) > HEAP_PADDING / 16;
    let is_padded = is_near && bytes + beside > HEAP_PADDING / 2 && padded <= FREE_SCRATCH;
    if is_padded { padded / size_of::<T>() + 1 } else { len }
}

/// Grows an empty `buffer` to hold [`unwritten`] parts of these lengths, each from the start of a cache line.
/// It has the [`scratch_capacity`] for what is `beside` it.
#[inline(never)]
pub fn aligned_parts<T: Plain, const N: usize>(
    buffer: &mut Vec<T>,
    lens: [usize; N],
    beside: usize,
) -> Result<[&mut [T]; N]> {
    let len = aligned_len::<T>(&lens);
    *buffer = lengthened(with_capacity(scratch_capacity::<T>(len, beside))?, len);
    Ok(aligned_within(buffer, lens))
}

/// How many values hold parts of these lengths, each from the start of a cache line.
#[inline]
pub fn aligned_len<T>(lens: &[usize]) -> usize {
    lens.iter().fold(0, |sum, len| len.saturating_add(sum).saturating_add(64 / size_of::<T>()))
}

/// Such parts of a buffer that has the [`aligned_len`].
#[inline]
pub fn aligned_within<T, const N: usize>(mut buffer: &mut [T], lens: [usize; N]) -> [&mut [T]; N] {
    lens.map(|len| {
        let skip = buffer.as_ptr().align_offset(64).min(64 / size_of::<T>());
        &mut buffer.split_off_mut(..skip + len).unwrap_or_default()[skip..]
    })
}

/// The first `len` values. Spare capacity is given back only if there is much of it.
pub fn truncated<T>(mut values: Vec<T>, len: usize) -> Result<Vec<T>> {
    values.truncate(len);
    if values.capacity() - len <= len / SPARE_RATIO + SPARE_VALUES {
        return Ok(values);
    }
    // An allocator may have to move a block to shrink it, and `shrink_to_fit` aborts if it cannot.
    collected(values.into_iter())
}
