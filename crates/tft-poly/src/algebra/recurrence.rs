//! Linear recurrences, a term at a time or relaxed.
//!
//! The relaxed form solves a run of terms, takes what they add to as many later ones by one product,
//! and goes on. That is the textbook's order of work in time M log n: it forms no inverse, which may be
//! far larger than the answer, and it divides only where the textbook does.

use core::iter::zip;
use core::ops::Range;

use crate::scalars::Division;

/// Which end of a slice a series starts at. Dividing polynomials is dividing falling series.
#[derive(Clone, Copy)]
pub enum Order {
    Rising,
    Falling,
}

impl Order {
    /// Where the terms in `range` lie among `len`, as far as there are any.
    pub fn places(self, range: Range<usize>, len: usize) -> Range<usize> {
        let start = range.start.min(len);
        let end = range.end.min(len);
        match self {
            Self::Rising => start..end,
            Self::Falling => len - end..len - start,
        }
    }

    pub fn part<V>(self, x: &[V], range: Range<usize>) -> &[V] {
        &x[self.places(range, x.len())]
    }

    /// The first `count` terms, and the others.
    pub fn split<V>(self, x: &mut [V], count: usize) -> (&mut [V], &mut [V]) {
        match self {
            Self::Rising => x.split_at_mut(count),
            Self::Falling => {
                let (others, first) = x.split_at_mut(x.len() - count);
                (first, others)
            }
        }
    }
}

/// d·x(k) = r(k) − Σ (w(j) + k·v(j))·x(k − j), over j ≥ 1. Without a `slope`, d is the divisor.
pub struct Recurrence<'a, V> {
    pub order: Order,
    /// The weights w from j = 1 on.
    pub weights: &'a [V],
    pub divisor: &'a V,
    /// The weights v, of which there may be none. With it, d is k times the divisor, and x(0) is given.
    pub slope: Option<&'a [V]>,
}

/// Some terms that are solved one at a time, after which those `from` are taken `to` later ones.
pub struct Stage {
    pub solved: Range<usize>,
    pub from: Range<usize>,
    pub to: Range<usize>,
}

impl Stage {
    /// Which terms of the product of those `from` by the weights are wanted.
    pub fn wanted(&self) -> Range<usize> {
        self.from.len() - 1..self.from.len() - 1 + self.to.len()
    }
}

impl<'a, V: Clone> Recurrence<'a, V> {
    /// The recurrence of a quotient by `g`, which is not empty.
    pub fn of_quotient(order: Order, g: &'a [V]) -> Self {
        Self {
            order,
            weights: order.part(g, 1..g.len()),
            divisor: &order.part(g, 0..1)[0],
            slope: None,
        }
    }

    /// The stages for `n` terms, in runs of `leaf`.
    pub fn stages(&self, n: usize, leaf: usize) -> impl Iterator<Item = Stage> {
        let reach = self.weights.len();
        zip(1_usize.., (0..n).step_by(leaf)).map(move |(count, start)| {
            let end = n.min(start + leaf);
            let len = reach.min(leaf << count.trailing_zeros());
            Stage {
                solved: start..end,
                from: end.saturating_sub(len)..end,
                to: end..n.min(end + len),
            }
        })
    }

    /// Turns r(k) into x(k), from the earlier terms in the range `known`, and tells whether it could
    /// divide. The other terms are 0, or what they add has been taken from r(k) already.
    #[inline]
    pub fn solve<S>(&self, scalars: &S, x: &mut [V], known: Range<usize>, k: usize) -> bool
    where
        S: Division<Value = V> + ?Sized,
    {
        let order = self.order;
        let (earlier, later) = self.order.split(x, k);
        let term = &mut order.split(later, 1).0[0];
        let take = |sum: &mut V, weights: &[V]| {
            let weights = order.part(weights, k - known.end..k - known.start);
            let terms = order.part(earlier, known.end - weights.len()..known.end);
            sub_products(scalars, sum, weights, terms);
        };
        take(term, self.weights);
        let quotient = match self.slope {
            None => scalars.quotient(term, self.divisor),
            Some(_) if k == 0 => return true,
            Some(slope) => {
                let mut degree = scalars.integer(k as u64);
                let mut sum = scalars.zero();
                if !slope.is_empty() {
                    take(&mut sum, slope);
                    scalars.mul(&mut sum, &degree);
                    scalars.add(term, &sum);
                }
                scalars.mul(&mut degree, self.divisor);
                scalars.quotient(term, &degree)
            }
        };
        quotient.map(|quotient| *term = quotient).is_some()
    }
}

/// Takes from `sum` the products of a plain `a`, forwards, by as many of `b`, backwards.
#[inline]
pub fn sub_products<S: Division + ?Sized>(
    scalars: &S,
    sum: &mut S::Value,
    a: &[S::Value],
    b: &[S::Value],
) {
    for (x, y) in zip(a, b.iter().rev()) {
        scalars.sub_plain_product(sum, x, y);
    }
}
