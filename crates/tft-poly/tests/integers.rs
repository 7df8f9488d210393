//! The algebra over the integers answers what is integral, and refuses at once what cannot be held.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use fastrand::Rng;
use tft_poly::num_bigint::BigInt;
use tft_poly::*;

thread_local! {
    /// What is left of each test's 4 GB. A job that fills it aborts the test.
    static ROOM: Cell<usize> = const { Cell::new(4_000_000_000) };
}

struct Capped;

#[global_allocator]
static ALLOCATOR: Capped = Capped;

// SAFETY: a request is refused, or goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Capped {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some(room) = ROOM.get().checked_sub(layout.size()) else { return std::ptr::null_mut() };
        // SAFETY: the caller's guarantees are the ones that `System` needs.
        let block = unsafe { System.alloc(layout) };
        if !block.is_null() {
            ROOM.set(room);
        }
        block
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        ROOM.set(ROOM.get().saturating_add(layout.size()));
        // SAFETY: `System` made this block, with this layout.
        unsafe { System.dealloc(block, layout) }
    }
}

const Z: &Integers = &Integers;

fn z(f: &[i64]) -> Vec<BigInt> {
    f.iter().map(|&x| x.into()).collect()
}

fn padded(mut f: Vec<BigInt>, n: usize) -> Vec<BigInt> {
    f.resize(n, BigInt::ZERO);
    f
}

fn schoolbook(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let mut product = padded(Vec::new(), a.len() + b.len() - 1);
    for (i, x) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(sum, y)| *sum += x * y);
    }
    product
}

/// No term is 0.
fn sample(random: &mut Rng, len: usize, bits: u32) -> Vec<BigInt> {
    (0..len).map(|_| BigInt::from(random.i128(..) >> (127 - bits) | 1)).collect()
}

#[test]
fn integral_results_are_answered() {
    assert_eq!(div_rem(Z, &z(&[3, 6]), &z(&[1, 2])), Ok((z(&[3]), vec![])));
    assert_eq!(series::div(Z, &z(&[6, 13, 5]), &z(&[2, 1]), 4), Ok(z(&[3, 5, 0, 0])));
    assert_eq!(interpolate(Z, &z(&[0, 1, 2]), &z(&[0, 1, 4])), Ok(z(&[0, 0, 1])));
    assert_eq!(series::exp(Z, &[], 1000), Ok(padded(z(&[1]), 1000)));
    assert_eq!(series::log(Z, &z(&[1]), 1000), Ok(padded(vec![], 1000)));
    assert_eq!(series::exp(Z, &z(&[0, 6]), 4), Ok(z(&[1, 6, 18, 36])));
    assert_eq!(series::log(Z, &z(&[1, 6, 18, 36]), 4), Ok(z(&[0, 6, 0, 0])));
    assert_eq!(series::sqrt(Z, &z(&[1, -4]), 6), Ok(z(&[1, -2, -2, -4, -10, -28])));
    assert_eq!(xgcd(Z, &z(&[-2]), &[]), Ok((z(&[2]), z(&[-1]), vec![])));
}

#[test]
fn whatever_was_multiplied_can_be_divided() {
    let random = &mut Rng::with_seed(1);
    for round in 0..60 {
        let most = [4, 40, 300][round % 3];
        let bits = random.u32(1..70);
        let [mut a, b] =
            [random.usize(1..most), random.usize(1..most)].map(|len| sample(random, len, bits));
        let mut c = schoolbook(&a, &b);
        let r = sample(random, b.len() - 1, bits);
        assert_eq!(series::div(Z, &c, &b, a.len() + 5), Ok(padded(a.clone(), a.len() + 5)));
        c.iter_mut().zip(&r).for_each(|(x, y)| *x += y);
        assert_eq!(div_rem(Z, &c, &b), Ok((a.clone(), r)));
        a[0] = a[0].magnitude().clone().into();
        assert_eq!(
            series::sqrt(Z, &schoolbook(&a, &a), 2 * a.len()),
            Ok(padded(a.clone(), 2 * a.len()))
        );
        let points: Vec<_> =
            (0..a.len() as i64).map(|i| BigInt::from(i * i * (i % 2 * 2 - 1))).collect();
        let values: Vec<_> =
            points.iter().map(|x| a.iter().rev().fold(BigInt::ZERO, |y, c| y * x + c)).collect();
        assert_eq!(interpolate(Z, &points, &values), Ok(a));
    }
}

