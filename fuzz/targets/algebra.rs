//! Series, division, points, gcds and composition, each against its defining identity.
#![no_main]

use std::fmt::Debug;

use tft_fuzz::{Definition, Draw};
use tft_poly::*;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let draw = &mut Draw::new(bytes);
    match draw.choice(13) {
        0 => in_place(draw.fp32(), draw),
        1 => in_place(draw.fp64(), draw),
        2..5 => allocating(draw.fp32(), draw, 11),
        5 => allocating(draw.fp64(), draw, 11),
        6 => allocating(draw.fp_big(), draw, 7),
        7 => allocating(draw.modulo_big(), draw, 7),
        _ => allocating(draw.modulo(), draw, 11),
    }
});

/// A series whose first term is often one that the calls ask for.
fn series<V: Clone>(d: &Definition<V>, draw: &mut Draw, bits: usize) -> Vec<V> {
    let first = draw.choice(3);
    let len = draw.size(bits);
    d.constants[..2].get(first).cloned().into_iter().chain(draw.values(d, len)).collect()
}

fn derivative<V: Clone + Debug>(d: &Definition<V>, f: &[V]) -> Vec<V> {
    let degrees =
        std::iter::successors(Some(d.zero()), |k| Some(d.plus(k, &d.constants[1], false)));
    f.iter().zip(degrees).skip(1).map(|(x, k)| d.times(x, &k)).collect()
}

/// a·b = c modulo x^n.
#[track_caller]
fn is_product<V: Clone + Debug>(d: &Definition<V>, [a, b, c]: [&[V]; 3], n: usize) {
    d.check(&d.low_product(c, &d.constants[1..2], n), n, |k| d.product_term(a, b, k));
}

/// q·b + r = a.
#[track_caller]
fn is_division<V: Clone + Debug>(d: &Definition<V>, [a, b, q, r]: [&[V]; 4]) {
    let n = a.len().max(q.len() + b.len());
    let difference: Vec<_> = (0..n).map(|k| d.plus(&d.term(a, k), &d.term(r, k), true)).collect();
    is_product(d, [q, b, &difference], n);
}

/// The first `n` terms of f(g). They take cubic time.
fn composition<V: Clone + Debug>(d: &Definition<V>, f: &[V], g: &[V], n: usize) -> Vec<V> {
    f.iter().rev().fold(vec![d.zero(); n], |sum, term| {
        let mut sum = d.low_product(&sum, g, n);
        sum.iter_mut().take(1).for_each(|x| *x = d.plus(x, term, false));
        sum
    })
}

fn in_place<R: HalvingRing + InvertingRing>((ring, d): (R, Definition<R::Elem>), draw: &mut Draw) {
    let ring = &ring;
    let d = &d;
    let call = draw.choice(3);
    let n = draw.size(13);
    let scratch = draw.size(14);
    let (f, g) = (&series(d, draw, 13), &series(d, draw, 13));
    let lens = [
        if call == 2 { (f.len() + 1).saturating_sub(g.len()) } else { n },
        g.len().max(1) - 1,
        scratch,
    ];
    let [q, r, scratch] = &mut lens.map(|len| draw.values(d, len));
    let outcome = match call {
        0 => {
            series::inv_into(ring, q, g, scratch).map(|()| is_product(d, [q, g, &[ring.one()]], n))
        }
        1 => series::div_into(ring, q, f, g, scratch).map(|()| is_product(d, [q, g, f], n)),
        _ => div_rem_into(ring, q, r, f, g, scratch).map(|()| is_division(d, [f, g, q, r])),
    };
    let decisive = d.term(g, if call == 2 { lens[1] } else { 0 });
    assert!(
        outcome.is_ok() || ring.is_zero(&decisive) || lens[0].max(lens[1]) > max_product_len(ring)
    );
}

