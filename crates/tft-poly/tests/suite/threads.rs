//! The `par_` calls use the pool's threads, and give the serial results to the last bit.

use std::fmt::Debug;
use std::sync::{Arc, RwLock, mpsc};
use std::time::{Duration, Instant};

use tft_poly::internal::{Call, Goal, Job, Multiplication};
use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::num_complex::Complex;
use tft_poly::*;

use crate::context::{Operands, run};
use crate::methods::survey_for;
use crate::oracle::{GOLDILOCKS, Random, assert_same};

fn check_products<R>(ring: &R, a: &[R::Value], b: &[R::Value])
where
    R: Coefficients<Value: Debug + PartialEq + Send + Sync> + Debug + Sync,
{
    for b in [b, a, &b[..b.len() / 50], &b[..3]] {
        assert_same(&par_mul(ring, a, b).unwrap(), &mul(ring, a, b).unwrap(), ring);
    }
    let middle = b.len() / 2..a.len();
    let b = &b[..b.len() / 2];
    assert_same(
        &par_mul_range(ring, a, b, middle.clone()).unwrap(),
        &mul_range(ring, a, b, middle).unwrap(),
        ring,
    );
}

fn check_ring<R>(ring: &R, lengths: &[usize], sample: impl Fn(&mut Random) -> R::Elem)
where
    R: HalvingRing<Elem: Debug + PartialEq + Send + Sync> + Debug + Sync,
{
    let random = &mut Random(10);
    for &len in lengths {
        let (mut serial, b) = (random.many(len, &sample), random.many(len, &sample));
        check_products(ring, &serial, &b);
        let (mut out, mut par_out) =
            (random.many(2 * len - 1, &sample), random.many(2 * len - 1, &sample));
        mul_into(ring, &mut out, &serial, &b, &mut []).unwrap();
        par_mul_into(ring, &mut par_out, &serial, &b, &mut []).unwrap();
        assert_same(&par_out, &out, ring);

        let mut parallel = serial.clone();
        tft(ring, &mut serial).unwrap();
        par_tft(ring, &mut parallel).unwrap();
        assert_same(&parallel, &serial, ring);
        itft(ring, &mut serial).unwrap();
        par_itft(ring, &mut parallel).unwrap();
        assert_same(&parallel, &serial, ring);
    }
}

#[test]
fn the_shortest_work_that_is_shared() {
    check_ring(&Fp32::new(998_244_353).unwrap(), &[66_000], |random| random.word() as u32);
}

/// Whether `call` has to wait while every thread of the global pool is held up. One that shares out
/// its work always does, however fast the machine is.
fn needs_the_pool(call: &(dyn Fn() + Sync)) -> bool {
    let start = Instant::now();
    call();
    let patience = 5 * start.elapsed() + Duration::from_millis(50);

    let gate = Arc::new(RwLock::new(()));
    let closed = gate.write().unwrap();
    let (arrival, arrivals) = mpsc::channel();
    let shared_gate = Arc::clone(&gate);
    rayon::spawn_broadcast(move |_| {
        arrival.send(()).unwrap();
        drop(shared_gate.read());
    });
    arrivals.iter().take(rayon::current_num_threads()).for_each(drop);

    std::thread::scope(|scope| {
        let caller = scope.spawn(call);
        std::thread::sleep(patience);
        let is_waiting = !caller.is_finished();
        drop(closed);
        is_waiting
    })
}