#[test]
fn fractions_are_refused_in_the_callers_terms() {
    let found_and_expected = [
        (
            div_rem(Z, &z(&[3, 7]), &z(&[1, 2])).err(),
            "the divisor's leading coefficient, 2, has no inverse",
        ),
        (
            series::div(Z, &z(&[6, 13, 6]), &z(&[2, 1]), 3).err(),
            "the divisor's constant term, 2, has no inverse",
        ),
        (
            series::exp(Z, &z(&[0, 6]), 6).err(),
            "6 terms need an inverse of 5, which has none: the limit is 5 terms",
        ),
        (
            interpolate(Z, &z(&[0, 1, 2]), &z(&[0, 1, 3])).err(),
            "the points at positions 0 and 2 differ by -2, which has no inverse",
        ),
        (
            series::sqrt(Z, &z(&[1, 2]), 3).err(),
            "the square root's coefficient of x^2 is not an integer",
        ),
        (series::sqrt(Z, &z(&[2]), 1).err(), "a series that starts with 2·x^0 is not a square"),
        (
            xgcd(Z, &z(&[-1, 0, 1]), &z(&[1, 2, 1])).err(),
            "the s and t of least degree with s·a + t·b = gcd(a, b) are not integral",
        ),
    ];
    for (found, expected) in found_and_expected {
        assert_eq!(found.unwrap().to_string(), expected);
    }
}

#[test]
fn gcds_have_their_content_and_a_positive_top() {
    let check = |a: &[BigInt], b: &[BigInt], g: &[BigInt]| {
        assert_eq!([gcd(Z, a, b).unwrap(), gcd(Z, b, a).unwrap()], [g, g])
    };
    check(&z(&[-1, 0, 1]), &z(&[1, 2, 1]), &z(&[1, 1]));
    check(&z(&[2, 2]), &z(&[1, 1]), &z(&[1, 1]));
    check(&z(&[6, -6, 0]), &[], &z(&[-6, 6]));
    check(&z(&[12, 18]), &z(&[-8]), &z(&[2]));
    check(&z(&[0]), &[], &[]);
    // These have a common root modulo the first primes, whose product is the distance of their roots.
    let primes = (1..1 << 17)
        .rev()
        .map(|k| k << 13 | 1)
        .filter(|p: &u64| (2..1 << 15).all(|d| !p.is_multiple_of(d)));
    let unlucky = [primes.take(5).map(BigInt::from).product(), 1.into()];
    check(&schoolbook(&unlucky, &z(&[3, 2])), &z(&[0, 3, 2]), &z(&[3, 2]));

    // u and u·v + 1 have no common factor.
    let random = &mut Rng::with_seed(2);
    for round in 0..40 {
        let most = [3, 20, 200][round % 3];
        let bits = random.u32(1..100);
        let [mut g, u, v] =
            [(); 3].map(|()| random.usize(1..most)).map(|len| sample(random, len, bits));
        let mut w = schoolbook(&u, &v);
        let top = g.len() - 1;
        (w[0], g[top]) = (&w[0] + 1, g[top].magnitude().clone().into());
        let (a, b) = (schoolbook(&u, &g), schoolbook(&w, &g));
        check(&a, &b, &g);
        if u.len() > 1 && most < 200 {
            assert_eq!(xgcd(Z, &a, &b), Ok((g, v.iter().map(|x| -x).collect(), z(&[1]))));
        }
    }
}

const LONG: usize = 1 << 20;

#[test]
#[cfg_attr(target_os = "macos", ignore = "its allocator grants terabytes that it does not have")]
fn oversized_results_are_refused() {
    let ones = &z(&vec![1; LONG]);
    let huge = &[1.into(), BigInt::from(1) << 10_000];
    let from_zero = &z(&[0, 1, 1]);
    let counting = &(0..LONG).map(BigInt::from).collect::<Vec<_>>();
    let dense = &[z(&[1]), sample(&mut Rng::with_seed(3), 5000, 8)].concat();
    let jobs: [&dyn Fn() -> Option<Error>; _] = [
        &|| series::inv(Z, huge, 4096).err(),
        &|| series::inv(Z, &z(&[1, -1, -1]), LONG).err(),
        &|| series::inv(Z, dense, LONG).err(),
        &|| series::div(Z, ones, dense, LONG).err(),
        &|| div_rem(Z, ones, &z(&[-2, 1])).err(),
        &|| series::pow(Z, &z(&[2, 1]), 1 << 32, 4).err(),
        &|| series::pow(Z, &z(&[1, 1]), u64::MAX, LONG).err(),
        &|| series::pow(Z, &z(&[0, 1, 1]), 1 << 19, LONG).err(),
        &|| series::sqrt(Z, &z(&[1, -4]), LONG).err(),
        &|| series::revert(Z, from_zero, LONG).err(),
        &|| series::compose(Z, ones, from_zero, LONG).err(),
        &|| taylor_shift(Z, ones, &1.into()).err(),
        &|| from_roots(Z, ones).err(),
        &|| product(Z, &ones.chunks(4).collect::<Vec<_>>()).err(),
        &|| evaluate(Z, ones, counting).err(),
    ];
    for (i, job) in jobs.iter().enumerate() {
        assert!(matches!(job(), Some(Error::OutOfMemory { .. })), "job {i}");
    }
}

