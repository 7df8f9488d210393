//! FLINT, GMP and gf2x. The few functions are declared here, so that clippy needs none of them.

mod big;
mod binary;
mod factoring;

use std::ffi::c_long;

#[cfg(feature = "peers")]
use flint3_sys as _;
use tft_poly::num_bigint::BigInt;

use super::calls::{AlgebraCall, SERIES_EXPONENT, SeriesCall};
use super::ours::Comparable;
use crate::race::{Answer, Contender};
pub use big::{flint_modulo_big, flint_over_integers};
pub use binary::{flint_binary, gf2x};
pub use factoring::{flint_big_roots, flint_factoring};

#[derive(Clone, Copy, Default)]
#[repr(C)]
struct Nmod {
    modulus: u64,
    reciprocal: u64,
    shift: u64,
}

/// A small integer, or a tagged pointer to a large one. Zero bits mean 0.
type Fmpz = c_long;

type MulLimbs = unsafe extern "C" fn(*mut u64, *const u64, c_long, *const u64, c_long);

unsafe extern "C" {
    fn nmod_init(nmod: &mut Nmod, modulus: u64);
    fn _nmod_poly_mul(
        out: *mut u64,
        a: *const u64,
        a_len: c_long,
        b: *const u64,
        b_len: c_long,
        nmod: Nmod,
    );
    fn _nmod_poly_inv_series(out: *mut u64, f: *const u64, len: c_long, n: c_long, nmod: Nmod);
    fn _nmod_poly_log_series(out: *mut u64, f: *const u64, len: c_long, n: c_long, nmod: Nmod);
    fn _nmod_poly_exp_series(out: *mut u64, f: *const u64, len: c_long, n: c_long, nmod: Nmod);
    fn _nmod_poly_sqrt_series(out: *mut u64, f: *const u64, len: c_long, n: c_long, nmod: Nmod);
    fn _nmod_poly_pow_trunc(out: *mut u64, f: *const u64, e: u64, n: c_long, nmod: Nmod);
    fn _nmod_poly_div_series(
        out: *mut u64,
        f: *const u64,
        f_len: c_long,
        g: *const u64,
        g_len: c_long,
        n: c_long,
        nmod: Nmod,
    );
    fn _nmod_poly_divrem(
        q: *mut u64,
        r: *mut u64,
        a: *const u64,
        a_len: c_long,
        b: *const u64,
        b_len: c_long,
        nmod: Nmod,
    );
    fn _nmod_poly_evaluate_nmod_vec(
        out: *mut u64,
        f: *const u64,
        len: c_long,
        points: *const u64,
        n: c_long,
        nmod: Nmod,
    );
    fn _nmod_poly_interpolate_nmod_vec(
        out: *mut u64,
        points: *const u64,
        values: *const u64,
        n: c_long,
        nmod: Nmod,
    );
    fn _nmod_poly_product_roots_nmod_vec(out: *mut u64, roots: *const u64, n: c_long, nmod: Nmod);
    fn _nmod_poly_taylor_shift(f: *mut u64, c: u64, len: c_long, nmod: Nmod);
    fn _nmod_poly_xgcd(
        g: *mut u64,
        s: *mut u64,
        t: *mut u64,
        a: *const u64,
        a_len: c_long,
        b: *const u64,
        b_len: c_long,
        nmod: Nmod,
    ) -> c_long;
    fn _nmod_poly_compose_series(
        out: *mut u64,
        f: *const u64,
        f_len: c_long,
        g: *const u64,
        g_len: c_long,
        n: c_long,
        nmod: Nmod,
    );
    fn _nmod_poly_revert_series(out: *mut u64, f: *const u64, len: c_long, n: c_long, nmod: Nmod);
    fn n_invmod(x: u64, modulus: u64) -> u64;
    fn mpn_mul_default_mpn_ctx(
        out: *mut u64,
        x: *const u64,
        x_len: c_long,
        y: *const u64,
        y_len: c_long,
    );
    fn __gmpn_mul(out: *mut u64, x: *const u64, x_len: c_long, y: *const u64, y_len: c_long);
    fn fmpz_set_signed_ui_array(x: &mut Fmpz, limbs: *const u64, len: c_long);
    fn fmpz_get_signed_ui_array(limbs: *mut u64, len: c_long, x: &Fmpz);
    fn fmpz_size(x: &Fmpz) -> c_long;
    fn _fmpz_vec_scalar_mod_fmpz(out: *mut Fmpz, x: *const Fmpz, len: c_long, modulus: &Fmpz);
    fn fmpz_clear(x: &mut Fmpz);
    fn _fmpz_poly_mul(out: *mut Fmpz, a: *const Fmpz, a_len: c_long, b: *const Fmpz, b_len: c_long);
}

