#![doc = include_str!("../README.md")]
//!
//! ## By task
//!
//! | To find | Call |
//! |---|---|
//! | the roots, with their multiplicities | [`roots`] |
//! | the [`Factorization`] | [`factor`] |
//! | only whether there is a proper factor | [`is_irreducible`] |
//!
//! The field is any [`FiniteField`]: `BinaryField`, `Fp32`, `Fp64`, `FpBig`, `Ark` of a prime field, or `Modulo` or
//! `ModuloBig` of a prime, 2 included. A [`Context`](tft_poly::Context) of one gives a call threads, or a way to be
//! stopped. A polynomial is a slice or a [`Poly`](tft_poly::Poly), and need be neither
//! reduced nor trimmed. The [`Error`] is `tft-poly`'s.
//!
//! ## Features
//!
//! It needs a heap, but not `std`. Each feature turns on the one of the same name in `tft-poly`.
//!
//! | Feature | Adds |
//! |---|---|
//! | `std`, by default | asking the processor for its vector instructions |
//! | `bigint`, by default | `FpBig` and `ModuloBig` |
//! | `ark-ff-06` | `Ark`, for ark-ff 0.6 |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

extern crate alloc;

mod costs;
mod distinct_degrees;
mod equal_degrees;
mod field;
mod graeffe;
mod linear;
mod squarefree;
mod vectors;

use alloc::vec::Vec;

use distinct_degrees::{Aim, by_degree};
use field::Field;
pub use tft_poly::{self, Error, FiniteField, PrimeOrder};

type Result<T, E = Error> = core::result::Result<T, E>;

/// A polynomial, as a constant times powers of monic irreducible polynomials.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorization<T> {
    /// The leading coefficient.
    pub leading: T,
    /// Each factor and its multiplicity, by degree and then by coefficients, from the lowest one up.
    pub factors: Vec<(Vec<T>, usize)>,
}

/// Each root of `f` in the field, with its multiplicity, in ascending order.
///
/// It needs memory in proportion to the degree.
///
/// ```
/// let field = tft_poly::Fp32::new(17)?;
/// // x²(x² + 1)
/// assert_eq!(tft_factor::roots(&field, &[0, 0, 1, 0, 1])?, [(0, 2), (4, 1), (13, 1)]);
/// # Ok::<(), tft_factor::Error>(())
/// ```
///
/// # Errors
/// Those of [`FiniteField::field_order`], [`Error::ZeroPolynomial`] or [`Error::OutOfMemory`].
pub fn roots<F: FiniteField + ?Sized>(
    field: &F,
    f: &[F::Value],
) -> Result<Vec<(F::Value, usize)>, Error> {
    let field = &Field::new(field)?;
    let mut roots = linear::counted_roots(field, field.copy(f)?.monic()?)?;
    roots.sort_unstable();
    Ok(merged(roots))
}

/// The factorization of `f`. A constant has no factors.
///
/// For degree n it needs memory in proportion to n^1.5.
///
/// ```
/// let field = tft_poly::Modulo::new(2)?;
/// // x^7 − 1
/// let found = tft_factor::factor(&field, &[1, 0, 0, 0, 0, 0, 0, 1])?;
/// assert_eq!(found.factors, [(vec![1, 1], 1), (vec![1, 0, 1, 1], 1), (vec![1, 1, 0, 1], 1)]);
/// # Ok::<(), tft_factor::Error>(())
/// ```
///
/// # Errors
/// As for [`roots`].
pub fn factor<F: FiniteField + ?Sized>(
    field: &F,
    f: &[F::Value],
) -> Result<Factorization<F::Value>, Error> {
    let field = &Field::new(field)?;
    let f = field.copy(f)?;
    let mut factors = Vec::new();
    for (part, times) in squarefree::decompose(field, f.monic()?)? {
        for (product, degree) in by_degree(field, part, Aim::All)? {
            let own = match degree {
                1 => linear::factors(field, product)?,
                _ => equal_degrees::split(field, product, degree)?,
            };
            let own = own.into_iter().map(|factor| (factor.into_coefficients(), times));
            vectors::extend(&mut factors, own)?;
        }
    }
    factors.sort_unstable_by(|(f, _), (g, _)| (f.len(), f).cmp(&(g.len(), g)));
    Ok(Factorization { leading: f[f.len() - 1].clone(), factors: merged(factors) })
}

/// Whether `f` has a positive degree, and no factor of a lower one. It stops at the first that it finds.
///
/// ```
/// let field = tft_poly::Modulo::new(2)?;
/// assert!(tft_factor::is_irreducible(&field, &[1, 1, 0, 1, 1, 0, 0, 0, 1])?);
/// assert!(!tft_factor::is_irreducible(&field, &[1, 0, 1, 0, 1])?);
/// # Ok::<(), tft_factor::Error>(())
/// ```
///
/// # Errors
/// As for [`roots`].
pub fn is_irreducible<F: FiniteField + ?Sized>(field: &F, f: &[F::Value]) -> Result<bool, Error> {
    let field = &Field::new(field)?;
    let f = field.copy(f)?.monic()?;
    let n = f.len() - 1;
    let parts = by_degree(field, f, Aim::First)?;
    Ok(parts.first().is_some_and(|&(_, degree)| degree == n))
}

/// Adds up the multiplicities of equal neighbours.
fn merged<T: Eq>(mut sorted: Vec<(T, usize)>) -> Vec<(T, usize)> {
    sorted.dedup_by(|later, earlier| {
        let is_same = later.0 == earlier.0;
        earlier.1 += if is_same { later.1 } else { 0 };
        is_same
    });
    sorted
}
