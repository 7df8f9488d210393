//! Values, roots and factors over floats.
//!
//! Points on one side of the origin have a polynomial with huge coefficients, which cancel when the
//! others come. So points are first put in an order whose every run lies all around it.

use alloc::vec::Vec;
use core::iter::zip;

use super::ball::{Ball, norm};
use super::textbook::is_lost;
use super::{Rounded, precise};
use crate::algebra::points::{halves_by_terms, product_len};
use crate::algebra::polynomials::Outcome;
use crate::algebra::{differences, trimmed};
use crate::buffers::collected;
use crate::coefficients::Algebra;
use crate::error::{Error, Result};
use crate::scalars::float::{self, Precise};
use crate::scalars::{Division, Doubled, Scalars};

impl<R: Algebra + ?Sized> Rounded<'_, R> {
    /// Horner's rule: the fast method would lose all digits.
    pub fn evaluate(&self, f: &[R::Value], points: &[R::Value]) -> Outcome<R> {
        let mut values = self.exact.reduced(points, 0..points.len())?;
        self.exact
            .each()
            .horner(&mut values, &self.exact.reduced(trimmed(self.scalars, f), 0..f.len())?);
        Ok(values)
    }

    pub fn interpolate(&self, points: &[R::Value], values: &[R::Value]) -> Outcome<R> {
        let order = &leja_order(collected(points.iter().map(|x| self.position(x)))?)?;
        let arranged = |x: &[R::Value]| {
            self.exact.reduced(&collected(order.iter().map(|&i| x[i].clone()))?, 0..x.len())
        };
        let (own, mut values) = (&arranged(points)?, arranged(values)?);
        let refusal = |pair: [usize; 2]| self.exact.inseparable(points, pair.map(|i| order[i]));
        if !self.is_measurable() || values.iter().any(|x| is_lost(self.scalars, x)) {
            differences::interpolate(self.scalars, own, &mut values, |x, y| {
                self.scalars.quotient(x, y)
            })
            .map_err(refusal)?;
            return Ok(values);
        }
        // In their own order, the differences of smooth values may be exact. More digits beat any order.
        let mut f = self.precise(&values)?;
        differences::interpolate(&Doubled, &self.precise(own)?, &mut f, |x, &y| x.over(y))
            .map_err(refusal)?;
        let f = self.rounded(&f)?;
        let lost = f.iter().rposition(|x| is_lost(self.scalars, x));
        lost.map_or(Ok(f), |i| Err(Error::DenominatorOutOfRange { position: order[i] }))
    }

    pub fn with_roots(&self, roots: &[R::Value]) -> Outcome<R> {
        let mut roots = self.exact.reduced(roots, 0..roots.len())?;
        roots.iter_mut().for_each(|root| *root = self.exact.negative(root));
        let factors = collected(roots.into_iter().map(|constant| [constant, self.scalars.one()]))?;
        self.product_of(collected(factors.iter().map(|factor| &factor[..]))?)
    }

    /// By a tree of balls. If too much cancels there, the factors are also taken in the caller's order.
    pub fn product_of(&self, factors: Vec<&[R::Value]>) -> Outcome<R> {
        if factors.iter().any(|f| f.is_empty()) {
            return Ok(Vec::new());
        }
        let len = product_len(&factors);
        let mut product = self.exact.start(Some(self.scalars.one()), len)?;
        if !self.is_measurable() || factors.is_empty() {
            for f in factors {
                product = self.product(&product, &self.exact.reduced(f, 0..f.len())?, 0..len)?;
            }
            return Ok(product);
        }
        drop(product);
        let centres = collected(factors.iter().map(|f| self.centre_of_roots(f)))?;
        let spread = collected(spread_order(&centres)?.into_iter().map(|i| factors[i]))?;
        let tree = self.product_tree(&spread)?;
        if !tree.is_accurate()
            && let Some(in_order) = self.product_in_order(&factors)?
        {
            // Beyond twice the radius, it is further from the truth than the tree's centre is.
            let distance = norm(zip(&in_order, &tree.centre).map(|(&x, &y)| x - y));
            if distance <= 2.0 * tree.radius || !tree.radius.is_finite() {
                return self.rounded(&in_order);
            }
        }
        self.rounded(&tree.centre)
    }

    fn product_tree(&self, factors: &[&[R::Value]]) -> Result<Ball> {
        if let [only] = factors {
            return self.precise(only).map(Ball::exact);
        }
        let (left, right) = halves_by_terms(factors);
        self.product_tree(left)?.times(self.exact.set, &self.product_tree(right)?, usize::MAX)
    }

    /// One factor after another, in twice the precision, unless a term overflows.
    fn product_in_order(&self, factors: &[&[R::Value]]) -> Result<Option<Vec<Precise>>> {
        let mut product = alloc::vec![Precise::ONE];
        for f in factors {
            product = precise::product(self.exact.set, &product, &self.precise(f)?, 0..usize::MAX)?;
            if !product.iter().all(|x| x.is_finite()) {
                return Ok(None);
            }
        }
        Ok(Some(product))
    }

    /// The mean of the roots of `f`, which its top two terms tell.
    fn centre_of_roots(&self, f: &[R::Value]) -> [f64; 2] {
        let [.., next, top] = f else { return [0.0; 2] };
        let sum = float::quotient(self.position(next), self.position(top)).unwrap_or_default();
        sum.map(|part| -part / (f.len() - 1) as f64)
    }
}

/// The positions of the points by their arguments, with the bits of their ranks reversed.
// Only a program that calls this should compile its two sorts.
#[inline]
fn spread_order(points: &[[f64; 2]]) -> Result<Vec<usize>> {
    // This rises with the argument, and then with the real part along the real line.
    let key = |i: usize| {
        let [re, im] = points[i].map(|part| part + 0.0);
        [(1.0 - re / (re.abs() + im.abs())).copysign(im), re]
    };
    let (mut sorted, mut ranks) = (collected(0..points.len())?, collected(0..points.len())?);
    sorted.sort_unstable_by(|&i, &j| {
        let ([a, b], [c, d]) = (key(i), key(j));
        a.total_cmp(&c).then(b.total_cmp(&d)).then(i.cmp(&j))
    });
    ranks.sort_unstable_by_key(|rank| rank.reverse_bits());
    collected(ranks.into_iter().map(|rank| sorted[rank]))
}

/// The positions of the points, each as far as can be from all before it, by the product of the distances.
fn leja_order(points: Vec<[f64; 2]>) -> Result<Vec<usize>> {
    let size = points.iter().copied().map(float::size).fold(f64::MIN_POSITIVE, f64::max);
    let distance = |i: usize, [c, d]: [f64; 2]| {
        let [re, im] = [points[i][0] / size - c / size, points[i][1] / size - d / size];
        re * re + im * im
    };
    let mut rest = collected((0..points.len()).map(|i| (i, distance(i, [0.0; 2]))))?;
    for next in 0..rest.len() {
        let farther = |best: usize, i: usize| if rest[i].1 > rest[best].1 { i } else { best };
        let best = (next..rest.len()).fold(next, farther);
        rest.swap(next, best);
        let (chosen, most) = rest[next];
        // Over the largest, the products stay in range. The first are only distances from the origin.
        for (i, product) in &mut rest[next + 1..] {
            *product = distance(*i, points[chosen]) * if next == 0 { 1.0 } else { *product / most };
        }
    }
    collected(rest.into_iter().map(|(i, _)| i))
}
