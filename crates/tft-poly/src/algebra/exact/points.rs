//! Between coefficients, values and roots.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::tree::{Walks, tree_words};
use super::{Outcome, Polynomials};
use crate::buffers::{copied, reserve};
use crate::coefficients::Divisible;
use crate::scalars::elementwise::POINT_BLOCK;
use crate::setting::{Task, sendable};
use crate::tuning::{FEW_POINTS_RATIO, TREE_WORDS_PER_POINT};
use crate::{Error, Shown};

impl<R: Divisible + ?Sized> Polynomials<'_, R> {
    pub fn with_roots(&self, roots: &[R::Value]) -> Outcome<R> {
        self.with_top_term(self.tree(&self.reduced(roots, 0..roots.len())?, Walks::None)?.0)
    }

    pub fn evaluate(&self, f: &[R::Value], points: &[R::Value]) -> Outcome<R> {
        self.values(f, points, self.crossovers.horner)
    }

    /// The values of `f`, by Horner's rule up to the crossover `horner`, and past it by trees.
    pub fn values(&self, f: &[R::Value], points: &[R::Value], horner: usize) -> Outcome<R> {
        let mut values = self.reduced(points, 0..points.len())?;
        Evaluating { algebra: *self, f: &self.normalised(f)?, points: &mut values, horner }
            .run()?;
        Ok(values)
    }

    /// Lagrange's formula: each value is divided by M′(xᵢ) = Π (xᵢ − xⱼ).
    pub fn interpolate(&self, points: &[R::Value], values: &[R::Value]) -> Outcome<R> {
        if points.len() < 2 {
            return self.reduced(values, 0..values.len());
        }
        let own = self.reduced(points, 0..points.len())?;
        let (polynomial, tree) = self.tree(&own, Walks::DownAndUp)?;
        let polynomial = self.with_top_term(polynomial)?;
        let mut denominators = copied(&own)?;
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
            let [mut x, y] = [i, j].map(|k| crate::algebra::canonical(self.scalars, points.get(k)));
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
    pub fn inseparable(&self, points: &[R::Value], [i, j]: [usize; 2]) -> Error {
        let [mut difference, other] =
            [i, j].map(|k| crate::algebra::canonical(self.scalars, points.get(k)));
        self.scalars.sub(&mut difference, &other);
        let first = i.min(j);
        let second = i.max(j);
        if self.scalars.is_zero(&difference) {
            return Error::RepeatedPoint { first, second };
        }
        Error::DifferenceNotInvertible { first, second, value: Shown::of(&difference) }
    }

    /// Even modulo 1, where 0 is a unit, it cannot tell two points apart.
    fn unit_inverse(&self, x: &R::Value) -> Option<R::Value> {
        self.scalars.reciprocal(x).filter(|_| !self.scalars.is_zero(x))
    }

    /// A polynomial with the top term that a tree leaves out.
    fn with_top_term(&self, mut polynomial: Vec<R::Value>) -> Outcome<R> {
        let len = polynomial.len() + 1;
        reserve(&mut polynomial, len)?;
        polynomial.push(self.scalars.one());
        Ok(polynomial)
    }

    /// Factors of one length meet their neighbours first.
    pub fn product_of(&self, mut factors: Vec<&[R::Value]>) -> Outcome<R> {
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
        let halves = [left, right].map(|factors| Multiplying { algebra: *self, factors });
        let words =
            if self.setting.processor.is_serial() { 0 } else { tree_words(product_len(factors)) };
        let [a, b] = self.setting.both(words, halves)?;
        self.product(&a, &b, 0..a.len() + b.len()).map(Cow::Owned)
    }
}

/// Replaces canonical points by the values there of a canonical `f`.
struct Evaluating<'a, R: Divisible + ?Sized> {
    algebra: Polynomials<'a, R>,
    f: &'a [R::Value],
    points: &'a mut [R::Value],
    /// The crossover from Horner's rule to a tree.
    horner: usize,
}

impl<R: Divisible + ?Sized> Task<R> for Evaluating<'_, R> {
    type Output = ();

    fn run(self) -> Result<(), Error> {
        let Self { algebra, f, points, horner } = self;
        let is_direct = f.len().min(FEW_POINTS_RATIO * points.len()) <= horner;
        // A tree of more points than f has terms would have nothing to do at its top.
        let batch =
            if is_direct { POINT_BLOCK } else { f.len().next_power_of_two().max(POINT_BLOCK) };
        let words =
            points.len().saturating_mul(if is_direct { f.len() / 8 } else { TREE_WORDS_PER_POINT });
        if points.len() > batch && (!is_direct || algebra.setting.processor.cuts(words)) {
            let halves: [_; 2] =
                points.split_at_mut((points.len() / 2).next_multiple_of(batch)).into();
            return algebra
                .setting
                .both(words, halves.map(|points| Evaluating { algebra, f, points, horner }))
                .map(drop);
        }
        if is_direct {
            algebra.each().horner(points, f);
            return algebra.poll();
        }
        let (polynomial, tree) = algebra.tree(points, Walks::Down)?;
        let fraction = algebra.fraction(f, &polynomial)?;
        drop(polynomial);
        algebra.descend(&tree, fraction, points)
    }

    sendable!(R);
}

/// [`Polynomials::product_by_halves`], as a task.
struct Multiplying<'a, 'f, R: Divisible + ?Sized> {
    algebra: Polynomials<'a, R>,
    factors: &'a [&'f [R::Value]],
}

impl<'f, R: Divisible + ?Sized> Task<R> for Multiplying<'_, 'f, R> {
    type Output = Cow<'f, [R::Value]>;

    fn run(self) -> Result<Self::Output, Error> {
        self.algebra.product_by_halves(self.factors)
    }

    sendable!(R);
}

/// The length of the product of some factors, none of which is empty, or `usize::MAX` if it is longer.
pub fn product_len<V>(factors: &[&[V]]) -> usize {
    factors.iter().fold(1, |len: usize, f| len.saturating_add(f.len() - 1))
}

/// Splits two factors or more where half of their terms lie on each side.
pub fn halves_by_terms<V, F: AsRef<[V]>>(factors: &[F]) -> (&[F], &[F]) {
    let lens = factors.iter().map(|f| f.as_ref().len());
    let mut room = lens.clone().fold(0, usize::saturating_add) / 2;
    let fitting = lens.map_while(|len| room.checked_sub(len).map(|rest| room = rest));
    factors.split_at(fitting.count().clamp(1, factors.len() - 1))
}
