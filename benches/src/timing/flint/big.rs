//! FLINT's algebra over the integers and modulo big primes.

use std::ffi::c_long;
use std::mem::ManuallyDrop;
use std::slice::from_raw_parts;

use tft_poly::num_bigint::BigInt;

use super::factoring::{
    Context, Factors, Polynomial, fmpz_mod_ctx_init, fmpz_mod_poly_factor_init, fmpz_mod_poly_roots,
};
use super::{Fmpz, Fmpzs};
use crate::race::{Answer, Contender};
use crate::timing::calls::{BigPrimeCall, IntegerCall, MODULAR_EXPONENT, answer};
use crate::timing::ours::Comparable;

/// `fmpz_poly_t`, or `fmpz_mod_poly_t`.
type Poly = Polynomial<Fmpz, ()>;

unsafe extern "C" {
    fn fmpz_poly_init(f: &mut Poly);
    fn fmpz_poly_clear(f: &mut Poly);
    fn fmpz_poly_set_fmpz(out: &mut Poly, x: &Fmpz);
    fn fmpz_poly_mul(out: &mut Poly, f: &Poly, g: &Poly);
    fn fmpz_poly_add(out: &mut Poly, f: &Poly, g: &Poly);
    fn fmpz_poly_div(out: &mut Poly, f: &Poly, g: &Poly);
    fn fmpz_poly_gcd(out: &mut Poly, f: &Poly, g: &Poly);
    fn fmpz_poly_pow(out: &mut Poly, f: &Poly, e: u64);
    fn fmpz_poly_taylor_shift(out: &mut Poly, f: &Poly, c: &Fmpz);
    fn fmpz_poly_evaluate_fmpz(out: &mut Fmpz, f: &Poly, x: &Fmpz);
    fn fmpz_poly_resultant(out: &mut Fmpz, f: &Poly, g: &Poly);
    fn fmpz_mod_poly_mulmod(out: &mut Poly, f: &Poly, g: &Poly, h: &Poly, context: &Context);
    fn fmpz_mod_poly_gcd(out: &mut Poly, f: &Poly, g: &Poly, context: &Context);
    fn fmpz_mod_poly_reverse(out: &mut Poly, f: &Poly, len: c_long, context: &Context);
    fn fmpz_mod_poly_inv_series(out: &mut Poly, f: &Poly, len: c_long, context: &Context);
    fn fmpz_mod_poly_powmod_ui_binexp_preinv(
        out: &mut Poly,
        f: &Poly,
        e: u64,
        h: &Poly,
        inverse: &Poly,
        context: &Context,
    );
    fn fmpz_mod_poly_factor(out: &mut Factors, f: &Poly, context: &Context);
    fn fmpz_mod_poly_factor_clear(factors: &mut Factors, context: &Context);
}

/// A polynomial that FLINT has allocated.
struct Owned(Poly);

impl Default for Owned {
    fn default() -> Self {
        let mut f = Poly::of(&[], ());
        // SAFETY: this only writes the fields.
        unsafe { fmpz_poly_init(&mut f) };
        Self(f)
    }
}

impl Drop for Owned {
    fn drop(&mut self) {
        // SAFETY: it is valid, and is never used again.
        unsafe { fmpz_poly_clear(&mut self.0) };
    }
}

impl Owned {
    fn values(&self) -> Vec<BigInt> {
        // SAFETY: a polynomial that is not empty has that many valid coefficients.
        let terms = || unsafe { from_raw_parts(self.0.coefficients, self.0.len as usize) };
        if self.0.len == 0 { Vec::new() } else { values(terms()) }
    }
}

fn values(terms: &[Fmpz]) -> Vec<BigInt> {
    ManuallyDrop::new(Fmpzs(terms.to_vec())).values()
}