/// The suite tests when a call is refused. Here it must only never give a wrong answer.
fn allocating<R: Algebra<Value: PartialEq>>(
    (ring, d): (R, Definition<R::Value>),
    draw: &mut Draw,
    bits: usize,
) {
    let ring = &ring;
    let d = &d;
    let call = draw.choice(18);
    let n = draw.size(bits);
    let e = draw.size(3);
    let (f, g) = (&series(d, draw, bits), &series(d, draw, bits));
    let one = &d.constants[1..2];
    let x = &(d.value)(draw.word());
    let at = |f: &[R::Value], x| d.value_at(f.iter(), x);
    let all = |found: &[R::Value], expected: &[R::Value]| {
        d.check(found, expected.len(), |k| d.term(expected, k))
    };
    let below = n.saturating_sub(1);
    let few = n.min(12);
    let _refusal = match call {
        0 => series::inv(ring, g, n).map(|h| is_product(d, [&h, g, one], n)),
        1 => series::div(ring, f, g, n).map(|h| is_product(d, [&h, g, f], n)),
        2 => series::log(ring, f, n)
            .map(|h| is_product(d, [&derivative(d, &h), f, &derivative(d, f)], below)),
        3 => series::exp(ring, f, n)
            .map(|h| is_product(d, [&derivative(d, f), &h, &derivative(d, &h)], below)),
        4 => series::sqrt(ring, f, n).map(|h| is_product(d, [&h, &h, f], n)),
        5 => {
            let e = [e as u64, draw.word() >> 1][draw.choice(2)];
            let [lower, upper] = [e, e + 1].map(|e| series::pow(ring, f, e, n).unwrap());
            if e < 9 {
                all(
                    &lower[..few],
                    &(0..e).fold(d.low_product(one, one, few), |h, _| d.low_product(&h, f, few)),
                );
            }
            let _: () = is_product(d, [&lower, f, &upper], n);
            Ok(())
        }
        6 => div_rem(ring, f, g).map(|(q, r)| {
            assert!((r.len()..g.len()).any(|k| d.term(g, k) != d.zero()));
            is_division(d, [f, g, &q, &r]);
        }),
        7 => {
            let _: () = d.check(&evaluate(ring, f, g).unwrap(), g.len(), |k| at(f, &g[k]));
            Ok(())
        }
        8 => {
            let len = f.len().min(g.len());
            interpolate(ring, &g[..len], &f[..len])
                .map(|h| d.check(&d.low_product(f, one, len), h.len(), |k| at(&h, &g[k])))
        }
        9 => {
            let value = g
                .iter()
                .fold(one[0].clone(), |value, root| d.times(&value, &d.plus(x, root, true)));
            let factors: Vec<_> = g.chunks(1 + e).chain([&f[..]]).collect();
            let expected =
                factors.iter().fold(one[0].clone(), |value, f| d.times(&value, &at(f, x)));
            let _: () = all(
                &[at(&from_roots(ring, g).unwrap(), x), at(&product(ring, &factors).unwrap(), x)],
                &[value, expected],
            );
            Ok(())
        }
        10 => {
            let h = taylor_shift(ring, f, x).unwrap();
            let points = &g[..g.len().min(4)];
            let _: () = points
                .iter()
                .for_each(|y| assert_eq!(at(&h, y), d.value_at(f.iter(), &d.plus(x, y, false))));
            Ok(())
        }
        11 => {
            let common = &series(d, draw, 5);
            let [a, b] = &[f, g].map(|f| mul(ring, f, common).unwrap());
            let stopper = zero_divisor(ring, a, b).unwrap();
            assert_eq!(stopper.is_some(), gcd(ring, a, b).is_err());
            assert!(stopper.is_none_or(|c| c != d.zero() && series::inv(ring, &[c], 1).is_err()));
            xgcd(ring, a, b).map(|(h, s, t)| {
                is_division(d, [&h, a, &s, &mul(ring, &t, b).unwrap()]);
                assert_eq!(gcd(ring, a, b).as_ref(), Ok(&h));
                assert!(
                    h.is_empty()
                        || [a, b].iter().all(|f| div_rem(ring, f, &h).unwrap().1.is_empty())
                );
            })
        }
        12 => {
            // The chain rule checks every term, and the definition the first few.
            let h = series::compose(ring, f, g, n).unwrap();
            all(&h[..few], &composition(d, f, g, few));
            let outer = series::compose(ring, &derivative(d, f), g, below).unwrap();
            let _: () = is_product(d, [&outer, &derivative(d, g), &derivative(d, &h)], below);
            Ok(())
        }
        13 => {
            // The resultant by a monic polynomial is the product of the values at its roots.
            let expected = g.iter().fold(one[0].clone(), |all, root| d.times(&all, &at(f, root)));
            let is_zero = Poly::new(ring, f.clone()).is_empty();
            resultant(ring, &from_roots(ring, g).unwrap(), f)
                .map(|found| assert!(is_zero || found == expected))
        }
        14 => {
            let roots = &g[..g.len().min(12)];
            let differences = roots
                .iter()
                .enumerate()
                .flat_map(|(i, x)| roots[..i].iter().map(|y| d.plus(x, y, true)));
            let root = differences.fold(one[0].clone(), |all, x| d.times(&all, &x));
            discriminant(ring, &from_roots(ring, roots).unwrap())
                .map(|found| assert!(roots.is_empty() || found == d.times(&root, &root)))
        }
        15 => {
            let m = draw.size(bits);
            pade(ring, f, m, n).map(|(p, q)| {
                assert!(p.len() <= m + 1 && q.len() <= n + 1);
                is_product(d, [&q, f, &p], m + n + 1);
            })
        }
        16 => QuotientRing::new(ring, g).and_then(|quotients| quotients.inv(f)).map(|h| {
            let remainder = |f: &[R::Value]| div_rem(ring, f, g).unwrap().1;
            assert_eq!(remainder(&mul(ring, &h, f).unwrap()), remainder(one));
        }),
        _ => series::revert(ring, f, n).map(|h| {
            all(
                &series::compose(ring, f, &h, n).unwrap(),
                &d.low_product(&d.constants[..2], one, n),
            )
        }),
    };
}
