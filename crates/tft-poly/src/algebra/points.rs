//! Between coefficients, values and roots.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};
use core::iter::zip;

use super::polynomials::{Outcome, Polynomials};
use super::tree::Walks;
use super::trimmed;
use crate::buffers::collected;
use crate::coefficients::Algebra;
use crate::scalars::elementwise::POINT_BLOCK;
use crate::scalars::{Division, Scalars};
use crate::tuning::FEW_POINTS_RATIO;
use crate::{Error, Shown};

/// The value of `f` at each point. Any number of points works with any degree, and points may repeat.
///
/// Over complex numbers this is Horner's rule, whose time is the product of the two lengths: the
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
    Polynomials::new(ring).evaluate(f, points)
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
/// ring is a field, [`Error::DenominatorOutOfRange`] over floats, or [`Error::OutOfMemory`].
pub fn interpolate<R: Algebra + ?Sized>(
    ring: &R,
    points: &[R::Value],
    values: &[R::Value],
) -> Result<Vec<R::Value>, Error> {
    if points.len() != values.len() {
        return Err(Error::UnequalLengths { points: points.len(), values: values.len() });
    }
    Polynomials::new(ring).interpolate(points, values)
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
    let polynomials = Polynomials::new(ring);
    let roots = polynomials.arranged(roots, &polynomials.order(roots)?)?;
    polynomials.monic(polynomials.tree(&roots, Walks::None)?.0)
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
    Polynomials::new(ring).product_of(collected(factors.iter().map(AsRef::as_ref))?)
}

impl<R: Algebra + ?Sized> Polynomials<'_, R> {
    fn evaluate(&self, f: &[R::Value], points: &[R::Value]) -> Outcome<R> {
        let (f, mut values) = (trimmed(self.scalars, f), self.reduced(points, 0..points.len())?);
        let f = self.reduced(f, 0..f.len())?;
        // A tree of more points than f has terms would have nothing to do at its top.
        for points in values.chunks_mut(f.len().next_power_of_two().max(POINT_BLOCK)) {
            if self.is_rounded
                || f.len().min(FEW_POINTS_RATIO * points.len()) <= self.crossovers.horner
            {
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
        let order = self.order(points)?;
        let own = self.arranged(points, &order)?;
        let (mut polynomial, tree) = self.tree(&own, Walks::DownAndUp)?;
        let mut denominators = collected(own.iter().cloned())?;
        if self.is_rounded {
            for (i, denominator) in denominators.iter_mut().enumerate() {
                let differences = self.differences(&own, i).map(|(_, difference)| difference);
                *denominator = differences.fold(self.scalars.one(), |x, y| self.times(x, &y));
            }
        } else {
            polynomial = self.monic(polynomial)?;
            let slope = self.derivative(&polynomial, own.len())?;
            if own.len() <= self.crossovers.horner_beside_tree {
                self.each().horner(&mut denominators, &slope);
            } else {
                let fraction = self.fraction(&slope, &polynomial[..own.len()])?;
                drop((slope, polynomial));
                self.descend(&tree, fraction, &mut denominators)?;
            }
        }
        if self.scalars.is_zero(&denominators[0]) || !self.invert_all(&mut denominators)? {
            let i = denominators.iter().position(|x| self.unit_inverse(x).is_none()).unwrap_or(0);
            return Err(self.why_inseparable(points, order.get(i).map_or(i, |&i| i)));
        }
        let mut weights = denominators;
        self.each().multiply(&mut weights, &self.arranged(values, &order)?);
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
        match equal
            .or_else(|| self.differences(points, i).find(|(_, x)| self.unit_inverse(x).is_none()))
        {
            Some((j, difference)) => {
                match (i.min(j), i.max(j), self.scalars.is_zero(&difference)) {
                    (first, second, true) => Error::RepeatedPoint { first, second },
                    (first, second, false) => Error::DifferenceNotInvertible {
                        first,
                        second,
                        value: Shown::of(&difference),
                    },
                }
            }
            None => Error::DenominatorOutOfRange { position: i },
        }
    }

    /// Even modulo 1, where 0 is a unit, it cannot tell two points apart.
    fn unit_inverse(&self, x: &R::Value) -> Option<R::Value> {
        self.scalars.reciprocal(x).filter(|_| !self.scalars.is_zero(x))
    }

    /// The positions of complex points, such that those of each subtree lie all around the origin.
    /// Points on one side would give it huge coefficients, which later cancel. Exact points stay
    /// where they are, and get no positions.
    fn order(&self, points: &[R::Value]) -> Result<Vec<usize>, Error> {
        // This rises with the argument, and then with the real part along the real line.
        let key = |[re, im]: [f64; 2]| [(1.0 - re / (re.abs() + im.abs())).copysign(im), re];
        let keys: Vec<_> =
            points.iter().map_while(|x| self.scalars.coordinates(x).map(key)).collect();
        let mut sorted = collected(0..keys.len())?;
        sorted.sort_unstable_by(|&i, &j| {
            zip(keys[i], keys[j])
                .map(|(x, y)| x.total_cmp(&y))
                .fold(Ordering::Equal, Ordering::then)
        });
        let mut ranks = collected(0..sorted.len())?;
        ranks.sort_unstable_by_key(|rank| rank.reverse_bits());
        collected(ranks.into_iter().map(|rank| sorted[rank]))
    }

    /// Canonical values, in that order.
    fn arranged(&self, values: &[R::Value], order: &[usize]) -> Outcome<R> {
        if order.is_empty() {
            return self.reduced(values, 0..values.len());
        }
        collected(order.iter().map(|&i| values[i].clone()))
    }

    /// With the top term that a tree leaves out.
    fn monic(&self, mut polynomial: Vec<R::Value>) -> Outcome<R> {
        let len = polynomial.len() + 1;
        polynomial
            .try_reserve_exact(1)
            .map_err(|_| Error::OutOfMemory { len, size: size_of::<R::Value>() })?;
        polynomial.push(self.scalars.one());
        Ok(polynomial)
    }

    /// Huffman's pairing. Products come in order of length, so they need only a queue.
    fn product_of(&self, mut factors: Vec<&[R::Value]>) -> Outcome<R> {
        factors.sort_by_key(|factor| Reverse(factor.len()));
        match factors[..] {
            [] => return self.start(Some(self.scalars.one()), 1),
            [only] => return self.reduced(only, 0..only.len()),
            [.., []] => return Ok(Vec::new()),
            // Factors may share their memory, so the result can be absurdly long.
            _ => drop(self.start(
                None,
                factors.iter().fold(1, |len: usize, f| len.saturating_add(f.len() - 1)),
            )?),
        }
        Ok(self.product_by_halves(&factors)?.into_owned())
    }

    /// Parts factors, longest first, where half their terms lie on each side. So a long one is near
    /// the root, and short ones are finished while they are in cache.
    fn product_by_halves<'f>(
        &self,
        factors: &[&'f [R::Value]],
    ) -> Result<Cow<'f, [R::Value]>, Error> {
        if let [only] = factors {
            return Ok(Cow::Borrowed(only));
        }
        let mut room = factors.iter().fold(0, |sum: usize, f| sum.saturating_add(f.len())) / 2;
        let fitting =
            factors.iter().map_while(|f| room.checked_sub(f.len()).map(|rest| room = rest));
        let (left, right) = factors.split_at(fitting.count().clamp(1, factors.len() - 1));
        let (a, b) = (self.product_by_halves(left)?, self.product_by_halves(right)?);
        self.product(&a, &b, 0..a.len() + b.len()).map(Cow::Owned)
    }
}
