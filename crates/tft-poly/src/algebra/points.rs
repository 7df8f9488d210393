//! Between coefficients, values and roots.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::polynomials::{Outcome, Polynomials};
use super::tree::Walks;
use super::trimmed;
use crate::buffers::{collected, copied, reserve};
use crate::coefficients::Algebra;
use crate::scalars::elementwise::POINT_BLOCK;
use crate::scalars::{Division, Scalars};
use crate::tuning::FEW_POINTS_RATIO;
use crate::{Error, Shown};

/// The value of `f` at each point. Any number of points works with any degree, and points may repeat.
///
/// Over floats this is Horner's rule, whose time is the product of the two lengths: the
/// fast method would lose all digits there.
///
/// ```
/// let ring = tft_poly::Modulo::new(100)?;
/// assert_eq!(tft_poly::evaluate(&ring, &[1, 0, 1], &[0, 3, 10])?, [1, 10, 1]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn evaluate<R: Algebra + ?Sized>(
    ring: &R,
    f: &[R::Value],
    points: &[R::Value],
) -> Result<Vec<R::Value>, Error> {
    on_algebra!(ring, |algebra| algebra.evaluate(f, points))
}

/// The polynomial that takes these values at these points: exactly `points.len()` coefficients.
///
/// ```
/// let ring = tft_poly::Fp32::new(101)?;
/// assert_eq!(tft_poly::interpolate(&ring, &[0, 3, 10], &[1, 10, 0])?, [1, 0, 1]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::UnequalLengths`], [`Error::RepeatedPoint`], [`Error::DifferenceNotInvertible`] unless the
/// ring is a field or the result is integral, [`Error::DenominatorOutOfRange`] over floats,
/// or [`Error::OutOfMemory`].
pub fn interpolate<R: Algebra + ?Sized>(
    ring: &R,
    points: &[R::Value],
    values: &[R::Value],
) -> Result<Vec<R::Value>, Error> {
    if points.len() != values.len() {
        return Err(Error::UnequalLengths { points: points.len(), values: values.len() });
    }
    on_algebra!(ring, |algebra| algebra.interpolate(points, values))
}

/// The product of x − r over all the roots r: exactly `roots.len() + 1` coefficients.
///
/// ```
/// let ring = tft_poly::Modulo::new(100)?;
/// assert_eq!(tft_poly::from_roots(&ring, &[2, 3])?, [6, 95, 1]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn from_roots<R: Algebra + ?Sized>(
    ring: &R,
    roots: &[R::Value],
) -> Result<Vec<R::Value>, Error> {
    on_algebra!(ring, |algebra| algebra.with_roots(roots))
}

/// The product of all the factors, with as many coefficients as one [`mul`](crate::mul) after
/// another would give. No factors give 1.
///
/// Factors are paired by length, so very unequal ones cost no more than they must.
///
/// ```
/// let ring = tft_poly::Modulo::new(100)?;
/// assert_eq!(tft_poly::product(&ring, &[vec![1, 1], vec![2], vec![1, 1]])?, [2, 4, 2]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn product<R: Algebra + ?Sized>(
    ring: &R,
    factors: &[impl AsRef<[R::Value]>],
) -> Result<Vec<R::Value>, Error> {
    let factors = collected(factors.iter().map(AsRef::as_ref))?;
    on_algebra!(ring, |algebra| algebra.product_of(factors))
}

