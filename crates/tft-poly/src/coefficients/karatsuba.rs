//! Karatsuba's method, from a ring's longest transform up to any length.

use alloc::vec::Vec;
use core::iter::zip;

use tft_core::Ring;
use tft_core::internal::Kernel;

use crate::Error;
use crate::driver::{Driver, Job};
use crate::memory::{collected, filled, truncated};

pub fn karatsuba<R: Ring + ?Sized>(
    ring: &R,
    kernel: &dyn Kernel<R::Elem>,
    job: Job<R::Elem>,
) -> Result<Vec<R::Elem>, Error> {
    let reduced = |x: &[R::Elem]| {
        let mut x = collected(x.iter().cloned())?;
        x.iter_mut().for_each(|x| ring.reduce(x));
        Ok(x)
    };
    let mut product = Karatsuba { ring, kernel }.mul(&reduced(job.a)?, &reduced(job.b)?)?;
    product.drain(..job.first);
    Ok(truncated(product, job.len))
}

struct Karatsuba<'a, R: Ring + ?Sized> {
    ring: &'a R,
    kernel: &'a dyn Kernel<R::Elem>,
}

impl<R: Ring + ?Sized> Karatsuba<'_, R> {
    fn mul(&self, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        // Short operands always have a plan, the direct one, which ends the recursion.
        let (driver, job) = (Driver::new(self.kernel), Job::whole(a, b).long_by_short());
        if let Some(plan) = driver.plan(job) {
            return driver.allocate_and_follow(plan, job);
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
