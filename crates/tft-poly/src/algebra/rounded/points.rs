//! Values, roots and factors over floats.
//!
//! Points on one side of the origin have a polynomial with huge coefficients, which cancel when the
//! others come. So points are first put in an order whose every run lies all around it.

use alloc::vec::Vec;
use core::iter::zip;

use super::ball::{Ball, norm};
use super::{Rounded, precise};
use crate::algebra::exact::Outcome;
use crate::algebra::exact::points::{halves_by_terms, product_len};
use crate::buffers::collected;
use crate::coefficients::Divisible;
use crate::error::Result;
use crate::scalars::float::{self, Precise};

impl<R: Divisible + ?Sized> Rounded<'_, R> {
    /// Horner's rule: the fast method would lose all digits.
    pub fn evaluate(&self, f: &[R::Value], points: &[R::Value]) -> Outcome<R> {
        self.exact.values(f, points, usize::MAX)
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
        self.product_tree(left)?.times(
            self.exact.setting.processor,
            &self.product_tree(right)?,
            usize::MAX,
        )
    }

    /// Multiplies one factor after another, in twice the precision, unless a term overflows.
    fn product_in_order(&self, factors: &[&[R::Value]]) -> Result<Option<Vec<Precise>>> {
        let mut product = alloc::vec![Precise::ONE];
        for f in factors {
            product = precise::product(
                self.exact.setting.processor,
                &product,
                &self.precise(f)?,
                0..usize::MAX,
            )?;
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
        let [a, b] = key(i);
        let [c, d] = key(j);
        a.total_cmp(&c).then(b.total_cmp(&d)).then(i.cmp(&j))
    });
    ranks.sort_unstable_by_key(|rank| rank.reverse_bits());
    collected(ranks.into_iter().map(|rank| sorted[rank]))
}
