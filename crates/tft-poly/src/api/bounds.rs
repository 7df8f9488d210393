//! The public bound on what the algebra works over.

use core::fmt::Debug;

use tft_core::{HalvingRing, InvertingRing};

use crate::algebra::HasAlgebra;
use crate::algebra::exact::Polynomials;
use crate::coefficients::{BinaryField, Coefficients, Context, Modulo, Restricted};
use crate::error::Result;

/// What series and division work over: every ring that is both a [`HalvingRing`] and an [`InvertingRing`], and
/// [`Modulo`], [`BinaryField`], `Integers` and `Reals`. A [`Context`] stands for any of them.
///
/// To add your own, implement those two traits: this one is sealed.
///
/// ```
/// use tft_poly::{Algebra, Error, Modulo, div_rem};
///
/// fn divides<R: Algebra>(ring: &R, b: &[R::Value], a: &[R::Value]) -> Result<bool, Error> {
///     Ok(div_rem(ring, a, b)?.1.is_empty())
/// }
/// assert!(divides(&Modulo::new(10)?, &[1, 1], &[9, 0, 1])?);
/// # Ok::<(), Error>(())
/// ```
pub trait Algebra: Coefficients<Value: Debug, ProductKind: HasAlgebra> {}

impl<R: HalvingRing + InvertingRing + ?Sized> Algebra for R {}

impl Algebra for Modulo {}

impl Algebra for BinaryField {}

#[cfg(feature = "bigint")]
impl Algebra for crate::coefficients::Integers {}

#[cfg(feature = "complex")]
impl Algebra for crate::coefficients::Reals {}

impl<K: Algebra> Algebra for Restricted<K> {}

impl<R: Algebra + ?Sized> Algebra for Context<'_, R> {}

/// The products and sums over a ring, unless its context is stopped already.
#[inline]
pub fn polynomials<R: Algebra + ?Sized>(ring: &R) -> Result<Polynomials<'_, R::ProductKind>> {
    let polynomials = Polynomials::new(ring.product_setting());
    polynomials.poll().map(|()| polynomials)
}

/// The algebra of a ring, unless its context is stopped already.
#[inline]
pub fn algebra<R: Algebra + ?Sized>(
    ring: &R,
) -> Result<<R::ProductKind as HasAlgebra>::Algebra<'_>> {
    polynomials(ring).map(HasAlgebra::algebra)
}
