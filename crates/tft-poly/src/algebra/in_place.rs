//! Division in the output, any scratch and a bounded stack.
//!
//! A block of the quotient is (f − g·q)/g, where q is what is known so far. The part of the output
//! that is not yet written is the workspace, so blocks shrink as it fills, and without scratch
//! their number grows as the logarithm of the length.

use super::recurrence::Order;
use super::{next_precision, reciprocal_of_constant, reciprocal_of_leading, trimmed};
use crate::error::Result;
use crate::job::{Job, longer, longer_first};
use crate::product::workspace::{Workspace, WorkspaceProducts};
use crate::scalars::Division;
use crate::tuning::{LEAST_BLOCK, SHORT_DIVISOR_RATIO};

/// A divisor whose first term has been found to be a unit.
pub struct Divider<'a, V> {
    pub(super) products: &'a WorkspaceProducts<'a, V>,
    pub(super) order: Order,
    pub(super) divisor: &'a [V],
    /// The inverse of the divisor's first term.
    unit: V,
    one: V,
}

impl<'a, V: Clone> Divider<'a, V> {
    /// For quotients of `n` > 0 terms.
    pub fn of_series(
        ring: &(impl Division<Value = V> + ?Sized),
        products: &'a WorkspaceProducts<V>,
        g: &'a [V],
        n: usize,
    ) -> Result<Self> {
        let divisor = trimmed(ring, &g[..g.len().min(n)]);
        let unit = reciprocal_of_constant(ring, g)?;
        Ok(Self { products, order: Order::Rising, divisor, unit, one: ring.one() })
    }

    /// `b` has no zeros at its top.
    pub fn of_polynomial(
        ring: &(impl Division<Value = V> + ?Sized),
        products: &'a WorkspaceProducts<V>,
        b: &'a [V],
    ) -> Result<Self> {
        let unit = reciprocal_of_leading(ring, b)?;
        Ok(Self { products, order: Order::Falling, divisor: b, unit, one: ring.one() })
    }

    /// The divisor's terms from number `first` on, for [`Self::residual`] and [`Self::remainder`].
    pub(super) fn by_terms_from(&self, first: usize) -> Self {
        let divisor = self.order.part(self.divisor, first..self.divisor.len());
        Self { divisor, unit: self.unit.clone(), one: self.one.clone(), ..*self }
    }

    /// Writes the first terms of the quotient of `dividend`, or else of 1.
    pub fn divide(&self, out: &mut [V], dividend: Option<&[V]>, scratch: &mut [V]) {
        self.products
            .with_scratch(scratch, 4 * out.len(), |scratch| self.blocks(out, 0, dividend, scratch));
    }

    /// Writes the terms of the inverse after the `known` ones that `out` starts with.
    #[cfg(feature = "alloc")]
    pub fn extend_inverse(&self, out: &mut [V], known: usize, scratch: &mut [V]) {
        self.products
            .with_scratch(scratch, 4 * out.len(), |scratch| self.blocks(out, known, None, scratch));
    }

    #[cfg(feature = "alloc")]
    pub fn unit(&self) -> &V {
        &self.unit
    }

    /// Writes the lowest terms of a − q·b, where b is the polynomial that this divides by.
    pub fn remainder(&self, out: &mut [V], a: &[V], q: &[V], scratch: &mut [V]) {
        self.products.with_scratch(scratch, 4 * out.len(), |scratch| {
            // From the top down, so that ever less of the operands is needed.
            let mut rest = &mut *out;
            while !rest.is_empty() {
                let block;
                (rest, block) =
                    rest.split_at_mut(rest.len() - self.products.step(rest.len(), scratch.len()));
                self.residual(Order::Rising, block, a, q, rest.len(), [rest, scratch]);
            }
        });
    }

    /// The block that a short divisor is best taken in.
    fn short_block(&self) -> usize {
        self.divisor.len().max(LEAST_BLOCK).next_power_of_two()
    }

