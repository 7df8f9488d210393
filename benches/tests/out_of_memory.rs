//! Every call that returns a `Result` gives `OutOfMemory`, whichever of its large allocations fails.
//!
//! It is here because it takes both tft-poly and tft-factor.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use tft_factor::{factor, is_irreducible, roots};
use tft_poly::num_bigint::BigInt;
use tft_poly::num_complex::Complex;
use tft_poly::*;

/// Which allocation of a thread is to fail.
#[derive(Clone, Copy)]
struct Trap {
    /// Only allocations of at least this many bytes count.
    large: usize,
    /// How many of those are granted first.
    granted: usize,
}

/// No call here needs a block this large. A request for one only probes whether a forecast result would fit,
/// and a call may go on after a refusal. tft-poly's `tests/integers.rs` tests those.
const PROBE: usize = 32 << 20;

thread_local! {
    static TRAP: Cell<Option<Trap>> = const { Cell::new(None) };
}

struct Failing;

#[global_allocator]
static ALLOCATOR: Failing = Failing;

// SAFETY: a request is refused, or goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Failing {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if let Some(trap) = TRAP.get().filter(|trap| (trap.large..PROBE).contains(&layout.size())) {
            TRAP.set(trap.granted.checked_sub(1).map(|granted| Trap { granted, ..trap }));
            if trap.granted == 0 {
                return std::ptr::null_mut();
            }
        }
        // SAFETY: the caller's guarantees are the ones that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: `System` made this block, with this layout.
        unsafe { System.dealloc(block, layout) }
    }
}

/// Fails each allocation of a call that has at least `large` bytes, in turn.
#[track_caller]
fn check<T>(large: usize, call: impl Fn() -> Result<T, Error>) {
    // An allocation that cannot fail aborts the process, and this then names the call.
    eprintln!("{}", std::panic::Location::caller());
    for granted in 0.. {
        TRAP.set(Some(Trap { large, granted }));
        let refusal = call().err();
        if TRAP.take().is_some() {
            assert_eq!(refusal, None);
            return assert!(granted > 0, "the call has no large allocation");
        }
        assert!(matches!(refusal, Some(Error::OutOfMemory { .. })), "{granted}: {refusal:?}");
    }
}

/// `len` values, and the size of an allocation that counts as large beside them.
fn sample<V>(len: usize, value: impl Fn(u64) -> V) -> (Vec<V>, usize) {
    let words = (1..=len as u64).map(|i| i.pow(3).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 1);
    (words.map(value).collect(), len * size_of::<V>() / 2)
}

fn check_products<R>(ring: &R, f: &[R::Value], large: usize)
where
    R: Coefficients<Value: Send + Sync> + Clone + Sync,
{
    let n = f.len();
    for g in [&f[1..], &f[..n / 20], &f[..3]] {
        check(large, || mul(ring, f, g));
        check(large, || par_mul(ring, f, g));
        check(large, || mul_low(ring, f, g, 3 * n));
        check(large, || mul_range(ring, f, g, n / 4..n));
        check(large, || par_mul_range(ring, f, g, n / 4..n));
        check(large, || Prepared::new(ring, g, n)?.mul(f));
        for period in [n - 7, n.next_power_of_two() / 2, 3 * n] {
            check(large, || mul_cyclic(ring, f, g, period));
            check(large, || mul_negacyclic(ring, f, g, period));
        }
    }
    check(large, || square(ring, f));
    for side in [2, 9] {
        check(large, || {
            mul_nd(ring, &f[..n / 10 * 10], &[10, n / 10], &f[..side * side], &[side, side])
        });
    }
}

