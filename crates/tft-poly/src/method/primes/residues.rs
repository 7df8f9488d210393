//! Words as residues modulo a transform prime, made as a kernel reads them.

use core::iter::zip;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use tft_core::internal::Operand;
use tft_rings::InstructionSet;
use tft_rings::internal::{Barrett, Modulus, vectorised};

use crate::processor::Processor;

/// Values that have residues in the word `W`.
pub trait Source<W: Send>: Copy + Sync {
    /// The values themselves, if a kernel can take them as they are.
    fn as_residues(_values: &[Self]) -> Option<&[W]> {
        None
    }

    /// Writes the first residues modulo `p`, which need not be canonical, and tells whether they
    /// are residues modulo every other prime too.
    fn write_residues(set: InstructionSet, p: Modulus, values: &[Self], out: &mut [W]) -> bool;

    /// [`Self::write_residues`], on the processor's threads.
    #[inline]
    fn store_residues(processor: Processor, p: Modulus, values: &[Self], out: &mut [W]) -> bool {
        let hold_for_all = AtomicBool::new(true);
        processor.pass(out, &|out, start| {
            if !Self::write_residues(processor.set, p, &values[start..], out) {
                hold_for_all.store(false, Relaxed);
            }
        });
        hold_for_all.into_inner()
    }

    /// Calls `work` with the residues of two operands.
    #[inline]
    fn with_residues<T>(
        set: InstructionSet,
        p: Modulus,
        operands: [&[Self]; 2],
        work: impl FnOnce([Operand<W>; 2]) -> T,
    ) -> T {
        let [a, b] = operands;
        let [a_source, b_source] = [source(set, p, a), source(set, p, b)];
        work([residues(a, &a_source), residues(b, &b_source)])
    }
}

fn source<V: Source<W>, W: Send>(
    set: InstructionSet,
    p: Modulus,
    values: &[V],
) -> impl Fn(usize, &mut [W]) + Sync {
    move |start, out| _ = V::write_residues(set, p, &values[start..], out)
}

fn residues<'a, V: Source<W>, W: Send>(
    values: &'a [V],
    source: &'a (dyn Fn(usize, &mut [W]) + Sync),
) -> Operand<'a, W> {
    V::as_residues(values)
        .map_or(Operand::Made { source, start: 0, len: values.len() }, Operand::Stored)
}

impl Source<u32> for u32 {
    fn as_residues(values: &[u32]) -> Option<&[u32]> {
        Some(values)
    }

    fn write_residues(_: InstructionSet, _: Modulus, values: &[u32], out: &mut [u32]) -> bool {
        out.copy_from_slice(&values[..out.len()]);
        true
    }
}

impl Source<u64> for u64 {
    fn as_residues(values: &[u64]) -> Option<&[u64]> {
        Some(values)
    }

    fn write_residues(_: InstructionSet, _: Modulus, values: &[u64], out: &mut [u64]) -> bool {
        out.copy_from_slice(&values[..out.len()]);
        true
    }
}

impl Source<u64> for i64 {
    fn write_residues(set: InstructionSet, p: Modulus, values: &[i64], out: &mut [u64]) -> bool {
        map(set, values, out, move |x| unsigned(x, p));
        false
    }
}

impl Source<u32> for u64 {
    fn write_residues(set: InstructionSet, p: Modulus, values: &[u64], out: &mut [u32]) -> bool {
        let are_small = truncated(set, values, out, |x| x);
        if !are_small {
            narrowed(set, p, values, out, |x| x);
        }
        are_small
    }
}

impl Source<u32> for i64 {
    fn write_residues(set: InstructionSet, p: Modulus, values: &[i64], out: &mut [u32]) -> bool {
        if !truncated(set, values, out, move |x| (2 * p.get()).wrapping_add_signed(x)) {
            narrowed(set, p, values, out, move |x| unsigned(x, p));
        }
        false
    }
}

/// A word that is congruent to `x` modulo p.
#[inline(always)]
fn unsigned(x: i64, p: Modulus) -> u64 {
    let multiple = p.get() << p.get().leading_zeros();
    (if x < 0 { multiple } else { 0 }).wrapping_add_signed(x)
}

#[inline(always)]
fn map<V: Copy, W>(set: InstructionSet, values: &[V], out: &mut [W], residue: impl Fn(V) -> W) {
    vectorised(
        set,
        #[inline(always)]
        move || zip(out, values).for_each(|(out, &x)| *out = residue(x)),
    );
}

/// Writes the `word` of each value if all have 32 bits at most, and tells whether they do.
#[inline(always)]
fn truncated<V: Copy>(
    set: InstructionSet,
    values: &[V],
    out: &mut [u32],
    word: impl Fn(V) -> u64,
) -> bool {
    values.iter().take(4).all(|&x| word(x) >> 32 == 0)
        && vectorised(
            set,
            #[inline(always)]
            move || {
                let mut bits = 0;
                zip(out, values)
                    .for_each(|(out, &x)| (*out, bits) = (word(x) as u32, bits | word(x)));
                bits >> 32 == 0
            },
        )
}

#[inline(always)]
fn narrowed<V: Copy>(
    set: InstructionSet,
    p: Modulus,
    values: &[V],
    out: &mut [u32],
    word: impl Fn(V) -> u64,
) {
    if p.get() >= 1 << 30 {
        return zip(out, values).for_each(|(out, &x)| *out = p.reduce(word(x).into()) as u32);
    }
    let barrett = Barrett::new(p.get() as u32);
    map(set, values, out, move |x| barrett.loose(word(x)) as u32);
}
