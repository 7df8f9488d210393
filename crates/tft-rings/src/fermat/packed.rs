//! Fermat elements side by side in one buffer.
//!
//! Elements that are allocated one by one land wherever the heap has holes. In a program that has
//! run for a while, that makes a long transform several times slower.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use num_bigint::BigUint;
use tft_core::internal::Internals;
use tft_core::{HalvingRing, Ring};

use super::Fermat;
use crate::big::from_limbs;

/// A [`Fermat`] ring whose elements are [`Slot`]s.
pub struct PackedFermat<'a>(Fermat, PhantomData<Slot<'a>>);

/// The limbs of an integer from 0 to 2^k.
pub enum Slot<'a> {
    /// In the buffer.
    Lent(&'a mut [u64]),
    /// One of a transform's few spare elements.
    Spare(Vec<u64>),
}

impl Deref for Slot<'_> {
    type Target = [u64];

    fn deref(&self) -> &[u64] {
        match self {
            Self::Lent(limbs) => limbs,
            Self::Spare(limbs) => limbs,
        }
    }
}

impl DerefMut for Slot<'_> {
    fn deref_mut(&mut self) -> &mut [u64] {
        match self {
            Self::Lent(limbs) => limbs,
            Self::Spare(limbs) => limbs,
        }
    }
}

impl Clone for Slot<'_> {
    fn clone(&self) -> Self {
        Self::Spare(self.to_vec())
    }

    fn clone_from(&mut self, source: &Self) {
        self.copy_from_slice(source);
    }
}

impl<'a> PackedFermat<'a> {
    /// The packed form of `ring`.
    pub fn new(ring: Fermat) -> Self {
        Self(ring, PhantomData)
    }

    /// `len` zeros, which an empty `buffer` grows to hold.
    pub fn zeros(&self, buffer: &'a mut Vec<u64>, len: usize) -> Vec<Slot<'a>> {
        buffer.resize(len * self.0.limb_count(), 0);
        buffer.chunks_mut(self.0.limb_count()).map(Slot::Lent).collect()
    }

    /// Sets `x` to the residue of `value`.
    pub fn assign(&self, x: &mut Slot, value: &BigUint) {
        x.copy_from_slice(&self.0.element(value).limbs);
    }
}

impl<'a> Ring for PackedFermat<'a> {
    type Elem = Slot<'a>;
    type Twiddle = u64;

    fn two_adicity(&self) -> u32 {
        self.0.two_adicity()
    }

    fn root(&self, k: u32) -> u64 {
        self.0.root(k)
    }

    fn mul_twiddles(&self, v: &u64, w: &u64) -> u64 {
        self.0.mul_twiddles(v, w)
    }

    fn zero(&self) -> Slot<'a> {
        Slot::Spare(self.0.zero().limbs)
    }

    fn one(&self) -> Slot<'a> {
        Slot::Spare(self.0.one().limbs)
    }

    fn add(&self, x: &mut Slot, y: &Slot) {
        self.0.add_limbs::<false>(x, y);
    }

    fn sub(&self, x: &mut Slot, y: &Slot) {
        self.0.add_limbs::<true>(x, y);
    }

    fn mul(&self, x: &mut Slot, y: &Slot) {
        self.assign(x, &(from_limbs(x) * from_limbs(y)));
    }

    fn twist(&self, out: &mut Slot, x: &Slot, w: &u64) {
        self.0.twist_limbs(out, x, *w);
    }

    fn internals(&self) -> Internals<'_, Slot<'a>> {
        Internals { tile: Fermat::TILE, ..Internals::NONE }
    }
}

impl HalvingRing for PackedFermat<'_> {
    fn halve(&self, values: &mut [Self::Elem], k: u32) {
        self.0.halve_in(self, values, k);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slots_multiply_and_clone_as_residues() {
        let ring = PackedFermat::new(Fermat::new(64).unwrap());
        let mut buffer = Vec::new();
        let x = &mut ring.zeros(&mut buffer, 1)[0];
        ring.assign(x, &(1_u64 << 33).into());
        let copy = x.clone();
        ring.mul(x, &copy);
        ring.add(x, &ring.one());
        // 2^66 + 1 = −3
        assert_eq!(from_limbs(x), ((1_u128 << 64) + 1 - 3).into());
        assert_eq!(from_limbs(&copy), (1_u64 << 33).into());
    }
}
