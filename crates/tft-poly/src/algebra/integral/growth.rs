//! Foreseeing the size of a result from how it has grown so far.

use alloc::vec::Vec;

use num_bigint::BigInt;

use crate::algebra::calls::Squaring;
use crate::buffers::{push, room_for, with_capacity};
use crate::error::Result;
use crate::tuning::{Appetite, BY_PRODUCTS, BY_TERMS, LARGE_EXPONENT, REHEARSED_SHARE};

/// The size of some coefficients.
#[derive(Clone, Copy, Default)]
pub struct Size {
    pub len: usize,
    pub bits: f64,
    /// The bits of the largest coefficient.
    pub widest: u64,
}

impl Size {
    #[inline]
    pub fn of(f: &[BigInt]) -> Self {
        f.iter().fold(Self::default(), Self::and)
    }

    /// The size with one more coefficient.
    #[inline]
    fn and(self, x: &BigInt) -> Self {
        Self {
            len: self.len + 1,
            bits: self.bits + x.bits() as f64,
            widest: self.widest.max(x.bits()),
        }
    }
}

/// Tells from the first terms of a result whether all of it will fit in memory.
///
/// The terms come from [`Self::rehearse`], which makes the call for shorter lengths first. A recurrence also
/// shows them to [`Self::watch`] as it goes, as its growth may set in late.
#[derive(Clone, Copy)]
pub struct Forecast {
    /// The full length of the result.
    n: usize,
    /// The bits of the largest coefficient that the call was given.
    widest_input: u64,
    /// Whether the call cannot make much of its input.
    pub is_harmless: bool,
    appetite: Appetite,
}

impl Forecast {
    /// For `n` terms from these inputs.
    #[inline]
    pub fn new(n: usize, inputs: &[&[BigInt]], appetite: Appetite) -> Self {
        let widest_input = inputs.iter().map(|f| Size::of(f).widest).max().unwrap_or(0);
        // A coefficient gains about one of the input's for each term, or for each unit of a small exponent.
        let terms = n.max(inputs.iter().map(|f| f.len()).sum()).max(LARGE_EXPONENT as usize) as f64;
        let is_harmless = terms * terms * (widest_input + 32) as f64 <= BY_TERMS.never_refused_bits;
        Self { n, widest_input, is_harmless, appetite }
    }

    /// Makes `call` for ever longer shares of the length. That shows whether the result will fit, and meets any
    /// early fraction before all its terms are laid out.
    #[inline]
    pub fn rehearse(&self, call: &dyn Fn(usize) -> Result<Vec<BigInt>>) -> Result<()> {
        let mut last = Size::default();
        let mut fits = true;
        while let len = (2 * last.len).max(4)
            && len <= self.n / if fits { REHEARSED_SHARE } else { 2 }
            && !self.is_harmless
        {
            let size = Size { len, ..Size::of(&call(len)?) };
            if len >= 16 {
                with_capacity::<BigInt>(self.n)?;
            }
            fits = self.fits(last.bits, size)?;
            last = size;
        }
        Ok(())
    }

    /// What is to be shown each term in turn, and refuses the result once it is seen not to fit.
    #[inline]
    pub fn watch(&self) -> impl FnMut(&BigInt) -> Result<()> {
        let mut size = Size::default();
        let mut totals = Vec::new();
        let mut checked = self.appetite.never_refused_bits / 2.0;
        move |term| {
            size = size.and(term);
            push(&mut totals, size.bits)?;
            if size.bits > 1.5 * checked {
                checked = size.bits;
                // A result that may yet shrink must not fill the memory before it does.
                if !self.fits(totals[(size.len - 1) / 2], size)? {
                    room_for(size.bits)?;
                }
            }
            Ok(())
        }
    }

    /// Whether there is room, if each doubling of the length multiplies the size as the last one did,
    /// by 2 to 4. It is an error if there is none, unless the result may yet turn out small.
    fn fits(&self, half_bits: f64, now: Size) -> Result<bool> {
        let ratio = (now.bits / half_bits.max(1.0)).clamp(2.0, 4.0);
        let mut bits = now.bits;
        let mut share = self.n as f64 / now.len as f64;
        while share > 2.0 {
            bits *= ratio;
            share /= 2.0;
        }
        // From 1 at a share of 1 to the ratio at 2, as a power of the share would go.
        bits *= share * (1.0 + (share - 1.0) * (ratio / 2.0 - 1.0));
        // Only input as large as the terms so far can cancel their growth.
        let may_shrink =
            now.bits < self.appetite.never_refused_bits || now.widest <= 2 * self.widest_input;
        match room_for(self.appetite.working_room * bits) {
            Err(refusal) if !may_shrink => Err(refusal),
            room => Ok(room.is_ok()),
        }
    }
}

/// Refuses a power if there is no room for what it will be after the squarings that are left.
///
/// If no root in play is outside the unit circle, its widths grow only as the number of squarings times the
/// degree. Once they are well past that, each further squaring doubles them.
#[inline]
pub fn check_squaring(
    Squaring { modulus, base, power, done, left }: Squaring<BigInt>,
) -> Result<()> {
    // What one reduced product can add to a width, whatever the roots.
    let step =
        Size::of(base).widest as f64 + (base.len() + 1) as f64 * Size::of(modulus).widest as f64;
    let size = Size::of(power);
    if size.widest as f64 > 4.0 * modulus.len() as f64 * (done as f64 + step) {
        room_for(BY_PRODUCTS.working_room * size.bits * (1_u128 << left.min(100)) as f64)?;
    }
    Ok(())
}
