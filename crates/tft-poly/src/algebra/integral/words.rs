//! Powers of short polynomials whose coefficients are words, by J. C. P. Miller's recurrence on flat limbs.

use alloc::vec::Vec;

use num_bigint::BigInt;

use crate::algebra::exact::relaxed::Course;
use crate::buffers::{pad, with_capacity};
use crate::error::Result;
use crate::processor::Processor;
use crate::scalars::signed::{add_multiple, divide_exactly, small, value, widest};

/// A power f^e, where f(0) is not 0. From f·g′ = e·f′·g, its terms obey k·f(0)·g(k) = Σ ((e + 1)·j − k)·f(j)·g(k − j).
pub struct WordPower {
    f: Vec<i64>,
    exponent: i64,
}

impl WordPower {
    /// None unless every weight of the first `n` terms is a word.
    #[inline]
    pub fn new(f: &[BigInt], exponent: u64, n: usize) -> Option<Self> {
        let reach = exponent.checked_add(1)?.checked_mul(f.len() as u64)?.max(n as u64);
        let f = (widest(f) + u64::from(reach.ilog2()) < 62)
            .then(|| f.iter().filter_map(small).collect())?;
        Some(Self { f, exponent: exponent.cast_signed() })
    }

    /// The first `n` terms, from the `first`. Each is shown to the course's watch.
    #[inline]
    pub fn terms(
        &self,
        processor: Processor,
        first: BigInt,
        n: usize,
        course: Course<BigInt>,
    ) -> Result<Vec<BigInt>> {
        let mut g = with_capacity(n)?;
        let mut sum = Vec::new();
        (course.watch)(0, &first)?;
        g.push(first);
        for k in 1..n {
            processor.poll_at(k - 1)?;
            let earlier = &g[(k + 1).saturating_sub(self.f.len())..];
            sum.clear();
            pad(&mut sum, widest(earlier).div_ceil(64) as usize + 2, 0)?;
            for (j, (x, c)) in (1..).zip(earlier.iter().rev().zip(&self.f[1..])) {
                add_multiple(&mut sum, x, ((self.exponent + 1) * j - k as i64) * c);
            }
            divide_exactly(&mut sum, k as u64 * self.f[0].unsigned_abs());
            g.push(value(&mut sum, self.f[0] < 0));
            (course.watch)(k, &g[k])?;
        }
        Ok(g)
    }
}