#[test]
fn long_results_that_are_small_are_answered() {
    let n = LONG / 4;
    let ones = z(&vec![1; n]);
    assert_eq!(series::inv(Z, &z(&[1, -2, 1]), n), Ok((1..=n).map(BigInt::from).collect()));
    // The inverses of these divisors could not be held.
    for divisor in [z(&[-3, 1]), z(&[1, -3]), [z(&[1]), z(&[5; 40]), z(&[1])].concat()] {
        let multiple = schoolbook(&divisor, &ones);
        assert_eq!(div_rem(Z, &multiple, &divisor), Ok((ones.clone(), vec![])));
        assert_eq!(series::div(Z, &multiple, &divisor, n).as_ref(), Ok(&ones));
    }
    // This one doubles for a while, and then stops.
    let f = [z(&[1]), z(&[0; 9999]), vec![-BigInt::from(2).pow(10_000)]].concat();
    let rising = (0..10_000).map(|k| BigInt::from(2).pow(k)).collect();
    assert_eq!(series::div(Z, &f, &z(&[1, -2]), LONG), Ok(padded(rising, LONG)));
    assert_eq!(series::pow(Z, &z(&[1, 1]), 3, LONG), Ok(padded(z(&[1, 3, 3, 1]), LONG)));
    assert_eq!(
        series::pow(Z, &z(&[1, 1]), 20_000, LONG).unwrap()[19_999..20_002],
        z(&[20_000, 1, 0])
    );
    assert_eq!(series::revert(Z, &z(&[0, -1]), LONG), Ok(padded(z(&[0, -1]), LONG)));
    assert_eq!(taylor_shift(Z, &ones, &BigInt::ZERO).as_ref(), Ok(&ones));
}

/// Runs `job` with only so many megabytes to allocate.
fn within<T>(megabytes: usize, job: impl FnOnce() -> T) -> T {
    let room = ROOM.replace(megabytes << 20);
    let outcome = job();
    ROOM.set(room);
    outcome
}

fn horner(f: &[BigInt], x: &BigInt) -> BigInt {
    f.iter().rev().fold(BigInt::ZERO, |sum, c| sum * x + c)
}

/// x^degree + 1
fn binomial(degree: usize) -> Vec<BigInt> {
    [padded(z(&[1]), degree), z(&[1])].concat()
}

#[test]
fn values_at_points_of_any_sizes() {
    let random = &mut Rng::with_seed(4);
    for round in 0..60 {
        let len = random.usize(..[5, 70, 400][round % 3]);
        let mut f = sample(random, len, 20);
        // Wide coefficients share a tree, and sums stay small at a root.
        f.iter_mut().for_each(|c| *c <<= [0, 3000][round % 2]);
        let points = [sample(random, 70, 2), z(&[0, 2, -4]), sample(random, 3, 100)].concat();
        f = schoolbook(&[f, z(&[0])].concat(), &[-&points[74], 1.into()]);
        f[0] += round % 4;
        assert_eq!(evaluate(Z, &f, &points), Ok(points.iter().map(|x| horner(&f, x)).collect()));
    }
}

#[test]
fn one_large_point_takes_only_the_room_of_its_value() {
    let f = &sample(&mut Rng::with_seed(5), 1001, 8);
    let ten = BigInt::from(10);
    let points = [z(&[2; 999]), vec![ten.pow(1000)]].concat();
    let values = within(30, || evaluate(Z, f, &points)).unwrap();
    assert_eq!(values[998..], [horner(f, &points[0]), horner(f, &points[999])]);

    let value =
        |f: &[BigInt], x: &BigInt| evaluate(Z, f, std::slice::from_ref(x)).unwrap().remove(0);
    assert_eq!(value(&binomial(1_000_000), &2.into()), (BigInt::from(1) << 1_000_000) + 1);
    assert_eq!(value(&z(&vec![9; 300_000]), &ten), ten.pow(300_000) - 1);
    let at_a_root = schoolbook(&z(&vec![1; 100_000]), &[-&points[999], 1.into()]);
    assert_eq!(within(30, || value(&at_a_root, &points[999])), BigInt::ZERO);
}

