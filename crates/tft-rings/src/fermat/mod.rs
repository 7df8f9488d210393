//! The rings Z/(2^k + 1), whose roots of unity are shifts.

mod limbs;
pub mod packed;

use alloc::vec;
use alloc::vec::Vec;
use core::iter::repeat_n;

use num_bigint::BigUint;
use tft_core::internal::{Elements, Internals, Lift, Storage};
use tft_core::{HalvingRing, InvertingRing, Ring};

use crate::big::from_limbs;
use crate::{Error, InstructionSet};
use limbs::{accumulate, accumulate_limb, deposit, shifted_down, shifted_up};

/// Z/(2^k + 1), the ring of Schönhage and Strassen.
///
/// 2 has order 2k, so multiplying by a root is a shift and a subtraction. Where 4 divides k,
/// √2 = 2^(3k/4) − 2^(k/4) has order 4k. The longest transform is the largest power of two that
/// divides that order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fermat {
    k: usize,
    ceiling: InstructionSet,
}

/// An element of a [`Fermat`] ring, from [`Fermat::element`].
///
/// Transforms and products take an element of another Fermat ring as the integer that it holds.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct FermatElement {
    /// From 0 to 2^k, with room for a carry and a sign, and a limb for shifts to read.
    limbs: Vec<u64>,
}

impl Clone for FermatElement {
    fn clone(&self) -> Self {
        Self { limbs: self.limbs.clone() }
    }

    /// Reuses the limbs, which is what keeps butterflies from allocating.
    fn clone_from(&mut self, source: &Self) {
        self.limbs.clone_from(&source.limbs);
    }
}

impl Fermat {
    /// An element of this size takes 128 MiB.
    const MAX_EXPONENT: usize = 1 << 30;

    /// Twiddles cost next to nothing here, and elements are large, so transforms go depth first.
    const TILE: usize = 256;

    /// The ring modulo 2^k + 1.
    ///
    /// # Errors
    /// [`Error::BadExponent`] unless k is from 1 to 2^30.
    pub fn new(k: usize) -> Result<Self, Error> {
        let max = Self::MAX_EXPONENT;
        let ceiling = InstructionSet::best();
        (1..=max).contains(&k).then_some(Self { k, ceiling }).ok_or(Error::BadExponent { k, max })
    }

    /// A copy of this ring, whose products use no more than `ceiling`.
    ///
    /// ```
    /// use tft_rings::InstructionSet::Portable;
    ///
    /// let ring = tft_rings::Fermat::new(64)?.with_instruction_set(Portable)?;
    /// assert_eq!(ring.instruction_set(), Portable);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unavailable`] if the processor lacks `ceiling`.
    pub fn with_instruction_set(&self, ceiling: InstructionSet) -> Result<Self, Error> {
        Ok(Self { ceiling: ceiling.checked()?, ..*self })
    }

    /// The most that the ring's products use.
    pub fn instruction_set(&self) -> InstructionSet {
        self.ceiling
    }

    /// The exponent k.
    pub fn exponent(&self) -> usize {
        self.k
    }

    /// The residue of `value`.
    pub fn element(&self, value: &BigUint) -> FermatElement {
        self.residue(value.iter_u64_digits())
    }

    fn residue(&self, limbs: impl ExactSizeIterator<Item = u64>) -> FermatElement {
        let (mut sum, mut piece) = (self.zero(), self.zero());
        let padded: Vec<_> = limbs.chain(repeat_n(0, self.limb_count())).collect();
        let top = padded.iter().rposition(|&limb| limb != 0);
        let bits = top.map_or(0, |top| 64 * top as u64 + u64::from(padded[top].ilog2()) + 1);
        // 2^k = −1, so the pieces of k bits alternate in sign.
        for (i, start) in (0..bits).step_by(self.k).enumerate() {
            let bits = shifted_down(&padded[(start / 64) as usize..], (start % 64) as usize);
            piece.limbs[..=self.k / 64].iter_mut().zip(bits).for_each(|(limb, bits)| *limb = bits);
            piece.limbs[self.k / 64] &= self.top_bit() - 1;
            if i % 2 == 0 { self.add(&mut sum, &piece) } else { self.sub(&mut sum, &piece) }
        }
        sum
    }

    /// The integer from 0 to 2^k that `element` stands for.
    pub fn to_biguint(&self, element: &FermatElement) -> BigUint {
        let value = from_limbs(&element.limbs);
        if self.is_canonical(&element.limbs) {
            value
        } else {
            from_limbs(&self.element(&value).limbs)
        }
    }

    fn limb_count(&self) -> usize {
        self.k / 64 + 2
    }

    /// 2^k, within its limb.
    fn top_bit(&self) -> u64 {
        1 << (self.k % 64)
    }

    fn is_canonical(&self, x: &[u64]) -> bool {
        match x.split_at_checked(self.k / 64) {
            Some((low, &[top, 0])) => {
                top < self.top_bit() || top == self.top_bit() && low.iter().all(|&limb| limb == 0)
            }
            _ => false,
        }
    }

    /// From [−2^k − 1, 2^(k+1) + 1], in two's complement, to [0, 2^k].
    fn normalise(&self, x: &mut [u64]) {
        if !self.is_canonical(x) {
            let is_too_large = x[self.k / 64 + 1].cast_signed() >= 0;
            accumulate_limb(is_too_large, x, 1);
            accumulate_limb(is_too_large, &mut x[self.k / 64..], self.top_bit());
        }
        debug_assert!(self.is_canonical(x));
    }

    /// Adds `y` to `x`, or subtracts it if `NEGATE`.
    fn add_limbs<const NEGATE: bool>(&self, x: &mut [u64], y: &[u64]) {
        accumulate::<NEGATE>(x, y);
        self.normalise(x);
    }

