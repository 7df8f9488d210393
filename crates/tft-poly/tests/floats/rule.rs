//! Each call's error is within 10^−12 of the largest true coefficient, or within 100 times the textbook's.

use std::f64::consts::TAU;

use fastrand::Rng;
use tft_poly::*;

use crate::Own;
use crate::textbook::{self, Number, Wide, Z};

#[derive(Clone, Copy, Debug)]
enum Call {
    Inv,
    Div,
    DivRem,
    Log,
    Exp,
    Sqrt,
    Pow(u64),
    Compose,
    Revert,
    TaylorShift,
    Evaluate,
    Interpolate,
    FromRoots,
    Product,
}

#[derive(Debug)]
struct Case {
    call: Call,
    operands: [Vec<Z>; 2],
    n: usize,
}

/// How a case is drawn.
struct Families {
    random: Rng,
    is_real: bool,
}

impl Families {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.random.f64()
    }

    fn noise(&mut self) -> Z {
        Z::new(self.between(-1.0, 1.0), if self.is_real { 0.0 } else { self.between(-1.0, 1.0) })
    }

    /// A series that starts with 1, and grows, decays, oscillates, has a repeated root, or has terms that
    /// differ by up to hundreds of orders of magnitude.
    fn series(&mut self, len: usize) -> Vec<Z> {
        let rate = self.between(-30.0, 12.0) / len.max(12) as f64;
        let angle = self.between(0.0, TAU);
        let times = self.random.usize(2..6);
        let family = self.random.usize(..11);
        let root = [1.0, -1.0, 0.5, -0.9, 1.01][self.random.usize(..5)];
        let head = self.random.usize(2..5) as f64;
        let orders = self.between(14.0, 300.0);
        let mut f: Vec<Z> = (0..len)
            .map(|k| k as f64)
            .map(|k| match family {
                0 => self.noise() * (rate * k).exp(),
                1 => (rate * k).exp().into(),
                2 => ((angle * k).cos() * (rate * k).exp()).into(),
                3 => Z::ONE,
                4 => f64::from(self.random.i8(-3..=3)).into(),
                5 => (k + 1.0).powi(-(times as i32)).into(),
                6 | 7 => self.noise() / len as f64,
                // The first terms are exact, and a transform would lose all the others beside them.
                8 | 9 if k < head => f64::from(self.random.i8(1..=4)).into(),
                8 => (10_f64.powf(-orders) / k).into(),
                9 => self.noise() * 10_f64.powf(-self.between(14.0, 20.0)),
                _ => self.noise() * 10_f64.powf(-self.between(0.0, orders)),
            })
            .collect();
        f[0] = Z::ONE;
        if family == 7 {
            f.truncate(len.saturating_sub(times).max(1));
            f = (0..times).fold(f, |f, _| textbook::mul(&f, &[Z::ONE, Z::from(-root)], len));
        }
        f
    }

    fn points(&mut self, n: usize) -> Vec<Z> {
        let family = self.random.usize(..if self.is_real { 4 } else { 6 });
        let point = |k: f64| match family {
            0 => (TAU * (k + 0.5) / (2 * n) as f64).cos().into(),
            1 => (k / n as f64).into(),
            2 => k.into(),
            3 => self.noise(),
            4 => Z::cis(TAU * k / n as f64),
            _ => Z::cis(TAU * self.random.f64()),
        };
        (0..n).map(|k| k as f64).map(point).collect()
    }

    /// With `n` terms, or fewer where the oracle is cubic.
    fn case(&mut self, call: Call, n: usize) -> Case {
        let len = if self.random.bool() {
            self.random.usize(2..12)
        } else {
            self.random.usize(n / 2..=n)
        };
        let mut f = self.series(n);
        let mut g = self.series(len);
        let mut n = n;
        let scale = self.noise() + 1.5;
        match call {
            // A quotient that is far smaller than the divisor's inverse.
            Call::Div | Call::DivRem if self.random.bool() => {
                f.truncate([1, 3, n][self.random.usize(..3)]);
                f = textbook::mul(&f, &g, usize::MAX);
            }
            Call::Sqrt if self.random.bool() => g = textbook::mul(&g, &g, usize::MAX),
            Call::Inv | Call::Sqrt if self.random.bool() => g.iter_mut().for_each(|x| *x *= scale),
            Call::Exp => g[0] = Z::ZERO,
            Call::Pow(_) => {
                let sum: f64 = g.iter().map(|x| x.norm()).sum();
                g.iter_mut().for_each(|x| *x /= sum);
            }
            Call::Compose | Call::Revert => {
                n = if len > 12 { n / 4 + 2 } else { n };
                f.truncate(n);
                g.insert(0, Z::ZERO);
                let sum: f64 = g.iter().map(|x| x.norm()).sum();
                if matches!(call, Call::Compose) && self.random.bool() {
                    g[0] = scale;
                    g.iter_mut().for_each(|x| *x /= sum + scale.norm());
                }
                g.truncate(n);
            }
            Call::TaylorShift => g = vec![self.noise() * self.random.f64().powi(4)],
            Call::Evaluate | Call::FromRoots => g = self.points(n),
            Call::Interpolate => {
                g = self.points(n / 6 + 1);
                f.truncate(g.len());
                if self.random.bool() {
                    f = g.iter().map(|x| x.exp()).collect();
                }
            }
            Call::Product => n = len,
            _ => {}
        }
        Case { call, operands: [f, g], n }
    }
}

