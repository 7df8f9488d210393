//! Short jobs on words, where each result is a sum of products that is reduced once.

use alloc::vec::Vec;
use core::iter::zip;

use tft_core::internal::Elements;
use tft_rings::InstructionSet;
use tft_rings::internal::{Barrett, HALF_WORD, Modulus, Word, vectorised};

use super::Scalars;
use super::elementwise::{Elementwise, on_words};
use crate::buffers::filled;
use crate::error::Result;
use crate::sizes::MayBe;
use crate::tuning::TABLE_DEGREES;

/// A sum of products of words, in one word, two or three.
trait Sum: Copy + Default {
    fn plus(self, x: u64, y: u64) -> Self;

    fn reduced(self, m: Modulus) -> u64;
}

impl Sum for u64 {
    #[inline(always)]
    fn plus(self, x: u64, y: u64) -> Self {
        self + u64::from(x as u32) * u64::from(y as u32)
    }

    #[inline(always)]
    fn reduced(self, m: Modulus) -> u64 {
        m.reduce_word(self)
    }
}

impl Sum for u128 {
    #[inline(always)]
    fn plus(self, x: u64, y: u64) -> Self {
        self + u128::from(x) * u128::from(y)
    }

    #[inline(always)]
    fn reduced(self, m: Modulus) -> u64 {
        m.reduce(self)
    }
}

impl Sum for (u128, u64) {
    #[inline(always)]
    fn plus(self, x: u64, y: u64) -> Self {
        let (sum, carry) = self.0.overflowing_add(0_u128.plus(x, y));
        (sum, self.1 + u64::from(carry))
    }

    #[inline(always)]
    fn reduced(self, m: Modulus) -> u64 {
        let high = m.reduce(u128::from(self.1) << 64 | self.0 >> 64);
        m.reduce(u128::from(high) << 64 | u128::from(self.0 as u64))
    }
}

/// Evaluates an expression with `$sum` as the narrowest type that holds so many products modulo `m`.
macro_rules! with_sum {
    ($m:expr, $count:expr, |$sum:ident| $body:expr) => {
        match 2 * (($m.get() - 1) | 1).ilog2() + 2 + $count.next_power_of_two().ilog2() {
            ..=64 => with_sum!($sum = u64, $body),
            65..=128 => with_sum!($sum = u128, $body),
            _ => with_sum!($sum = (u128, u64), $body),
        }
    };
    ($sum:ident = $type:ty, $body:expr) => {{
        type $sum = $type;
        $body
    }};
}

/// The constants that reduce a ring's words, which take several divisions to make.
#[derive(Clone, Copy)]
pub struct Delayed(Modulus, Barrett);

