//! f(x + c).

use alloc::vec::Vec;

use super::{Borrowed, Outcome, Polynomials};
use crate::Error;
use crate::algebra::{canonical, trimmed};
use crate::buffers::copied;
use crate::coefficients::Divisible;

impl<R: Divisible + ?Sized> Polynomials<'_, R> {
    pub fn taylor_shift(&self, f: &[R::Value], c: &R::Value) -> Outcome<R> {
        let mut shifted = self.shifted(trimmed(self.scalars, f), c)?;
        self.pad(&mut shifted, f.len())?;
        Ok(shifted)
    }

    pub fn shifted(&self, f: &[R::Value], plain: &R::Value) -> Outcome<R> {
        let mut f = self.reduced(f, 0..f.len())?;
        let c = canonical(self.scalars, Some(plain));
        if self.scalars.is_zero(&c) {
            return Ok(f);
        }
        if f.len() > self.crossovers.shift
            && let Some(factorials) = self.factorials(f.len())?
        {
            return self.shifted_by_factorials(f, c, factorials);
        }
        self.shift_by_halves(&mut f, self.crossovers.shift, |leaf| {
            self.shift_by_horner(leaf, &c);
            Ok(())
        })?;
        Ok(f)
    }

    /// k! and 1/k! for k < n, if those exist.
    fn factorials(&self, n: usize) -> Result<Option<[Vec<R::Value>; 2]>, Error> {
        if self.scalars.reciprocal(&self.integer(2)).is_none() {
            return Ok(None);
        }
        let mut factorials = self.counting(n)?;
        factorials[0] = self.scalars.one();
        self.each().running_products(&mut factorials);
        let mut inverses = copied(&factorials)?;
        Ok(self.invert_all(&mut inverses)?.then_some([factorials, inverses]))
    }

    /// Term j, times j!, is Σ f(j + k)·(j + k)!·c^k/k!.
    fn shifted_by_factorials(
        &self,
        mut f: Vec<R::Value>,
        c: R::Value,
        [factorials, inverses]: [Vec<R::Value>; 2],
    ) -> Outcome<R> {
        let n = f.len();
        self.each().multiply(&mut f, &factorials);
        f.reverse();
        drop(factorials);
        let mut powers = self.powers_of(c, n)?;
        self.each().multiply(&mut powers, &inverses);
        let mut shifted = self.product(&f, &powers, 0..n)?;
        shifted.reverse();
        self.each().multiply(&mut shifted, &inverses);
        Ok(shifted)
    }

    /// The first `n` powers of a canonical `c`, from 1 on.
    pub fn powers_of(&self, mut c: R::Value, n: usize) -> Outcome<R> {
        let mut powers = self.start(Some(self.scalars.one()), n)?;
        while powers.len() < n {
            let known = powers.len();
            powers.extend_from_within(..known.min(n - known));
            self.each().scale(&mut powers[known..], &c);
            if powers.len() < n {
                c = self.times(c.clone(), &c);
            }
        }
        Ok(powers)
    }

    /// Has `shift` take blocks of `leaf` terms. Those of k terms are then joined by (x + c)^k, which takes no division.
    pub fn shift_by_halves(
        &self,
        f: &mut [R::Value],
        leaf: usize,
        shift: impl Fn(&mut [R::Value]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        for block in f.chunks_mut(leaf) {
            self.poll()?;
            shift(block)?;
        }
        if f.len() <= leaf {
            return Ok(());
        }
        let mut power = self.zeros(leaf + 1)?;
        power[leaf] = self.scalars.one();
        shift(&mut power)?;
        loop {
            let half = power.len() - 1;
            let factor = if f.len() > 3 * half {
                self.factor(&power[..half], half)?
            } else {
                Borrowed::once(&power[..half])
            };
            for block in f.chunks_mut(2 * half).filter(|block| block.len() > half) {
                // The power's top term leaves the high half where it is.
                let product = factor.times(self.setting, &block[half..], 0..block.len())?;
                self.each().accumulate(block, &product, false);
            }
            if f.len() <= 2 * half {
                return Ok(());
            }
            drop(factor);
            power = self.product(&power, &power, 0..2 * power.len())?;
        }
    }

    fn shift_by_horner(&self, f: &mut [R::Value], c: &R::Value) {
        for start in (1..f.len()).rev() {
            for i in start..f.len() {
                let term = self.times(f[i].clone(), c);
                self.scalars.add(&mut f[i - 1], &term);
            }
        }
    }
}