impl Case {
    /// The operands as floats `V` hold them.
    fn held<V: Number, N: Number>(&self) -> [Vec<N>; 2] {
        self.operands.each_ref().map(|f| f.iter().map(|&x| N::new(V::new(x).read())).collect())
    }

    fn by_textbook<V: Number, N: Number>(&self) -> Vec<Z> {
        let ([f, g], n, one) = (&self.held::<V, N>(), self.n, N::whole(1));
        let result = match self.call {
            Call::Inv => textbook::div(&[one], g, n),
            Call::Div => textbook::div(f, g, n),
            Call::DivRem => textbook::div_rem(f, g),
            Call::Log => textbook::log(g, n),
            Call::Exp => textbook::exp(g, n),
            Call::Sqrt => textbook::sqrt(g, n),
            Call::Pow(e) => textbook::pow(g, e, n),
            Call::Compose => textbook::compose(f, g, n),
            Call::Revert => textbook::revert(g, n),
            Call::TaylorShift => textbook::compose(f, &[g[0].clone(), one], n),
            Call::Evaluate => g.chunks(1).flat_map(|x| textbook::compose(f, x, 1)).collect(),
            Call::Interpolate => textbook::interpolate(g, f),
            Call::FromRoots => textbook::product(
                &g.iter().map(|x| vec![N::whole(0).minus(x), one.clone()]).collect::<Vec<_>>(),
            ),
            Call::Product => textbook::product(&f.chunks(n).map(<[N]>::to_vec).collect::<Vec<_>>()),
        };
        result.iter().map(N::read).collect()
    }

    fn by_library<R: Algebra<Value: Number>>(&self, ring: &R) -> Result<Vec<R::Value>, Error> {
        let ([f, g], n) = (&self.held::<R::Value, R::Value>(), self.n);
        match self.call {
            Call::Inv => series::inv(ring, g, n),
            Call::Div => series::div(ring, f, g, n),
            Call::DivRem => div_rem(ring, f, g).map(|(mut q, r)| {
                q.resize(f.len() + 1 - g.len(), Number::whole(0));
                [q, r].concat()
            }),
            Call::Log => series::log(ring, g, n),
            Call::Exp => series::exp(ring, g, n),
            Call::Sqrt => series::sqrt(ring, g, n),
            Call::Pow(e) => series::pow(ring, g, e, n),
            Call::Compose => series::compose(ring, f, g, n),
            Call::Revert => series::revert(ring, g, n),
            Call::TaylorShift => taylor_shift(ring, f, &g[0]),
            Call::Evaluate => evaluate(ring, f, g),
            Call::Interpolate => interpolate(ring, g, f),
            Call::FromRoots => from_roots(ring, g),
            Call::Product => product(ring, &f.chunks(n).collect::<Vec<_>>()),
        }
    }

