//! Products by the definition: each vector of coefficients is a sum of dot products.

use core::iter::zip;

use super::{ScalarSide, Vectorised};
use crate::arithmetic::{Arithmetic, Elem, TERMS};
use crate::vector::{Lanes, Plain};

/// How many coefficients of the product are worked on at once.
const OUTPUTS: usize = 128;

/// How many coefficients of the short operand are staged at once.
const FACTORS: usize = 64;

impl<A: Arithmetic, S: ScalarSide<Elem = Elem<A>>> Vectorised<A, S> {
    /// Up to this length of both operands, staging vectors costs more than it saves.
    const SCALAR_LEN: usize = if size_of::<Elem<A>>() == 4 { 10 } else { 6 };

    #[inline]
    pub(super) fn direct_product(
        &self,
        out: &mut [Elem<A>],
        a: &[Elem<A>],
        b: &[Elem<A>],
        first: usize,
    ) {
        // The choice ignores `out`, so that rounding is the same however threads cut it up.
        if a.len().max(b.len()) <= Self::SCALAR_LEN {
            self.scalars.direct(out, a, b, first);
        } else if a.len() < b.len() {
            self.staged_product(out, b, a, first);
        } else {
            self.staged_product(out, a, b, first);
        }
    }

    #[inline(never)]
    fn staged_product(
        &self,
        out: &mut [Elem<A>],
        long: &[Elem<A>],
        short: &[Elem<A>],
        first: usize,
    ) {
        for (i, out) in out.chunks_mut(OUTPUTS).enumerate() {
            let degree = first + i * OUTPUTS;
            let terms =
                (degree + 1).saturating_sub(long.len())..short.len().min(degree + out.len());
            for j in terms.clone().step_by(FACTORS) {
                let factors = &short[j..terms.end.min(j + FACTORS)];
                self.add_terms(
                    out,
                    j == terms.start,
                    long,
                    factors,
                    degree.cast_signed() - j.cast_signed(),
                );
            }
        }
    }

    /// Adds Σⱼ `factors[j]`·`long[offset + k − j]` to each canonical `sums[k]`, or to 0 if `anew`.
    fn add_terms(
        &self,
        sums: &mut [Elem<A>],
        anew: bool,
        long: &[Elem<A>],
        factors: &[Elem<A>],
        offset: isize,
    ) {
        enter!(self.arithmetic, |a| {
            let mut staged = [Elem::<A>::ZERO; FACTORS];
            let radix = self.tables().scale(a, -A::SHIFT.cast_signed());
            for (x, y) in zip(staged.chunks_mut(A::LANES), factors.chunks(A::LANES)) {
                a.store(x, a.factor(a.mul(a.admit(a.load(y)), radix)));
            }

            // `window[t]` is `long[origin + t]`, and 0 outside `filled`.
            let mut window = [Elem::<A>::ZERO; FACTORS + OUTPUTS + 16];
            let reach = factors.len().next_multiple_of(TERMS);
            let origin = offset - reach.cast_signed();
            let source = &long[origin.max(0).cast_unsigned()..];
            let start = (-origin).max(0).cast_unsigned();
            let filled = start..(start + source.len()).min(reach + sums.len());
            for t in filled.clone().step_by(A::LANES) {
                a.store(&mut window[t..], a.loose_factor(a.admit(a.load(&source[t - start..]))));
            }

            let mut totals = [Elem::<A>::ZERO; OUTPUTS];
            let totals = &mut A::Lanes::vectors_mut(&mut totals)[..sums.len().div_ceil(A::LANES)];
            for (total, sums) in zip(&mut *totals, sums.chunks(A::LANES)).filter(|_| !anew) {
                total.0 = a.import(sums);
            }
            // The factors stay in registers while they meet each vector that is not all zeros.
            for (j, factors) in staged[..reach].as_chunks::<TERMS>().0.iter().enumerate() {
                let low = reach + 1 - (j + 1) * TERMS;
                let mut y = [Plain::ZERO; TERMS];
                unroll!(k < TERMS => y[k] = a.lanes().splat(factors[k]));
                let first = (filled.start + 1).saturating_sub(low + TERMS) / A::LANES;
                let end = filled.end.saturating_sub(low).div_ceil(A::LANES).min(totals.len());
                for (i, total) in totals[..end].iter_mut().enumerate().skip(first) {
                    let run = &window[low + i * A::LANES..][..TERMS - 1 + A::LANES];
                    let mut x = y;
                    unroll!(k < TERMS => x[k] = a.load(&run[TERMS - 1 - k..]));
                    total.0 = a.narrow(a.add(total.0, a.dot(&x, &y)));
                }
            }
            for (total, sums) in zip(totals, sums.chunks_mut(A::LANES)) {
                a.store(sums, a.export(total.0));
            }
        });
    }
}
