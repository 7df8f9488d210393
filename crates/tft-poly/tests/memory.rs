//! The memory promises, measured with a counting allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use tft_poly::num_bigint::BigInt;
use tft_poly::num_complex::Complex;
use tft_poly::*;

/// One thread's use of the heap.
#[derive(Clone, Copy, Default)]
struct Usage {
    allocations: usize,
    live: isize,
    peak: isize,
}

thread_local! {
    static USAGE: Cell<Usage> = const { Cell::new(Usage { allocations: 0, live: 0, peak: 0 }) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every request goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Usage { allocations, live, peak } = USAGE.get();
        let live = live + layout.size().cast_signed();
        USAGE.set(Usage { allocations: allocations + 1, live, peak: peak.max(live) });
        // SAFETY: the caller's guarantees are the ones that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        let usage = USAGE.get();
        USAGE.set(Usage { live: usage.live - layout.size().cast_signed(), ..usage });
        // SAFETY: `System` made this block, with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// Runs `work` on a new thread with a stack of 128 KiB.
fn measure(work: impl FnOnce() + Send) -> Usage {
    let measured = || {
        USAGE.take();
        work();
        USAGE.take()
    };
    std::thread::scope(|scope| {
        std::thread::Builder::new()
            .stack_size(128 << 10)
            .spawn_scoped(scope, measured)
            .unwrap()
            .join()
            .unwrap()
    })
}

/// `is_one` recognises the results, which shows that the work was done.
fn check_in_place<R: HalvingRing<Elem: Send + Sync> + InvertingRing + Sync>(
    ring: &R,
    len: usize,
    is_one: impl Fn(&R::Elem) -> bool + Sync,
) {
    assert!(size_of::<R>() <= 64 << 10);
    let mut x = vec![ring.zero(); len];
    let ones = vec![ring.one(); len / 2 + 1];
    x[0] = ring.one();
    let unit = x[..len + 1 - ones.len()].to_vec();
    let mut remainder = vec![ring.one(); (len / 3).min(100_000)];
    let usage = measure(|| {
        tft(ring, &mut x).unwrap();
        assert!(x.iter().all(&is_one));
        itft(ring, &mut x).unwrap();
        assert_eq!(x.iter().rposition(&is_one), Some(0));
        for width in [3, 50] {
            let rows = (len / width).min(100_000);
            let shift = ring.one();
            let x = &mut x[..rows * width];
            x.fill(ring.one());
            extend_columns(ring, x, width, rows.next_power_of_two() / 4, &shift).unwrap();
            bit_reverse_rows(&mut x[..width << rows.ilog2()], width).unwrap();
            itft_columns(ring, x, width).unwrap();
            dilate(ring, x, width, &shift).unwrap();
            tft_columns(ring, x, width).unwrap();
            assert!(x.iter().all(&is_one));
        }
        for short in [unit.len(), unit.len() - 2, 100] {
            let out = &mut x[..ones.len() + short - 1];
            mul_into(ring, out, &ones, &unit[..short], &mut []).unwrap();
            assert_eq!(out.iter().position(|x| !is_one(x)), Some(ones.len()));
        }

        // 1/(1 + x + ⋯) is 1 − x, and a long sum of powers of x leaves the first few as remainder.
        let divisor = &ones[..=remainder.len()];
        let n = remainder.len();
        series::inv_into(ring, &mut x[..n], divisor, &mut []).unwrap();
        assert_eq!(x[..n].iter().rposition(&is_one), Some(0));
        series::div_into(ring, &mut x[..n], &ones, divisor, &mut []).unwrap();
        assert_eq!(x[..n].iter().rposition(&is_one), Some(0));
        let dividend = &ones[..n + n / 2];
        div_rem_into(ring, &mut x[..n / 2], &mut remainder, dividend, divisor, &mut []).unwrap();
        assert_eq!(remainder.iter().rposition(&is_one), Some(n / 2 - 2));
    });
    assert_eq!(usage.allocations, 0);
}

#[test]
#[ignore = "slow"]
fn in_place_at_scale() {
    let mut ring = None;
    let building = std::thread::scope(|scope| {
        let build = || {
            USAGE.take();
            ring = Fp32::new(469_762_049).ok();
            USAGE.take()
        };
        scope.spawn(build).join().unwrap()
    });
    assert_eq!(building.allocations, 0);
    check_in_place(&ring.unwrap(), (1 << 24) + 1, |&x| x == 1);
    // The widest elements take the most stack.
    let is_one = |z: &Complex<f64>| (z - Complex::ONE).l1_norm() < 1e-9;
    check_in_place(&ComplexField::<f64>::new(), (1 << 21) + 1, is_one);
}

#[test]
fn in_place_on_every_kernel() {
    for (set, len) in InstructionSet::available().flat_map(|set| [(set, 999), (set, (1 << 15) + 1)])
    {
        for p in [998_244_353, 2_013_265_921, 3_221_225_473] {
            check_in_place(&Fp32::new(p).unwrap().with_instruction_set(set).unwrap(), len, |&x| {
                x == 1
            });
        }
        for p in [
            0x3_f000_0000_0001,
            0x3a00_0000_0000_0001,
            0xffff_ffff_0000_0001,
            0xffff_fffc_0000_0001,
        ] {
            check_in_place(&Fp64::new(p).unwrap().with_instruction_set(set).unwrap(), len, |&x| {
                x == 1
            });
        }
        let ring = ComplexField::<f64>::new().with_instruction_set(set).unwrap();
        check_in_place(&ring, len, |z| (z - Complex::ONE).l1_norm() < 1e-9);
        let ring = ComplexField::<f32>::new().with_instruction_set(set).unwrap();
        check_in_place(&ring, len, |z| (z - Complex::ONE).l1_norm() < 1e-2);
    }
}

/// The peak of the heap during `work`, which gives the bytes of its output, in such outputs.
fn peak_in_outputs(work: impl FnOnce() -> usize) -> f64 {
    USAGE.take();
    let output = work();
    USAGE.take().peak as f64 / output as f64
}

/// What any product may take beside its output, whatever its length.
const SCRATCH: f64 = (32 << 20) as f64;

/// The peaks of long products of several shapes, but for those within so much `scratch`. All
/// coefficients are `value`.
fn peaks<R: Coefficients<Value: PartialEq>>(
    ring: &R,
    value: R::Value,
    squared: R::Value,
    scratch: f64,
) -> impl Iterator<Item = f64> {
    // Lengths just above a power of two, just below one, and where rounding them adds the most.
    let lens = [
        (1 << 18) + 1,
        (1 << 18) + (1 << 12) + 1,
        (1 << 18) - 1,
        3 << 17,
        7 << 15,
        1 << 20,
        (1 << 21) + 1,
        (1 << 22) + (1 << 16) + 1,
        (1 << 23) - 1,
    ];
    let shapes = lens.into_iter().flat_map(|len| [2, 5, 12, 40].map(|parts| (len, len / parts)));
    shapes.filter_map(move |(len, short)| {
        let [a, b] = [len + 1 - short, short].map(|len| vec![value.clone(); len]);
        let peak = peak_in_outputs(|| {
            let product = mul(ring, &a, &b).unwrap();
            assert!(product[len - 1] == squared);
            size_of_val(&product[..])
        });
        ((peak - 1.0) * (len * size_of::<R::Value>()) as f64 > scratch).then_some(peak)
    })
}

#[track_caller]
fn assert_within(peaks: impl Iterator<Item = f64>, limit: f64) {
    let peaks: Vec<_> = peaks.collect();
    assert!(
        !peaks.is_empty() && peaks.iter().all(|peak| (1.0..=limit).contains(peak)),
        "{peaks:.2?}"
    );
}

fn limit_for_words(set: InstructionSet) -> f64 {
    if set == InstructionSet::Avx512Ifma { 2.5 } else { 2.0 }
}

#[test]
#[ignore = "slow"]
fn peak_heap_of_fields_at_scale() {
    let p = 0x3_f000_0000_0001;
    assert_within(peaks(&Fp64::new(p).unwrap(), p - 1, 1, 0.0), 1.5);
    assert_within(peaks(&Fp32::new(1_000_000_007).unwrap(), 1_000_000_006, 1, SCRATCH), 2.6);
}

#[test]
#[ignore = "slow"]
fn peak_heap_of_other_words_at_scale() {
    let set = InstructionSet::best();
    let moduli = [3329, 998_244_353, 1_000_000_007, 1 << 40, u64::MAX - 58];
    let rings = moduli.map(|m| (Modulo::new(m).unwrap(), m - 1));
    assert_within(
        rings.iter().flat_map(|(ring, most)| peaks(ring, *most, 1, SCRATCH)),
        limit_for_words(set),
    );
    let signed = [-1 << 10, 1 << 20]
        .into_iter()
        .flat_map(|value| peaks(&Int64, value, value * value, SCRATCH));
    assert_within(signed, limit_for_words(set));
    let lens =
        [(1 << 17, 1 << 17), (340_000, 333_000), (4_300_000, 4_200_000), (5_000_000, 90_000)];
    let limbs = lens.into_iter().filter_map(|(long, short)| {
        let (x, y) = (vec![u64::MAX; long], vec![u64::MAX; short]);
        let peak = peak_in_outputs(|| {
            let mut out = vec![0; long + short];
            mul_limbs(&mut out, &x, &y).unwrap();
            assert_eq!(out[0], 1);
            size_of_val(&out[..])
        });
        ((peak - 1.0) * (8 * (long + short)) as f64 > SCRATCH).then_some(peak)
    });
    assert_within(limbs, limit_for_words(set));
}

#[test]
#[ignore = "slow"]
fn peak_heap_of_a_carryless_product_at_scale() {
    let lens =
        [(1 << 18, 1 << 18), ((1 << 18) + 1, 1 << 18), (700_000, 333_000), (1_000_000, 90_000)];
    let peaks = lens.into_iter().map(|(long, short)| {
        let [x, y] = [long, short].map(|len| vec![u64::MAX; len]);
        peak_in_outputs(|| {
            let mut out = vec![0; long + short];
            mul_carryless(&mut out, &x, &y).unwrap();
            assert_eq!(out[0], u64::MAX / 3);
            size_of_val(&out[..])
        })
    });
    assert_within(peaks, 4.0);
}

#[test]
#[ignore = "slow"]
fn peak_heap_of_an_inverse_at_scale() {
    let ring = Fp32::new(998_244_353).unwrap();
    let f = vec![1; 300_000];
    let peaks =
        [2, 50, 200, 333, 2048, 2049, 5000, 1 << 14, (1 << 17) + 1, 300_000].into_iter().map(|n| {
            peak_in_outputs(|| {
                let inverse = series::inv(&ring, &f, n).unwrap();
                assert_eq!(inverse.iter().rposition(|&x| x != 0), Some(1));
                size_of_val(&inverse[..])
            })
        });
    assert_within(peaks, 2.0);
}

/// The figures of `docs/algebra.md`, in operands.
#[test]
#[ignore = "slow"]
fn peak_heap_of_the_algebra_at_scale() {
    fn peaks<R: Algebra<Value: From<u32>>>(ring: &R) -> [f64; 9] {
        let series =
            |power: u32| (0..100_000_u64).map(move |i| ((i.pow(power) + i) % 998_244_353) as u32);
        let (f, points): (Vec<_>, Vec<_>) = (
            series(3).map(|x| x.reverse_bits() >> 3).map(Into::into).collect(),
            series(1).map(Into::into).collect(),
        );
        let (g, pairs): (Vec<_>, Vec<_>) = (
            series(2).map(|x| x.reverse_bits() >> 3).map(Into::into).collect(),
            f.windows(2).collect(),
        );
        let calls: [&dyn Fn() -> Result<Vec<R::Value>, Error>; 9] = [
            &|| evaluate(ring, &f, &points),
            &|| interpolate(ring, &points, &f),
            &|| from_roots(ring, &f),
            &|| product(ring, &pairs),
            &|| taylor_shift(ring, &f, &f[5]),
            &|| gcd(ring, &f, &g),
            &|| xgcd(ring, &f, &g).map(|(g, ..)| g),
            &|| series::compose(ring, &f, &g, f.len()),
            &|| series::revert(ring, &f, f.len()),
        ];
        calls.map(|call| peak_in_outputs(|| call().map(|_| size_of_val(&f[..])).unwrap()))
    }
    // The planner's choices, and so the figures, are those of AVX2 where there is more.
    let set = InstructionSet::available()
        .find(|&set| set == InstructionSet::Avx2)
        .unwrap_or(InstructionSet::best());
    let found = [
        peaks(&Fp32::new(998_244_353).unwrap().with_instruction_set(set).unwrap()),
        peaks(&Modulo::new(1_000_000_007).unwrap().with_instruction_set(set).unwrap()),
    ];
    println!("{found:.1?}");
    let stated = [
        [35.0, 36.0, 3.4, 6.4, 6.0, 14.0, 14.0, 86.0, 24.0],
        [35.0, 36.0, 7.3, 8.3, 8.7, 15.0, 15.0, 78.0, 28.0],
    ];
    let is_close = |(found, stated): (&f64, &f64)| (0.6..=1.1).contains(&(found / stated));
    assert!(found.as_flattened().iter().zip(stated.as_flattened()).all(is_close));
}

#[test]
fn one_huge_coefficient_takes_little_more_than_its_result() {
    let (mut a, b) = (vec![BigInt::from(1); 2000], vec![BigInt::from(1); 2000]);
    a[700] <<= 96_000;
    let peak = peak_in_outputs(|| {
        let product = mul(&Integers, &a, &b).unwrap();
        assert_eq!(product[1999], &a[700] + 1999);
        product.iter().map(|x| size_of_val(x) + x.bits() as usize / 8).sum()
    });
    assert_within([peak].into_iter(), 1.1);
}

#[test]
fn fermat_butterflies_allocate_nothing_per_element() {
    let ring = Fermat::new(2048).unwrap();
    let mut x = vec![ring.one(); 5000];
    let usage = measure(|| {
        tft(&ring, &mut x).unwrap();
        itft(&ring, &mut x).unwrap();
    });
    // Each pass has a spare element. There are a few passes per level, and a few per tile.
    assert!(
        usage.allocations <= 10 * 13 + 4 * x.len() / ring.internals().tile,
        "{}",
        usage.allocations
    );
}

/// `cargo xtask ci` runs this without optimisation too, where every move of a ring's tables is a copy.
#[test]
fn new_rings_fit_a_small_stack() {
    const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;
    let stack = if option_env!("TFT_UNOPTIMISED").is_some() { 512 << 10 } else { 128 << 10 };
    type Job = fn(&[u64]) -> Result<Vec<u64>, Error>;
    let jobs: [Job; 2] =
        [|f| square(&Modulo::new(GOLDILOCKS)?, f), |f| square(&Fp64::new(GOLDILOCKS)?, f)];
    for job in jobs {
        let thread =
            std::thread::Builder::new().stack_size(stack).spawn(move || job(&vec![1; 5000]));
        assert_eq!(thread.unwrap().join().unwrap().unwrap()[4999], 5000);
    }
}

/// The subtrees and levels past the allowance are made again, and must give the same values.
#[test]
#[ignore = "slow"]
fn long_trees_keep_within_their_allowance_at_scale() {
    const M: u64 = u64::MAX - 58;
    let ring = &Modulo::new(M).unwrap();
    let series = |seed: u64| (0..400_000).map(move |i: u64| i.wrapping_mul(seed) % M);
    let f = &series(0x9e37_79b9_7f4a_7c15).map(|x| x.wrapping_pow(3) % M).collect::<Vec<_>>();
    let points = &series(0xbf58_476d_1ce4_e5b9).collect::<Vec<_>>();
    let step = |x: u64, y: u64, c: u64| {
        ((u128::from(x) * u128::from(y) + u128::from(c)) % u128::from(M)) as u64
    };
    let within = |most: f64, call: &dyn Fn() -> Result<Vec<u64>, Error>| {
        let mut result = Vec::new();
        let peak = peak_in_outputs(|| {
            result = call().unwrap();
            size_of_val(&f[..])
        });
        assert!(peak <= most, "{peak}");
        result
    };
    // The limits are 0.7 of FLINT's resident memory.
    let values = within(24.5, &|| evaluate(ring, f, points));
    for i in (0..f.len()).step_by(9973) {
        assert_eq!(values[i], f.iter().rev().fold(0, |y, &c| step(y, points[i], c)), "{i}");
    }
    assert!(within(25.2, &|| interpolate(ring, points, &values)) == *f);
    // 1/(1 − y) at y = g is 1/(1 − g).
    let ones = &vec![1; f.len()];
    let denominator: Vec<_> = [1].into_iter().chain(f[1..].iter().map(|x| M - x)).collect();
    assert!(
        within(63.7, &|| series::compose(ring, ones, f, f.len()))
            == series::inv(ring, &denominator, f.len()).unwrap()
    );
}
