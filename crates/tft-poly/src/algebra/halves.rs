//! Horner's rule by halves: Σ cᵢ·g^i is low(g) + g^h·high(g), so that products are balanced.

use alloc::vec::Vec;
use core::ops::Range;

use crate::buffers::with_capacity;
use crate::error::Result;

/// The values that such a sum is made of.
pub trait Halves {
    type Value;

    /// How many cᵢ there are. There is one at least.
    fn count(&self) -> usize;

    /// The coefficient cᵢ.
    fn coefficient(&self, i: usize) -> Result<Self::Value>;

    fn product(&self, x: &Self::Value, y: &Self::Value) -> Result<Self::Value>;

    fn sum(&self, x: Self::Value, y: Self::Value) -> Result<Self::Value>;

    /// Refuses a power of g that has been squared `done` times, if `left` more would outgrow the memory.
    fn check_growth(&self, _power: &Self::Value, _done: usize, _left: usize) -> Result<()> {
        Ok(())
    }

    /// Σ cᵢ·g^i.
    fn value_at(&self, g: Self::Value) -> Result<Self::Value> {
        let levels = self.count().next_power_of_two().ilog2() as usize;
        let mut powers: Vec<_> = with_capacity(levels.max(1))?;
        powers.push(g);
        for done in 0..levels.saturating_sub(1) {
            self.check_growth(&powers[done], done, levels - 1 - done)?;
            powers.push(self.product(&powers[done], &powers[done])?);
        }
        partial_value(self, 0..self.count(), &powers)
    }
}

/// Σ cᵢ·g^(i − start) over a range of i. Power number k is g^(2^k).
fn partial_value<H: Halves + ?Sized>(
    halves: &H,
    Range { start, end }: Range<usize>,
    powers: &[H::Value],
) -> Result<H::Value> {
    let Some(level) = (end - start - 1).checked_ilog2() else { return halves.coefficient(start) };
    let middle = start + (1 << level);
    let high =
        halves.product(&partial_value(halves, middle..end, powers)?, &powers[level as usize])?;
    halves.sum(high, partial_value(halves, start..middle, powers)?)
}
