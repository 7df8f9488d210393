//! Words as residues modulo a transform prime, made as a kernel reads them.

use core::iter::zip;

use tft_core::internal::Operand;
use tft_rings::InstructionSet;
use tft_rings::internal::{Modulus, vectorised, word_inverse};

/// Values that have residues in the word `W`.
pub trait Source<W>: Copy + Sync {
    /// The residues are those of the values over 2^this.
    const SHIFT: u32 = 0;

    /// The values themselves, if a kernel can take them as they are.
    fn as_residues(_values: &[Self]) -> Option<&[W]> {
        None
    }

    /// Writes the first residues modulo `p`, which need not be canonical.
    fn write_residues(set: InstructionSet, p: Modulus, values: &[Self], out: &mut [W]);

    /// Calls `work` with the residues of two operands.
    #[inline]
    fn with_residues<T>(
        set: InstructionSet,
        p: Modulus,
        operands: [&[Self]; 2],
        work: impl FnOnce([Operand<W>; 2]) -> T,
    ) -> T {
        let sources = operands.map(|values| {
            move |start: usize, out: &mut [W]| Self::write_residues(set, p, &values[start..], out)
        });
        work([0, 1].map(|i| match Self::as_residues(operands[i]) {
            Some(stored) => Operand::Stored(stored),
            None => Operand::Made { source: &sources[i], start: 0, len: operands[i].len() },
        }))
    }
}

/// Montgomery's reduction from 64 bits to 32, modulo an odd p < 2^32.
#[derive(Clone, Copy)]
pub struct Narrowing {
    p: u32,
    inverse: u32,
    /// The multiple of p below which a kernel takes a value without reducing it.
    loose_end: u32,
}

impl Narrowing {
    #[inline]
    pub fn new(p: Modulus) -> Self {
        let (p, inverse) = (p.get() as u32, word_inverse(p.get()) as u32);
        Self { p, inverse, loose_end: p << p.leading_zeros().min(2) }
    }

    /// x/2^32 modulo p.
    #[inline(always)]
    pub fn reduce(self, x: u64) -> u32 {
        let multiple = u64::from((x as u32).wrapping_mul(self.inverse)) * u64::from(self.p);
        let (high, excess) = ((x >> 32) as u32, (multiple >> 32) as u32);
        let high = high.min(high.wrapping_sub(self.loose_end));
        let difference = high.wrapping_sub(excess);
        if high < excess { difference.wrapping_add(self.p) } else { difference }
    }
}

/// A word that is congruent to `x` modulo p.
#[inline(always)]
fn unsigned(x: i64, p: Modulus) -> u64 {
    let multiple = p.get() << p.get().leading_zeros();
    (if x < 0 { multiple } else { 0 }).wrapping_add_signed(x)
}

/// Implements [`Source`] by a function of each value.
macro_rules! source {
    ($value:ty => $word:ty, |$p:pat_param| $residue:expr $(, $item:item)?) => {
        impl Source<$word> for $value {
            $($item)?

            fn write_residues(set: InstructionSet, p: Modulus, values: &[Self], out: &mut [$word]) {
                vectorised(set, #[inline(always)] || {
                    let $p = p;
                    let residue = $residue;
                    zip(out, values).for_each(|(out, &x)| *out = residue(x));
                });
            }
        }
    };
}

source!(u32 => u32, |_| |x| x, fn as_residues(values: &[u32]) -> Option<&[u32]> { Some(values) });
source!(u64 => u64, |_| |x| x, fn as_residues(values: &[u64]) -> Option<&[u64]> { Some(values) });
source!(u32 => u64, |_| u64::from);
source!(i64 => u64, |p| |x| unsigned(x, p));
source!(u64 => u32, |p| {
    let narrowing = Narrowing::new(p);
    move |x| narrowing.reduce(x)
}, const SHIFT: u32 = 32;);
source!(i64 => u32, |p| {
    let narrowing = Narrowing::new(p);
    move |x| narrowing.reduce(unsigned(x, p))
}, const SHIFT: u32 = 32;);
