//! Karatsuba's method, for rings whose products cost far more than their sums.

use alloc::vec::Vec;
use core::iter::zip;

use tft_core::Ring;

use super::transform::Multiplier;
use crate::Error;
use crate::buffers::{collected, filled, truncated};
use crate::job::Job;
use crate::plan::kernel::Scratch;

pub struct Karatsuba<'a, R: Ring + ?Sized> {
    pub ring: &'a R,
    pub multiplier: Multiplier<'a, R::Elem>,
    /// An operand of at most this many terms is left to the kernel.
    pub base: usize,
}

impl<R: Ring + ?Sized> Karatsuba<'_, R> {
    pub fn multiply(&self, job: Job<&[R::Elem]>) -> Result<Vec<R::Elem>, Error> {
        let reduced = |x: &[R::Elem]| -> Result<_, Error> {
            let mut x = collected(x.iter().cloned())?;
            x.iter_mut().for_each(|x| self.ring.reduce(x));
            Ok(x)
        };
        let mut product = self.mul(&reduced(job.a)?, &reduced(job.b)?)?;
        product.drain(..job.first);
        Ok(truncated(product, job.len))
    }

    fn mul(&self, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        let job = Job::whole(a, b).long_by_short();
        if job.short() <= self.base {
            let (layout, _) = self.multiplier.model().cheapest(job.lengths(), Scratch::OWN);
            return self.multiplier.product(layout, job.stored(), Scratch::OWN);
        }
        let (Job { a, b, .. }, mut out) = (job, filled(self.ring.zero(), job.len)?);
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
    fn folded(&self, x: &[R::Elem], half: usize) -> Result<Vec<R::Elem>, Error> {
        let mut sum = collected(x[..half].iter().cloned())?;
        self.add(&mut sum, &x[half..]);
        Ok(sum)
    }

    fn add(&self, x: &mut [R::Elem], y: &[R::Elem]) {
        zip(x, y).for_each(|(x, y)| self.ring.add(x, y));
    }
}
