//! Values, roots and factors over floats.
//!
//! Points on one side of the origin have a polynomial with huge coefficients, which cancel when the
//! others come. So points are first put in an order whose every run lies all around it.

use alloc::vec::Vec;

use super::agreement::is_lost;
use super::composition::ways;
use super::runs::Products::ByDefinition;
use super::runs::Rounded;
use crate::algebra::polynomials::Outcome;
use crate::algebra::{differences, trimmed};
use crate::buffers::{collected, filled};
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
        let (own, values) = (&arranged(points)?, &arranged(values)?);
        let refusal = |pair: [usize; 2]| self.exact.inseparable(points, pair.map(|i| order[i]));
        let by_differences = |run: &Self| {
            run.jittered(values, |values| {
                let mut f = collected(values.iter().cloned())?;
                differences::interpolate(self.scalars, own, &mut f, |x, y| {
                    self.scalars.quotient(x, y)
                })
                .map_err(refusal)?;
                Ok(f)
            })
        };
        let is_finite = |x: &[R::Value]| !x.iter().any(|x| is_lost(self.scalars, x));
        if self.scalars.epsilon().is_none() || !is_finite(values) {
            return by_differences(self);
        }
        if let Some(f) = self.confirmed(&[ByDefinition], own, &by_differences)? {
            return Ok(f);
        }
        // In their own order, the differences of smooth values may be exact. More digits beat any order.
        let mut f = self.precise(values)?;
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

    pub fn product_of(&self, factors: Vec<&[R::Value]>) -> Outcome<R> {
        if factors.iter().any(|f| f.is_empty()) {
            return Ok(Vec::new());
        }
        let len = factors.iter().fold(1, |len: usize, f| len.saturating_add(f.len() - 1));
        let mut product = self.exact.start(Some(self.scalars.one()), len)?;
        if self.scalars.epsilon().is_none() {
            for f in factors {
                product = self.product(&product, &self.exact.reduced(f, 0..f.len())?, 0..len)?;
            }
            return Ok(product);
        }
        let centres = collected(factors.iter().map(|f| self.centre_of_roots(f)))?;
        let factors = collected(spread_order(&centres)?.into_iter().map(|i| factors[i]))?;
        let by_halves = |run: &Self| {
            self.exact.product_by(factors.clone(), &|a, b, range| run.product(a, b, range))
        };
        let ways =
            Some(ways([len, len, 1])).filter(|ways| !ways.is_empty()).unwrap_or(&[ByDefinition]);
        if let Some(product) = self.confirmed(ways, &factors.concat(), &by_halves)? {
            return Ok(product);
        }
        let product = self.rounded(&self.precise_product(&factors, len)?)?;
        if product.iter().any(|x| is_lost(self.scalars, x)) { by_halves(self) } else { Ok(product) }
    }

    /// One factor after another, in twice the precision. It ends early if a term overflows.
    fn precise_product(&self, factors: &[&[R::Value]], len: usize) -> Result<Vec<Precise>> {
        let (mut product, mut known) = (filled(Precise::default(), len)?, 1);
        product[0] = Doubled.one();
        for f in factors {
            let f = self.precise(f)?;
            known += f.len() - 1;
            for k in (0..known).rev() {
                let terms = f.iter().zip(product[..=k].iter().rev());
                product[k] = terms.fold(Precise::default(), |sum, (&x, &y)| sum + x * y);
            }
            if product[..known].iter().any(|x| !float::size(x.rounded()).is_finite()) {
                break;
            }
        }
        Ok(product)
    }

    /// The mean of the roots of `f`, which its top two terms tell.
    fn centre_of_roots(&self, f: &[R::Value]) -> [f64; 2] {
        let [.., next, top] = f else { return [0.0; 2] };
        let sum = float::quotient(self.position(next), self.position(top)).unwrap_or_default();
        sum.map(|part| -part / (f.len() - 1) as f64)
    }

    /// All values of a caller's ring count as lying at 0, and so keep their order.
    fn position(&self, x: &R::Value) -> [f64; 2] {
        self.scalars.coordinates(x).unwrap_or_default()
    }

    fn precise(&self, x: &[R::Value]) -> Result<Vec<Precise>> {
        collected(x.iter().map(|x| Precise::new(self.position(x))))
    }

    fn rounded(&self, x: &[Precise]) -> Outcome<R> {
        collected(x.iter().map(|x| self.scalars.at(x.rounded()).unwrap_or(self.scalars.zero())))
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
    sorted.sort_by(|&i, &j| key(i)[0].total_cmp(&key(j)[0]).then(key(i)[1].total_cmp(&key(j)[1])));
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
