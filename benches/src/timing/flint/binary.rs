//! FLINT's binary fields, and gf2x.

use std::ffi::{c_char, c_int, c_long};

use super::super::calls::BinaryCall;
use crate::race::{Answer, Contender};

/// Room for any of FLINT's structures. It is boxed, as a field points into itself.
type Opaque = [u64; 128];

const ZECH: c_int = 1;
const NMOD: c_int = 2;

/// Zech's logarithms need tables as large as the field.
const MOST_ZECH_DEGREE: u32 = 16;

unsafe extern "C" {
    fn nmod_poly_init(f: &mut Opaque, modulus: u64);
    fn nmod_poly_clear(f: &mut Opaque);
    fn nmod_poly_set_coeff_ui(f: &mut Opaque, i: c_long, c: u64);
    fn nmod_poly_get_coeff_ui(f: &Opaque, i: c_long) -> u64;
    fn fq_default_ctx_init_modulus_nmod_type(
        field: &mut Opaque,
        modulus: &Opaque,
        name: *const c_char,
        kind: c_int,
    );
    fn fq_default_ctx_clear(field: &mut Opaque);
    fn fq_default_init(x: &mut Opaque, field: &Opaque);
    fn fq_default_clear(x: &mut Opaque, field: &Opaque);
    fn fq_default_set_nmod_poly(x: &mut Opaque, f: &Opaque, field: &Opaque);
    fn fq_default_get_nmod_poly(f: &mut Opaque, x: &Opaque, field: &Opaque);
    fn fq_default_poly_init(f: &mut Opaque, field: &Opaque);
    fn fq_default_poly_clear(f: &mut Opaque, field: &Opaque);
    fn fq_default_poly_length(f: &Opaque, field: &Opaque) -> c_long;
    fn fq_default_poly_set_coeff(f: &mut Opaque, i: c_long, c: &Opaque, field: &Opaque);
    fn fq_default_poly_get_coeff(c: &mut Opaque, f: &Opaque, i: c_long, field: &Opaque);
    fn fq_default_poly_mul(out: &mut Opaque, f: &Opaque, g: &Opaque, field: &Opaque);
    fn fq_default_poly_gcd(out: &mut Opaque, f: &Opaque, g: &Opaque, field: &Opaque);
    fn fq_default_poly_factor_init(factors: &mut Opaque, field: &Opaque);
    fn fq_default_poly_factor_clear(factors: &mut Opaque, field: &Opaque);
    fn fq_default_poly_factor_length(factors: &Opaque, field: &Opaque) -> c_long;
    fn fq_default_poly_roots(
        factors: &mut Opaque,
        f: &Opaque,
        with_multiplicities: c_int,
        field: &Opaque,
    );
}

#[link(name = "gf2x")]
unsafe extern "C" {
    fn gf2x_mul(out: *mut u64, x: *const u64, x_len: u64, y: *const u64, y_len: u64) -> c_int;
}

pub fn gf2x([x, y]: [&[u64]; 2]) -> Option<Contender<'_>> {
    let run = |out: &mut Vec<u64>| {
        // SAFETY: the output has as many words as both operands.
        let status = unsafe {
            gf2x_mul(out.as_mut_ptr(), x.as_ptr(), x.len() as u64, y.as_ptr(), y.len() as u64)
        };
        assert_eq!(status, 0);
    };
    Some(Contender::new("gf2x", vec![0; x.len() + y.len()], run, |out| Answer::words(out)))
}

/// A field, with two operands and a result. Each has been initialised over it.
struct Work {
    field: Box<Opaque>,
    polys: [Opaque; 3],
    root_count: u64,
}

/// Calls `work` with the polynomial over GF(2) that has these bits.
fn with_bits<T>(bits: u128, work: impl FnOnce(&mut Opaque) -> T) -> T {
    let f = &mut [0; 128];
    // SAFETY: it is initialised first, and cleared last.
    unsafe {
        nmod_poly_init(f, 2);
        (0..=64).for_each(|i| nmod_poly_set_coeff_ui(f, i, (bits >> i & 1) as u64));
        let result = work(f);
        nmod_poly_clear(f);
        result
    }
}

impl Work {
    fn new(modulus: u128, operands: &[Vec<u64>; 2]) -> Self {
        let kind = if modulus.ilog2() <= MOST_ZECH_DEGREE { ZECH } else { NMOD };
        let mut field = Box::new([0; 128]);
        let mut c = [0; 128];
        let mut polys = [[0; 128]; 3];
        // SAFETY: each structure is initialised before its use.
        unsafe {
            with_bits(modulus, |m| {
                fq_default_ctx_init_modulus_nmod_type(&mut field, m, c"t".as_ptr(), kind)
            });
            fq_default_init(&mut c, &field);
            polys.iter_mut().for_each(|f| fq_default_poly_init(f, &field));
            for (f, values) in polys.iter_mut().zip(operands) {
                for (i, &value) in (0..).zip(values) {
                    with_bits(value.into(), |bits| fq_default_set_nmod_poly(&mut c, bits, &field));
                    fq_default_poly_set_coeff(f, i, &c, &field);
                }
            }
            fq_default_clear(&mut c, &field);
        }
        Self { field, polys, root_count: 0 }
    }

    fn run(&mut self, call: BinaryCall) {
        let Self { field, polys: [f, g, out], root_count } = self;
        // SAFETY: all are initialised over the field.
        unsafe {
            match call {
                BinaryCall::Product => fq_default_poly_mul(out, f, g, field),
                BinaryCall::Gcd => fq_default_poly_gcd(out, f, g, field),
                BinaryCall::Roots => {
                    let factors = &mut [0; 128];
                    fq_default_poly_factor_init(factors, field);
                    fq_default_poly_roots(factors, f, 1, field);
                    *root_count = fq_default_poly_factor_length(factors, field) as u64;
                    fq_default_poly_factor_clear(factors, field);
                }
            }
        }
    }

    fn result(&self) -> Vec<u64> {
        let Self { field, polys: [.., out], .. } = self;
        let c = &mut [0; 128];
        // SAFETY: all are initialised over the field.
        unsafe {
            fq_default_init(c, field);
            let values = Vec::from_iter((0..fq_default_poly_length(out, field)).map(|i| {
                fq_default_poly_get_coeff(c, out, i, field);
                with_bits(0, |bits| {
                    fq_default_get_nmod_poly(bits, c, field);
                    (0..64).map(|bit| nmod_poly_get_coeff_ui(bits, bit) << bit).sum::<u64>()
                })
            }));
            fq_default_clear(c, field);
            values
        }
    }
}

impl Drop for Work {
    fn drop(&mut self) {
        // SAFETY: all are initialised, and the field goes last.
        unsafe {
            self.polys.iter_mut().for_each(|f| fq_default_poly_clear(f, &self.field));
            fq_default_ctx_clear(&mut self.field);
        }
    }
}

pub fn flint_binary(
    call: BinaryCall,
    modulus: u128,
    operands: &[Vec<u64>; 2],
) -> Option<Contender<'static>> {
    let answer = move |work: &Work| match call {
        BinaryCall::Roots => Answer::Words(vec![work.root_count]),
        _ => Answer::Words(work.result()),
    };
    Some(Contender::new("FLINT", Work::new(modulus, operands), move |work| work.run(call), answer))
}
