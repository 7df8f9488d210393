//! Products modulo a monic f of degree n, where all that depends on f alone is done once.
//!
//! With h = ⌊x^(2n − 1)/f⌋, the quotient q of any c of 2n terms is the high half of h·⌊c/x^n⌋. The
//! remainder c − q·f has only n terms. So it follows from its residue modulo some x^L ∓ 1, and from
//! its n − L lowest terms if L falls short of n.

use alloc::vec::Vec;

use crate::algebra::exact::{Outcome, Polynomials};
use crate::buffers::{collected, copied, filled};
use crate::coefficients::Divisible;
use crate::error::Result;
use crate::job::{Job, Wrap};
use crate::plan::Goal;
use crate::product::factor::Factor;
use crate::product::plan::{Multiplication, Plan};
use crate::tuning::KEPT_SHARE;

pub struct Reducer<R: Divisible + ?Sized> {
    /// The plan for a product of two residues.
    pub product: Plan<R>,
    /// The plan for the square of a residue.
    pub square: Plan<R>,
    /// The inverse h, which gives the quotient.
    quotient: Factor<R>,
    /// The modulus modulo x^L ∓ 1, if the remainder is found from that residue.
    wrapped: Option<(Factor<R>, Wrap)>,
    /// The lowest terms of the modulus, if any terms of the remainder are found by themselves.
    low: Option<Factor<R>>,
}

impl<R: Divisible + ?Sized> Reducer<R> {
    pub fn new(algebra: &Polynomials<R>, f: &[R::Value]) -> Result<Self> {
        let n = f.len() - 1;
        let mut h = algebra.newton_inverse(&collected(f.iter().rev().cloned())?, n)?;
        h.reverse();
        // Plans for the operand −1 − x − x² − … serve all, as no canonical value is larger.
        let largest = &filled(algebra.negative(&algebra.scalars.one()), n + 1)?;
        let plan = |job: Job<&[R::Value]>, goal| {
            Multiplication::within(algebra.setting, job).plan_below(goal, f64::INFINITY)
        };
        let low_plan = |len| {
            (len > 0).then(|| {
                plan(Job { len, ..Job::whole(&largest[..len], &f[..len]) }, Goal::Factor)
            })?
        };

        let mut wrapped = None;
        let mut low = low_plan(n);
        let mut least = low.map_or(0.0, |low| low.cost);
        let above = n.next_power_of_two();
        for period in [above, above / 2].into_iter().filter(|&period| 2 * period > n) {
            for wrap in [Wrap::Cyclic, Wrap::Negacyclic] {
                let mut factor = copied(&algebra.each().folded(f, period, wrap)?)?;
                algebra.pad(&mut factor, period)?;
                let job = Job { len: period, ..Job::whole(&largest[..n.min(period)], &factor[..]) };
                let own =
                    plan(job, Goal::Wrapped(wrap)).filter(|own| KEPT_SHARE * own.cost < least);
                let Some(own) = own else { continue };
                let rest = low_plan(n.saturating_sub(period));
                let cost = KEPT_SHARE * own.cost + rest.map_or(0.0, |rest| rest.cost);
                if cost < least {
                    wrapped = Some((own, factor, wrap));
                    low = rest;
                    least = cost;
                }
            }
        }
        let sure = |job, goal| plan(job, goal).expect("the definition applies");
        let keep = |factor, plan| Factor::planned(algebra.setting, factor, plan);
        let of_quotient =
            sure(Job { first: n - 1, len: n, ..Job::whole(&largest[..n], &h[..]) }, Goal::Factor);
        Ok(Self {
            product: sure(Job::of(&largest[..n], &largest[1..]), Goal::Product),
            square: sure(Job::of(&largest[..n], &largest[..n]), Goal::Product),
            quotient: keep(copied(&h)?, of_quotient)?,
            wrapped: wrapped.map(|(plan, f, wrap)| keep(f, plan).map(|f| (f, wrap))).transpose()?,
            low: low.map(|plan| keep(copied(&f[..plan.job.b])?, plan)).transpose()?,
        })
    }

    /// The n terms of the remainder of a canonical `c` of at most 2n.
    pub fn remainder(&self, algebra: &Polynomials<R>, mut c: Vec<R::Value>) -> Outcome<R> {
        let each = algebra.each();
        let n = self.quotient.coefficients().len();
        algebra.pad(&mut c, 2 * n)?;
        let mut q = self.quotient.times_as_planned(algebra.setting, &c[n..])?;
        let taken = self.low.as_ref().map_or(Ok(Vec::new()), |f| {
            f.times_as_planned(algebra.setting, &q[..f.coefficients().len()])
        })?;
        let Some((f, wrap)) = &self.wrapped else {
            c.truncate(n);
            each.accumulate(&mut c, &taken, true);
            return Ok(c);
        };
        let mut low = algebra.reduced(&c, 0..taken.len())?;
        each.accumulate(&mut low, &taken, true);
        each.fold(&mut c, f.coefficients().len(), *wrap);
        each.fold(&mut q, f.coefficients().len(), *wrap);
        c.truncate(n);
        each.accumulate(&mut c, &f.times_as_planned(algebra.setting, &q)?, true);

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
