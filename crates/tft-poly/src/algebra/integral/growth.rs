//! Foreseeing the size of a result from how it has grown so far.

use crate::buffers::room_for;
use crate::error::Result;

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