/// The calls that every algebra answers for an `f` that starts and ends with 1, and that keeps them small.
fn check_algebra<R: Algebra>(ring: &R, f: &[R::Value], large: usize) {
    let n = f.len();
    let x = &Poly::x(ring);
    let one = &x[1..];
    let line = &[one, one].concat();
    let square = &square(ring, f).unwrap();
    let from_zero = &[&x[..1], f].concat();
    for g in [f, line] {
        check(large, || series::div(ring, &mul(ring, f, g)?, g, n));
        check(large, || div_rem(ring, &mul(ring, f, g)?, g));
        check(large, || polynomial::add(ring, g, f));
        check(large, || polynomial::sub(ring, g, f));
    }
    check(large, || polynomial::rem(ring, square, f));
    check(large, || series::inv(ring, line, n));
    check(large, || series::sqrt(ring, square, n));
    check(large, || series::pow(ring, from_zero, 5, n));
    check(large, || series::compose(ring, f, x, n));
    check(large, || series::revert(ring, x, n));
    check(large, || polynomial::scale(ring, f, &f[1]));
    check(large, || polynomial::derivative(ring, f));
    check(large, || polynomial::pow(ring, f, &[3]));
    check(large, || polynomial::compose(ring, &f[..4], f));
    check(large, || evaluate(ring, line, f));
    check(large, || product(ring, &[f, line, f]));
    check(large, || gcd(ring, square, f));
    check(large, || xgcd(ring, square, f));
    check(large, || pade(ring, f, n - 3, 1));
    check(large, || recurrence::term(ring, f, f, n as u64 + 3));

    let long = Poly::new(ring, square.clone());
    let short = Poly::new(ring, f.to_vec());
    check(large, || long.monic());
    check(large, || long.div_rem(&short));
    check(large, || long.gcd(&short));
    check(large, || QuotientRing::new(ring, f)?.reduce(square));
}

/// The calls that need division, or whose integers would grow. `f` starts with 1.
fn check_field<R: Algebra>(ring: &R, f: &[R::Value], large: usize) {
    let n = f.len();
    let from_zero = &[&Poly::x(ring)[..1], f].concat();
    for len in [n, 3] {
        check(large, || series::inv(ring, &f[..len], n));
        check(large, || series::log(ring, &f[..len], n));
        check(large, || series::exp(ring, &from_zero[..len], n));
        check(large, || series::sqrt(ring, &f[..len], n));
        check(large, || series::pow_limbs(ring, &f[..len], &[5000], n));
        check(large, || series::compose(ring, f, &f[..len], n));
        check(large, || series::revert(ring, &from_zero[..len], n));
    }
    check(large, || evaluate(ring, f, f));
    check(large, || resultant(ring, f, &f[1..]));
    check(large, || discriminant(ring, f));
    check(large, || from_roots(ring, f));
    check(large, || product(ring, &[&f[..n / 2], &f[..3], &f[..n / 3], f]));
    check(large, || taylor_shift(ring, f, &f[1]));
    check(large, || recurrence::term(ring, f, f, 100_000));
}

fn check_residues<R>(ring: &R, n: usize)
where
    R: PrimeOrder<Value: Send + Sync> + Clone + Sync,
{
    let (mut f, large) = sample(n, |word| ring.image_of(word));
    (f[0], f[n - 1]) = (ring.image_of(1), ring.image_of(1));
    let g = &f[2..];
    let f = &f[..];
    let points = &(0..n as u64).map(|k| ring.image_of(k)).collect::<Vec<_>>();
    check_products(ring, f, large);
    check_algebra(ring, f, large);
    check_field(ring, f, large);
    check(large, || interpolate(ring, points, f));
    check(large, || xgcd(ring, f, g));
    check(large, || recurrence::find(ring, f));
    check(large, || polynomial::compose(ring, &f[..n / 20], &g[..30]));

    let residues = &QuotientRing::new(ring, f).unwrap();
    check(large, || residues.mul(g, &g[1..]));
    check(large, || residues.product(&[g, f, &g[1..], &f[1..], g]));
    check(large, || residues.pow(g, &[1001]));
    check(large, || residues.inv(g));
    check(large, || residues.compose(&f[..30], g));
    check(large, || residues.substitution(g, 30)?.apply(&f[..30]));
}

#[test]
fn word_fields() {
    check_residues(&Fp32::new(998_244_353).unwrap(), 1500);
    check_residues(&Modulo::new(1_000_000_007).unwrap(), 1100);
}

