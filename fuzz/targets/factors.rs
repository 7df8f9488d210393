//! Factors, multiplied back by the definition, and the other two calls against them.
#![no_main]

use std::fmt::Debug;

use tft_factor::{PrimeOrder, factor, is_irreducible, roots};
use tft_fuzz::{Definition, Draw};
use tft_poly::{Error, Modulo};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let draw = &mut Draw::new(bytes);
    match draw.choice(16) {
        0..3 => check(draw.fp32(), draw, 6),
        3 => check(draw.fp64(), draw, 5),
        4 => check(draw.fp_big(), draw, 1),
        _ => {
            let any = draw.prime(64);
            let p = draw.one_of(&[2, 3, 5, any, any]);
            let field = Modulo::new(p).unwrap().with_instruction_set(draw.set()).unwrap();
            check((field, Definition::words(p.into(), |word| word)), draw, 6);
        }
    }
});

fn product<V: Clone + Debug>(d: &Definition<V>, a: &[V], b: &[V], times: usize) -> Vec<V> {
    (0..times).fold(a.to_vec(), |a, _| d.low_product(&a, b, a.len() + b.len() - 1))
}

fn check<F: PrimeOrder>((field, d): (F, Definition<F::Value>), draw: &mut Draw, bits: usize) {
    let field = &field;
    let mut f = d.constants[1..2].to_vec();
    let d = &d;
    for _ in 0..draw.size(bits) {
        let len = 1 + draw.size(bits).max(1);
        let times = draw.one_of(&[1, 1, 1, 2, 3, 5]);
        if f.len() + len * times <= 5 << bits {
            f = product(d, &f, &draw.values(d, len), times);
        }
    }
    let Some(degree) = f.iter().rposition(|x| *x != d.zero()) else {
        return assert_eq!(factor(field, &f), Err(Error::ZeroPolynomial));
    };
    let found = factor(field, &f).unwrap();
    let back =
        found.factors.iter().fold(vec![found.leading], |f, (g, times)| product(d, &f, g, *times));
    assert_eq!(back, f[..=degree]);
    assert!(found.factors.is_sorted_by(|(f, _), (g, _)| (f.len(), f) < (g.len(), g)));
    for (g, _) in &found.factors {
        assert!(g.last() == Some(&d.constants[1]) && is_irreducible(field, g).unwrap());
    }
    assert_eq!(is_irreducible(field, &f).unwrap(), matches!(found.factors[..], [(_, 1)]));
    let linear = found.factors.iter().filter(|(g, _)| g.len() == 2);
    let mut own: Vec<_> =
        linear.map(|(g, times)| (d.times(&g[0], &d.constants[2]), *times)).collect();
    own.sort();
    assert_eq!(roots(field, &f).unwrap(), own);
}
