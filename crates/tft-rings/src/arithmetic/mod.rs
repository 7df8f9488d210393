//! Ring arithmetic on vectors: all that one kernel needs to serve every word-size and complex ring.
//!
//! Reductions are put off by keeping values in three nested ranges, which each arithmetic states:
//! *tight* ⊂ *narrow* ⊂ *loose*. The kernel's working form is the loose one, and zero bits mean 0.

mod compiled;
#[cfg(feature = "complex")]
mod complex;
#[allow(dead_code, reason = "some targets have the portable lanes only")]
mod float;
mod montgomery;
mod shoup;
#[cfg(test)]
mod tests;

pub use compiled::Compiled;
#[cfg(feature = "complex")]
pub use complex::Interleaved;
pub use montgomery::Montgomery;
pub use shoup::Shoup;
#[allow(unused_imports, reason = "some targets have the portable lanes only")]
pub use {float::Float, montgomery::Goldilocks};

use crate::vector::{Lanes, Plain};

pub type Elem<A> = <<A as Arithmetic>::Lanes as Lanes>::Elem;
pub type Vector<A> = <<A as Arithmetic>::Lanes as Lanes>::Vector;

/// How many products [`Arithmetic::dot`] can sum.
pub const TERMS: usize = 8;

/// A multiplier, with whatever makes it quick to multiply by.
#[derive(Clone, Copy)]
pub struct Twiddle<V> {
    pub value: V,
    pub companion: V,
}

impl<V: Plain> Twiddle<V> {
    /// A placeholder to overwrite.
    pub const BLANK: Self = Self { value: V::ZERO, companion: V::ZERO };
}

pub trait Arithmetic: Copy + Send + Sync + 'static {
    type Lanes: Lanes;

    const LANES: usize = Self::Lanes::LANES;

    /// Montgomery's radix R is 2^SHIFT. The *seed* of a unit w is the tight form of w·R.
    const SHIFT: u32;

    /// Whether values may swell to twice the loose range between reductions: enough to narrow
    /// only every third forward level, and every second inverse one.
    const HAS_HEADROOM: bool = false;

    /// Whether products are quicker in split form, once their nodes fit in cache.
    const IS_SPLIT: bool = false;

    fn lanes(self) -> Self::Lanes;

    /// Whether plain values are loose as they stand.
    fn is_loose(self, x: Vector<Self>) -> bool;

    /// Plain to loose.
    fn convert(self, x: Vector<Self>) -> Vector<Self>;

    /// Loose to narrow.
    fn narrow(self, x: Vector<Self>) -> Vector<Self>;

    /// Narrow to tight.
    fn tighten(self, x: Vector<Self>) -> Vector<Self>;

    /// Narrow to canonical.
    #[inline(always)]
    fn export(self, x: Vector<Self>) -> Vector<Self> {
        self.tighten(x)
    }

    /// Narrow to loose.
    fn add(self, x: Vector<Self>, y: Vector<Self>) -> Vector<Self>;

    /// Narrow to loose.
    fn sub(self, x: Vector<Self>, y: Vector<Self>) -> Vector<Self>;

    /// Narrow to narrow.
    #[inline(always)]
    fn narrow_sub(self, x: Vector<Self>, y: Vector<Self>) -> Vector<Self> {
        self.narrow(self.sub(x, y))
    }

    /// The multipliers with these seeds.
    fn twiddle(self, seed: Vector<Self>) -> Twiddle<Vector<Self>>;

    /// The multiplier −w.
    fn negative(self, w: Twiddle<Vector<Self>>) -> Twiddle<Vector<Self>>;

    /// Loose to narrow.
    fn mul(self, x: Vector<Self>, w: Twiddle<Vector<Self>>) -> Vector<Self>;

    /// x/2, given the multiplier 1/2. Loose to loose.
    #[inline(always)]
    fn halve(self, x: Vector<Self>, half: Twiddle<Vector<Self>>) -> Vector<Self> {
        self.mul(x, half)
    }

    /// Narrow to a *factor*, which is what [`Self::dot`] takes.
    #[inline(always)]
    fn factor(self, x: Vector<Self>) -> Vector<Self> {
        self.tighten(x)
    }

    /// Loose to a factor.
    #[inline(always)]
    fn loose_factor(self, x: Vector<Self>) -> Vector<Self> {
        self.factor(self.narrow(x))
    }

    /// 2x. Factor to factor.
    #[inline(always)]
    fn double_factor(self, x: Vector<Self>) -> Vector<Self> {
        self.loose_factor(self.add(x, x))
    }

    /// Σ xᵢ·yᵢ / R, for 1 to [`TERMS`] terms. Factors to narrow.
    fn dot<const N: usize>(self, x: &[Vector<Self>; N], y: &[Vector<Self>; N]) -> Vector<Self>;

    /// Plain to loose, at no cost where they agree.
    #[inline(always)]
    fn admit(self, x: Vector<Self>) -> Vector<Self> {
        if self.is_loose(x) {
            return x;
        }
        core::hint::cold_path();
        self.convert(x)
    }

    /// Loads plain values as narrow ones.
    #[inline(always)]
    fn import(self, x: &[Elem<Self>]) -> Vector<Self> {
        self.narrow(self.admit(self.load(x)))
    }

    #[inline(always)]
    fn load(self, x: &[Elem<Self>]) -> Vector<Self> {
        self.lanes().load(x)
    }

    #[inline(always)]
    fn store(self, x: &mut [Elem<Self>], vector: Vector<Self>) {
        self.lanes().store(x, vector);
    }
}

/// m⁻¹ mod 2^64 if m is odd, by Newton's iteration.
#[inline]
pub fn word_inverse(m: u64) -> u64 {
    (0..5).fold(m, |x, _| x.wrapping_mul(2_u64.wrapping_sub(m.wrapping_mul(x))))
}
