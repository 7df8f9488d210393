//! What is to be multiplied.

#![allow(missing_docs, reason = "only the hidden `internal` module shows these")]

use core::ops::Range;

use tft_core::internal::Operand;

/// An operand, or as much as is needed of one: its length stands for it in planning.
pub trait Sliceable: Copy {
    /// How many coefficients it has.
    fn count(self) -> usize;

    /// The coefficients in `range`, which lies within it.
    fn part(self, range: Range<usize>) -> Self;
}

impl<E> Sliceable for &[E] {
    #[inline]
    fn count(self) -> usize {
        self.len()
    }

    #[inline]
    fn part(self, range: Range<usize>) -> Self {
        &self[range]
    }
}

impl<E> Sliceable for Operand<'_, E> {
    #[inline]
    fn count(self) -> usize {
        Operand::count(self)
    }

    #[inline]
    fn part(self, range: Range<usize>) -> Self {
        Operand::part(self, range)
    }
}

impl Sliceable for usize {
    #[inline]
    fn count(self) -> usize {
        self
    }

    #[inline]
    fn part(self, range: Range<usize>) -> Self {
        range.len()
    }
}

/// The `len` coefficients of a·b from number `first` on. They all lie within the product.
#[derive(Clone, Copy, Debug)]
pub struct Job<T> {
    pub a: T,
    pub b: T,
    pub first: usize,
    pub len: usize,
    /// Whether `a` and `b` are one operand.
    pub is_square: bool,
}

/// What x^n is, in a product that wraps around at n.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrap {
    /// 1
    Cyclic,
    /// −1
    Negacyclic,
}

/// A length as a float. A signed integer is converted in one instruction, and an unsigned one is not.
#[inline]
pub fn real(len: usize) -> f64 {
    len.min(isize::MAX.cast_unsigned()).cast_signed() as f64
}

/// A job without its coefficients.
pub type Lengths = Job<usize>;

impl<'a, E> Job<&'a [E]> {
    /// The whole product, which is a square if the slices are one.
    #[inline]
    pub fn of(a: &'a [E], b: &'a [E]) -> Self {
        Self { is_square: core::ptr::eq(a, b), ..Self::whole(a, b) }
    }

    #[inline]
    pub fn stored(self) -> Job<Operand<'a, E>> {
        self.map(Operand::Stored)
    }

    /// The job without the zeros at either end of each operand, and how many of this job's
    /// coefficients come before its first.
    #[cfg(feature = "alloc")]
    pub(crate) fn without_zeros(self, is_zero: impl Fn(&E) -> bool) -> (usize, Self) {
        let [a, b] = [self.a, self.b].map(|x| {
            let end = x.iter().rposition(|x| !is_zero(x)).map_or(0, |top| top + 1);
            x[..end].iter().position(|x| !is_zero(x)).unwrap_or(0)..end
        });
        let shift = a.start + b.start;
        let [start, end] = [self.first, self.first + self.len].map(|i| i.saturating_sub(shift));
        let job = self.on(&self.a[a], &self.b[b]).within(start..end);
        (shift.saturating_sub(self.first).min(self.len), job)
    }
}

impl<T: Copy> Job<T> {
    /// This job on other operands of the same lengths.
    #[inline]
    pub fn on<U>(self, a: U, b: U) -> Job<U> {
        Job { a, b, first: self.first, len: self.len, is_square: self.is_square }
    }

    #[inline]
    pub fn map<U>(self, convert: impl Fn(T) -> U) -> Job<U> {
        self.on(convert(self.a), convert(self.b))
    }
}

impl<T: Sliceable> Job<T> {
    #[inline]
    pub fn whole(a: T, b: T) -> Self {
        let job = Self { a, b, first: 0, len: 0, is_square: false };
        Self { len: job.whole_len(), ..job }
    }

