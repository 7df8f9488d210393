//! Finding a sequence's recurrence, and going far along one.

use alloc::vec::Vec;

use super::division::div_rem;
use super::gcd::Pair;
use super::integral::growth::Squarings;
use super::polynomials::{Outcome, Polynomials};
use super::{canonical, is_rounded, reciprocal_of_leading};
use crate::buffers::{collected, filled};
use crate::coefficients::Algebra;
use crate::error::{Error, Result};
use crate::job::Job;
use crate::product::kept::{Form, Role, Workload};
use crate::scalars::Scalars;

/// Term `n` of the sequence with the polynomial `f` and these `first` terms.
pub fn term<R: Algebra + ?Sized>(
    ring: &R,
    f: &[R::Value],
    first: &[R::Value],
    n: u64,
) -> Result<R::Value> {
    let scalars = ring.product_kind();
    let f = &Polynomials::new(ring).normalised(f)?;
    let degree = f.len().checked_sub(1).ok_or(Error::ZeroPolynomial)?;
    let first = first.get(..degree).ok_or(Error::TooFewTerms { len: first.len(), degree })?;
    reciprocal_of_leading(scalars, f)?;
    if n < degree as u64 || degree == 0 {
        return Ok(canonical(scalars, first.get(n as usize)));
    }
    on_algebra!(ring, |algebra| algebra.distant_term(f, first, n))
}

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
            self.subtract(earlier, &self.product(&quotient, later, 0..usize::MAX)?)?;
            cofactors.reverse();
            (a, b) = (b, remainder);
        }
        self.divided_by_leading(&cofactors[1])
    }

    /// Term `n` of the sequence with the polynomial `f`, where it is not one of the `first`. That is
    /// canonical, has a unit on top, and is one longer than those.
    pub fn distant_term(&self, f: &[R::Value], first: &[R::Value], n: u64) -> Result<R::Value> {
        self.term_of_fraction(self.generating_function(f, first)?, n)
    }

    /// The P and Q such that the sequence is the series P/Q. Q is `f` reversed, and starts with 1.
    pub(super) fn generating_function(
        &self,
        f: &[R::Value],
        first: &[R::Value],
    ) -> Result<Pair<R>> {
        let mut q = self.divided_by_leading(f)?;
        q.reverse();
        Ok([self.product(first, &q, 0..first.len())?, q])
    }

    /// Bostan and Mori's method, for a P that is one term shorter than Q. Times Q(−x)/Q(−x), the
    /// denominator is even, so half of the numerator's terms can be dropped.
    pub(super) fn term_of_fraction(&self, [mut p, mut q]: Pair<R>, mut n: u64) -> Result<R::Value> {
        let growth = Squarings::of(self.scalars, &q, &[]);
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
            self.pad(&mut half, shift)?;
            half.extend(f.iter().skip(parity).step_by(2).cloned());
            Ok(half)
        };
        let (odd, reach) = ((n % 2) as usize, usize::try_from(n / 2 + 1).unwrap_or(usize::MAX));
        let (even, mut lowered) = (half(q, 0, 0)?, Vec::new());
        self.subtract(&mut lowered, &half(q, 1, 1)?)?;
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
}
