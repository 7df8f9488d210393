//! Division of floats in the output, any scratch and a bounded stack.

use tft_core::internal::meeting;

use super::agreement::{JITTER, are_near, is_lost, tolerance};
use crate::algebra::canonical;
use crate::algebra::in_place::Divider;
use crate::algebra::recurrence::{Order, Recurrence, sub_products};
use crate::job::{longer, longer_first};
use crate::product::workspace::Workspace;
use crate::scalars::Division;
use crate::tuning::{RELAXED_LEAF, SHORT_RECURRENCE};

/// There is no room for two results, so this many terms of each output stand for it. A transform's
/// errors are in all of them.
const SAMPLES: usize = 64;

/// Writes the first terms of f/g to `q`, and the lowest of f − q·g to `r`, by long division.
pub fn divide_by_textbook<S: Division + ?Sized>(
    scalars: &S,
    order: Order,
    [q, r]: [&mut [S::Value]; 2],
    [f, g]: [&[S::Value]; 2],
) {
    let (divisor, recurrence) =
        (canonical(scalars, order.part(g, 0..1).first()), Recurrence::of_quotient(order, g));
    let recurrence = Recurrence { divisor: &divisor, ..recurrence };
    for k in 0..q.len() {
        let place = order.places(k..k + 1, q.len()).start;
        q[place] = canonical(scalars, order.part(f, k..k + 1).first());
        recurrence.solve(scalars, q, 0, k);
        if is_lost(scalars, &q[place]) {
            let mut lost = scalars.zero();
            scalars.mul(&mut lost, &q[place]);
            r.fill(lost.clone());
            return order.split(q, k + 1).1.fill(lost);
        }
    }
    for (degree, term) in r.iter_mut().enumerate() {
        let (weights, terms) = meeting(g, q, degree);
        *term = canonical(scalars, f.get(degree));
        sub_products(scalars, term, weights, terms);
    }
}

impl<V: Clone> Divider<'_, V> {
    /// Writes the first terms of the quotient of `f`, and the lowest of its remainder.
    pub fn divide_rounded<S>(&self, scalars: &S, [q, r]: [&mut [V]; 2], f: &[V], scratch: &mut [V])
    where
        S: Division<Value = V> + ?Sized,
    {
        if q.len().min(self.divisor.len()) > SHORT_RECURRENCE && scalars.epsilon().is_some() {
            self.divide_multiple(scalars, JITTER, [q, r], f, scratch);
            let other = [&*q, r].map(|x| samples(scalars, x, JITTER));
            self.divide_multiple(scalars, 1, [q, r], f, scratch);
            let own = [&*q, r].map(|x| samples(scalars, x, 1));
            let mut pairs = own.as_flattened().iter().zip(other.as_flattened());
            if tolerance(scalars, [q, r], self.divisor)
                .is_some_and(|most| pairs.all(|(&x, &y)| are_near(x, y, most)))
            {
                return;
            }
        }
        divide_by_textbook(scalars, self.order, [q, r], [f, self.divisor]);
    }

    /// The same of `times`·f, a block at a time, with the unwritten terms as workspace.
    fn divide_multiple<S>(
        &self,
        scalars: &S,
        times: u64,
        [q, r]: [&mut [V]; 2],
        f: &[V],
        scratch: &mut [V],
    ) where
        S: Division<Value = V> + ?Sized,
    {
        let (order, products, n) = (self.order, self.products, q.len());
        let add_rest =
            |out: &mut [V], terms: &[V]| (1..times).for_each(|_| products.add(out, terms));
        products.with_scratch(longer(r, scratch), 4 * n, |scratch| {
            let mut known = 0;
            while known < n {
                let len = products.step(n - known, scratch.len());
                let (earlier, rest) = order.split(q, known);
                let ((block, rest), terms) =
                    (order.split(rest, len), order.part(f, known..known + len));
                self.residual(order, block, f, earlier, known, [rest, scratch]);
                add_rest(order.split(block, terms.len()).0, terms);
                self.relax(scalars, block, [rest, scratch]);
                known += len;
            }
        });
        self.remainder(r, f, q, scratch);
        add_rest(r, &f[..r.len()]);
    }

    /// Replaces `x` by as many terms of its quotient.
    fn relax<S: Division<Value = V> + ?Sized>(
        &self,
        scalars: &S,
        x: &mut [V],
        workspace: Workspace<V>,
    ) {
        let (order, [long, short]) = (self.order, longer_first(workspace));
        let recurrence = Recurrence::of_quotient(order, self.divisor);
        for stage in recurrence.stages(x.len(), RELAXED_LEAF.0) {
            stage
                .solved
                .clone()
                .for_each(|k| _ = recurrence.solve(scalars, x, stage.solved.start, k));
            let (earlier, mut later) = order.split(x, stage.to.start);
            let (operands, wanted) =
                ([order.part(earlier, stage.from.clone()), recurrence.weights], stage.wanted());
            let step = long.len().div_ceil(3);
            for first in wanted.clone().step_by(step) {
                let (product, rest) = long.split_at_mut(step.min(wanted.end - first));
                self.product(order, product, operands, first, [rest, short]);
                let own;
                (own, later) = order.split(later, product.len());
                self.products.subtract(own, product);
            }
        }
    }
}

/// Terms from both ends of `x` to its middle, divided by `times`. An odd step meets those of any short period.
fn samples<S: Division + ?Sized>(scalars: &S, x: &[S::Value], times: u64) -> [[f64; 2]; SAMPLES] {
    core::array::from_fn(|i| {
        let place = (i / 2 * ((x.len() / SAMPLES) | 1)).min(x.len().saturating_sub(1));
        let term = if i % 2 == 0 { x.get(place) } else { x.iter().nth_back(place) };
        term.and_then(|x| scalars.coordinates(x))
            .unwrap_or_default()
            .map(|part| part / times as f64)
    })
}