impl<R: Scalars + ?Sized> Elementwise<'_, R> {
    /// None unless the values are words.
    pub fn delayed(&self) -> Option<Delayed> {
        let m = on_words!(self.ring => R::Value, |m, _cast| Some(m), None)?;
        Some(Delayed(Modulus::new(m), Barrett::new(m.min(HALF_WORD) as u32)))
    }

    /// Turns `x` into its remainder by `f`, and after that the negative of the quotient. Both are
    /// canonical, and `unit` is the inverse of the top of `f`.
    pub fn long_division(
        &self,
        Delayed(m, _): Delayed,
        x: &mut [R::Value],
        f: &[R::Value],
        unit: &R::Value,
    ) {
        on_words!(
            self.ring => R::Value,
            |_m, cast| {
                let (x, f, unit) = ((cast.view_mut)(x), (cast.view)(f), *cast.one(unit));
                with_sum!(m, f.len(), |S| long_division::<_, S>(m, x, f, unit))
            },
            unreachable!("only words have these constants")
        );
    }

    /// The highest degree at which a [`Table`] is the quickest way to multiply, if the values are words.
    pub fn table_reach(&self) -> usize {
        let m = on_words!(self.ring => R::Value, |m, _cast| m, return 0);
        let [vectors, half_words, words] = TABLE_DEGREES;
        if m <= 1 << 28 {
            vectors
        } else if m <= HALF_WORD {
            half_words
        } else {
            words
        }
    }

    /// For a canonical monic `f`, of a degree from 1 to [`Self::table_reach`].
    pub fn table(&self, f: &[R::Value]) -> Result<Table> {
        let (delayed, degree) = (self.delayed().expect("they are words"), f.len() - 1);
        let (mut rows, width) =
            (filled(0, degree * degree.next_multiple_of(BLOCK))?, degree.next_multiple_of(BLOCK));
        on_words!(
            self.ring => R::Value,
            |_m, cast| zip(&mut rows[..degree], (cast.view)(f)).for_each(|(x, &y)| *x = delayed.0.sub(0, widened(y))),
            unreachable!("only words have these constants")
        );
        // Each row is x times the last, whose top term comes back as a multiple of the first.
        for start in (width..rows.len()).step_by(width) {
            let (earlier, row) = rows.split_at_mut(start);
            let (row, last) = (&mut row[..degree], &earlier[start - width..]);
            row.copy_from_slice(&earlier[..degree]);
            eliminate(self.set, delayed, row, last, [last[degree - 1], 0, 1]);
        }
        Ok(Table { delayed, degree, rows })
    }

    /// The n terms of a·b modulo a table's polynomial. Both are canonical, and a·b has from 1 to 2n terms.
    pub fn by_table(&self, table: &Table, a: &[R::Value], b: &[R::Value]) -> Result<Vec<R::Value>> {
        let (mut out, [a, b]) = (
            filled(self.ring.zero(), table.degree)?,
            if a.len() < b.len() { [a, b] } else { [b, a] },
        );
        on_words!(
            self.ring => R::Value,
            |_m, cast| {
                let (out, [a, b]) = ((cast.view_mut)(&mut out), [a, b].map(cast.view));
                with_sum!(table.delayed.0, 2 * table.degree, |S| table.multiply::<_, S>(self.set, out, a, b))
            },
            unreachable!("only words have tables")
        );
        Ok(out)
    }

    /// Sets each x(i) to u·x(i) + v·y(i) + w·y(i − 1), where `y` is no shorter. All are canonical.
    pub fn eliminate(
        &self,
        delayed: Option<Delayed>,
        x: &mut [R::Value],
        y: &[R::Value],
        factors @ [u, v, w]: [&R::Value; 3],
    ) {
        on_words!(
            self.ring => R::Value,
            |_m, cast| {
                let (delayed, factors) = (delayed.expect("words have them"), factors.map(|c| *cast.one(c)));
                eliminate(self.set, delayed, (cast.view_mut)(x), (cast.view)(y), factors);
            },
            {
                self.scale(x, u);
                self.add_multiple(x, y, v);
                self.add_multiple(x.get_mut(1..).unwrap_or_default(), y, w);
            }
        );
    }
}

fn widened(x: impl Word) -> u64 {
    x.into()
}

fn long_division<W: Word, S: Sum>(m: Modulus, x: &mut [W], f: &[W], unit: W) {
    let (degree, unit) = (f.len() - 1, unit.into());
    for k in (0..x.len()).rev() {
        let (mut sum, first) = (S::default().plus(x[k].into(), 1), (k + 1).max(degree));
        // The quotient's newest term comes last, as it is the one to wait for.
        for j in (first..x.len().min(k + degree + 1)).rev() {
            sum = sum.plus(x[j].into(), f[k + degree - j].into());
        }
        let term = sum.reduced(m);
        x[k] = W::truncate(match (k < degree, unit) {
            (true, _) => term,
            (false, 1) => m.sub(0, term),
            (false, _) => m.mul(term, m.get() - unit),
        });
    }
}

/// This many sums are worked on side by side, if each is one word.
const BLOCK: usize = 8;

/// x^n, x^(n + 1) and so on, modulo a polynomial of a low degree n. Each row is padded to whole blocks.
pub struct Table {
    delayed: Delayed,
    degree: usize,
    rows: Vec<u64>,
}

