//! Harvey and Roche's in-place transform.
//!
//! The paper gives its idea and its bound only, so the steps are derived here. With
//! f(x) = g(x²) + x·h(x²), the values of g and h meet in butterflies. At an odd length the last
//! value of h has no cell, so it is computed by Horner's rule when needed, and dropped.
//!
//! The recursion and the table of roots take O(log ℓ) space, which the original avoids.

use tft_core::{HalvingRing, Ring};

use super::{butterfly, times};

pub fn forward<R: Ring>(ring: &R, x: &mut [R::Elem]) {
    Roots::new(ring, x.len()).forward(x, 1);
}

pub fn inverse<R: HalvingRing>(ring: &R, x: &mut [R::Elem]) {
    let roots = Roots::new(ring, x.len());
    // ω^−1 = ω·ω²·ω⁴⋯, down to −1.
    let inverses = (1..=roots.by_bit.len()).filter_map(|bits| roots.point((1 << bits) - 1));
    roots.inverse(&Roots { ring, by_bit: inverses.collect() }, x, 1);
}

struct Roots<'a, R: Ring> {
    ring: &'a R,
    /// Entry k is point 2^k.
    by_bit: Vec<R::Twiddle>,
}

impl<'a, R: Ring> Roots<'a, R> {
    fn new(ring: &'a R, len: usize) -> Self {
        Self { ring, by_bit: (1..=len.next_power_of_two().ilog2()).map(|k| ring.root(k)).collect() }
    }

    fn point(&self, i: usize) -> Option<R::Twiddle> {
        let factors = self.by_bit.iter().enumerate().filter(|(bit, _)| i >> bit & 1 == 1);
        factors.map(|(_, root)| root.clone()).reduce(|v, w| self.ring.mul_twiddles(&v, &w))
    }

    /// Visits the even `i` with its point `w`, and then each even number below `end` that has the
    /// same low bits, at one product each.
    fn each_even(
        &self,
        i: usize,
        w: Option<&R::Twiddle>,
        end: usize,
        visit: &mut impl FnMut(usize, Option<&R::Twiddle>),
    ) {
        visit(i, w);
        for bit in ((i | 1).ilog2() as usize + 1..).take_while(|bit| i + (1 << bit) < end) {
            let root = &self.by_bit[bit];
            let next = w.map_or_else(|| root.clone(), |w| self.ring.mul_twiddles(w, root));
            self.each_even(i + (1 << bit), Some(&next), end, visit);
        }
    }

    /// At an odd length, the term x·h(x²) of the last value, from the coefficients of h.
    fn odd_term(&self, x: &[R::Elem], stride: usize, len: usize) -> R::Elem {
        let square = self.point(len / 2);
        let terms = x[stride..].iter().step_by(2 * stride).rev().cloned();
        let value = terms.reduce(|sum, mut term| {
            self.ring.add(&mut term, &times(self.ring, &sum, square.as_ref()));
            term
        });
        times(self.ring, &value.expect("h has a term"), self.point(len - 1).as_ref())
    }

    /// Transforms every `stride`-th element.
    fn forward(&self, x: &mut [R::Elem], stride: usize) {
        let len = x.len().div_ceil(stride);
        if len < 2 {
            return;
        }
        self.forward(x, 2 * stride);
        if len % 2 == 1 {
            let term = self.odd_term(x, stride, len);
            self.ring.add(&mut x[(len - 1) * stride], &term);
        }
        self.forward(&mut x[stride..], 2 * stride);
        self.each_even(0, None, len - 1, &mut |i, w| {
            butterfly(self.ring, x, i * stride, (i + 1) * stride, w)
        });
    }

    fn inverse(&self, inverses: &Self, x: &mut [R::Elem], stride: usize)
    where
        R: HalvingRing,
    {
        let len = x.len().div_ceil(stride);
        if len < 2 {
            return;
        }
        inverses.each_even(0, None, len - 1, &mut |i, w| {
            let even = i * stride;
            let odd = (i + 1) * stride;
            butterfly(self.ring, x, even, odd, None);
            x[odd] = times(self.ring, &x[odd], w);
            [even, odd].into_iter().for_each(|j| self.ring.halve(&mut x[j..=j], 1));
        });
        self.inverse(inverses, &mut x[stride..], 2 * stride);
        if len % 2 == 1 {
            let term = self.odd_term(x, stride, len);
            self.ring.sub(&mut x[(len - 1) * stride], &term);
        }
        self.inverse(inverses, x, 2 * stride);
    }
}
