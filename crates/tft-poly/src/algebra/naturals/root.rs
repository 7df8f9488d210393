//! Zimmermann's square root: that of the top half gives the rest by one division, as a step of Newton's would.

use num_bigint::BigUint;

use super::{Naturals, limb_count, low_bits};
use crate::error::Result;

impl Naturals<'_> {
    /// The greatest s with s² ≤ x, and x − s².
    #[inline]
    pub fn sqrt_rem(self, x: &BigUint) -> Result<[BigUint; 2]> {
        // The root of the top is then at least 2^quarter, so that at most one correction follows.
        let quarter = 64 * (limb_count(x).saturating_sub(1) / 4) as u64;
        if quarter == 0 {
            let root = x.sqrt();
            let rest = x - &root * &root;
            return Ok([root, rest]);
        }
        let [high, rest] = self.sqrt_rem(&(x >> (2 * quarter)))?;
        let next = low_bits(x, 2 * quarter)? >> quarter;
        let [low, rest] = self.div_rem(&((rest << quarter) | next), &(&high << 1))?;
        let square = self.product(&low, &low)?;
        let mut root = (high << quarter) + low;
        let mut rest = (rest << quarter) | low_bits(x, quarter)?;
        while rest < square {
            root -= 1_u8;
            rest += (&root << 1) + 1_u8;
        }
        Ok([root, rest - square])
    }
}