/// Neither operand may be empty, or end in 0.
pub fn flint_over_integers(
    call: IntegerCall,
    operands: &[Vec<BigInt>; 2],
) -> Option<Contender<'static>> {
    let terms = operands.each_ref().map(|f| Fmpzs::new(f));
    let run = move || {
        let [f, g] = &terms.each_ref().map(|f| Poly::of(&f.0, ()));
        let c = &terms[1].0[0];
        let mut result = Owned::default();
        let out = &mut result.0;
        let mut value = Fmpzs(vec![0]);
        // SAFETY: all are valid, and the operands are only read.
        unsafe {
            match call {
                IntegerCall::Product => fmpz_poly_mul(out, f, g),
                IntegerCall::Sum => fmpz_poly_add(out, f, g),
                IntegerCall::Quotient => fmpz_poly_div(out, f, g),
                IntegerCall::Gcd => fmpz_poly_gcd(out, f, g),
                IntegerCall::Shift => fmpz_poly_taylor_shift(out, f, c),
                IntegerCall::Power(e) => fmpz_poly_pow(out, f, e),
                IntegerCall::Value => fmpz_poly_evaluate_fmpz(&mut value.0[0], f, c),
                IntegerCall::Resultant => fmpz_poly_resultant(&mut value.0[0], f, g),
            }
            if value.0[0] != 0 {
                fmpz_poly_set_fmpz(out, &value.0[0]);
            }
        }
        result
    };
    Some(Contender::returning("FLINT", run, |f| BigInt::answer(&f.values())))
}

/// The operands are reduced modulo the prime and do not end in 0, and the last is the longest.
pub fn flint_modulo_big(
    call: BigPrimeCall,
    p: &BigInt,
    operands: &[Vec<BigInt>; 3],
) -> Option<Contender<'static>> {
    let terms = operands.each_ref().map(|f| Fmpzs::new(f));
    let mut context = Box::new([0; _]);
    // SAFETY: the modulus is valid, and is copied.
    unsafe { fmpz_mod_ctx_init(&mut context, &Fmpzs::new(std::slice::from_ref(p)).0[0]) };
    // SAFETY: all are valid, the operands are only read, and factors are read between their making and their clearing.
    let run = move || unsafe {
        let [f, g, h] = &terms.each_ref().map(|f| Poly::of(&f.0, ()));
        let [mut result, mut reversed, mut inverse] = [(); 3].map(|()| Owned::default());
        let mut factors = Factors::default();
        fmpz_mod_poly_factor_init(&mut factors, &context);
        match call {
            BigPrimeCall::Remainder => fmpz_mod_poly_mulmod(&mut result.0, f, g, h, &context),
            BigPrimeCall::Gcd => fmpz_mod_poly_gcd(&mut result.0, h, f, &context),
            BigPrimeCall::Power => {
                fmpz_mod_poly_reverse(&mut reversed.0, h, h.len, &context);
                fmpz_mod_poly_inv_series(&mut inverse.0, &reversed.0, h.len, &context);
                fmpz_mod_poly_powmod_ui_binexp_preinv(
                    &mut result.0,
                    f,
                    MODULAR_EXPONENT,
                    h,
                    &inverse.0,
                    &context,
                );
            }
            BigPrimeCall::Roots => fmpz_mod_poly_roots(&mut factors, h, 1, &context),
            BigPrimeCall::Factors => fmpz_mod_poly_factor(&mut factors, h, &context),
        }
        let limbs = |f: &[Fmpz]| values(f).iter().flat_map(BigInt::iter_u64_digits).collect();
        let found = factors.read::<Fmpz, ()>(limbs);
        fmpz_mod_poly_factor_clear(&mut factors, &context);
        (result, found)
    };
    let check = move |(result, factors): &(Owned, Vec<_>)| -> Answer {
        if matches!(call, BigPrimeCall::Roots | BigPrimeCall::Factors) {
            answer(factors)
        } else {
            BigInt::answer(&result.values())
        }
    };
    Some(Contender::returning("FLINT", run, check))
}
