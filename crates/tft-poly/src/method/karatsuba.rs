//! Karatsuba's method, for rings whose products cost far more than their sums.

use alloc::vec::Vec;
use core::iter::zip;

use super::transform::{KernelModel, Multiplier, Scratch};
use crate::buffers::{collected, filled, truncated};
use crate::error::{Error, Result};
use crate::job::{Job, Lengths};
use crate::plan::{Goal, Planner};
use crate::scalars::Scalars;
use crate::tuning::{KARATSUBA_OVERHEAD, KARATSUBA_SUMS_PER_TERM};

/// Offers Karatsuba's method above the kernel's own layouts, as the length at which it stops.
pub fn offer(planner: &mut Planner<usize>, job: Lengths, model: &KernelModel) {
    /// The cost of a product of `len` terms by as many that is split once at least, and where it stops.
    fn split(model: &KernelModel, len: usize) -> (usize, f64) {
        let half = len.div_ceil(2);
        let own = (half, model.cheapest(Job::whole(half, half), Scratch::OWN).1);
        let deeper = if half > 1 { split(model, half) } else { own };
        let (base, cost) = if deeper.1 < own.1 { deeper } else { own };
        (
            base,
            3.0 * cost
                + (KARATSUBA_SUMS_PER_TERM * len as f64 + KARATSUBA_OVERHEAD) * model.costs.output,
        )
    }
    if planner.goal == Goal::Product && job.short() > 1 {
        let (base, each) = split(&KernelModel { known: 0, ..*model }, job.short());
        let copying = 2.0 * model.costs.output * job.whole_len() as f64;
        let pieces = job.long() as f64 / job.short() as f64;
        planner.offer(base, copying + pieces * each);
    }
}

pub struct Karatsuba<'a, R: Scalars + ?Sized> {
    pub ring: &'a R,
    pub multiplier: Multiplier<'a, R::Value>,
    /// An operand of at most this many terms is left to the kernel.
    pub base: usize,
}

impl<R: Scalars + ?Sized> Karatsuba<'_, R> {
    pub fn multiply(&self, job: Job<&[R::Value]>) -> Result<Vec<R::Value>> {
        let reduced = |x: &[R::Value]| -> Result<_> {
            let mut x = collected(x.iter().cloned())?;
            x.iter_mut().for_each(|x| self.ring.reduce(x));
            Ok(x)
        };
        let mut product = self.mul(&reduced(job.a)?, &reduced(job.b)?)?;
        product.drain(..job.first);
        truncated(product, job.len)
    }

    fn mul(&self, a: &[R::Value], b: &[R::Value]) -> Result<Vec<R::Value>> {
        if self.multiplier.is_stopped() {
            return Err(Error::Stopped);
        }
        let job = Job::whole(a, b).long_by_short();
        if job.short() <= self.base {
            let (layout, _) = self.multiplier.model().cheapest(job.lengths(), Scratch::OWN);
            return self.multiplier.product(layout, job.stored(), Scratch::OWN);
        }
        let Job { a, b, .. } = job;
        let mut out = filled(self.ring.zero(), job.len)?;
        let half = a.len().div_ceil(2);
        if b.len() <= half {
            for (i, piece) in a.chunks(b.len()).enumerate() {
                self.add(&mut out[i * b.len()..], &self.mul(piece, b)?);
            }
        } else {
            let mut middle = self.mul(&self.folded(a, half)?, &self.folded(b, half)?)?;
            for (start, a, b) in [(0, &a[..half], &b[..half]), (2 * half, &a[half..], &b[half..])] {
                let outer = self.mul(a, b)?;
                zip(&mut middle, &outer).for_each(|(x, y)| self.ring.sub(x, y));
                self.add(&mut out[start..], &outer);
            }
            self.add(&mut out[half..], &middle);
        }
        Ok(out)
    }

    /// The sum of the two parts of `x`.
    fn folded(&self, x: &[R::Value], half: usize) -> Result<Vec<R::Value>> {
        let mut sum = collected(x[..half].iter().cloned())?;
        self.add(&mut sum, &x[half..]);
        Ok(sum)
    }

    fn add(&self, x: &mut [R::Value], y: &[R::Value]) {
        zip(x, y).for_each(|(x, y)| self.ring.add(x, y));
    }
}
