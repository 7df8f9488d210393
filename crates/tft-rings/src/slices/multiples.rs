//! Sums of multiples modulo any word, in loops that vectorise.

use core::iter::zip;

use crate::InstructionSet;
use crate::vector::{Word, vectorised};
use crate::word::Modulus;

/// The largest modulus whose sums are kept in lanes of 32 bits.
pub const HALF_WORD: u64 = 1 << 31;

/// A chunk is below 2^this.
pub const CHUNK_BITS: u32 = 30;

/// Z/mZ for any m from 1 to 2^64, which is `None`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WordModulus(pub Option<Modulus>);

/// A canonical multiplier w.
#[derive(Clone, Copy, Default)]
pub struct Weight {
    pub value: u64,
    /// ⌊2^32·w/m⌋, if m is at most [`HALF_WORD`].
    quotient: u32,
    /// w/m, to within three roundings.
    ratio: f64,
}

/// Barrett's reduction of a word in two halves, modulo m < 2^32.
#[derive(Clone, Copy)]
pub struct Barrett {
    m: u32,
    /// 2^32 mod m
    radix: u32,
    /// 2^32/m times that, and times 1, rounded down. Their sum is at most 2^32.
    quotients: [u32; 2],
}

impl Barrett {
    #[inline]
    pub const fn new(m: u32) -> Self {
        let radix = m.wrapping_neg() % m;
        Self { m, radix, quotients: [(((radix as u64) << 32) / m as u64) as u32, u32::MAX / m] }
    }

    /// x modulo m, below 3m: the estimate of each half's quotient is short by less than 1.
    #[inline(always)]
    pub fn loose(self, x: u64) -> u64 {
        let times = |x: u64, y: u32| u64::from(x as u32) * u64::from(y);
        let quotient = (times(x >> 32, self.quotients[0]) + times(x, self.quotients[1])) >> 32;
        times(x >> 32, self.radix) + u64::from(x as u32) - times(quotient, self.m)
    }

    #[inline(always)]
    pub fn canonical(self, x: u64) -> u64 {
        let m = i64::from(self.m);
        let x = self.loose(x).cast_signed();
        let lowered = |x: i64| if x < m { x } else { x - m };
        lowered(lowered(x)).cast_unsigned()
    }
}

impl WordModulus {
    pub const WRAPPING: Self = Self(None);

    #[inline]
    pub fn remainder(self, x: u128) -> u64 {
        self.0.map_or(x as u64, |m| m.reduce(x))
    }

    #[inline]
    pub fn weight(self, x: u128) -> Weight {
        let value = self.remainder(x);
        match self.0.map(Modulus::get) {
            Some(m @ ..=HALF_WORD) => {
                Weight { value, quotient: ((value << 32) / m) as u32, ratio: 0.0 }
            }
            Some(m) => Weight { value, quotient: 0, ratio: value as f64 / m as f64 },
            None => Weight { value, ..Weight::default() },
        }
    }

    #[inline]
    pub fn negative(self, x: u64) -> u128 {
        self.0.map_or(1 << 64, |m| u128::from(m.get())) - u128::from(x)
    }

    /// What sums `S` are reduced by in the end, if they have room to put that off.
    #[inline]
    pub fn deferred<S: Word>(self) -> Option<Barrett> {
        let m = self.0?.get();
        (size_of::<S>() == 8 && m <= HALF_WORD).then(|| Barrett::new(m as u32))
    }

    /// Makes the sums canonical, after at most eight calls of [`Multiples::add`].
    #[inline(always)]
    pub fn finish<S: Word>(deferred: Option<Barrett>, sums: &mut [S]) {
        if let Some(barrett) = deferred {
            sums.iter_mut().for_each(|sum| *sum = S::truncate(barrett.canonical((*sum).into())));
        }
    }

    /// x mod m, from x mod 2^64 and an `estimate` of x/m that is from 0 to 2^35, and right to within 1/8.
    #[inline(always)]
    pub fn by_estimate(m: u64, low: u64, estimate: f64) -> u64 {
        /// Adding this raises an estimate by 1/4, and leaves it in the low bits, with 16 after the point.
        const RAISER: f64 = (1_u64 << 36) as f64 + 0.25;
        // The rest is from about −m/4 to 3m/4. Where the raised fraction is below 1/2, it is below about m/4, and
        // so its top bit is its sign. Elsewhere it is positive.
        let raised = (estimate + RAISER).to_bits();
        let rest = low.wrapping_sub((raised << 12 >> 28).wrapping_mul(m));
        let is_negative = (rest & !(raised << 48)).cast_signed() < 0;
        if is_negative { rest.wrapping_add(m) } else { rest }
    }

    /// Makes any words canonical.
    #[inline]
    pub fn reduce_all(self, set: InstructionSet, words: &mut [u64]) {
        match (self.deferred::<u64>(), self.0) {
            (None, Some(m)) => words.iter_mut().for_each(|x| *x = m.reduce((*x).into())),
            (deferred, _) => vectorised(
                set,
                #[inline(always)]
                move || Self::finish(deferred, words),
            ),
        }
    }
}

/// The most sums in [`Multiples`]. With their estimates and sources, they stay in L1.
pub const MULTIPLES_STRIP: usize = 256;

