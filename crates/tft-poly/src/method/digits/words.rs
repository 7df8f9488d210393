//! Words as digits, and back.

use alloc::boxed::Box;
use core::iter::zip;

use tft_rings::InstructionSet;
use tft_rings::internal::{Modulus, vectorised};

use super::choice::Digits;
use super::rows::{ROUNDER, Terms};
use crate::error::Result;
use crate::method::orders::{Keeping, Product, Sum};
use crate::plan::MAX_PAIRS;
use crate::spectra::{Cut, WordSpectra};
use crate::tuning::DIGIT_STRIP;

/// Coefficients are gathered this many at a time.
const STRIP: usize = DIGIT_STRIP / 4;

/// A word that stands for the integer nearest 0 in its class, if it is canonical.
pub trait Centred: Copy {
    fn bits(self) -> u64;

    fn from_bits(bits: u64) -> Self;
}

macro_rules! centred {
    ($($word:ty),+) => {$(
        impl Centred for $word {
            #[inline(always)]
            fn bits(self) -> u64 {
                self as u64
            }

            #[inline(always)]
            fn from_bits(bits: u64) -> Self {
                bits as Self
            }
        }
    )+};
}

centred!(u32, u64, i64);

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

/// The integer nearest to a double below 2^51, modulo 2^64.
#[inline(always)]
pub(super) fn nearest(x: f64) -> u64 {
    (x + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits())
}

/// Writes Σ rows[k]·2^(k·width) modulo `m`, where none is 2^64.
fn gather<V: Centred>(
    set: InstructionSet,
    m: Option<Modulus>,
    cut: Cut,
    rows: &[&[f64]],
    out: &mut [V],
) {
    match m {
        None => by_horner(
            set,
            rows,
            out,
            0,
            move |x: u64, y| (x << cut.width()).wrapping_add(nearest(y)),
            |x| x,
        ),
        Some(m) if cut.suits_doubles(m.get()) => {
            let (m, radix) = (m.get() as f64, (1_u64 << cut.width()) as f64);
            let (inverse, round) = (1.0 / m, |x: f64| (x + ROUNDER) - ROUNDER);
            // Every value is an integer below 2^52, and each remainder is within 0.75·m of 0.
            let step = move |x: f64, y| {
                let sum = x * radix + round(y);
                sum - round(sum * inverse) * m
            };
            by_horner(set, rows, out, 0.0, step, move |x| nearest(if x < 0.0 { x + m } else { x }));
        }
        Some(m) => by_carries(set, m, cut, rows, out),
    }
}

#[inline(always)]
fn by_horner<T: Copy, V: Centred>(
    set: InstructionSet,
    rows: &[&[f64]],
    out: &mut [V],
    zero: T,
    step: impl Fn(T, f64) -> T,
    finish: impl Fn(T) -> u64,
) {
    vectorised(
        set,
        #[inline(always)]
        move || {
            for (out, done) in zip(out.chunks_mut(STRIP), (0..).step_by(STRIP)) {
                let sums = &mut [zero; STRIP][..out.len()];
                for row in rows[1..].iter().rev() {
                    zip(&mut *sums, &row[done..]).for_each(|(sum, &x)| *sum = step(*sum, x));
                }
                for (out, (&sum, &x)) in zip(out, zip(&*sums, &rows[0][done..])) {
                    *out = V::from_bits(finish(step(sum, x)));
                }
            }
        },
    );
}

/// Carries the sums into three words, on vectors, so that two products reduce them. Each is raised by
/// 2^51, which makes it the low bits of its double.
fn by_carries<V: Centred>(
    set: InstructionSet,
    m: Modulus,
    cut: Cut,
    rows: &[&[f64]],
    out: &mut [V],
) {
    let (width, digits, top) = (cut.width() as usize, cut.count - 1, rows[rows.len() - 1]);
    let middle = m.reduce(1 << (digits * width));
    let (high, raised) = (m.mul(middle, middle), |x: f64| (x + ROUNDER).to_bits() << 12 >> 12);
    let excess = rows.iter().fold(0, |sum, _| m.reduce((u128::from(sum) << width) + (1 << 51)));
    let mut words = [[0; STRIP]; 3];
    for (out, done) in zip(out.chunks_mut(STRIP), (0..).step_by(STRIP)) {
        let [low, mid, carries] = words.each_mut().map(|words| &mut words[..out.len()]);
        vectorised(
            set,
            #[inline(always)]
            || {
                for (k, row) in rows[..2 * digits].iter().enumerate() {
                    let (words, place) =
                        if k < digits { (&mut *low, k) } else { (&mut *mid, k - digits) };
                    // What the last strip left is masked out.
                    let [kept, carried] = [place, k].map(|i| if i == 0 { 0 } else { u64::MAX });
                    for ((word, carry), &x) in zip(zip(words, &mut *carries), &row[done..]) {
                        let sum = (*carry & carried) + raised(x);
                        *word = *word & kept | (sum & ((1 << width) - 1)) << (place * width);
                        *carry = sum >> width;
                    }
                }
            },
        );
        for (i, (out, &x)) in zip(out, &top[done..]).enumerate() {
            let upper = u128::from(mid[i]) * u128::from(middle)
                + u128::from(carries[i] + raised(x)) * u128::from(high);
            *out = V::from_bits(m.sub(m.reduce(upper + u128::from(low[i])), excess));
        }
    }
}

/// Writes the job's coefficients modulo `m`, where none is 2^64. If the bound fails, it takes more digits.
pub fn multiply<V: Centred>(
    Digits { mut cut, nodes }: Digits,
    m: Option<Modulus>,
    Product { job, spectra, processor }: Product<V, WordSpectra>,
    out: &mut [V],
) -> Result<()> {
    let set = processor.set;
    loop {
        let [a, b] = &[job.a, job.b].map(|x| {
            move |row, first: usize, out: &mut [f64]| {
                write_digits(set, m, cut, row, &x[first..], out)
            }
        });
        let terms = job.on(
            Terms { write: a, first: 0, len: job.a.len() },
            Terms { write: b, first: 0, len: job.b.len() },
        );
        let (known, mut rest) =
            (spectra.digits().filter(|known| known.serves(cut, nodes.period)), &mut *out);
        let gather = &mut |rows: &[&[f64]]| {
            gather(set, m, cut, rows, rest.split_off_mut(..rows[0].len()).unwrap_or_default())
        };
        if nodes.rows(cut.count, set).multiply(terms, nodes.step, known, gather)? {
            return Ok(());
        }
        cut = cut.finer();
    }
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
    let gather = &mut |rows: &[&[f64]]| gather(sum.set, m, cut, rows, out);
    nodes.rows(cut.count, sum.set).sum(&pairs[..sum.pairs.len()], sum.wanted.clone(), gather)
}
