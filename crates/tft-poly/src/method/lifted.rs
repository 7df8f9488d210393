//! The elements of a ring Z/mZ as integers, whose exact product is then reduced.
//!
//! Each view is made only for elements of a size that it suits. Its methods assert that size, so
//! that the compiler drops them for all other elements.

use alloc::vec::Vec;

use tft_core::internal::{Cast, Lift};
use tft_rings::internal::{Modulus, WordModulus};

use super::big::{self, BigJob, Bigs, Made, Output, Packing};
use super::digits::Centred;
use super::exact::{self, ExactFor};
use super::primes::Unsigned;
use super::requests::{Keeping, Product, Request, SumOfProducts};
use super::words::{Magnitude, Target, offer_by_size};
use crate::buffers::{collected, filled, with_capacity, zeroed};
use crate::error::Result;
use crate::job::Lengths;
use crate::plan::Planner;
use crate::scalars::Scalars;
use crate::sizes::MayBe;
use crate::spectra::{Spectra, WordSpectra};

/// Elements `E` that are words `W`.
pub struct Words<E, W> {
    pub ring: WordModulus,
    pub cast: Cast<E, W>,
}

/// Elements of at most four bytes that are not words themselves.
pub struct Small<'a, E> {
    modulus: u32,
    lift: &'a dyn Lift<E>,
}

/// Elements that are integers of several words.
pub struct Limbs<'a, E>(&'a dyn Lift<E>);

impl<E: Clone, W: Unsigned + Centred + Magnitude> Words<E, W> {
    const MAY_BE: bool = size_of::<E>() == size_of::<W>();

    #[inline]
    pub fn new(modulus: W, cast: Cast<E, W>) -> Option<Self> {
        Self::MAY_BE.then(|| Self { ring: WordModulus(Some(Modulus::new(modulus.into()))), cast })
    }

    /// Offers the exact products.
    #[inline]
    pub fn offer(self, planner: &mut Planner<ExactFor<W>>, request: &Request<E>) {
        assert!(Self::MAY_BE);
        let request = &request.of_words(self.cast.view);
        let target = Target::modulo::<W>(self.ring);
        offer_by_size(planner, request, false, |_| self.largest(), &|planner, largest| {
            exact::offer::<W>(planner, request.job, target, largest, request.spectra)
        });
    }

    /// Offers the exact products, for sums of products of any canonical operands.
    #[inline]
    pub fn offer_sums(self, planner: &mut Planner<ExactFor<W>>, job: Lengths) {
        assert!(Self::MAY_BE);
        let target = Target::modulo::<W>(self.ring);
        exact::offer::<W>(planner, job, target, [self.largest(); 2], WordSpectra::NONE);
    }

    pub fn multiply(self, method: ExactFor<W>, zero: E, product: Product<E>) -> Result<Vec<E>> {
        assert!(Self::MAY_BE);
        let mut out = filled(zero, product.job.len)?;
        let words = (self.cast.view_mut)(&mut out);
        exact::multiply(method, self.ring, product.of_words(self.cast.view), words)?;
        Ok(out)
    }

    pub fn keep(self, method: ExactFor<W>, operand: Keeping<E>) -> Result<Spectra<E>> {
        assert!(Self::MAY_BE);
        let words = (self.cast.view)(operand.values);
        exact::keep(method, self.ring, operand.on(words)).map(Spectra::Words)
    }

    pub fn sum(self, method: ExactFor<W>, zero: E, sum: SumOfProducts<E>) -> Result<Vec<E>> {
        assert!(Self::MAY_BE);
        let mut out = filled(zero, sum.wanted.len())?;
        exact::sum(method, self.ring, sum, (self.cast.view_mut)(&mut out))?;
        Ok(out)
    }

    /// The largest canonical word.
    fn largest(self) -> u64 {
        self.ring.negative(1) as u64
    }
}

impl<'a, E: Clone> Small<'a, E> {
    pub fn new(ring: &(impl Scalars<Value = E> + ?Sized), lift: &'a dyn Lift<E>) -> Option<Self> {
        (!MayBe::<E>::LIMBS && lift.bits() <= 32).then(|| {
            let mut largest = ring.zero();
            ring.sub(&mut largest, &ring.one());
            Self { modulus: Self { modulus: 0, lift }.word(&largest) + 1, lift }
        })
    }