/// Some canonical sums, while up to 16 multiples are added to each.
///
/// Modulo more than [`HALF_WORD`], the multiples are summed apart, modulo 2^64, beside an estimate of their quotient
/// by m. That is below 2^34 and has met some twenty roundings, so it errs by less than 2^−13.
pub struct Multiples<'a, S> {
    ring: WordModulus,
    sums: &'a mut [S],
    apart: Option<([u64; MULTIPLES_STRIP], [f64; MULTIPLES_STRIP])>,
}

impl<'a, S: Word> Multiples<'a, S> {
    #[inline(always)]
    pub fn new(ring: WordModulus, sums: &'a mut [S]) -> Self {
        assert!(sums.len() <= MULTIPLES_STRIP);
        Self { ring, sums, apart: None }
    }

    /// Adds w times the `chunk` of each source.
    ///
    /// As a chunk d is below 2^30, d·quotient/2^32 falls short of d·w/m by less than 1/4.
    #[inline(always)]
    pub fn add<D: Copy>(&mut self, sources: &[D], chunk: impl Fn(D) -> u32, w: Weight) {
        let sums = &mut *self.sums;
        let chunks = sources.iter().map(|&source| chunk(source));
        let estimate = |chunk: u32| u64::from(chunk) * u64::from(w.quotient);
        match self.ring.0.map(Modulus::get) {
            None => zip(sums, chunks).for_each(|(sum, chunk)| {
                *sum = S::truncate((*sum).into().wrapping_add(w.value.wrapping_mul(chunk.into())));
            }),
            Some(..=HALF_WORD) if size_of::<S>() == 8 => {
                zip(sums, chunks).for_each(|(sum, chunk)| {
                    *sum =
                        S::truncate((*sum).into() + u64::from(w.value as u32) * u64::from(chunk));
                })
            }
            Some(m @ ..=HALF_WORD) => {
                let m = m as u32;
                let value = w.value as u32;
                let reduced = |x: u32| x.min(x.wrapping_sub(m));
                for (sum, chunk) in zip(sums, chunks) {
                    let excess = ((estimate(chunk) >> 32) as u32).wrapping_mul(m);
                    let term = reduced(chunk.wrapping_mul(value).wrapping_sub(excess));
                    *sum = S::truncate(reduced((*sum).into() as u32 + term).into());
                }
            }
            Some(_) => {
                let (totals, estimates) = self.apart.get_or_insert(([0; _], [0.0; _]));
                for ((total, estimate), chunk) in
                    zip(zip(&mut totals[..sums.len()], estimates), chunks)
                {
                    *total = total.wrapping_add(w.value.wrapping_mul(chunk.into()));
                    *estimate += w.ratio * f64::from(chunk.cast_signed());
                }
            }
        }
    }

    /// Ends the additions. The sums are then canonical, unless their ring defers that.
    #[inline(always)]
    pub fn settle(&mut self) {
        let (Some((totals, estimates)), Some(m)) = (&self.apart, self.ring.0) else { return };
        let m = m.get();
        for (sum, (&total, &estimate)) in zip(&mut *self.sums, zip(totals, estimates)) {
            let gap = m - WordModulus::by_estimate(m, total, estimate);
            let own = (*sum).into();
            let difference = own.wrapping_sub(gap);
            *sum = S::truncate(if own < gap { difference.wrapping_add(m) } else { difference });
        }
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    #[test]
    fn barrett_agrees_with_division() {
        let edges = || {
            (0..64).flat_map(|bit| {
                [(1_u64 << bit) - 1, 1 << bit, (1 << bit) + 1, !0 << bit, !(1 << bit)]
            })
        };
        for m in edges().filter_map(|m| u32::try_from(m).ok()).filter(|&m| m > 0) {
            edges().for_each(|x| {
                assert_eq!(Barrett::new(m).canonical(x), x % u64::from(m), "{x} mod {m}")
            });
        }
    }

    #[test]
    fn multiples_agree_with_division() {
        let near = |x: u64| [x.wrapping_sub(1), x, x.wrapping_add(1)];
        let scattered =
            |end: u64| (1..60_u64).map(move |i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15) % end);
        let chunks: Vec<_> =
            [0, 1, (1 << 30) - 1].into_iter().chain(scattered(1 << 30)).map(|x| x as u32).collect();
        let moduli = [2, 1 << 30, 1 << 31, 1 << 32, 1 << 62, 1 << 63, 3 << 62, u64::MAX - 1];
        for m in moduli.into_iter().flat_map(near) {
            let ring = WordModulus(Some(Modulus::new(m)));
            for w in [m / 4, m / 2, m - m / 4, m - 1].into_iter().flat_map(near).chain(scattered(m))
            {
                for start in [0, m / 2, m - 1] {
                    let mut sums = std::vec![start; chunks.len()];
                    let count = if m <= HALF_WORD { 8 } else { [1, 16][w as usize % 2] };
                    let mut multiples = Multiples::new(ring, &mut sums);
                    (0..count)
                        .for_each(|_| multiples.add(&chunks, |chunk| chunk, ring.weight(w.into())));
                    multiples.settle();
                    WordModulus::finish(ring.deferred::<u64>(), &mut sums);
                    for (sum, &chunk) in zip(sums, &chunks) {
                        let exact = u128::from(start) + count * u128::from(w) * u128::from(chunk);
                        assert_eq!(u128::from(sum), exact % u128::from(m), "{w}·{chunk} mod {m}");
                    }
                }
            }
        }
    }
}
