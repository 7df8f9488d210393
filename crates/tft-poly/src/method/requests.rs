//! The four things that a method is asked: to offer itself, to multiply, to keep, and to sum.
//!
//! `S` is what is kept of an operand, or the part of that which a method can use.

use core::ops::Range;

use super::transform::Role;
use crate::job::{Job, Lengths};
use crate::plan::MAX_PAIRS;
use crate::processor::Processor;
use crate::spectra::{Spectra, WordSpectra};

/// What methods are offered for.
pub struct Request<'a, V, S = Spectra<V>> {
    /// The lengths of a job that is not empty.
    pub job: Lengths,
    /// The job's operands, or `b` twice where any `a` may come.
    pub values: [&'a [V]; 2],
    /// What is kept of `b`.
    pub spectra: &'a S,
}

/// A job that is not empty, with all that it needs.
pub struct Product<'a, V, S: ?Sized = Spectra<V>> {
    pub job: Job<&'a [V]>,
    /// What is kept of `job.b`.
    pub spectra: &'a S,
    pub processor: Processor<'a>,
}

/// An operand to transform.
pub struct Keeping<'a, V> {
    pub values: &'a [V],
    /// The most terms that it will be multiplied by.
    pub other_len: usize,
    pub role: Role,
    pub processor: Processor<'a>,
}

/// The `wanted` coefficients of a sum of products. One method has kept all their operands: the first
/// of each pair in this `role`, and the second as a polynomial.
pub struct SumOfProducts<'a, V> {
    pub pairs: &'a [[&'a Spectra<V>; 2]],
    pub role: Role,
    pub wanted: Range<usize>,
    pub processor: Processor<'a>,
}

impl<'a, V> Request<'a, V> {
    #[inline]
    pub(crate) fn of(job: Job<&'a [V]>, spectra: &'a Spectra<V>) -> Self {
        Self { job: job.lengths(), values: [job.a, job.b], spectra }
    }

    /// The request as one for the words that the values are.
    #[inline]
    pub(crate) fn of_words<W>(&self, view: fn(&[V]) -> &[W]) -> Request<'a, W, WordSpectra> {
        Request { job: self.job, values: self.values.map(view), spectra: self.spectra.words() }
    }
}

impl<'a, V> Product<'a, V> {
    #[inline]
    pub fn of_words<W>(&self, view: fn(&[V]) -> &[W]) -> Product<'a, W, WordSpectra> {
        let Self { job, spectra, processor } = *self;
        Product { job: job.map(view), spectra: spectra.words(), processor }
    }
}

impl<'a, V> Keeping<'a, V> {
    /// The request for other `values`, which stand for these.
    #[inline]
    pub fn on<'w, W>(&self, values: &'w [W]) -> Keeping<'w, W>
    where
        'a: 'w,
    {
        Keeping { values, other_len: self.other_len, role: self.role, processor: self.processor }
    }

    /// The longest job that it will serve.
    #[inline]
    pub fn job(&self) -> Lengths {
        Job::whole(self.other_len, self.values.len())
    }
}

impl<'a, V> SumOfProducts<'a, V> {
    /// Calls `work` with one spectrum of each operand.
    #[inline]
    pub fn with_pairs<E: 'a, T>(
        &self,
        spectrum: impl Fn(&'a Spectra<V>) -> &'a [E],
        work: impl FnOnce(&[[&[E]; 2]]) -> T,
    ) -> T {
        let mut pairs = [[&[][..]; 2]; MAX_PAIRS];
        pairs.iter_mut().zip(self.pairs).for_each(|(own, pair)| *own = pair.map(&spectrum));
        work(&pairs[..self.pairs.len()])
    }
}

copied!([V, S] Request<'_, V, S>, [V, S: ?Sized] Product<'_, V, S>, [V] Keeping<'_, V>);
