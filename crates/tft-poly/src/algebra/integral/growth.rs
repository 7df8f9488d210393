//! Foreseeing the size of a result from how it has grown so far.

use crate::buffers::room_for;
use crate::error::Result;
use crate::scalars::Division;
use crate::tuning::WORKING_ROOM;

/// The size of a result at some length.
#[derive(Clone, Copy, Default)]
pub struct Size {
    pub len: usize,
    pub bits: f64,
    /// Those of the largest coefficient.
    pub widest: u64,
}

impl Size {
    /// With one more coefficient, of so many bits.
    pub fn and(self, bits: u64) -> Self {
        Self { len: self.len + 1, bits: self.bits + bits as f64, widest: self.widest.max(bits) }
    }
}

/// What is known of a result that is being worked out.
pub struct Forecast {
    /// Its full length.
    pub n: usize,
    /// The bits of the largest coefficient that the call was given.
    pub widest_input: u64,
    /// It is never refused before it has this many bits.
    pub small: f64,
    /// How many times its size the call needs in all.
    pub working_room: f64,
}

impl Forecast {
    /// Whether there is room, if each doubling of the length multiplies the size as the last one did,
    /// by 2 to 4. It is an error if there is none, unless the result may yet turn out small.
    pub fn fits(&self, half_bits: f64, now: Size) -> Result<bool> {
        let ratio = (now.bits / half_bits.max(1.0)).clamp(2.0, 4.0);
        let (mut bits, mut share) = (now.bits, self.n as f64 / now.len as f64);
        while share > 2.0 {
            (bits, share) = (bits * ratio, share / 2.0);
        }
        // From 1 at a share of 1 to the ratio at 2, as a power of the share would go.
        bits *= share * (1.0 + (share - 1.0) * (ratio / 2.0 - 1.0));
        // Only input as large as the terms so far can cancel their growth.
        let may_shrink = now.bits < self.small || now.widest <= 2 * self.widest_input;
        match room_for(self.working_room * bits) {
            Err(refusal) if !may_shrink => Err(refusal),
            room => Ok(room.is_ok()),
        }
    }
}

/// Watches integers that are squared again and again modulo a monic polynomial.
///
/// If no root in play is outside the unit circle, their widths grow only as the number of squarings
/// times the degree. Once they are well past that, each further squaring doubles them.
pub struct Squarings {
    terms: f64,
    /// What one reduced product can add to a width, whatever the roots.
    step: f64,
}

impl Squarings {
    pub fn of<S: Division + ?Sized>(scalars: &S, modulus: &[S::Value], base: &[S::Value]) -> Self {
        let widest = |f: &[S::Value]| f.iter().map(|x| scalars.bits(x)).max().unwrap_or(0) as f64;
        let step = widest(base) + (base.len() + 1) as f64 * widest(modulus);
        Self { terms: modulus.len() as f64, step }
    }

    /// It is an error if there is no room for what the values will be after so many more squarings.
    pub fn check<S: Division + ?Sized>(
        &self,
        scalars: &S,
        values: &[S::Value],
        done: usize,
        left: usize,
    ) -> Result<()> {
        if S::ARE_INTEGERS {
            let size = values.iter().fold(Size::default(), |size, x| size.and(scalars.bits(x)));
            if size.widest as f64 > 4.0 * self.terms * (done as f64 + self.step) {
                room_for(WORKING_ROOM.1 * size.bits * (1_u128 << left.min(100)) as f64)?;
            }
        }
        Ok(())
    }
}