    /// The coefficients of a·b in `range`, as far as there are any, without the terms of the
    /// operands that cannot reach them.
    #[inline]
    pub fn within(self, range: Range<usize>) -> Self {
        let Range { start, end } = range.start..range.end.min(self.whole_len());
        if start >= end {
            return Self::whole(self.a.part(0..0), self.b.part(0..0));
        }
        let [a_end, b_end] = [self.a, self.b].map(|x| x.count().min(end));
        let [a_start, b_start] = [b_end, a_end].map(|other| (start + 1).saturating_sub(other));
        let a = self.a.part(a_start..a_end);
        let b = self.b.part(b_start..b_end);
        Self { a, b, first: start - a_start - b_start, len: end - start, ..self }
    }

    /// The jobs for this one's coefficients before number `middle` and from there on, with the operands whole.
    #[inline]
    pub fn split_at(self, middle: usize) -> [Self; 2] {
        [
            Self { len: middle, ..self },
            Self { first: self.first + middle, len: self.len - middle, ..self },
        ]
    }

    #[inline]
    pub fn swapped(self) -> Self {
        self.on(self.b, self.a)
    }

    /// This job with the shorter operand as `b`.
    #[inline]
    pub fn long_by_short(self) -> Self {
        if self.a.count() < self.b.count() { self.swapped() } else { self }
    }

    /// What each run of `len` terms of b adds to this job's coefficients, and from which of them on.
    pub fn by_parts_of_b(self, len: usize) -> impl Iterator<Item = (usize, Self)> {
        let parts = (0..self.b.count()).step_by(len).map(move |shift| {
            let part = Self::whole(self.a, self.b.part(shift..self.b.count().min(shift + len)));
            let [start, end] = [self.first, self.first + self.len].map(|i| i.saturating_sub(shift));
            (shift.saturating_sub(self.first), part.within(start..end))
        });
        parts.filter(|(_, part)| part.len > 0)
    }

    /// The piece of `a` that reaches the next `step` coefficients after `done`, and where they lie
    /// in its product with `b`.
    pub fn piece(self, done: usize, step: usize) -> (T, Range<usize>) {
        let start = self.first + done;
        let end = self.first + self.len.min(done + step);
        let skipped = (start + 1).saturating_sub(self.b.count());
        (self.a.part(skipped..self.a.count().min(end)), start - skipped..end - skipped)
    }

    #[inline]
    pub fn lengths(self) -> Lengths {
        self.map(T::count)
    }

    #[inline]
    pub fn short(self) -> usize {
        self.a.count().min(self.b.count())
    }

    #[inline]
    pub fn long(self) -> usize {
        self.a.count().max(self.b.count())
    }

    /// The length of the whole product.
    #[inline]
    pub fn whole_len(self) -> usize {
        self.short().checked_sub(1).map_or(0, |more| self.long().saturating_add(more))
    }

    #[inline]
    pub fn is_whole(self) -> bool {
        self.len == self.whole_len()
    }

    /// How many terms of the long operand reach the wanted coefficients, with the zeros beside it.
    pub fn span(self) -> usize {
        self.len + self.short() - 1
    }

    /// The least n for which wrapping around at x^n spares the wanted coefficients.
    #[inline]
    pub fn period(self) -> usize {
        (self.first + self.len).max(self.whole_len() - self.first)
    }

    /// How many pairs of coefficients the definition multiplies.
    #[inline]
    pub fn pair_count(self) -> f64 {
        let a = real(self.a.count());
        let b = real(self.b.count());
        if self.is_whole() {
            return a * b;
        }
        let triangle = |side: f64| side.max(0.0) * (side + 1.0) / 2.0;
        let below = |n: f64| triangle(n) - triangle(n - a) - triangle(n - b);
        below((self.first + self.len) as f64) - below(self.first as f64)
    }
}

/// The roomier of two buffers.
pub fn longer<'a, E>(x: &'a mut [E], y: &'a mut [E]) -> &'a mut [E] {
    if x.len() >= y.len() { x } else { y }
}

pub fn longer_first<E>([x, y]: [&mut [E]; 2]) -> [&mut [E]; 2] {
    if x.len() >= y.len() { [x, y] } else { [y, x] }
}
