//! Finding a sequence's recurrence, and going far along one.

use alloc::vec::Vec;

use super::gcd::Couple;
use super::{Outcome, Polynomials};
use crate::algebra::calls::{Calls, Squaring};
use crate::algebra::canonical;
use crate::algebra::euclid::Euclidean;
use crate::buffers::{collected, filled};
use crate::coefficients::Divisible;
use crate::error::Result;
use crate::job::Job;
use crate::product::sums::{Role, Summer, Workload};

impl<R: Divisible + ?Sized> Polynomials<'_, R> {
    /// Let s have the N terms, the first highest. They obey t if t·s mod x^N has a lower degree than t.
    /// The least such t is the first cofactor of s to outgrow its remainder, in Euclid's algorithm on x^N
    /// and s. No cofactor of a degree up to N/2 comes after it, so the half-gcd can go that far at once.
    pub fn minimal_polynomial(&self, terms: &[R::Value]) -> Outcome<R> {
        let [[mut a, mut b], mut cofactors] = self.start_of_search(terms)?;
        let total = terms.len() / 2;
        if a.len() - b.len() <= total {
            cofactors =
                self.leap([&mut a, &mut b], total, &mut None)?.map(|[_, cofactor]| cofactor);
        }
        self.monic(&self.outgrowing_cofactor([a, b], cofactors)?)
    }

    /// The first remainders in the search for a recurrence, x^N and s, and their cofactors of s.
    pub fn start_of_search(&self, terms: &[R::Value]) -> Result<[Couple<R>; 2]> {
        let mut power = filled(self.scalars.zero(), terms.len() + 1)?;
        power[terms.len()] = self.scalars.one();
        let sequence = self.normalised(&collected(terms.iter().rev().cloned())?)?;
        Ok([[power, sequence], [Vec::new(), alloc::vec![self.scalars.one()]]])
    }

    pub fn distant_term(&self, f: &[R::Value], first: &[R::Value], n: u64) -> Result<R::Value> {
        self.term_of_fraction(self, self.generating_function(f, first)?, n)
    }

    /// The P and Q such that the sequence is the series P/Q. Q is `f` reversed, and starts with 1.
    pub fn generating_function(&self, f: &[R::Value], first: &[R::Value]) -> Result<Couple<R>> {
        let mut q = self.monic(f)?;
        q.reverse();
        Ok([self.product(first, &q, 0..first.len())?, q])
    }

    /// Bostan and Mori's method, for a P that is one term shorter than Q. Times Q(−x)/Q(−x), the
    /// denominator is even, so half of the numerator's terms can be dropped. The `algebra` watches it grow.
    pub fn term_of_fraction(
        &self,
        algebra: &impl Calls<Value = R::Value>,
        [p, modulus]: Couple<R>,
        n: u64,
    ) -> Result<R::Value> {
        let [mut p, mut q] = self.halved(&p, &modulus, n)?;
        for done in 1..=n.ilog2() as usize {
            let left = (n.ilog2() as usize - done).saturating_sub(1);
            algebra.check_growth(Squaring {
                modulus: &modulus,
                base: &[],
                power: &q,
                done,
                left,
            })?;
            [p, q] = self.halved(&p, &q, n >> done)?;
        }
        Ok(canonical(self.scalars, p.first()))
    }

    /// The fraction whose term ⌊n/2⌋ is term n of P/Q, without the terms past that one.
    ///
    /// With Q = E(x²) + x·O(x²) and P = A(x²) + x·B(x²), the new Q is E·E − xO·O. The new P is
    /// A·E − xO·B, or if n is odd, (xB·E − xO·A)/x.
    fn halved(&self, p: &[R::Value], q: &[R::Value], n: u64) -> Result<Couple<R>> {
        let half = |f: &[R::Value], parity, shift| -> Outcome<R> {
            let mut half = self.start(None, f.len() / 2 + 2)?;
            self.pad(&mut half, shift)?;
            half.extend(f.iter().skip(parity).step_by(2).cloned());
            Ok(half)
        };
        let odd = (n % 2) as usize;
        let reach = usize::try_from(n / 2 + 1).unwrap_or(usize::MAX);
        let even = half(q, 0, 0)?;
        let mut lowered = Vec::new();
        self.subtract(&mut lowered, &half(q, 1, 1)?)?;
        let work = Workload { span: q.len() + 1, operands: 5, products: 4, sums: 2 };
        let summer = Summer::new(self.setting, Job::of(&even, &lowered), work);
        let [even, lowered] = &summer.summands([&even, &lowered], Role::Polynomial)?;
        let [own, other] =
            &summer.summands([&half(p, odd, odd)?, &half(p, 1 - odd, 0)?], Role::Polynomial)?;
        let rest = &summer.summand(&half(q, 1, 0)?, Role::Polynomial)?;
        let role = Role::Polynomial;
        let numerator = (&[[own, even], [other, lowered]][..], odd..odd + p.len().min(reach));
        let denominator = (&[[even, even], [rest, lowered]][..], 0..q.len().min(reach));
        summer.sums(role, [numerator, denominator])
    }
}