impl<R: Algebra + ?Sized> Polynomials<'_, R> {
    pub(super) fn with_roots(&self, roots: &[R::Value]) -> Outcome<R> {
        self.monic(self.tree(&self.reduced(roots, 0..roots.len())?, Walks::None)?.0)
    }

    pub(super) fn evaluate(&self, f: &[R::Value], points: &[R::Value]) -> Outcome<R> {
        let (f, mut values) = (trimmed(self.scalars, f), self.reduced(points, 0..points.len())?);
        let f = self.reduced(f, 0..f.len())?;
        // A tree of more points than f has terms would have nothing to do at its top.
        for points in values.chunks_mut(f.len().next_power_of_two().max(POINT_BLOCK)) {
            if f.len().min(FEW_POINTS_RATIO * points.len()) <= self.crossovers.horner {
                self.each().horner(points, &f);
            } else {
                let (polynomial, tree) = self.tree(points, Walks::Down)?;
                let fraction = self.fraction(&f, &polynomial)?;
                drop(polynomial);
                self.descend(&tree, fraction, points)?;
            }
        }
        Ok(values)
    }

    /// Lagrange's formula: each value is divided by M′(xᵢ) = Π (xᵢ − xⱼ).
    fn interpolate(&self, points: &[R::Value], values: &[R::Value]) -> Outcome<R> {
        if points.len() < 2 {
            return self.reduced(values, 0..values.len());
        }
        let own = self.reduced(points, 0..points.len())?;
        let (polynomial, tree) = self.tree(&own, Walks::DownAndUp)?;
        let (polynomial, mut denominators) = (self.monic(polynomial)?, copied(&own)?);
        let slope = self.derivative(&polynomial, own.len())?;
        if own.len() <= self.crossovers.horner_beside_tree {
            self.each().horner(&mut denominators, &slope);
        } else {
            let fraction = self.fraction(&slope, &polynomial[..own.len()])?;
            drop((slope, polynomial));
            self.descend(&tree, fraction, &mut denominators)?;
        }
        if self.scalars.is_zero(&denominators[0]) || !self.invert_all(&mut denominators)? {
            let i = denominators.iter().position(|x| self.unit_inverse(x).is_none()).unwrap_or(0);
            return Err(self.why_inseparable(points, i));
        }
        let mut weights = denominators;
        self.each().multiply(&mut weights, &self.reduced(values, 0..values.len())?);
        self.ascend(tree, &own, &weights)
    }

    /// xᵢ − xⱼ with each other position j.
    fn differences(
        &self,
        points: &[R::Value],
        i: usize,
    ) -> impl Iterator<Item = (usize, R::Value)> {
        (0..points.len()).filter(move |&j| j != i).map(move |j| {
            let [mut x, y] = [i, j].map(|k| super::canonical(self.scalars, points.get(k)));
            self.scalars.sub(&mut x, &y);
            (j, x)
        })
    }

    /// The cause, where the differences from point `i` have a product with no inverse.
    fn why_inseparable(&self, points: &[R::Value], i: usize) -> Error {
        let equal = self.differences(points, i).find(|(_, x)| self.scalars.is_zero(x));
        let other = equal
            .or_else(|| self.differences(points, i).find(|(_, x)| self.unit_inverse(x).is_none()));
        other.map_or(Error::DenominatorOutOfRange { position: i }, |(j, _)| {
            self.inseparable(points, [i, j])
        })
    }

    /// The error for two points whose difference could not be divided by.
    pub(super) fn inseparable(&self, points: &[R::Value], [i, j]: [usize; 2]) -> Error {
        let [mut difference, other] = [i, j].map(|k| super::canonical(self.scalars, points.get(k)));
        self.scalars.sub(&mut difference, &other);
        let (first, second) = (i.min(j), i.max(j));
        if self.scalars.is_zero(&difference) {
            return Error::RepeatedPoint { first, second };
        }
        Error::DifferenceNotInvertible { first, second, value: Shown::of(&difference) }
    }

    /// Even modulo 1, where 0 is a unit, it cannot tell two points apart.
    fn unit_inverse(&self, x: &R::Value) -> Option<R::Value> {
        self.scalars.reciprocal(x).filter(|_| !self.scalars.is_zero(x))
    }

    /// With the top term that a tree leaves out.
    fn monic(&self, mut polynomial: Vec<R::Value>) -> Outcome<R> {
        let len = polynomial.len() + 1;
        reserve(&mut polynomial, len)?;
        polynomial.push(self.scalars.one());
        Ok(polynomial)
    }

    /// Factors of one length meet their neighbours first.
    pub(super) fn product_of(&self, mut factors: Vec<&[R::Value]>) -> Outcome<R> {
        factors.sort_unstable_by_key(|factor| Reverse(factor.len()));
        match factors[..] {
            [] => return self.start(Some(self.scalars.one()), 1),
            [only] => return self.reduced(only, 0..only.len()),
            [.., []] => return Ok(Vec::new()),
            // Factors may share their memory, so the result can be absurdly long.
            _ => drop(self.start(None, product_len(&factors))?),
        }
        Ok(self.product_by_halves(&factors)?.into_owned())
    }

    /// With the longest factors first, a long one is near the root, and short ones are finished while
    /// they are in cache.
    fn product_by_halves<'f>(
        &self,
        factors: &[&'f [R::Value]],
    ) -> Result<Cow<'f, [R::Value]>, Error> {
        if let [only] = factors {
            return Ok(Cow::Borrowed(only));
        }
        let (left, right) = halves_by_terms(factors);
        let (a, b) = (self.product_by_halves(left)?, self.product_by_halves(right)?);
        self.product(&a, &b, 0..a.len() + b.len()).map(Cow::Owned)
    }
}

/// The length of the product of some factors, none of which is empty, or `usize::MAX` if it is longer.
pub(super) fn product_len<V>(factors: &[&[V]]) -> usize {
    factors.iter().fold(1, |len: usize, f| len.saturating_add(f.len() - 1))
}

/// Splits two factors or more where half of their terms lie on each side.
pub(super) fn halves_by_terms<V, F: AsRef<[V]>>(factors: &[F]) -> (&[F], &[F]) {
    let lens = factors.iter().map(|f| f.as_ref().len());
    let mut room = lens.clone().fold(0, usize::saturating_add) / 2;
    let fitting = lens.map_while(|len| room.checked_sub(len).map(|rest| room = rest));
    factors.split_at(fitting.count().clamp(1, factors.len() - 1))
}