/// This is one test, as two that held up the pool at once could each get half of its threads.
#[test]
fn long_work_goes_to_the_pool() {
    const LEN: usize = 1 << 18;
    let random = &mut Random(13);
    let field = &Fp32::new(998_244_353).unwrap();
    let halves = &random.many(LEN, |random| random.word() as u32);
    let words = &random.many(LEN, Random::word);
    let signed = &random.many(LEN, |random| random.word().cast_signed() >> 42);
    let reals = &random.many(LEN, Random::real);
    let integers = &random.many(LEN / 4, |random| BigInt::from(random.word()));
    let integer = &BigUint::from_slice(&halves.repeat(2));
    let in_place = |call: &dyn Fn(&mut [u32]) -> Result<(), TransformError>| {
        call(&mut halves.clone()).unwrap()
    };
    let into = || par_mul_into(field, &mut vec![0; 2 * LEN - 1], halves, halves, &mut []).unwrap();
    let ring = &Modulo::new(1_000_000_007).unwrap();
    let context = &Context::new(ring).with_threads();
    let algebra = |call, len| drop(run(call, context, &Operands::of_words(len)).unwrap());
    let small_ring = &Modulo::new(1000).unwrap();
    let small = &random.many(LEN / 2, |random| random.word() % 1000);
    let by_digits = || {
        let context = &Context::new(small_ring).with_threads();
        let mut call = Multiplication::new(context, Job::of(small, &small[1..]));
        let methods = survey_for(call.ceiling(), Goal::Product, &call);
        let is_by_digits = |(method, _): &&(_, _)| format!("{method:?}").contains("Digits");
        call.run(methods.iter().find(is_by_digits).unwrap().0).unwrap();
    };
    let calls: [(&str, &(dyn Fn() + Sync)); 19] = [
        ("digits", &by_digits),
        ("exp", &|| algebra("exp", LEN)),
        ("evaluate", &|| algebra("evaluate", LEN / 16)),
        ("interpolate", &|| algebra("interpolate", LEN / 16)),
        ("compose", &|| algebra("compose", LEN / 8)),
        ("product_mod", &|| algebra("product_mod", LEN / 8)),
        ("tft", &|| in_place(&|x| par_tft(field, x))),
        ("itft", &|| in_place(&|x| par_itft(field, x))),
        ("tft_columns", &|| in_place(&|x| par_tft_columns(field, x, 4))),
        ("itft_columns", &|| in_place(&|x| par_itft_columns(field, x, 4))),
        ("extend_columns", &|| in_place(&|x| par_extend_columns(field, x, 4, LEN / 8, &3))),
        ("mul_into", &into),
        ("mul", &|| drop(par_mul(field, halves, halves).unwrap())),
        ("mul_range", &|| drop(par_mul_range(field, halves, halves, 9..LEN).unwrap())),
        ("Modulo", &|| drop(par_mul(&Modulo::wrapping(), words, words).unwrap())),
        ("Int64", &|| drop(par_mul(&Int64, signed, &signed[1..]).unwrap())),
        ("Reals", &|| drop(par_mul(&Reals, reals, reals).unwrap())),
        ("Integers", &|| drop(par_mul(&Integers, integers, integers).unwrap())),
        ("mul_biguint", &|| drop(par_mul_biguint(integer, integer))),
    ];
    let serial: Vec<_> =
        calls.iter().filter(|(_, call)| !needs_the_pool(call)).map(|(name, _)| name).collect();
    assert!(serial.is_empty(), "{serial:?} ran on one thread");
}

#[test]
#[ignore = "slow"]
fn rings_at_scale() {
    let lengths = &[100, 1 << 17, (1 << 18) + 1, 700_001];
    check_ring(&Fp32::new(998_244_353).unwrap(), lengths, |random| random.word() as u32);
    check_ring(&Fp64::new(GOLDILOCKS).unwrap(), lengths, Random::word);
    check_ring(&ComplexField::<f64>::new(), lengths, |random| {
        Complex::new(random.real(), random.real())
    });
    check_ring(&FpBig::new(&GOLDILOCKS.into()).unwrap(), &[100, 2048, 4097, 7000], |random| {
        random.biguint(64)
    });
}

#[test]
#[ignore = "slow"]
fn other_coefficients_at_scale() {
    let random = &mut Random(11);
    let [a, b] = &[(); 2].map(|()| random.many(200_000, Random::word));
    check_products(&Modulo::wrapping(), a, b);
    check_products(&Fp64::new(1_000_000_007).unwrap(), a, b);
    let [a, b] = &[a, b].map(|a| a.iter().map(|x| x.cast_signed() >> 42).collect::<Vec<_>>());
    check_products(&Int64, a, b);
    let [x, y] = &[a, b].map(|a| a.iter().map(|&x| x as f64).collect::<Vec<_>>());
    check_products(&Reals, x, y);
    let [x, y] = &[a, b].map(|a| a.iter().map(|&x| BigInt::from(x)).collect::<Vec<_>>());
    check_products(&Integers, x, y);
}

#[test]
fn threads_share_a_prepared_factor() {
    let ring = Modulo::new(1_000_000_007).unwrap();
    let random = &mut Random(12);
    let [a, b] = &[(); 2].map(|()| random.many(3000, Random::word));
    let prepared = &Prepared::new(&ring, b, a.len()).unwrap();
    std::thread::scope(|scope| {
        for a in [&a[..], &a[1000..]] {
            scope.spawn(|| assert_eq!(prepared.mul(a), mul(&ring, a, b)));
        }
    });
}
