//! Words as digits, and back.

use alloc::boxed::Box;
use core::iter::zip;

use tft_rings::InstructionSet;
use tft_rings::internal::{Modulus, vectorised};

use super::choice::Digits;
use super::gather::{Centred, Weights};
use crate::error::Result;
use crate::job::Job;
use crate::method::requests::{Keeping, Product, SumOfProducts};
use crate::method::rows::{ROUNDER, Terms};
use crate::plan::MAX_PAIRS;
use crate::processor::Processor;
use crate::spectra::{Cut, DigitSpectra, WordSpectra};

/// Writes one digit of each value modulo `m`, where none is 2^64.
///
/// With half of its range added to each of the lower digits, the digits are plain fields of bits.
fn write_digits<V: Centred>(
    set: InstructionSet,
    m: Option<Modulus>,
    cut: Cut,
    row: usize,
    values: &[V],
    out: &mut [f64],
) {
    const SIGN: u64 = 1 << 63;
    let m = m.map_or(0, Modulus::get);
    let width = cut.width() as usize;
    let is_top = row + 1 == cut.count;
    let half = ((m / 2) ^ SIGN).cast_signed();
    let bias: u64 = (1..cut.count).map(|i| 1 << (i * width - 1)).sum();
    let (mask, offset) = if is_top {
        (u64::MAX, SIGN >> (row * width))
    } else {
        ((1 << width) - 1, 1 << (width - 1))
    };
    // Above the lowest digit, the last bit is dropped first, so that the bias cannot overflow.
    let first = usize::from(row > 0);
    let offset = ROUNDER.to_bits().wrapping_sub(offset);
    let bias = bias >> first;
    let second = row * width - first;
    vectorised(
        set,
        #[inline(always)]
        move || {
            for (out, x) in zip(out, values) {
                let x = x.bits() ^ SIGN;
                let x = if x.cast_signed() > half { x.wrapping_sub(m) } else { x };
                let digit = ((x >> first).wrapping_add(bias) >> second) & mask;
                *out = f64::from_bits(digit.wrapping_add(offset)) - ROUNDER;
            }
        },
    );
}

/// Writes the job's coefficients modulo `m`, where none is 2^64. If the bound fails, it takes more digits.
pub fn multiply<V: Centred>(
    mut digits: Digits,
    m: Option<Modulus>,
    product: Product<V, WordSpectra>,
    out: &mut [V],
) -> Result<()> {
    let Product { job, spectra, processor } = product;
    if let Some(middle) = digits.nodes.middle(job.lengths(), processor) {
        let [first, second] = job.split_at(middle).map(|job| Product { job, ..product });
        let (left, right) = out.split_at_mut(middle);
        let half = |product, out| multiply(digits, m, product, out);
        let (left, right) = processor.join(job.len, || half(first, left), || half(second, right));
        return left.and(right);
    }
    while !try_words(digits, m, processor, job, spectra.digits(), out)? {
        digits.cut = digits.cut.finer();
    }
    Ok(())
}

/// Multiplies by exactly these digits, and tells whether the bound proves the product in `out`.
///
/// # Errors
/// `OutOfMemory` or `Stopped`.
pub fn try_words<V: Centred>(
    digits @ Digits { cut, nodes }: Digits,
    m: Option<Modulus>,
    processor: Processor,
    job: Job<&[V]>,
    known: Option<&DigitSpectra>,
    mut out: &mut [V],
) -> Result<bool> {
    let [a, b] = &[job.a, job.b].map(|x| writer(processor.set, m, cut, x));
    let terms = job.on(
        Terms { write: a, first: 0, len: job.a.len() },
        Terms { write: b, first: 0, len: job.b.len() },
    );
    let known = known.filter(|known| known.cut == cut).map(|known| &known.rows);
    let weights = &Weights::new(m, cut);
    let gather = &mut |rows: &[&[f64]]| {
        weights.gather(processor, rows, out.split_off_mut(..rows[0].len()).unwrap_or_default())
    };
    digits.rows(processor).multiply(terms, nodes.step, known, gather)
}

/// What [`Terms`] writes the digits of some `values` with.
fn writer<V: Centred>(
    set: InstructionSet,
    m: Option<Modulus>,
    cut: Cut,
    values: &[V],
) -> impl Fn(usize, usize, &mut [f64]) + Sync {
    move |row, first, out| write_digits(set, m, cut, row, &values[first..], out)
}

pub fn keep<V: Centred>(
    digits: Digits,
    m: Option<Modulus>,
    operand: Keeping<V>,
) -> Result<WordSpectra> {
    let Keeping { values, processor, .. } = operand;
    // Windows would transform the other operand.
    if values.len() > digits.nodes.period {
        return Ok(WordSpectra::default());
    }
    let write = &writer(processor.set, m, digits.cut, values);
    let rows = digits.rows(processor).keep(Terms { write, first: 0, len: values.len() })?;
    Ok(WordSpectra {
        digits: Some(Box::new(DigitSpectra { cut: digits.cut, rows })),
        ..Default::default()
    })
}

pub fn sum<E, V: Centred>(
    digits: Digits,
    m: Option<Modulus>,
    sum: SumOfProducts<E>,
    out: &mut [V],
) -> Result<()> {
    let pairs: [_; MAX_PAIRS] = core::array::from_fn(|i| {
        sum.pairs[i % sum.pairs.len()]
            .map(|x| &x.words().digits().expect("this method has kept them").rows)
    });
    let processor = sum.processor;
    let gather = &mut |rows: &[&[f64]]| Weights::new(m, digits.cut).gather(processor, rows, out);
    digits.rows(processor).sum(&pairs[..sum.pairs.len()], sum.wanted.clone(), gather)
}