/// The operands' lengths, which every one of these products wants in this order.
fn lengths<T>([a, b]: &[Vec<T>; 2]) -> [c_long; 2] {
    assert!(a.len() >= b.len() && !b.is_empty());
    [a.len() as c_long, b.len() as c_long]
}

pub fn flint_modulo<W: Copy + Into<u64>>(
    modulus: u64,
    operands: &[Vec<W>; 2],
) -> Option<Contender<'static>> {
    let [a_len, b_len] = lengths(operands);
    let mut nmod = Nmod::default();
    let [a, b] =
        operands.each_ref().map(|x| x.iter().map(|&x| x.into() % modulus).collect::<Vec<u64>>());
    // SAFETY: the modulus is not 0, or the reductions above would have panicked.
    unsafe { nmod_init(&mut nmod, modulus) };
    let out = vec![0; a.len() + b.len() - 1];
    // SAFETY: the operands are reduced and have these lengths, and `out` has the product's.
    let run = move |out: &mut Vec<u64>| unsafe {
        _nmod_poly_mul(out.as_mut_ptr(), a.as_ptr(), a_len, b.as_ptr(), b_len, nmod)
    };
    Some(Contender::new("FLINT", out, run, |out| Answer::words(out)))
}

/// To as many terms as `g` has. Both operands are reduced, and meet the call's conditions.
pub fn flint_series<W: Copy + Into<u64>>(
    call: SeriesCall,
    modulus: u64,
    operands: [&Vec<W>; 2],
) -> Option<Contender<'static>> {
    let [f, g] = operands.map(|x| x.iter().map(|&x| x.into()).collect::<Vec<u64>>());
    let mut nmod = Nmod::default();
    assert!(
        modulus > 1
            && f.len() == if call == SeriesCall::DivRem { 2 * g.len() - 1 } else { g.len() }
    );
    // SAFETY: the modulus is not 0.
    unsafe { nmod_init(&mut nmod, modulus) };
    let out = vec![0; f.len()];
    let n = g.len() as c_long;
    let run = move |out: &mut Vec<u64>| {
        let out = out.as_mut_ptr();
        let f = f.as_ptr();
        let g = g.as_ptr();
        // SAFETY: the lengths were checked, and `out` has room for a quotient and a remainder.
        unsafe {
            match call {
                SeriesCall::Inv => _nmod_poly_inv_series(out, f, n, n, nmod),
                SeriesCall::Div => _nmod_poly_div_series(out, f, n, g, n, n, nmod),
                SeriesCall::Log => _nmod_poly_log_series(out, f, n, n, nmod),
                SeriesCall::Exp => _nmod_poly_exp_series(out, f, n, n, nmod),
                SeriesCall::Sqrt => _nmod_poly_sqrt_series(out, f, n, n, nmod),
                SeriesCall::Pow => _nmod_poly_pow_trunc(out, f, SERIES_EXPONENT, n, nmod),
                SeriesCall::DivRem => {
                    _nmod_poly_divrem(out, out.offset(n as isize), f, 2 * n - 1, g, n, nmod)
                }
            }
        }
    };
    Some(Contender::new("FLINT", out, run, |out| Answer::words(out)))
}

/// Both operands are reduced modulo a prime, and meet the call's conditions.
pub fn flint_algebra<W: Copy + Into<u64>>(
    call: AlgebraCall,
    modulus: u64,
    operands: &[Vec<W>; 2],
) -> Option<Contender<'static>> {
    let [f, g] = operands.each_ref().map(|x| x.iter().map(|&x| x.into()).collect::<Vec<u64>>());
    let mut nmod = Nmod::default();
    let len = f.len();
    assert!(modulus > 1 && len > 2 && g.len() == len - usize::from(call == AlgebraCall::Xgcd));
    // SAFETY: the modulus is not 0.
    unsafe { nmod_init(&mut nmod, modulus) };
    let run = move |(out, count): &mut (Vec<u64>, usize)| {
        let n = len as c_long;
        let c = g[0];
        let out = out.as_mut_ptr();
        let f = f.as_ptr();
        let g = g.as_ptr();
        // SAFETY: the lengths were checked, and `out` has room for three polynomials as long as f.
        unsafe {
            match call {
                AlgebraCall::Evaluate => _nmod_poly_evaluate_nmod_vec(out, f, n, g, n, nmod),
                AlgebraCall::Interpolate => _nmod_poly_interpolate_nmod_vec(out, g, f, n, nmod),
                AlgebraCall::FromRoots => _nmod_poly_product_roots_nmod_vec(out, g, n, nmod),
                AlgebraCall::TaylorShift => {
                    out.copy_from(f, len);
                    _nmod_poly_taylor_shift(out, c, n, nmod);
                }
                AlgebraCall::Xgcd => {
                    *count =
                        _nmod_poly_xgcd(out, out.add(len), out.add(2 * len), f, n, g, n - 1, nmod)
                            as usize
                }
                AlgebraCall::Compose => _nmod_poly_compose_series(out, f, n, g, n, n, nmod),
                AlgebraCall::Revert => _nmod_poly_revert_series(out, f, n, n, nmod),
                AlgebraCall::Gcd | AlgebraCall::Product => unreachable!("{call:?} is not raced"),
            }
        }
    };
    let answer = move |(out, count): &(Vec<u64>, usize)| {
        if call != AlgebraCall::Xgcd {
            return Answer::words(&out[..*count]);
        }
        // SAFETY: the gcd's top term is a unit.
        let unit = unsafe { n_invmod(out[count - 1], modulus) };
        let parts =
            [&out[..*count], &out[len..][..len - 1 - count], &out[2 * len..][..len - count]];
        let scaled = |x| (u128::from(x) * u128::from(unit) % u128::from(modulus)) as u64;
        Answer::Words(parts.concat().into_iter().map(scaled).collect())
    };
    Some(Contender::new(
        "FLINT",
        (vec![0; 3 * len], len + usize::from(call == AlgebraCall::FromRoots)),
        run,
        answer,
    ))
}

