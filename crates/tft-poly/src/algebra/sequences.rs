//! Finding a sequence's recurrence, and going far along one.

use alloc::vec::Vec;

use super::division::div_rem;
use super::gcd::Pair;
use super::integral::growth::Squarings;
use super::polynomials::{Outcome, Polynomials};
use super::recurrence::sub_products;
use super::{canonical, is_rounded, reciprocal_of_leading};
use crate::Shown;
use crate::buffers::{collected, filled};
use crate::coefficients::Algebra;
use crate::error::{Error, Result};
use crate::job::Job;
use crate::product::kept::{Form, Role, Workload};
use crate::scalars::{Division, Scalars};
use crate::tuning::STEPPED_PRODUCTS;

impl<R: Algebra + ?Sized> Polynomials<'_, R> {
    /// Let s have the N terms, the first highest. They obey t if t·s mod x^N has a lower degree than t.
    /// The least such t is the first cofactor of s to outgrow its remainder, in Euclid's algorithm on x^N
    /// and s. No cofactor of a degree up to N/2 comes after it, so the half-gcd can go that far at once.
    pub fn minimal_polynomial(&self, terms: &[R::Value]) -> Outcome<R> {
        let (one, total) = (self.scalars.one(), terms.len() / 2);
        let mut a = filled(self.scalars.zero(), terms.len() + 1)?;
        a[terms.len()] = one.clone();
        let mut b = self.normalised(&collected(terms.iter().rev().cloned())?)?;
        let mut cofactors: Pair<R> = [Vec::new(), alloc::vec![one.clone()]];
        if a.len() - b.len() <= total && !is_rounded(self.scalars) {
            cofactors = self.leap([&mut a, &mut b], total)?.map(|[_, cofactor]| cofactor);
        }
        while b.len() >= cofactors[1].len() {
            let (quotient, remainder) = div_rem(self.ring, &a, &b)?;
            let [earlier, later] = &mut cofactors;
            self.subtract(earlier, &self.product(&quotient, later, 0..usize::MAX)?);
            cofactors.reverse();
            (a, b) = (b, remainder);
        }
        self.divided_by_leading(&cofactors[1])
    }

    /// Bostan and Mori's method. The sequence is the series P/Q, where Q is f reversed. Times
    /// Q(−x)/Q(−x) its denominator is even, so half of the numerator's terms can be dropped.
    pub fn distant_term(&self, f: &[R::Value], first: &[R::Value], mut n: u64) -> Result<R::Value> {
        let f = self.normalised(f)?;
        let degree = f.len().checked_sub(1).ok_or(Error::ZeroPolynomial)?;
        let first = first.get(..degree).ok_or(Error::TooFewTerms { len: first.len(), degree })?;
        reciprocal_of_leading(self.scalars, &f)?;
        if n < degree as u64 || degree == 0 {
            return Ok(canonical(self.scalars, first.get(n as usize)));
        }
        if is_rounded(self.scalars) && n as f64 * degree as f64 <= STEPPED_PRODUCTS {
            return self.term_by_steps(&f, first, n as usize);
        }
        let mut q = self.divided_by_leading(&f)?;
        q.reverse();
        let mut p = self.product(first, &q, 0..degree)?;
        let growth = Squarings::of(self.scalars, &f, &[]);
        for done in 0..=n.ilog2() as usize {
            growth.check(self.scalars, &q, done, n.ilog2().saturating_sub(1) as usize)?;
            [p, q] = self.halved(&p, &q, n)?;
            n /= 2;
        }
        Ok(canonical(self.scalars, p.first()))
    }

    /// The fraction whose term ⌊n/2⌋ is term n of P/Q, without the terms past that one.
    ///
    /// With Q = E(x²) + x·O(x²) and P = A(x²) + x·B(x²), the new Q is E·E − xO·O. The new P is
    /// A·E − xO·B, or if n is odd, (xB·E − xO·A)/x.
    fn halved(&self, p: &[R::Value], q: &[R::Value], n: u64) -> Result<Pair<R>> {
        let half = |f: &[R::Value], parity, shift| -> Outcome<R> {
            let mut half = self.start(None, f.len() / 2 + 2)?;
            self.pad(&mut half, shift);
            half.extend(f.iter().skip(parity).step_by(2).cloned());
            Ok(half)
        };
        let (odd, reach) = ((n % 2) as usize, usize::try_from(n / 2 + 1).unwrap_or(usize::MAX));
        let (even, mut lowered) = (half(q, 0, 0)?, Vec::new());
        self.subtract(&mut lowered, &half(q, 1, 1)?);
        let work = Workload { span: q.len() + 1, operands: 5, products: 4, sums: 2 };
        let form = Form::for_sums(self.ring, Job::of(&even, &lowered), work);
        let [even, lowered] = &form.keep_pair([&even, &lowered])?;
        let [own, other] = &form.keep_pair([&half(p, odd, odd)?, &half(p, 1 - odd, 0)?])?;
        let (rest, role) = (&form.keep(&half(q, 1, 0)?, Role::Polynomial)?, Role::Polynomial);
        Ok([
            form.sum(&[[own, even], [other, lowered]], role, odd..odd + p.len().min(reach))?,
            form.sum(&[[even, even], [rest, lowered]], role, 0..q.len().min(reach))?,
        ])
    }

    fn term_by_steps(&self, f: &[R::Value], first: &[R::Value], n: usize) -> Result<R::Value> {
        let (degree, leading) = (first.len(), &f[first.len()]);
        let (weights, mut terms) = (collected(f[..degree].iter().rev().cloned())?, first.to_vec());
        for _ in degree..=n {
            let mut sum = self.scalars.zero();
            sub_products(self.scalars, &mut sum, &weights, &terms);
            let refusal = || Error::LeadingCoefficientNotInvertible { value: Shown::of(leading) };
            terms.push(self.scalars.quotient(&sum, leading).ok_or_else(refusal)?);
            if terms.len() > 2 * degree + 64 {
                terms.drain(..terms.len() - degree);
            }
        }
        Ok(canonical(self.scalars, terms.last()))
    }
}