    fn in_place<R>(&self, ring: &R, spare: usize) -> Option<Result<Vec<R::Elem>, Error>>
    where
        R: HalvingRing<Elem: Number> + InvertingRing,
    {
        let [f, g] = &self.held::<R::Elem, R::Elem>();
        let len = if let Call::DivRem = self.call { f.len() } else { self.n };
        let mut out = vec![ring.one(); len];
        let scratch = &mut vec![ring.one(); spare];
        let outcome = match self.call {
            Call::Inv => series::inv_into(ring, &mut out, g, scratch),
            Call::Div => series::div_into(ring, &mut out, f, g, scratch),
            Call::DivRem => {
                let (q, r) = out.split_at_mut(f.len() + 1 - g.len());
                div_rem_into(ring, q, r, f, g, scratch)
            }
            _ => return None,
        };
        Some(outcome.map(|()| out))
    }
}

/// Terms past the end are 0, and a NaN is infinitely far.
fn distance(a: &[Z], b: &[Z]) -> f64 {
    let gap = |k| (a.get(k).unwrap_or(&Z::ZERO) - b.get(k).unwrap_or(&Z::ZERO)).norm();
    (0..a.len().max(b.len()))
        .map(gap)
        .fold(0.0, |most, x| if x.is_nan() { f64::INFINITY } else { most.max(x) })
}

const ROUNDS: usize = 12;

type Way<'a, V> = &'a dyn Fn(&Case) -> Option<Result<Vec<V>, Error>>;

/// What each of the `ways` breaks the rule by, unless the textbook overflows or the divisor has a 0 on top.
fn breaches<V: Number>(case: &Case, ways: &[Way<V>]) -> Option<Vec<String>> {
    let plain = case.by_textbook::<V, V>();
    let top = case.held::<V, V>()[1].last().map(V::read);
    if distance(&plain, &[]) > 1e300 || top == Some(Z::ZERO) {
        return None;
    }
    let truth = case.by_textbook::<V, Wide>();
    let allowed = (1e-12 * distance(&truth, &[])).max(100.0 * distance(&plain, &truth));
    let error = |f: Vec<V>| distance(&f.iter().map(V::read).collect::<Vec<_>>(), &truth);
    let errors = ways.iter().filter_map(|way| way(case)).map(|outcome| outcome.map(error));
    let is_allowed = |error: &Result<f64, Error>| match error {
        Ok(error) => *error <= allowed,
        Err(refusal) => *refusal == Error::NoSquareRoots,
    };
    let broken = errors.enumerate().filter(|(_, error)| !is_allowed(error));
    Some(
        broken
            .map(|(way, error)| format!("{:?}, way {way}: {error:?} > {allowed:e}", case.call))
            .collect(),
    )
}

/// Holds each of the `ways` to the rule, on some cases of every call. `FLOAT_SEED` gives other cases.
fn check<V: Number>(seed: u64, ways: &[Way<V>]) {
    use Call::*;
    let seed = std::env::var("FLOAT_SEED").map_or(seed, |other| other.parse().unwrap());
    let is_real = V::new(Z::I).read() != Z::I;
    let mut families = Families { random: Rng::with_seed(seed), is_real };
    let mut judged = 0;
    let mut broken = Vec::new();
    for round in 0..ROUNDS {
        let e = families.random.u64(2..4 << (round % 12));
        for call in [
            Inv,
            Div,
            DivRem,
            Log,
            Exp,
            Sqrt,
            Pow(e),
            Compose,
            Revert,
            TaylorShift,
            Evaluate,
            Interpolate,
            FromRoots,
            Product,
        ] {
            // Every third is long enough for the fast methods.
            let n = families.random.usize(if round % 3 == 0 { 300..600 } else { 12..150 });
            if let Some(own) = breaches(&families.case(call, n), ways) {
                broken.extend(own.into_iter().map(|breach| format!("round {round}, {breach}")));
                judged += 1;
            }
        }
    }
    assert!(broken.is_empty() && judged > 10 * ROUNDS, "of {judged}: {broken:#?}");
}

