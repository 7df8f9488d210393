//! Short jobs on words, where each result is a sum of products that is reduced once.

use core::iter::zip;

use tft_core::internal::Elements;
use tft_rings::InstructionSet;
use tft_rings::internal::{Barrett, DelayedSum, HALF_WORD, Modulus, TripleWord, Word, vectorised};

use super::Scalars;
use super::elementwise::{Elementwise, on_words};
use super::flat::Flat;
use crate::sizes::MayBe;

/// Evaluates an expression with `$sum` as the narrowest type that holds so many products modulo `m`.
macro_rules! with_sum {
    ($m:expr, $count:expr, |$sum:ident| $body:expr) => {
        match 2 * (($m.get() - 1) | 1).ilog2() + 2 + $count.next_power_of_two().ilog2() {
            ..=64 => with_sum!($sum = u64, $body),
            65..=128 => with_sum!($sum = u128, $body),
            _ => with_sum!($sum = TripleWord, $body),
        }
    };
    ($sum:ident = $type:ty, $body:expr) => {{
        type $sum = $type;
        $body
    }};
}

pub(super) use with_sum;

/// The constants that reduce a ring's words, which take several divisions to make.
#[derive(Clone, Copy)]
pub struct Reducers(pub(super) Modulus, pub(super) Barrett);

impl<R: Scalars + ?Sized> Elementwise<'_, R> {
    /// None unless the values are words.
    pub fn reducers(&self) -> Option<Reducers> {
        let m = on_words!(self.ring => R::Value, |m, _cast| Some(m), None)?;
        Some(Reducers(Modulus::new(m), Barrett::new(m.min(HALF_WORD) as u32)))
    }

    /// Turns `x` into its remainder by `f`, and after that the negative of the quotient. Both are
    /// canonical, and `unit` is the inverse of the top of `f`.
    pub fn long_division(
        &self,
        Reducers(m, _): Reducers,
        x: &mut [R::Value],
        f: &[R::Value],
        unit: &R::Value,
    ) {
        on_words!(
            self.ring => R::Value,
            |_m, cast| {
                let x = (cast.view_mut)(x);
                let f = (cast.view)(f);
                let unit = *cast.one(unit);
                with_sum!(m, f.len(), |S| long_division::<_, S>(m, x, f, unit))
            },
            unreachable!("only words have these constants")
        );
    }

    /// Sets each x(i) to u·x(i) + v·y(i) + w·y(i − 1), where `y` is no shorter. All are canonical.
    pub fn eliminate(
        &self,
        reducers: Option<Reducers>,
        x: &mut [R::Value],
        y: &[R::Value],
        factors @ [u, v, w]: [&R::Value; 3],
    ) {
        on_words!(
            self.ring => R::Value,
            |_m, cast| {
                let reducers = reducers.expect("words have them");
                let factors = factors.map(|c| *cast.one(c));
                eliminate(self.processor.set, reducers, (cast.view_mut)(x), (cast.view)(y), factors);
            },
            if let Some(flat) = Flat::of(self.ring) {
                flat.eliminate(x, y, factors);
            } else {
                self.scale(x, u);
                self.add_multiple(x, y, v);
                self.add_multiple(x.get_mut(1..).unwrap_or_default(), y, w);
            }
        );
    }
}

fn long_division<W: Word, S: DelayedSum>(m: Modulus, x: &mut [W], f: &[W], unit: W) {
    let degree = f.len() - 1;
    let unit = unit.into();
    for k in (0..x.len()).rev() {
        let mut sum = S::default().plus(x[k].into(), 1);
        let first = (k + 1).max(degree);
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

pub(super) fn eliminate<W: Word>(
    set: InstructionSet,
    Reducers(m, barrett): Reducers,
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
    fn dot<S: DelayedSum>([u, v, w]: [u64; 3], [x, y, z]: [u64; 3]) -> S {
        S::default().plus(u, x).plus(v, y).plus(w, z)
    }

    let factors = factors.map(Into::into);
    let halves = |x: [u64; 3]| x.map(|x| u64::from(x as u32));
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
        _ => each(x, y, |terms| dot::<TripleWord>(factors, terms).reduced(m)),
    }
}
