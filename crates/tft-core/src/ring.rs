//! What the transforms ask of a ring.

use core::fmt::Debug;

use crate::internals::Internals;

/// A commutative ring with a root of unity ω of order n = 2^p, such that ω^(n/2) = −1.
///
/// This is all that [`tft`](crate::tft) needs: 2 may be a zero divisor. The inverse transform and
/// products need [`HalvingRing`] too. The crate's front page has a complete example.
///
/// Operations write into an existing element, so that elements on the heap can reuse their
/// storage. A wrong implementation gives wrong results or a panic, never undefined behaviour.
pub trait Ring {
    /// An element, as callers hold it.
    type Elem: Clone;

    /// A power of ω, in whatever form is quickest to multiply by, such as a shift count.
    type Twiddle: Clone;

    /// The exponent p: the longest transform has length 2^p.
    fn two_adicity(&self) -> u32;

    /// The root of order 2^k, which is ω^(2^(p − k)). Only called with k ≤ p.
    fn root(&self, k: u32) -> Self::Twiddle;

    /// The product of two powers of ω.
    fn mul_twiddles(&self, v: &Self::Twiddle, w: &Self::Twiddle) -> Self::Twiddle;

    /// The element 0.
    fn zero(&self) -> Self::Elem;

    /// The element 1.
    fn one(&self) -> Self::Elem;

    /// Sets `x` to x + y.
    fn add(&self, x: &mut Self::Elem, y: &Self::Elem);

    /// Sets `x` to x − y.
    fn sub(&self, x: &mut Self::Elem, y: &Self::Elem);

    /// Sets `x` to x·y.
    fn mul(&self, x: &mut Self::Elem, y: &Self::Elem);

    /// Sets `out` to w·x.
    fn twist(&self, out: &mut Self::Elem, x: &Self::Elem, w: &Self::Twiddle);

    /// Brings a caller's value into canonical form. Every input passes through this before it
    /// meets another operation. By default it does nothing.
    fn reduce(&self, x: &mut Self::Elem) {
        let _ = x;
    }

    /// What this workspace's own rings tell its algorithms, to make them faster.
    #[doc(hidden)]
    #[inline]
    fn internals(&self) -> Internals<'_, Self::Elem> {
        Internals::NONE
    }
}

/// A ring in which multiplication by 2 can be undone, as [`itft`](crate::itft) needs.
///
/// 2 need not be a unit: only exact multiples are ever divided, so Z\[y\]/(y^n + 1) qualifies.
pub trait HalvingRing: Ring {
    /// Divides each of `values`, all multiples of 2^k, by 2^k.
    fn halve(&self, values: &mut [Self::Elem], k: u32);
}

/// A ring that can tell its units and invert them, as power series and division need.
///
/// Every argument is canonical. An error shows an element by its `Debug` form.
///
/// ```
/// use tft_core::InvertingRing;
///
/// let ring = tft_rings::Fp32::new(17)?;
/// assert_eq!((ring.reciprocal(&3), ring.reciprocal(&0)), (Some(6), None));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait InvertingRing: Ring<Elem: Debug> {
    /// Whether `x` is 0.
    fn is_zero(&self, x: &Self::Elem) -> bool;

    /// 1/x, if `x` is a unit.
    fn reciprocal(&self, x: &Self::Elem) -> Option<Self::Elem>;

    /// A square root of `x`, which is not 0. Only the square root of a series asks for one, and by
    /// default the ring is unable to tell.
    fn square_root(&self, x: &Self::Elem) -> SquareRoot<Self::Elem> {
        let _ = x;
        SquareRoot::Unable
    }

    /// Whether arithmetic rounds its results, as that of floats does. The algebra then keeps to
    /// methods that do not rely on exact cancellation. By default a ring is exact.
    ///
    /// ```
    /// use tft_core::InvertingRing;
    ///
    /// assert!(tft_rings::ComplexField::<f64>::new().is_rounded());
    /// assert!(!tft_rings::Fp32::new(17)?.is_rounded());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn is_rounded(&self) -> bool {
        false
    }
}

/// What [`InvertingRing::square_root`] finds.
///
/// ```
/// use tft_core::{InvertingRing, SquareRoot};
///
/// let ring = tft_rings::Fp32::new(17)?;
/// assert_eq!(ring.square_root(&2), SquareRoot::Found(6));
/// assert_eq!(ring.square_root(&3), SquareRoot::NotASquare);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SquareRoot<E> {
    /// This root. A ring gives the same one each time.
    Found(E),
    /// The element has none.
    NotASquare,
    /// The ring has no way to take square roots.
    Unable,
}

/// The length of the ring's longest transform.
pub fn max_len<R: Ring + ?Sized>(ring: &R) -> usize {
    1 << ring.two_adicity().min(usize::BITS - 1)
}