pub fn flint_and_gmp(operands: &[Vec<u64>; 2]) -> Vec<Contender<'_>> {
    let [x, y] = operands;
    let [x_len, y_len] = lengths(operands);
    let contender = |(name, multiply): (_, MulLimbs)| {
        // SAFETY: the operands have these lengths, and `out` has their sum.
        let run = move |out: &mut Vec<u64>| unsafe {
            multiply(out.as_mut_ptr(), x.as_ptr(), x_len, y.as_ptr(), y_len)
        };
        Contender::new(name, vec![0; x.len() + y.len()], run, |out| Answer::words(out))
    };
    [("FLINT", mpn_mul_default_mpn_ctx as MulLimbs), ("GMP", __gmpn_mul)].map(contender).into()
}

/// Integers that FLINT owns.
struct Fmpzs(Vec<Fmpz>);

impl Fmpzs {
    fn new(values: &[BigInt]) -> Self {
        let convert = |value: &BigInt| {
            let mut bytes = value.to_signed_bytes_le();
            let mut x = 0;
            bytes.resize(
                bytes.len().next_multiple_of(8),
                if *value < BigInt::ZERO { 0xff } else { 0 },
            );
            let limbs: Vec<_> =
                bytes.as_chunks().0.iter().map(|&limb| u64::from_le_bytes(limb)).collect();
            // SAFETY: `x` is a valid 0, and there are that many limbs.
            unsafe { fmpz_set_signed_ui_array(&mut x, limbs.as_ptr(), limbs.len() as c_long) };
            x
        };
        Self(values.iter().map(convert).collect())
    }

    fn values(&self) -> Vec<BigInt> {
        let convert = |x| {
            // SAFETY: `x` is valid.
            let mut limbs = vec![0_u64; unsafe { fmpz_size(x) } as usize + 1];
            // SAFETY: `x` is valid, and there are that many limbs.
            unsafe { fmpz_get_signed_ui_array(limbs.as_mut_ptr(), limbs.len() as c_long, x) };
            BigInt::from_signed_bytes_le(
                &limbs.into_iter().flat_map(u64::to_le_bytes).collect::<Vec<_>>(),
            )
        };
        self.0.iter().map(convert).collect()
    }
}

impl Drop for Fmpzs {
    fn drop(&mut self) {
        // SAFETY: each is valid, and is never used again.
        self.0.iter_mut().for_each(|x| unsafe { fmpz_clear(x) });
    }
}

/// Over the integers, or else modulo `modulus`.
pub fn flint_integers(
    operands: &[Vec<BigInt>; 2],
    modulus: Option<&BigInt>,
) -> Option<Contender<'static>> {
    let [a_len, b_len] = lengths(operands);
    let [a, b] = operands.each_ref().map(|x| Fmpzs::new(x));
    let out = Fmpzs(vec![0; a.0.len() + b.0.len() - 1]);
    let moduli = Fmpzs::new(modulus.map_or(&[], std::slice::from_ref));
    let run = move |out: &mut Fmpzs| {
        let a = &a;
        let b = &b;
        let moduli = &moduli;
        let out = out.0.as_mut_ptr();
        // SAFETY: the operands have these lengths, `out` has the product's, and all are valid.
        unsafe { _fmpz_poly_mul(out, a.0.as_ptr(), a_len, b.0.as_ptr(), b_len) };
        if let Some(modulus) = moduli.0.first() {
            // SAFETY: the same, and the function may work in place.
            unsafe { _fmpz_vec_scalar_mod_fmpz(out, out, a_len + b_len - 1, modulus) };
        }
    };
    Some(Contender::new("FLINT", out, run, |out| BigInt::answer(&out.values())))
}
