//! FLINT's modular powers, roots and factors.

use std::ffi::{c_int, c_long};
use std::slice::from_raw_parts;

use tft_poly::num_bigint::BigInt;

use super::{_nmod_poly_inv_series, Fmpz, Fmpzs, Nmod, nmod_init};
use crate::race::Contender;
use crate::timing::calls::{FactorCall, MODULAR_EXPONENT, answer};

/// `nmod_poly_t`, or without a modulus, `fmpz_mod_poly_t`.
#[repr(C)]
pub(super) struct Polynomial<T, M> {
    pub coefficients: *const T,
    capacity: c_long,
    pub len: c_long,
    modulus: M,
}

impl<T, M> Polynomial<T, M> {
    /// For FLINT to read.
    pub fn of(f: &[T], modulus: M) -> Self {
        Self {
            coefficients: f.as_ptr(),
            capacity: f.len() as c_long,
            len: f.len() as c_long,
            modulus,
        }
    }
}

/// All zeros are an empty list.
#[derive(Default)]
#[repr(C)]
pub(super) struct Factors {
    polynomials: usize,
    multiplicities: usize,
    count: c_long,
    capacity: c_long,
}

impl Factors {
    /// # Safety
    /// FLINT has filled it with polynomials of this kind.
    pub unsafe fn read<T, M>(&self, words: impl Fn(&[T]) -> Vec<u64>) -> Vec<(Vec<u64>, usize)> {
        // SAFETY: there are `count` of each, and each polynomial has its length.
        let entry = |i| unsafe {
            let f = &*(self.polynomials as *const Polynomial<T, M>).add(i);
            let times = *(self.multiplicities as *const c_long).add(i);
            (words(from_raw_parts(f.coefficients, f.len as usize)), times as usize)
        };
        (0..self.count as usize).map(entry).collect()
    }
}

/// More than room for `fmpz_mod_ctx_t`.
pub(super) type Context = [u64; 64];

unsafe extern "C" {
    fn _nmod_poly_powmod_ui_binexp_preinv(
        out: *mut u64,
        a: *const u64,
        e: u64,
        f: *const u64,
        f_len: c_long,
        inverse: *const u64,
        inverse_len: c_long,
        nmod: Nmod,
    );
    fn nmod_poly_factor_init(factors: &mut Factors);
    fn nmod_poly_factor_clear(factors: &mut Factors);
    fn nmod_poly_factor(out: &mut Factors, f: &Polynomial<u64, Nmod>) -> u64;
    fn nmod_poly_roots(out: &mut Factors, f: &Polynomial<u64, Nmod>, with_multiplicities: c_int);
    fn nmod_poly_is_irreducible(f: &Polynomial<u64, Nmod>) -> c_int;
    pub(super) fn fmpz_mod_ctx_init(context: &mut Context, modulus: &Fmpz);
    pub(super) fn fmpz_mod_poly_factor_init(factors: &mut Factors, context: &Context);
    pub(super) fn fmpz_mod_poly_roots(
        out: &mut Factors,
        f: &Polynomial<Fmpz, ()>,
        with_multiplicities: c_int,
        context: &Context,
    );
}

/// All are reduced modulo the prime, and all but the base of a power are monic.
pub fn flint_factoring(call: FactorCall, p: u64, all: &[Vec<u64>]) -> Option<Contender<'_>> {
    let mut nmod = Nmod::default();
    let f = &all[0];
    let len = all[0].len() as c_long;
    let reversed = Vec::from_iter(f.iter().rev().copied());
    let mut inverse = f.clone();
    assert!(p > 1 && len > 2 && (call != FactorCall::Pow || all[1].len() + 1 == f.len()));
    // SAFETY: the modulus is not 0, and both series have that length.
    unsafe {
        nmod_init(&mut nmod, p);
        _nmod_poly_inv_series(inverse.as_mut_ptr(), reversed.as_ptr(), len, len, nmod);
    }
    // SAFETY: the lengths were checked, and a list of factors is read between its making and its clearing.
    let run = move || unsafe {
        let mut factors = Factors::default();
        match call {
            FactorCall::Pow => {
                let mut power = all[1].clone();
                let base = all[1].as_ptr();
                let inverse = inverse.as_ptr();
                _nmod_poly_powmod_ui_binexp_preinv(
                    power.as_mut_ptr(),
                    base,
                    MODULAR_EXPONENT,
                    f.as_ptr(),
                    len,
                    inverse,
                    len,
                    nmod,
                );
                while power.pop_if(|top| *top == 0).is_some() {}
                return vec![(power, 1)];
            }
            FactorCall::IsIrreducible => {
                let verdict = |f| nmod_poly_is_irreducible(&Polynomial::of(f, nmod)) as usize;
                return (0..).zip(all).map(|(i, f)| (vec![i], verdict(f))).collect();
            }
            FactorCall::Roots | FactorCall::Factor => nmod_poly_factor_init(&mut factors),
        }
        if call == FactorCall::Roots {
            nmod_poly_roots(&mut factors, &Polynomial::of(f, nmod), 1);
        } else {
            nmod_poly_factor(&mut factors, &Polynomial::of(f, nmod));
        }
        let found = factors.read::<u64, Nmod>(<[_]>::to_vec);
        nmod_poly_factor_clear(&mut factors);
        found
    };
    Some(Contender::returning("FLINT", run, |found| answer(found)))
}

/// Gives the negative of each root, of a reduced and monic `f`. It is for one run, and frees nothing.
pub fn flint_big_roots(p: &BigInt, f: &[BigInt]) -> Option<Contender<'static>> {
    let p = Fmpzs::new(std::slice::from_ref(p));
    let f = Fmpzs::new(f);
    // SAFETY: the integers are valid, and the context and the list are made before they are used.
    let run = move || unsafe {
        let mut context = [0; _];
        let mut factors = Factors::default();
        let (p, f) = (&p, &f);
        fmpz_mod_ctx_init(&mut context, &p.0[0]);
        fmpz_mod_poly_factor_init(&mut factors, &context);
        fmpz_mod_poly_roots(&mut factors, &Polynomial::of(&f.0, ()), 1, &context);
        factors.read::<Fmpz, ()>(|factor| {
            let borrowed = std::mem::ManuallyDrop::new(Fmpzs(factor[..1].to_vec()));
            borrowed.values()[0].magnitude().to_u64_digits()
        })
    };
    Some(Contender::returning("FLINT", run, |found| answer(found)))
}
