//! Words as digits, and back.

use alloc::boxed::Box;
use core::iter::zip;

use tft_rings::InstructionSet;
use tft_rings::internal::{Modulus, vectorised};

use super::choice::Digits;
use super::gather::{Centred, Weights};
use super::rows::{ROUNDER, Terms};
use crate::error::Result;
use crate::job::Job;
use crate::method::orders::{Keeping, Product, Sum};
use crate::plan::MAX_PAIRS;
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
    let (m, width, is_top) =
        (m.map_or(0, Modulus::get), cut.width() as usize, row + 1 == cut.count);
    let half = ((m / 2) ^ SIGN).cast_signed();
    let bias: u64 = (1..cut.count).map(|i| 1 << (i * width - 1)).sum();
    let (mask, offset) = if is_top {
        (u64::MAX, SIGN >> (row * width))
    } else {
        ((1 << width) - 1, 1 << (width - 1))
    };
    // Above the lowest digit, the last bit is dropped first, so that the bias cannot overflow.
    let (first, offset) = (usize::from(row > 0), ROUNDER.to_bits().wrapping_sub(offset));
    let (bias, second) = (bias >> first, row * width - first);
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
    Product { job, spectra, processor }: Product<V, WordSpectra>,
    out: &mut [V],
) -> Result<()> {
    while !try_words(digits, m, processor.set, job, spectra.digits(), out)? {
        digits.cut = digits.cut.finer();
    }
    Ok(())
}

/// Multiplies by exactly these digits, and tells whether the bound proves the product in `out`.
///
/// # Errors
/// `OutOfMemory`.
pub fn try_words<V: Centred>(
    Digits { cut, nodes }: Digits,
    m: Option<Modulus>,
    set: InstructionSet,
    job: Job<&[V]>,
    known: Option<&DigitSpectra>,
    mut out: &mut [V],
) -> Result<bool> {
    let [a, b] = &[job.a, job.b].map(|x| {
        move |row, first: usize, out: &mut [f64]| write_digits(set, m, cut, row, &x[first..], out)
    });
    let terms = job.on(
        Terms { write: a, first: 0, len: job.a.len() },
        Terms { write: b, first: 0, len: job.b.len() },
    );
    let known = known.filter(|known| known.serves(cut, nodes.period));
    let weights = &Weights::new(m, cut);
    let gather = &mut |rows: &[&[f64]]| {
        weights.gather(set, rows, out.split_off_mut(..rows[0].len()).unwrap_or_default())
    };
    nodes.rows(cut.count, set).multiply(terms, nodes.step, known, gather)
}

pub fn keep<V: Centred>(
    Digits { cut, nodes }: Digits,
    m: Option<Modulus>,
    operand: Keeping<V>,
) -> Result<WordSpectra> {
    let Keeping { values, set, .. } = operand;
    // Windows would transform the other operand.
    if values.len() > nodes.period {
        return Ok(WordSpectra::default());
    }
    let write =
        &|row, first: usize, out: &mut [f64]| write_digits(set, m, cut, row, &values[first..], out);
    let digits =
        nodes.rows(cut.count, set).keep(Terms { write, first: 0, len: values.len() }, cut)?;
    Ok(WordSpectra { digits: Some(Box::new(digits)), ..Default::default() })
}

pub fn sum<E, V: Centred>(
    Digits { cut, nodes }: Digits,
    m: Option<Modulus>,
    sum: Sum<E>,
    out: &mut [V],
) -> Result<()> {
    let pairs: [_; MAX_PAIRS] = core::array::from_fn(|i| {
        sum.pairs[i % sum.pairs.len()]
            .map(|x| x.words().digits().expect("this method has kept them"))
    });
    let gather = &mut |rows: &[&[f64]]| Weights::new(m, cut).gather(sum.set, rows, out);
    nodes.rows(cut.count, sum.set).sum(&pairs[..sum.pairs.len()], sum.wanted.clone(), gather)
}
