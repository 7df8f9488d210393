//! Euclid's algorithm over floats, where only an exact 0 is 0.

use alloc::vec::Vec;

use super::Rounded;
use crate::algebra::euclid::Euclidean;
use crate::algebra::exact::Outcome;
use crate::algebra::reciprocal_of_leading;
use crate::buffers::copied;
use crate::coefficients::Divisible;
use crate::error::Result;

impl<R: Divisible + ?Sized> Euclidean<R::Value> for Rounded<'_, R> {
    fn divide_trimmed(&self, a: &[R::Value], b: &[R::Value]) -> Result<[Vec<R::Value>; 2]> {
        let [quotient, remainder] = self.div_rem(a, b)?;
        Ok([quotient, self.exact.tidied(remainder)?])
    }

    fn subtract_product(
        &self,
        f: &mut Vec<R::Value>,
        a: &[R::Value],
        b: &[R::Value],
    ) -> Result<()> {
        self.exact.subtract(f, &self.product(a, b, 0..usize::MAX)?)
    }
}

impl<R: Divisible + ?Sized> Rounded<'_, R> {
    pub fn monic(&self, f: &[R::Value]) -> Outcome<R> {
        reciprocal_of_leading(self.scalars, f)?;
        let mut monic = copied(f)?;
        monic.iter_mut().for_each(|x| self.divide(x, &f[f.len() - 1]));
        monic[f.len() - 1] = self.scalars.one();
        Ok(monic)
    }

    pub fn gcd(
        &self,
        [a, b]: [&[R::Value]; 2],
        with_cofactors: bool,
    ) -> Result<[Vec<R::Value>; 3]> {
        let mut remainders = [self.exact.normalised(a)?, self.exact.normalised(b)?];
        let one = self.exact.start(Some(self.scalars.one()), with_cofactors.into())?;
        let mut cofactors = [[one.clone(), Vec::new()], [Vec::new(), one]];
        while !remainders[1].is_empty() {
            self.euclid_step(&mut remainders, &mut cofactors)?;
        }
        let Some(top) = remainders[0].last() else { return Ok(Default::default()) };
        let common = self.monic(&remainders[0])?;
        let [s, t] = cofactors.map(|[mut cofactor, _]| {
            cofactor.iter_mut().for_each(|x| self.divide(x, top));
            self.exact.tidied(cofactor)
        });
        Ok([common, s?, t?])
    }

    pub fn resultant(&self, a: &[R::Value], b: &[R::Value]) -> Result<R::Value> {
        let mut tally = Some(self.exact.tally(a.len() - 1));
        let mut remainders = [self.exact.normalised(a)?, self.exact.normalised(b)?];
        while let Some(top) = remainders[1].last() {
            self.exact.note_division(&mut tally, remainders[0].len() - remainders[1].len(), top);
            self.euclid_step(&mut remainders, &mut [])?;
        }
        self.exact.total(tally)
    }

    pub fn pade(&self, mut remainders: [Vec<R::Value>; 2], m: usize) -> Result<[Vec<R::Value>; 2]> {
        let mut cofactors = [[Vec::new(), alloc::vec![self.scalars.one()]]];
        while remainders[1].len() > m + 1 {
            self.euclid_step(&mut remainders, &mut cofactors)?;
        }
        let ([_, mut p], [[_, mut q]]) = (remainders, cofactors);
        if let Some(lowest) = q.iter().find(|x| !self.scalars.is_zero(x)).cloned() {
            p.iter_mut().chain(&mut q).for_each(|x| self.divide(x, &lowest));
        }
        Ok([p, q])
    }

    pub fn minimal_polynomial(&self, terms: &[R::Value]) -> Outcome<R> {
        let [remainders, cofactors] = self.exact.start_of_search(terms)?;
        self.monic(&self.outgrowing_cofactor(remainders, cofactors)?)
    }
}
