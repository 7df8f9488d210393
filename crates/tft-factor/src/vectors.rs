//! Vectors that grow with the degree, and so must fail with an error where `Vec` would abort.

use alloc::vec::Vec;

use crate::{Error, Result};

/// Appends the items.
pub fn extend<T>(values: &mut Vec<T>, items: impl IntoIterator<Item = T>) -> Result<()> {
    let mut items = items.into_iter();
    while let Some(item) = items.next() {
        if values.len() == values.capacity() {
            let more = items.size_hint().0.saturating_add(1);
            let len = values.len().saturating_add(more);
            values
                .try_reserve(more)
                .map_err(|_| Error::OutOfMemory { len, size: size_of::<T>() })?;
        }
        values.push(item);
    }
    Ok(())
}

pub fn collect<T>(items: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let mut values = Vec::new();
    extend(&mut values, items)?;
    Ok(values)
}
