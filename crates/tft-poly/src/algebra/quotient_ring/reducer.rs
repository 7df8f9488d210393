//! Products modulo a monic f of degree n, where all that depends on f alone is done once.
//!
//! With h = ⌊x^(2n − 1)/f⌋, the quotient q of any c of 2n terms is the high half of h·⌊c/x^n⌋. The
//! remainder c − q·f has only n terms. So it follows from its residue modulo some x^L ∓ 1, and from
//! its n − L lowest terms if L falls short of n.

use alloc::vec::Vec;

use crate::algebra::polynomials::{Outcome, Polynomials};
use crate::buffers::{collected, copied, filled};
use crate::coefficients::Algebra;
use crate::error::Result;
use crate::job::Wrap;
use crate::product::planned::{ByFactor, Plan};
use crate::scalars::Scalars;

pub struct Reducer<'r, R: Algebra + ?Sized> {
    pub product: Plan<'r, R>,
    pub square: Plan<'r, R>,
    quotient: ByFactor<'r, R>,
    wrapped: Option<(ByFactor<'r, R>, Wrap)>,
    low: Option<ByFactor<'r, R>>,
}

impl<'r, R: Algebra + ?Sized> Reducer<'r, R> {
    pub fn new(algebra: &Polynomials<'r, R>, f: &[R::Value]) -> Result<Self> {
        let (ring, n) = (algebra.ring, f.len() - 1);
        let mut h = algebra.newton_inverse(&collected(f.iter().rev().cloned())?, n)?;
        h.reverse();
        let largest = filled(algebra.negative(&algebra.scalars.one()), n + 1)?;
        let low_plan =
            |len| (len > 0).then(|| Plan::part(ring, &largest[..len], &f[..len], 0..len));

        let (mut wrapped, mut low) = (None, low_plan(n));
        let (mut least, above) = (low.as_ref().map_or(0.0, |low| low.cost), n.next_power_of_two());
        for period in [above, above / 2].into_iter().filter(|&period| 2 * period > n) {
            for wrap in [Wrap::Cyclic, Wrap::Negacyclic] {
                let mut factor = copied(&algebra.each().folded(f, period, wrap)?)?;
                algebra.pad(&mut factor, period)?;
                let plan = Plan::wrapped(ring, &largest[..n.min(period)], &factor, wrap);
                let Some(plan) = plan.filter(|plan| plan.cost < least) else { continue };
                let rest = low_plan(n.saturating_sub(period));
                let cost = plan.cost + rest.as_ref().map_or(0.0, |rest| rest.cost);
                if cost < least {
                    (wrapped, low, least) = (Some((plan, factor, wrap)), rest, cost);
                }
            }
        }
        let low_len = n.saturating_sub(wrapped.as_ref().map_or(0, |(_, factor, _)| factor.len()));
        Ok(Self {
            product: Plan::whole(ring, &largest[..n], &largest[1..]),
            square: Plan::whole(ring, &largest[..n], &largest[..n]),
            quotient: Plan::part(ring, &largest[..n], &h, n - 1..2 * n - 1).keep(h)?,
            wrapped: wrapped.map(|(plan, f, wrap)| plan.keep(f).map(|f| (f, wrap))).transpose()?,
            low: low.map(|plan| plan.keep(algebra.reduced(f, 0..low_len)?)).transpose()?,
        })
    }

    /// The n terms of the remainder of a canonical `c` of at most 2n.
    pub fn remainder(&self, algebra: &Polynomials<R>, mut c: Vec<R::Value>) -> Outcome<R> {
        let (each, n) = (algebra.each(), self.quotient.len());
        algebra.pad(&mut c, 2 * n)?;
        let mut q = self.quotient.times(&c[n..])?;
        let taken = self.low.as_ref().map_or(Ok(Vec::new()), |f| f.times(&q[..f.len()]))?;
        let Some((f, wrap)) = &self.wrapped else {
            c.truncate(n);
            each.accumulate(&mut c, &taken, true);
            return Ok(c);
        };
        let mut low = algebra.reduced(&c, 0..taken.len())?;
        each.accumulate(&mut low, &taken, true);
        each.fold(&mut c, f.len(), *wrap);
        each.fold(&mut q, f.len(), *wrap);
        c.truncate(n);
        each.accumulate(&mut c, &f.times(&q)?, true);

        // Each of the first terms is now one of `low`, plus or minus one from x^L on.
        let mut high = low;
        c[..high.len()].swap_with_slice(&mut high);
        each.accumulate(&mut high, &c, true);
        let period = c.len();
        algebra.pad(&mut c, n)?;
        each.accumulate(&mut c[period..], &high, *wrap == Wrap::Negacyclic);
        Ok(c)
    }
}