    /// `scratch` is not empty, unless `out` has a single term of an inverse.
    fn blocks(&self, out: &mut [V], mut known: usize, dividend: Option<&[V]>, scratch: &mut [V]) {
        let order = self.order;
        let n = out.len();
        // An inverse is its own multiplier, which is quicker unless the divisor is short.
        let is_inverse = dividend.is_none() && n / SHORT_DIVISOR_RATIO <= self.short_block();
        let f = dividend.unwrap_or(core::slice::from_ref(&self.one));
        if is_inverse && known == 0 {
            (order.split(out, 1).0[0], known) = (self.unit.clone(), 1);
        }
        while known < n {
            let end = if is_inverse { next_precision(known, n) } else { n };
            let len = self.products.step(n - known, scratch.len()).min(end - known);
            let (q, rest) = order.split(out, known);
            let (block, rest) = order.split(rest, len);
            if !is_inverse {
                self.residual(order, block, f, q, known, [rest, scratch]);
                self.divide_in_place(block, [rest, scratch]);
            } else if !self.newton_step(block, q, [rest, scratch]) {
                self.residual(order, block, f, q, known, [rest, scratch]);
                self.multiply_in_place(block, q, [rest, scratch]);
            }
            known += len;
        }
    }

    /// Writes the terms of a rising inverse after `h`, with one transform of that for both products.
    /// It tells whether it has, which takes room, and a divisor that is long.
    fn newton_step(&self, out: &mut [V], h: &[V], workspace: Workspace<V>) -> bool {
        let end = h.len() + out.len();
        let is_worthwhile =
            h.len() > LEAST_BLOCK / 2 && 2 * out.len() > h.len() && self.divisor.len() >= end;
        let is_done = is_worthwhile
            && matches!(self.order, Order::Rising)
            && self.products.write_twice_by(out, &self.divisor[1..end], h, workspace);
        if is_done {
            self.products.negate(out);
        }
        is_done
    }

    /// Writes the terms of a·b from number `first` on.
    pub(super) fn product(
        &self,
        order: Order,
        out: &mut [V],
        [a, b]: [&[V]; 2],
        first: usize,
        workspace: Workspace<V>,
    ) {
        let whole = Job::whole(a, b);
        let job = whole.within(order.places(first..first + out.len(), whole.len));
        let (inside, beyond) = order.split(out, job.len);
        self.products.write(inside, beyond, job, workspace);
    }

    /// Writes the terms of f − g·q from number `first` on, where g is the divisor.
    pub(super) fn residual(
        &self,
        order: Order,
        out: &mut [V],
        f: &[V],
        q: &[V],
        first: usize,
        workspace: Workspace<V>,
    ) {
        self.product(order, out, [self.divisor, q], first, workspace);
        self.products.negate(out);
        let terms = order.part(f, first..first + out.len());
        self.products.add(order.split(out, terms.len()).0, terms);
    }

    /// Replaces `x` by as many terms of x·h.
    fn multiply_in_place(&self, mut x: &mut [V], h: &[V], workspace: Workspace<V>) {
        let order = self.order;
        let [long, short] = longer_first(workspace);
        while !x.is_empty() {
            let len = x.len();
            let h = order.part(h, 0..x.len());
            // The whole product is the quickest. Failing that, the last terms can go first, as no
            // earlier one needs them.
            let fits = 2 * len - 1 <= long.len().min(self.products.max_len());
            let first = if fits { 0 } else { len - (len / 2).min(long.len() / 3).max(1) };
            let (product, rest) = long.split_at_mut(if fits { 2 * len - 1 } else { len - first });
            self.product(order, product, [x, h], first, [rest, short]);
            let done;
            (x, done) = order.split(x, first);
            done.clone_from_slice(order.part(product, 0..len - first));
        }
    }

    /// Replaces `x` by as many terms of its quotient.
    fn divide_in_place(&self, x: &mut [V], workspace: Workspace<V>) {
        let order = self.order;
        let [long, short] = longer_first(workspace);
        let block = x.len().div_ceil(2).min(self.short_block()).min(long.len() / 4).max(1);
        let (h, long) = long.split_at_mut(if block > 1 { block } else { 0 });
        let h = if block > 1 {
            self.blocks(h, 0, None, longer(long, short));
            &*h
        } else {
            core::slice::from_ref(&self.unit)
        };
        for known in (0..x.len()).step_by(block) {
            let (q, rest) = order.split(x, known);
            let (own, _) = order.split(rest, block.min(rest.len()));
            if known > 0 {
                let (product, rest) = long.split_at_mut(own.len());
                self.product(order, product, [self.divisor, q], known, [rest, short]);
                self.products.subtract(own, product);
            }
            self.multiply_in_place(own, h, [long, short]);
        }
    }
}
