//! Division of floats in the output, any scratch and a bounded stack.
//!
//! A correctly rounded product needs a heap, so this takes the ring's transforms. Each term of the quotient
//! meets the divisor's *near* weights as in the textbook loop, and only the *far* ones by transforms. Their
//! errors act as a change in the dividend, which moves the quotient by at most the L1 norm of the
//! divisor's inverse times as much. So the inverse is found first, and the quotient counts only if that
//! bound is small enough.

use tft_rings::InstructionSet;

use super::{PROMISED_ERROR, textbook};
use crate::algebra::canonical;
use crate::algebra::in_place::Divider;
use crate::algebra::recurrence::Recurrence;
use crate::job::{longer, longer_first};
use crate::processor::Processor;
use crate::product::workspace::Workspace;
use crate::scalars::Division;
use crate::scalars::float::upper_modulus;
use crate::tuning::{NEAR_WEIGHTS, SHORT_RECURRENCE};

/// The first far weight is this term of the divisor. It is also the length of a relaxed recurrence's
/// leaves, within which only near weights meet.
const FAR: usize = NEAR_WEIGHTS + 1;

/// The transforms move a term by at most this many epsilons, times the L2 norms of the quotient and of
/// the far weights. One product errs by under 18, which is measured and not proved. A term meets runs of
/// the quotient that do not overlap, so by Cauchy and Schwarz, 16 runs multiply that by at most 4.
const TRANSFORM_EPSILONS: f64 = 72.0;

/// A call in place is never stopped, as an error promises untouched data.
fn unstoppable() -> Processor<'static> {
    Processor::serial(InstructionSet::Portable)
}

impl<V: Clone> Divider<'_, V> {
    /// Writes the first terms of the quotient of `dividend`, or else of 1, and the lowest of its remainder.
    pub fn divide_rounded<S>(
        &self,
        scalars: &S,
        [q, r]: [&mut [V]; 2],
        dividend: Option<&[V]>,
        scratch: &mut [V],
    ) where
        S: Division<Value = V> + ?Sized,
    {
        let is_long = q.len().min(self.divisor.len()) > SHORT_RECURRENCE;
        if !(is_long && self.try_transforms(scalars, [q, r], dividend, scratch)) {
            let one = [scalars.one()];
            textbook::divide(
                scalars,
                unstoppable(),
                self.order,
                [q, r],
                [dividend.unwrap_or(&one), self.divisor],
            );
        }
    }

    /// Divides with transforms, and tells whether their errors are sure to be small enough.
    fn try_transforms<S>(
        &self,
        scalars: &S,
        [q, r]: [&mut [V]; 2],
        dividend: Option<&[V]>,
        scratch: &mut [V],
    ) -> bool
    where
        S: Division<Value = V> + ?Sized,
    {
        let Some(epsilon) = scalars.epsilon() else { return false };
        let far = self.by_terms_from(FAR);
        self.relaxed_quotient(scalars, q, &[scalars.one()], longer(r, scratch));
        let [of_inverse, of_divisor, of_far] =
            [&*q, self.divisor, far.divisor].map(|x| Norms::of(scalars, x));
        let condition = of_inverse.sum * of_divisor.sum;
        // Whether an error in the dividend, of this many times the far weights' L2 norm, is allowed.
        let allows = |share: f64, spread: f64| {
            let room = PROMISED_ERROR / (TRANSFORM_EPSILONS * epsilon * share * of_far.largest);
            spread * of_far.spread <= room * room
        };
        // Both keep the inverse's own residual under 1/2, so that its norm is about the true one's.
        if !(allows(of_inverse.sum, 1.0) && FAR as f64 * epsilon * condition <= 0.25) {
            return false;
        }

        if let Some(f) = dividend {
            self.relaxed_quotient(scalars, q, f, longer(r, scratch));
            if !r.is_empty() {
                far.remainder(r, f, q, scratch);
                let (_, near) = self.divisor.split_at(far.divisor.len());
                textbook::take_product(scalars, &mut r[far.divisor.len()..], near, q);
            }
        }
        let [of_quotient, of_remainder] = [q, r].map(|x| Norms::of(scalars, x));
        // The remainder takes the quotient's errors times the divisor.
        let amplification = of_inverse.sum + if r.is_empty() { 0.0 } else { condition };
        let share = of_quotient.largest / of_quotient.largest.max(of_remainder.largest);
        of_remainder.sum.is_finite() && allows(amplification * share, of_quotient.spread)
    }

    /// Writes the first terms of the quotient of `f` a block at a time, with the unwritten ones as workspace.
    fn relaxed_quotient<S>(&self, scalars: &S, q: &mut [V], f: &[V], scratch: &mut [V])
    where
        S: Division<Value = V> + ?Sized,
    {
        let order = self.order;
        let n = q.len();
        let near = order.part(self.divisor, 0..FAR);
        textbook::divide(
            scalars,
            unstoppable(),
            order,
            [order.split(q, FAR).0, &mut []],
            [f, near],
        );
        let far = self.by_terms_from(FAR);
        let later_terms = order.part(f, FAR..f.len());
        self.products.with_scratch(scratch, 4 * n, |scratch| {
            let mut known = FAR;
            while known < n {
                let end = known + self.products.step(n - known, scratch.len());
                let (x, rest) = order.split(q, end);
                let (earlier, block) = order.split(x, known);
                far.residual(order, block, later_terms, earlier, known - FAR, [rest, scratch]);
                self.relax(scalars, x, known, [rest, scratch]);
                known = end;
            }
        });
    }

    /// Solves for the terms of `x` after the `known` ones, whose far weights have been taken from them.
    fn relax<S>(&self, scalars: &S, x: &mut [V], known: usize, workspace: Workspace<V>)
    where
        S: Division<Value = V> + ?Sized,
    {
        let order = self.order;
        let [long, short] = longer_first(workspace);
        let whole = Recurrence::of_quotient(order, self.divisor);
        let divisor = &canonical(scalars, Some(whole.divisor));
        let near = Recurrence { weights: order.part(self.divisor, 1..FAR), divisor, ..whole };
        let far = self.by_terms_from(FAR).divisor;
        for stage in whole.stages(x.len() - known, FAR) {
            for k in known + stage.solved.start..known + stage.solved.end {
                near.solve(scalars, x, 0..k, k);
            }
            let (solved, mut later) = order.split(order.split(x, known).1, stage.to.start);
            let operands = [order.part(solved, stage.from.clone()), far];
            let wanted = stage.wanted();
            let step = long.len().div_ceil(3);
            for first in wanted.clone().step_by(step) {
                let (product, rest) = long.split_at_mut(step.min(wanted.end - first));
                self.product(order, product, operands, first - NEAR_WEIGHTS, [rest, short]);
                let own;
                (own, later) = order.split(later, product.len());
                self.products.subtract(own, product);
            }
        }
    }
}

/// Upper bounds on the norms of some floats.
struct Norms {
    /// The largest modulus.
    largest: f64,
    /// The sum of the moduli, which is NaN or infinite if one is.
    sum: f64,
    /// The sum of their squares over the square of the largest, which stays in range.
    spread: f64,
}

impl Norms {
    fn of<S: Division + ?Sized>(scalars: &S, x: &[S::Value]) -> Self {
        let moduli = x.iter().filter_map(|x| scalars.coordinates(x)).map(upper_modulus);
        let largest = moduli.clone().fold(0.0, f64::max);
        let shares = moduli.clone().map(|modulus| modulus / largest);
        Self { largest, sum: moduli.sum(), spread: shares.map(|share| share * share).sum() }
    }
}