#[test]
#[ignore = "slow"]
fn other_residues_at_scale() {
    // At this length the ring's own tables, which `Prepared` clones, do not count as large.
    check_residues(&Modulo::new(998_244_353).unwrap(), 2600);
    check_residues(&Fp64::new(u64::MAX - 58).unwrap(), 1300);
    check_residues(&ModuloBig::new(&(u128::MAX >> 1).into()).unwrap(), 140);
}

#[test]
fn moduli_without_inverses() {
    let (f, large) = sample(1000, |word| word | 1);
    let ring = &Modulo::wrapping();
    check_products(ring, &f, large);
    check(large, || series::pow_limbs(ring, &f, &[3, 1 << 20], f.len()));
    check(large, || taylor_shift(ring, &f, &3));
    let even: Vec<_> = f.iter().map(|x| x << 30).collect();
    check(large, || polynomial::pow(ring, &even, &[3]));
}

#[test]
fn binary_fields() {
    let (mut f, large) = sample(700, |word| word);
    (f[0], f[699]) = (1, 1);
    let field = &BinaryField::new(1 << 64 | 0x1b).unwrap();
    check_products(field, &f, large);
    check(large, || xgcd(field, &f, &f[1..]));
    check(large, || evaluate(field, &f, &f));
}

#[test]
fn integers() {
    let (words, large) = sample(6000, |word| (word >> 45).cast_signed());
    check_products(&Int64, &words, large);
    let limbs: Vec<_> = words.iter().map(|x| x.cast_unsigned() << 40).collect();
    let out = Cell::new(vec![0; 2 * limbs.len()]);
    check(large, || {
        let mut product = out.take();
        let outcome = mul_limbs(&mut product, &limbs, &limbs);
        out.set(product);
        outcome
    });

    // Each integer is small, as one that cannot be allocated aborts.
    let (mut f, large) = sample(1500, |word| BigInt::from(word) << (word % 200 / 199 * 500));
    (f[0], f[1499]) = (1.into(), 1.into());
    check_products(&Integers, &f, large);
    f.iter_mut().for_each(|x| *x %= 100);
    check_algebra(&Integers, &f, large);
}

#[test]
fn floats() {
    let real = |word: u64| (word as f64 / 2e18 - 2.0) / 5000.0;
    let (mut f, large) = sample(600, real);
    (f[0], f[599]) = (1.0, 1.0);
    check_products(&Reals, &f, large);
    check_algebra(&Reals, &f, large);
    f[599] = 1e-3;
    check(large, || series::exp(&Reals, &[0.0, 1.0], f.len()));
    check(large, || series::log(&Reals, &f, f.len()));
    check(large, || series::pow(&Reals, &f, 5000, f.len()));
    check(large, || from_roots(&Reals, &f));
    let monic = &[&f[1..], &f[..1]].concat();
    let from_zero = &[&[0.0], &f[..]].concat();
    check(large, || recurrence::term(&Reals, monic, &f, 100_000));
    // These make so many allocations that only a short call can be repeated for each.
    check(large / 4, || series::compose(&Reals, &f[..150], from_zero, 150));
    check(large / 4, || series::revert(&Reals, from_zero, 150));
    let points: Vec<_> = (0..600).map(|k| 2.0 * (f64::from(k) / 191.0).cos()).collect();
    check(large, || interpolate(&Reals, &points, &points));

    let (mut spread, large) = sample(3000, real);
    (spread[7], spread[9]) = (1e200, f64::NAN);
    check(large, || mul_accurate(&spread, &spread[1..]));
    let (z, large) = sample(3000, |word| Complex::new(real(word), real(word << 9 >> 1)));
    check(large, || mul_accurate_range(&z, &z, 5..4000));
    check_products(&ComplexField::<f64>::new(), &z, large);
}

#[test]
fn roots_and_factors() {
    for p in [2, 257, 998_244_353, 1_000_000_007] {
        let field = &Modulo::new(p).unwrap();
        let (f, large) = sample(130, |word| word >> 20);
        let f = &[f, vec![1]].concat();
        let split = &from_roots(field, &f[..100]).unwrap();
        let repeated = &product(field, &[split, split, f]).unwrap();
        check(2 * large, || roots(field, repeated));
        check(2 * large, || factor(field, repeated));
        check(2 * large, || is_irreducible(field, f));
    }
}
