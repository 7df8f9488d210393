//! Integer coefficients of any size.

use alloc::vec::Vec;
use core::convert::Infallible;

use num_bigint::{BigInt, Sign};
use tft_core::SquareRoot;
use tft_rings::InstructionSet;

use super::restricted::Restricted;
use super::traits::{Kind, own_kind};
use crate::RingError;
use crate::error::Result;
use crate::job::Job;
use crate::method::biguint::signed_product;
use crate::method::integers::packed::{self, Packed};
use crate::method::integers::{Sizes, mixed, sparse};
use crate::method::requests::{Keeping, Product, Request};
use crate::plan::{Goal, Planner};
use crate::scalars::{Division, by_operators};
use crate::setting::ThreadSafety;
use crate::spectra::Spectra;

/// The integers, on `BigInt`, of any and of mixed sizes.
///
/// Coefficients are packed only as wide as the product needs. Sparse operands, and a few large
/// coefficients among many small ones, are multiplied without being packed to full width.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Integers;

impl Integers {
    /// These coefficients, with products that use no more than `ceiling`.
    ///
    /// ```
    /// let ring = tft_poly::Integers.with_instruction_set(tft_poly::InstructionSet::Portable)?;
    /// assert_eq!(tft_poly::square(&ring, &[3.into()])?, [9.into()]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`RingError::Unavailable`] if the processor lacks `ceiling`.
    pub fn with_instruction_set(
        &self,
        ceiling: InstructionSet,
    ) -> Result<Restricted<Self>, RingError> {
        Restricted::new(*self, ceiling)
    }
}

own_kind!(Integers, BigInt, |_| InstructionSet::best());
by_operators!(Integers, BigInt, |x, y| signed_product(x, y));

impl Division for Integers {
    fn is_zero(&self, x: &BigInt) -> bool {
        x.bits() == 0
    }

    fn reciprocal(&self, x: &BigInt) -> Option<BigInt> {
        (x.bits() == 1).then(|| x.clone())
    }

    #[inline]
    fn square_root(&self, x: &BigInt) -> SquareRoot<BigInt> {
        let root = (x.sign() != Sign::Minus).then(|| x.sqrt()).filter(|root| root * root == *x);
        root.map_or(SquareRoot::NotASquare, SquareRoot::Found)
    }

    fn is_rounded(&self) -> bool {
        false
    }

    #[inline]
    fn quotient(&self, x: &BigInt, y: &BigInt) -> Option<BigInt> {
        match (y.bits(), y.sign()) {
            (0, _) => None,
            (1, Sign::Plus) => Some(x.clone()),
            _ => Some(x / y).filter(|quotient| quotient * y == *x),
        }
    }

    #[inline]
    fn integer(&self, k: u64) -> BigInt {
        k.into()
    }

    #[inline]
    fn bits(&self, x: &BigInt) -> u64 {
        x.bits()
    }
}

/// A way to multiply over [`Integers`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntegerMethod {
    /// By the definition.
    Direct,
    /// All coefficients as words.
    Packed(Packed),
    /// As words, but the largest coefficients are left to the definition.
    Outliers(Packed),
    /// The longer operand in pieces of this length, each by its own cheapest method.
    Pieces(usize),
}

use IntegerMethod::{Direct, Outliers, Pieces};

impl Kind for Integers {
    type Method = IntegerMethod;
    type SumMethod = Infallible;

    /// A factor is kept for operands whose coefficients are like its own, unless those are mixed.
    fn offer(&self, planner: &mut Planner<IntegerMethod>, request: &Request<BigInt>) {
        let Request { job, values: [a, b], spectra } = *request;
        let goal = planner.goal;
        if !goal.is_plain() {
            return;
        }
        let of_b = Sizes::of(b);
        let of_a = if core::ptr::eq(a, b) { of_b } else { Sizes::of(a) };
        let are_mixed = [of_a.are_mixed(a.len()), of_b.are_mixed(b.len())];
        sparse::offer(planner, Direct, job, [of_a, of_b]);
        if goal == Goal::Product || !are_mixed[1] {
            planner.among(IntegerMethod::Packed, |planner| {
                packed::offer(planner, job, [of_a.bits, of_b.bits], spectra.words())
            });
        }
        if goal == Goal::Product && are_mixed.contains(&true) {
            planner.among(Outliers, |planner| mixed::offer_outliers(planner, job.on(a, b)));
            if are_mixed[usize::from(job.a < job.b)] {
                let cost = |planner: &Planner<_>, part: Job<&[_]>| plan_piece(planner, part).cost();
                planner.among(Pieces, |planner| mixed::offer_pieces(planner, job.on(a, b), cost));
            }
        }
    }

    fn multiply(
        &self,
        method: IntegerMethod,
        product: Product<BigInt>,
        _: Option<&ThreadSafety<Self>>,
    ) -> Result<Vec<BigInt>> {
        let Product { job, processor, .. } = product;
        match method {
            Direct => sparse::multiply(job, processor),
            IntegerMethod::Packed(method) => packed::multiply(method, product),
            Outliers(rest) => mixed::with_outliers(rest, job, processor),
            Pieces(len) => mixed::by_pieces(processor, len, job, |job| {
                let method = plan_piece(&Planner::new(processor.set, Goal::Product), job).choice();
                self.multiply(method, Product { job, spectra: &Spectra::None, processor }, None)
            }),
        }
    }

    #[inline]
    fn keep(&self, method: IntegerMethod, operand: Keeping<BigInt>) -> Result<Spectra<BigInt>> {
        match method {
            IntegerMethod::Packed(method) => packed::keep(method, operand),
            Direct | Outliers(_) | Pieces(_) => Ok(Spectra::None),
        }
    }
}

fn plan_piece<'a>(planner: &Planner<'a, usize>, job: Job<&[BigInt]>) -> Planner<'a, IntegerMethod> {
    planner.nested(|planner| Integers.offer(planner, &Request::of(job, &Spectra::None)))
}