fn check_ring<R>(ring: &R, seed: u64)
where
    R: Algebra<Value: Number> + HalvingRing<Elem = R::Value> + InvertingRing,
{
    let in_place = |share| move |case: &Case| case.in_place(ring, share * case.n);
    check(seed, &[&|case| Some(case.by_library(ring)), &in_place(0), &in_place(2)]);
}

/// Holds a case to the rule over the reals, and over the complex numbers with and without a heap.
#[track_caller]
fn check_case(call: Call, operands: [&[f64]; 2], n: usize) {
    let case = &Case { call, operands: operands.map(crate::held), n };
    assert_eq!(breaches(case, &[&|case| Some(case.by_library(&Reals))]), Some(vec![]));
    let ring = &ComplexField::<f64>::new();
    let ways: [Way<Z>; 2] = [&|case| Some(case.by_library(ring)), &|case| case.in_place(ring, n)];
    assert_eq!(breaches(case, &ways), Some(vec![]));
}

#[test]
fn tiny_terms_beside_exact_ones() {
    let g: Vec<_> = [1.0, 2.0].into_iter().chain((2..258).map(|k| 1e-17 / f64::from(k))).collect();
    check_case(Call::Div, [&g, &g], 258);
    assert_eq!(series::div(&Reals, &g, &g, 258).unwrap()[257], 0.0);

    let f = [&[1.0, 4.0, 4.0][..], &[6e-17; 369]].concat();
    check_case(Call::Sqrt, [&[], &f], 372);
    crate::assert_near(&series::sqrt(&Reals, &f, 372).unwrap()[371], 1.20e94, 0.01);

    // The same kind: the tiny terms decide a result that grows from them.
    let random = &mut Rng::with_seed(5);
    for _ in 0..4 {
        let n = random.usize(270..400);
        let scale = 10_f64.powi(-random.i32(17..60));
        let mut g: Vec<_> = (0..n).map(|_| scale * random.f64()).collect();
        (g[0], g[1]) = (1.0, f64::from(random.i8(2..5)));
        let falling: Vec<_> = g.iter().rev().copied().collect();
        check_case(Call::Div, [&g[..2], &g], n);
        check_case(Call::DivRem, [&[&vec![0.0; n][..], &falling].concat(), &falling], n);
        (g[1], g[2]) = (2.0 * g[1], g[1] * g[1]);
        check_case(Call::Sqrt, [&[], &g], n);
    }
}

#[test]
fn terms_that_cancel() {
    check_case(Call::Pow(113), [&[], &[1.0, 1.4, -2.4, -0.4]], 340);
    let counting: Vec<_> = (1..800).map(|k| f64::from(if k % 2 == 0 { -k } else { k })).collect();
    check_case(Call::Inv, [&[], &counting], 799);

    // x/(1 + x) undoes x/(1 − x), whose powers are huge.
    let alternating: Vec<_> = (0..600).map(|k| [-1.0, 1.0][k % 2] * f64::from(k > 0)).collect();
    let ones: Vec<_> = alternating.iter().map(|x| x.abs()).collect();
    let x = [&[0.0, 1.0][..], &[0.0; 598]].concat();
    assert_eq!(series::compose(&Reals, &alternating, &ones, 600), Ok(x));
    // A tree would put all of the factors 1 + x² on one side.
    let factors = [[1.0, 0.0, 1.0], [1.0, 0.0, -1.0]].repeat(128).concat();
    check_case(Call::Product, [&factors, &[1.0]], 3);
}

#[test]
fn doubles() {
    check_ring(&ComplexField::<f64>::new(), 1);
}

#[test]
fn singles() {
    check_ring::<ComplexField<f32>>(&ComplexField::new(), 2);
}

#[test]
fn reals() {
    check(3, &[&|case| Some(case.by_library(&Reals))]);
}

#[test]
fn a_callers_ring() {
    check_ring(&Own, 4);
}
