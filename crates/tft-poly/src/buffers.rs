//! Allocation that fails with an error, not an abort.

use alloc::vec::Vec;

use crate::Error;

pub fn with_capacity<T>(len: usize) -> Result<Vec<T>, Error> {
    let mut values = Vec::new();
    values.try_reserve_exact(len).map_err(|_| Error::OutOfMemory { len, size: size_of::<T>() })?;
    Ok(values)
}

pub fn filled<T: Clone>(value: T, len: usize) -> Result<Vec<T>, Error> {
    let mut values = with_capacity(len)?;
    values.resize(len, value);
    Ok(values)
}

pub fn collected<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>, Error> {
    let mut values = with_capacity(items.len())?;
    values.extend(items);
    Ok(values)
}

/// The first `len` values. Spare capacity is given back only if there is much of it.
pub fn truncated<T>(mut values: Vec<T>, len: usize) -> Vec<T> {
    values.truncate(len);
    if values.capacity() - len > len / 8 + 256 {
        values.shrink_to_fit();
    }
    values
}