#[test]
fn a_remainder_does_not_hold_its_quotient() {
    // x^n is F(n)·x + F(n − 1) modulo x² − x − 1.
    let (lower, upper) =
        (0..300_000).fold((BigInt::from(1), BigInt::ZERO), |(x, y), _| (y.clone(), x + y));
    let dividend = binomial(300_000);
    assert_eq!(
        within(30, || polynomial::rem(Z, &dividend, &z(&[-1, -1, 1]))),
        Ok(vec![lower + 1, upper])
    );
    let refusal = polynomial::rem(Z, &binomial(LONG), &[BigInt::from(1) << 100_000, 1.into()]);
    assert!(matches!(refusal, Err(Error::OutOfMemory { .. })));

    let random = &mut Rng::with_seed(6);
    for round in 0..60 {
        let [q, mut b] = [900, [4, 200][round % 2]]
            .map(|most| random.usize(1..most))
            .map(|len| sample(random, len, 3));
        let top = b.len() - 1;
        b[top] = [1, -1, 3][round % 3].into();
        for a in [schoolbook(&q, &b), q] {
            assert_eq!(polynomial::rem(Z, &a, &b), div_rem(Z, &a, &b).map(|(_, r)| r));
        }
    }
}

#[test]
fn a_huge_exponent_takes_only_the_room_of_its_power() {
    let e = BigInt::from(1) << 64;
    let binomials = (0..2000).scan(BigInt::from(1), |term, k: i32| {
        Some(std::mem::replace(term, &*term * (&e - k) / (k + 1)))
    });
    assert_eq!(
        within(60, || series::pow_limbs(Z, &z(&[1, 1]), &[0, 1], 2000)),
        Ok(binomials.collect())
    );
    assert_eq!(series::pow_limbs(Z, &z(&[-1, 1]), &[1, 1], 2), Ok(vec![(-1).into(), e + 1]));
    assert!(matches!(series::pow_limbs(Z, &z(&[2]), &[0, 1], 1), Err(Error::OutOfMemory { .. })));
}

#[test]
fn a_sequence_need_not_grow_as_its_recurrence_allows() {
    let far = 10_u64.pow(18);
    assert_eq!(recurrence::term(Z, &z(&[2, -3, 1]), &z(&[1, 1]), far), Ok(1.into()));
    assert_eq!(recurrence::term(Z, &z(&[2, -5, 4, -1]), &z(&[0, 1, 2]), far), Ok(far.into()));
    assert_eq!(recurrence::term(Z, &z(&[0, 0, -2, 1]), &z(&[5, 7, 0]), far), Ok(0.into()));
    assert_eq!(recurrence::term(Z, &z(&[-1, -1, 1]), &z(&[0, 0]), far), Ok(0.into()));
    assert_eq!(
        recurrence::term(Z, &z(&[0, -2, 1]), &z(&[5, 1]), 9001),
        Ok(BigInt::from(1) << 9000)
    );
}

#[test]
fn compositions_take_little_more_than_their_results() {
    let ring = &Modulo::new(998_244_353).unwrap();
    let monomial = &[vec![0; 3000], vec![1]].concat();
    let spread = within(100, || polynomial::compose(ring, &[1; 3001], monomial)).unwrap();
    assert_eq!(spread.len(), 9_000_001);
    assert!(spread.iter().enumerate().all(|(k, &x)| x == u64::from(k % 3000 == 0)));

    let f: &Vec<_> = &(1..1_000_002).collect();
    let at = |g: &[u64]| within(100, || polynomial::compose(ring, f, g)).unwrap();
    assert!(at(&[0, 1]) == *f && at(&[1, 1]) == taylor_shift(ring, f, &1).unwrap());
    assert_eq!(at(&[0, 998_244_352])[999_998..], [999_999, 997_244_353, 1_000_001]);

    let sparse = binomial(100_000);
    let scaled = within(100, || polynomial::compose(Z, &sparse, &z(&[0, 10]))).unwrap();
    assert_eq!(scaled, [padded(z(&[1]), 100_000), vec![BigInt::from(10).pow(100_000)]].concat());
}

#[test]
fn a_product_that_fits_is_not_refused() {
    let large = (BigInt::from(1) << 6400) - 1;
    for stride in [1, 200] {
        let mut f = padded(Vec::new(), 60_300);
        f.iter_mut().step_by(stride).take(300).for_each(|x| x.clone_from(&large));
        let copy = f.clone();
        let product = within(30, || mul(Z, &f, &copy)).unwrap();
        assert_eq!(product[299 * stride], &large * &large * 300);
    }
}
