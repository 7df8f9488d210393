//! What is to be multiplied.

use core::ops::Range;

/// The `len` coefficients of a·b from number `first` on. They all lie within the product.
pub struct Job<'a, E> {
    pub a: &'a [E],
    pub b: &'a [E],
    pub first: usize,
    pub len: usize,
    /// As much of the spectrum of `b` as is known already.
    pub spectrum: &'a [E],
}

impl<E> Clone for Job<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Job<'_, E> {}

impl<'a, E> Job<'a, E> {
    #[inline]
    pub fn whole(a: &'a [E], b: &'a [E]) -> Self {
        Self { a, b, first: 0, len: Lengths::whole(a.len(), b.len()).len, spectrum: &[] }
    }

    /// The part of `range` within a·b, without the terms of the operands that cannot reach it.
    #[cfg(feature = "alloc")]
    pub fn window(a: &'a [E], b: &'a [E], range: Range<usize>) -> Self {
        let Range { start, end } = range.start..range.end.min(Self::whole(a, b).len);
        if start >= end {
            return Self::whole(&[], &[]);
        }
        let (a, b) = (&a[..a.len().min(end)], &b[..b.len().min(end)]);
        let [skip_a, skip_b] = [b, a].map(|other| (start + 1).saturating_sub(other.len()));
        Self {
            first: start - skip_a - skip_b,
            len: end - start,
            ..Self::whole(&a[skip_a..], &b[skip_b..])
        }
    }

    /// The same job on other operands of the same lengths. For a square, give one slice twice.
    #[cfg(feature = "alloc")]
    pub fn on<F>(self, a: &'a [F], b: &'a [F]) -> Job<'a, F> {
        Job { a, b, first: self.first, len: self.len, spectrum: &[] }
    }

    /// The same job with the shorter operand as `b`.
    pub fn long_by_short(self) -> Self {
        if self.a.len() < self.b.len() {
            Self { a: self.b, b: self.a, spectrum: &[], ..self }
        } else {
            self
        }
    }

    /// What the terms `part` of b, which start at degree `shift`, add to this job's coefficients,
    /// and from which of them on.
    #[cfg(feature = "bigint")]
    pub fn with_part_of_b(self, part: &'a [E], shift: usize) -> (usize, Self) {
        let range = self.first.saturating_sub(shift)..(self.first + self.len).saturating_sub(shift);
        (shift.saturating_sub(self.first).min(self.len), Self::window(self.a, part, range))
    }

    /// The piece of `a` that reaches the next `step` coefficients after `done`, and where they lie
    /// in its product with `b`.
    pub fn piece(self, done: usize, step: usize) -> (&'a [E], Range<usize>) {
        let (start, end) = (self.first + done, self.first + self.len.min(done + step));
        let skipped = (start + 1).saturating_sub(self.b.len());
        (&self.a[skipped..self.a.len().min(end)], start - skipped..end - skipped)
    }

    pub fn is_square(self) -> bool {
        core::ptr::eq(self.a, self.b)
    }

    #[inline]
    pub fn lengths(self) -> Lengths {
        Lengths { first: self.first, len: self.len, ..Lengths::whole(self.a.len(), self.b.len()) }
    }
}

/// All that the choice of a method depends on.
#[derive(Clone, Copy)]
pub struct Lengths {
    pub long: usize,
    pub short: usize,
    pub first: usize,
    pub len: usize,
}

impl Lengths {
    #[inline]
    pub fn whole(a: usize, b: usize) -> Self {
        let (short, long) = (a.min(b), a.max(b));
        Self {
            long,
            short,
            first: 0,
            len: if short == 0 { 0 } else { long.saturating_add(short - 1) },
        }
    }

    /// The length of the whole product.
    #[inline]
    pub fn product(self) -> usize {
        Self::whole(self.long, self.short).len
    }

    /// How many terms of the long operand reach the wanted coefficients, with the zeros beside it.
    pub fn span(self) -> usize {
        self.len + self.short - 1
    }

    /// A bound on the terms of the direct method.
    #[inline]
    pub fn terms(self) -> usize {
        self.short.saturating_mul(self.long.min(self.len))
    }

    /// The least n for which wrapping around at x^n spares the wanted coefficients.
    #[inline]
    pub fn period(self) -> usize {
        (self.first + self.len).max(self.product() - self.first)
    }
}