impl Table {
    fn multiply<W: Word, S: Sum>(&self, set: InstructionSet, out: &mut [W], a: &[W], b: &[W]) {
        let Delayed(m, barrett) = self.delayed;
        if size_of::<S>() > 8 {
            return self.by_blocks::<W, S, 2>(out, a, b, |sum| sum.reduced(m));
        }
        vectorised(
            set,
            #[inline(always)]
            move || {
                self.by_blocks::<W, u64, BLOCK>(
                    out,
                    a,
                    b,
                    #[inline(always)]
                    |sum| barrett.canonical(sum),
                )
            },
        );
    }

    /// The product's high terms are reduced first. Their rows then join the sums of its low terms.
    #[inline(always)]
    fn by_blocks<W: Word, S: Sum, const B: usize>(
        &self,
        out: &mut [W],
        short: &[W],
        long: &[W],
        reduced: impl Fn(S) -> u64,
    ) {
        let (n, mut words) = (self.degree, alloc::vec![0; long.len() + 2 * B + self.degree + B]);
        let (padded, high) = words.split_at_mut(long.len() + 2 * B);
        zip(&mut padded[B..], long).for_each(|(word, &x)| *word = x.into());
        let count = (short.len() + long.len() - 1).saturating_sub(n);
        for (high, first) in
            zip(high[..count.next_multiple_of(B)].as_chunks_mut::<B>().0, (n..).step_by(B))
        {
            let sums = product_block::<W, S, B>(short, padded, first);
            zip(high, sums).for_each(|(high, sum)| *high = reduced(sum));
        }
        for (out, first) in zip(out.chunks_mut(B), (0..).step_by(B)) {
            let mut sums = product_block::<W, S, B>(short, padded, first);
            for (&x, row) in zip(&high[..count], self.rows.chunks_exact(n.next_multiple_of(BLOCK)))
            {
                zip(&mut sums, &row[first..first + B]).for_each(|(sum, &y)| *sum = sum.plus(x, y));
            }
            zip(out, sums).for_each(|(out, sum)| *out = W::truncate(reduced(sum)));
        }
    }
}

/// The sums from degree `first` on, of a product by an operand with `B` zeros on each side.
#[inline(always)]
fn product_block<W: Word, S: Sum, const B: usize>(
    short: &[W],
    padded: &[u64],
    first: usize,
) -> [S; B] {
    let (mut sums, end) = ([S::default(); B], short.len().min(first + B));
    let windows = padded.get(first + B + 1 - end..).unwrap_or_default().array_windows::<B>();
    for (&x, window) in zip(short[..end].iter().rev(), windows) {
        zip(&mut sums, window).for_each(|(sum, &y)| *sum = sum.plus(x.into(), y));
    }
    sums
}

fn eliminate<W: Word>(
    set: InstructionSet,
    Delayed(m, barrett): Delayed,
    x: &mut [W],
    y: &[W],
    factors: [W; 3],
) {
    #[inline(always)]
    fn each<W: Word>(x: &mut [W], y: &[W], combine: impl Fn([u64; 3]) -> u64) {
        let Some((first, rest)) = x.split_first_mut() else { return };
        *first = W::truncate(combine([(*first).into(), y[0].into(), 0]));
        for (x, (&y, &below)) in zip(rest, zip(&y[1..], y)) {
            *x = W::truncate(combine([(*x).into(), y.into(), below.into()]));
        }
    }

    #[inline(always)]
    fn dot<S: Sum>([u, v, w]: [u64; 3], [x, y, z]: [u64; 3]) -> S {
        S::default().plus(u, x).plus(v, y).plus(w, z)
    }

    let (factors, halves) = (factors.map(Into::into), |x: [u64; 3]| x.map(|x| u64::from(x as u32)));
    match m.get() {
        ..=HALF_WORD => vectorised(
            set,
            #[inline(always)]
            move || {
                each(
                    x,
                    y,
                    #[inline(always)]
                    |terms| barrett.canonical(dot(halves(factors), halves(terms))),
                )
            },
        ),
        wide if wide <= 1 << 63 => each(x, y, |terms| dot::<u128>(factors, terms).reduced(m)),
        _ => each(x, y, |terms| dot::<(u128, u64)>(factors, terms).reduced(m)),
    }
}
