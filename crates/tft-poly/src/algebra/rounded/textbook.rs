//! The textbook's long division of floats, which needs no memory.

use core::ops::Range;

use tft_core::internal::meeting;

use crate::algebra::canonical;
use crate::algebra::recurrence::{Order, Recurrence, sub_products};
use crate::processor::Processor;
use crate::scalars::Division;
use crate::scalars::float::size;

/// Whether `x` is a float that is infinite or NaN.
#[inline]
pub fn is_lost<S: Division + ?Sized>(scalars: &S, x: &S::Value) -> bool {
    scalars.coordinates(x).is_some_and(|z| !size(z).is_finite())
}

/// Writes the first terms of f/g to `q`, and the lowest of f − q·g to `r`. Zeros at the end of the
/// quotient cost nothing. A stop leaves the terms unfinished.
pub fn divide<S: Division + ?Sized>(
    scalars: &S,
    processor: Processor,
    order: Order,
    [q, r]: [&mut [S::Value]; 2],
    [f, g]: [&[S::Value]; 2],
) {
    let divisor = canonical(scalars, order.part(g, 0..1).first());
    let recurrence = Recurrence { divisor: &divisor, ..Recurrence::of_quotient(order, g) };
    // The terms from this one on are 0 so far.
    let mut end = 0;
    for k in 0..q.len() {
        if processor.poll_at(k).is_err() {
            return;
        }
        let place = order.places(k..k + 1, q.len()).start;
        q[place] = canonical(scalars, order.part(f, k..k + 1).first());
        recurrence.solve(scalars, q, 0..end, k);
        if is_lost(scalars, &q[place]) {
            let mut lost = scalars.zero();
            scalars.mul(&mut lost, &q[place]);
            r.fill(lost.clone());
            return order.split(q, k + 1).1.fill(lost);
        }
        if !scalars.is_zero(&q[place]) {
            end = k + 1;
        }
    }
    r.iter_mut().enumerate().for_each(|(degree, term)| *term = canonical(scalars, f.get(degree)));
    let Range { start, end } = order.places(0..end, q.len());
    take_product(scalars, r.get_mut(start..).unwrap_or_default(), g, &q[start..end]);
}

/// Takes the lowest terms of g·q from `out`, which is shorter than a plain `g`.
pub fn take_product<S: Division + ?Sized>(
    scalars: &S,
    out: &mut [S::Value],
    g: &[S::Value],
    q: &[S::Value],
) {
    for (degree, term) in out.iter_mut().enumerate() {
        let (weights, terms) = meeting(g, q, degree);
        sub_products(scalars, term, weights, terms);
    }
}
