//! A transform with its inverse, and a product, over each ring.

use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use tft_benches::inputs::Bn254;
use tft_benches::inputs::{GOLDILOCKS, PRIME_50, balanced, biguint, bn254, complex};
use tft_poly::num_bigint::BigUint;
use tft_poly::num_complex::Complex;
use tft_poly::{ComplexField, Fermat, Fp32, Fp64, FpBig, HalvingRing, itft, mul_into, tft};

fn bench<R: HalvingRing>(
    criterion: &mut Criterion,
    name: &str,
    ring: &R,
    len: usize,
    value: impl FnMut(u64) -> R::Elem,
) {
    let [a, b] = balanced(len, value);
    let [mut out, mut scratch] = [(); 2].map(|()| vec![ring.zero(); len]);
    mul_into(ring, &mut out, &a, &b, &mut scratch).expect("the ring has the roots");
    criterion.bench_function(&format!("{name}/mul_into/{len}"), |bencher| {
        bencher.iter(|| mul_into(ring, &mut out, &a, &b, &mut scratch));
    });
    criterion.bench_function(&format!("{name}/tft+itft/{len}"), |bencher| {
        bencher.iter(|| tft(ring, &mut out).and_then(|()| itft(ring, &mut out)));
    });
}

fn rings(criterion: &mut Criterion) {
    let long = 100_000;
    let short = 3000;
    for (name, p) in
        [("fp32", 998_244_353), ("babybear", 2_013_265_921), ("fp32-full", 3_221_225_473)]
    {
        bench(criterion, name, &Fp32::new(p).expect("a prime"), long, |word| word as u32 % p);
    }
    for (name, p) in [
        ("fp50", PRIME_50),
        ("fp62", 29 << 57 | 1),
        ("goldilocks", GOLDILOCKS),
        ("fp64-full", 27 << 59 | 1),
    ] {
        bench(criterion, name, &Fp64::new(p).expect("a prime"), long, |word| word % p);
    }
    bench(criterion, "complex64", &ComplexField::<f64>::new(), long, complex);
    let single = |word| Complex::new(complex(word).re as f32, complex(word).im as f32);
    bench(criterion, "complex32", &ComplexField::<f32>::new(), long, single);

    let big = FpBig::new(&((BigUint::from(3_u8) << 276) + 1_u8)).expect("a prime");
    let fermat = Fermat::new(2048).expect("a small k");
    bench(criterion, "fpbig", &big, short, |word| biguint(word, 4) % big.modulus());
    bench(criterion, "fermat", &fermat, short, |word| fermat.element(&biguint(word, 32)));
    bench(criterion, "bn254", &Bn254::default(), short, bn254);
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(20).warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
    targets = rings
}
criterion_main!(benches);
