//! Interpolation over floats, by divided differences in twice the precision.
//!
//! In the caller's order they err less than the textbook loop, and along a line no order is better. But
//! around a curve they can lose every digit, where Leja's order loses few.

use alloc::vec::Vec;
use core::iter::zip;

use super::ball::{largest, norm};
use super::textbook::is_lost;
use super::{PROMISED_ERROR, Rounded};
use crate::algebra::differences;
use crate::algebra::exact::Outcome;
use crate::buffers::collected;
use crate::coefficients::Divisible;
use crate::error::{Error, Result};
use crate::processor::Processor;
use crate::scalars::Scalars;
use crate::scalars::float::{self, Precise};

impl<R: Divisible + ?Sized> Rounded<'_, R> {
    pub fn interpolate(&self, points: &[R::Value], values: &[R::Value]) -> Outcome<R> {
        let processor = self.exact.setting.processor;
        if !self.is_measurable() || values.iter().any(|x| is_lost(self.scalars, x)) {
            let own = &self.exact.reduced(points, 0..points.len())?;
            let mut f = self.exact.reduced(values, 0..values.len())?;
            let quotient = |x: &_, y: &_| self.scalars.quotient(x, y);
            let refusal = |pair| self.exact.inseparable(points, pair);
            differences::interpolate(self.scalars, processor, own, &mut f, quotient, refusal)?;
            return Ok(f);
        }
        let mut order = collected(0..points.len())?;
        let mut discs = self.interpolate_in_order(points, values, &order)?;
        let allowed = PROMISED_ERROR * largest(discs.iter().map(|x| &x.centre));
        if !discs.iter().all(|x| x.radius <= allowed && x.radius.is_finite()) {
            let leja = leja_order(processor, collected(points.iter().map(|x| self.position(x)))?)?;
            let others = self.interpolate_in_order(points, values, &leja)?;
            // Beyond twice the radius, a term is further from the truth than the first one found is.
            let is_worse = |(x, y): (&Disc, &Disc)| norm([x.centre - y.centre]) > 2.0 * x.radius;
            let is_finite = |f: &[Disc]| f.iter().all(|x| x.centre.is_finite());
            if !is_finite(&discs) || is_finite(&others) && !zip(&discs, &others).any(is_worse) {
                (discs, order) = (others, leja);
            }
        }
        let f = self.rounded(&collected(discs.iter().map(|x| x.centre))?)?;
        let lost = f.iter().rposition(|x| is_lost(self.scalars, x));
        lost.map_or(Ok(f), |i| Err(Error::DenominatorOutOfRange { position: order[i] }))
    }

    /// The coefficients, from the points at the positions in `order`.
    fn interpolate_in_order(
        &self,
        points: &[R::Value],
        values: &[R::Value],
        order: &[usize],
    ) -> Result<Vec<Disc>> {
        let arranged = |x: &[R::Value]| {
            collected(
                order
                    .iter()
                    .map(|&i| Disc { centre: Precise::new(self.position(&x[i])), radius: 0.0 }),
            )
        };
        let mut f = arranged(values)?;
        let refusal = |pair: [usize; 2]| self.exact.inseparable(points, pair.map(|i| order[i]));
        let processor = self.exact.setting.processor;
        differences::interpolate(
            &Discs,
            processor,
            &arranged(points)?,
            &mut f,
            Disc::over_gap,
            refusal,
        )?;
        Ok(f)
    }
}

/// A number that is known to within a distance.
#[derive(Clone, Copy, Default)]
struct Disc {
    centre: Precise,
    radius: f64,
}

impl Disc {
    #[inline]
    fn modulus(&self) -> f64 {
        norm([self.centre])
    }

    /// The quotient by the difference of two floats, which twice their precision holds exactly.
    #[inline]
    fn over_gap(&self, gap: &Self) -> Option<Self> {
        let centre = self.centre.over(gap.centre)?;
        Some(Self {
            centre,
            radius: self.radius / float::size(gap.centre.rounded())
                + 4.0 * Precise::ERROR * norm([centre]),
        })
    }
}

/// Arithmetic that carries a running bound on its errors.
struct Discs;

impl Scalars for Discs {
    type Value = Disc;

    #[inline]
    fn zero(&self) -> Disc {
        Disc::default()
    }

    #[inline]
    fn one(&self) -> Disc {
        Disc { centre: Precise::ONE, radius: 0.0 }
    }

    #[inline]
    fn add(&self, x: &mut Disc, y: &Disc) {
        x.radius += y.radius + Precise::ERROR * (x.modulus() + y.modulus());
        x.centre = x.centre + y.centre;
    }

    #[inline]
    fn sub(&self, x: &mut Disc, y: &Disc) {
        self.add(x, &Disc { centre: -y.centre, ..*y });
    }

    #[inline]
    fn mul(&self, x: &mut Disc, y: &Disc) {
        x.radius = x.radius * (y.modulus() + y.radius)
            + x.modulus() * (y.radius + Precise::ERROR * y.modulus());
        x.centre = x.centre * y.centre;
    }
}

/// The positions of the points, each as far as can be from all before it, by the product of the distances.
fn leja_order(processor: Processor, points: Vec<[f64; 2]>) -> Result<Vec<usize>> {
    let size = points.iter().copied().map(float::size).fold(f64::MIN_POSITIVE, f64::max);
    let distance = |i: usize, [c, d]: [f64; 2]| {
        let [re, im] = [points[i][0] / size - c / size, points[i][1] / size - d / size];
        re * re + im * im
    };
    let mut rest = collected((0..points.len()).map(|i| (i, distance(i, [0.0; 2]))))?;
    for next in 0..rest.len() {
        processor.poll()?;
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