    /// Sets `out` to x·√2^exponent.
    fn twist_limbs(&self, out: &mut [u64], x: &[u64], exponent: u64) {
        out.fill(0);
        if exponent.is_multiple_of(2) {
            self.add_shifted::<true>(out, x, exponent / 2);
        } else {
            let quarter = self.k as u64 / 4;
            self.add_shifted::<true>(out, x, exponent / 2 + 3 * quarter);
            self.add_shifted::<false>(out, x, exponent / 2 + 5 * quarter);
        }
    }

    /// Divides by 2^k in `ring`, which is this one with either kind of element.
    fn halve_in<R: Ring<Twiddle = u64>>(&self, ring: &R, values: &mut [R::Elem], k: u32) {
        let exponent = self.order() - 2 * u64::from(k) % self.order();
        let mut spare = ring.zero();
        for x in values {
            ring.twist(&mut spare, x, &exponent);
            core::mem::swap(x, &mut spare);
        }
    }

    /// Adds x·2^shift to `sum`, which is zero if `FIRST`.
    fn add_shifted<const FIRST: bool>(&self, sum: &mut [u64], x: &[u64], shift: u64) {
        let negate = shift / self.k as u64 % 2 == 1;
        let shift = (shift % self.k as u64) as usize;
        let start = shift / 64;
        let top = self.k / 64 - shift / 64;
        let dropped = self.k - shift;
        // 2^k = −1, so the bits that pass the top come back at the bottom, negated.
        let wrapped = shifted_down(&x[dropped / 64..][..start + 2], dropped);
        let kept = shifted_up(&x[..top], shift);
        // The negative part goes second, since it borrows from the limbs above it.
        if negate {
            deposit::<false, FIRST>(sum, wrapped);
            deposit::<true, FIRST>(&mut sum[start + 1..], kept);
        } else {
            deposit::<false, FIRST>(&mut sum[start + 1..], kept);
            deposit::<true, FIRST>(sum, wrapped);
        }

        // The kept part has two more limbs, at its ends. They are one limb if `top` is 0.
        let first = x[0] << (shift % 64);
        let last = shifted_up(&x[top.saturating_sub(1)..=top], shift).next();
        if last.is_some() {
            accumulate_limb(negate, &mut sum[start..], first);
        }
        accumulate_limb(
            negate,
            &mut sum[self.k / 64..],
            last.unwrap_or(first) & (self.top_bit() - 1),
        );
        self.normalise(sum);
    }

    /// The order of √2.
    fn order(&self) -> u64 {
        4 * self.k as u64
    }
}

impl Ring for Fermat {
    type Elem = FermatElement;
    /// An exponent of √2, which is even where the ring has no √2.
    type Twiddle = u64;

    fn two_adicity(&self) -> u32 {
        self.k.trailing_zeros() + 1 + u32::from(self.k.is_multiple_of(4))
    }

    fn root(&self, k: u32) -> u64 {
        (self.order() >> k) % self.order()
    }

    fn mul_twiddles(&self, v: &u64, w: &u64) -> u64 {
        (v + w) % self.order()
    }

    fn zero(&self) -> FermatElement {
        FermatElement { limbs: vec![0; self.limb_count()] }
    }

    fn one(&self) -> FermatElement {
        self.element(&1_u8.into())
    }

    fn add(&self, x: &mut FermatElement, y: &FermatElement) {
        self.add_limbs::<false>(&mut x.limbs, &y.limbs);
    }

    fn sub(&self, x: &mut FermatElement, y: &FermatElement) {
        self.add_limbs::<true>(&mut x.limbs, &y.limbs);
    }

    fn mul(&self, x: &mut FermatElement, y: &FermatElement) {
        *x = self.element(&(self.to_biguint(x) * self.to_biguint(y)));
    }

    fn twist(&self, out: &mut FermatElement, x: &FermatElement, w: &u64) {
        out.limbs.resize(self.limb_count(), 0);
        self.twist_limbs(&mut out.limbs, &x.limbs, *w);
    }

    fn reduce(&self, x: &mut FermatElement) {
        if !self.is_canonical(&x.limbs) {
            *x = self.residue(x.limbs.iter().copied());
        }
    }

    fn internals(&self) -> Internals<'_, FermatElement> {
        let elements = Elements::Limbs(self);
        let ceiling = self.ceiling.number();
        Internals { tile: Self::TILE, elements, ceiling, ..Internals::NONE }
    }
}

impl Lift<FermatElement> for Fermat {
    fn bits(&self) -> u64 {
        self.k as u64 + 1
    }

    fn storage(&self) -> Storage {
        Storage::Fermat
    }

    fn lift(&self, x: &FermatElement, limbs: &mut [u64]) {
        let x =
            if self.is_canonical(&x.limbs) { x } else { &self.residue(x.limbs.iter().copied()) };
        limbs[..=self.k / 64].copy_from_slice(&x.limbs[..=self.k / 64]);
    }

    fn project(&self, limbs: &mut [u64]) -> FermatElement {
        self.residue(limbs.iter().copied())
    }
}

impl HalvingRing for Fermat {
    fn halve(&self, values: &mut [FermatElement], k: u32) {
        self.halve_in(self, values, k);
    }
}

impl InvertingRing for Fermat {
    fn is_zero(&self, x: &FermatElement) -> bool {
        x.limbs.iter().all(|&limb| limb == 0)
    }

    fn reciprocal(&self, x: &FermatElement) -> Option<FermatElement> {
        let modulus = (BigUint::from(1_u8) << self.k) + 1_u8;
        Some(self.element(&self.to_biguint(x).modinv(&modulus)?))
    }
}