    pub fn offer(self, planner: &mut Planner<ExactFor<u32>>, request: &Request<E>) {
        assert!(!MayBe::<E>::LIMBS);
        let job = request.job;
        let largest = [u64::from(self.modulus) - 1; 2];
        let converting = planner.costs.other.coefficient * (job.a + job.b + job.len) as f64;
        let target = Target::Narrow(self.modulus);
        planner.after(
            converting,
            |method| method,
            |planner| exact::offer::<u32>(planner, job, target, largest, request.spectra.words()),
        );
    }

    pub fn multiply(self, method: ExactFor<u32>, product: Product<E>) -> Result<Vec<E>> {
        assert!(!MayBe::<E>::LIMBS);
        let Product { job, spectra, processor } = product;
        let mut out = zeroed(product.job.len)?;
        let a = &self.words(job.a)?[..];
        let b = if job.is_square { a } else { &self.words(job.b)? };
        let product = Product { job: job.on(a, b), spectra: spectra.words(), processor };
        exact::multiply(method, self.ring(), product, &mut out)?;
        collected(out.into_iter().map(|word| self.lift.project(&mut [word.into()])))
    }

    pub fn keep(self, method: ExactFor<u32>, operand: Keeping<E>) -> Result<Spectra<E>> {
        assert!(!MayBe::<E>::LIMBS);
        exact::keep(method, self.ring(), operand.on(&self.words(operand.values)?))
            .map(Spectra::Words)
    }

    fn ring(self) -> WordModulus {
        WordModulus(Some(Modulus::new(self.modulus.into())))
    }

    fn word(self, x: &E) -> u32 {
        let mut limb = [0];
        self.lift.lift(x, &mut limb);
        limb[0] as u32
    }

    fn words(self, values: &[E]) -> Result<Vec<u32>> {
        collected(values.iter().map(|x| self.word(x)))
    }
}

impl<'a, E: Clone> Limbs<'a, E> {
    pub fn new(lift: &'a dyn Lift<E>) -> Option<Self> {
        MayBe::<E>::LIMBS.then_some(Self(lift))
    }

    #[inline]
    pub fn offer(self, planner: &mut Planner<Packing>, request: &Request<E>) {
        assert!(MayBe::<E>::LIMBS);
        let bits = [self.0.bits(); 2];
        let made = Made::Elements(self.0.storage());
        big::offer(
            planner,
            &BigJob { job: request.job, bits, made, spectra: request.spectra.words() },
        );
    }

    pub fn multiply(
        self,
        packing: Packing,
        ring: &(impl Scalars<Value = E> + ?Sized),
        product: Product<E>,
    ) -> Result<Vec<E>> {
        assert!(MayBe::<E>::LIMBS);
        let Product { job, spectra, processor } = product;
        let lift = self.0;
        let bits = self.0.bits();
        let a = Bigs { len: job.a.len(), bits, read: &self.reader(job.a) };
        let b = Bigs { len: job.b.len(), bits, read: &self.reader(job.b) };
        let mut out = with_capacity(job.len)?;
        let emit = &mut |is_negative, limbs: &mut [u64]| {
            let mut element = lift.project(limbs);
            if is_negative {
                let magnitude = core::mem::replace(&mut element, ring.zero());
                ring.sub(&mut element, &magnitude);
            }
            out.push(element);
        };
        let reduce = &|limbs: &mut [u64]| {
            let element = lift.project(limbs);
            limbs.fill(0);
            lift.lift(&element, limbs);
        };
        let output = Output { emit, modulus: Some((bits, reduce)) };
        big::multiply(packing, job.on(a, b), spectra.words(), processor, output)?;
        Ok(out)
    }

    pub fn keep(self, packing: Packing, operand: Keeping<E>) -> Result<Spectra<E>> {
        assert!(MayBe::<E>::LIMBS);
        let Keeping { values, other_len, processor, .. } = operand;
        let b = Bigs { len: values.len(), bits: self.0.bits(), read: &self.reader(values) };
        big::keep(packing, other_len, b, processor).map(Spectra::Words)
    }

    fn reader(self, values: &[E]) -> impl Fn(usize, &mut [u64]) -> bool {
        move |i, limbs| {
            self.0.lift(&values[i], limbs);
            false
        }
    }
}

copied!([E, W] Words<E, W>, [E] Small<'_, E>, [E] Limbs<'_, E>);
