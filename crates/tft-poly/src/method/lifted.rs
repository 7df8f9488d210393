//! The elements of a ring Z/mZ as integers, whose exact product is then reduced.
//!
//! Each view is made only for elements of a size that it suits. Its methods assert that size, so
//! that the compiler drops them for all other elements.

use alloc::vec::Vec;
use core::fmt;

use tft_core::internal::{Cast, Lift};
use tft_rings::internal::{Modulus, WordModulus};

use super::big::{self, BigJob, Bigs, Made, Output, Packing};
use super::digits::Centred;
use super::exact::{self, ExactFor};
use super::orders::{Keeping, Product, Request, Sum};
use super::primes::Unsigned;
use super::words::{Magnitude, Target, offer_by_size};
use crate::buffers::{collected, filled, with_capacity};
use crate::error::Result;
use crate::plan::{Goal, Planner};
use crate::scalars::Scalars;
use crate::sizes::MayBe;
use crate::spectra::Spectra;

/// Elements `E` that are words `W`, with their modulus.
pub struct Words<E, W>(W, Cast<E, W>);

/// Elements of at most four bytes that are not words themselves, with their modulus.
pub struct Small<'a, E>(u32, &'a dyn Lift<E>);

/// Elements that are integers of several words.
pub struct Limbs<'a, E>(&'a dyn Lift<E>);

impl<E: Clone, W: Unsigned + Centred + Magnitude> Words<E, W> {
    const MAY_BE: bool = size_of::<E>() == size_of::<W>();

    pub fn new(modulus: W, cast: Cast<E, W>) -> Option<Self> {
        Self::MAY_BE.then_some(Self(modulus, cast))
    }

    #[inline]
    pub fn offer(self, planner: &mut Planner<ExactFor<W>>, request: &Request<E>) {
        assert!(Self::MAY_BE);
        let (request, m) = (&request.of_words(self.1.view), self.0.into());
        let target = if size_of::<W>() == 4 { Target::Narrow(m as u32) } else { Target::Wide(m) };
        offer_by_size(planner, request, false, |_| m - 1, &|planner, largest| {
            exact::offer::<W>(planner, request.job, target, largest, request.spectra)
        });
    }

    pub fn multiply(self, method: ExactFor<W>, zero: E, product: Product<E>) -> Result<Vec<E>> {
        assert!(Self::MAY_BE);
        let (mut out, Cast { view, view_mut }) = (filled(zero, product.job.len)?, self.1);
        exact::multiply(method, self.ring(), product.of_words(view), view_mut(&mut out))?;
        Ok(out)
    }

    pub fn keep(self, method: ExactFor<W>, operand: Keeping<E>) -> Result<Spectra<E>> {
        assert!(Self::MAY_BE);
        exact::keep(method, self.ring(), operand.on((self.1.view)(operand.values)))
            .map(Spectra::Words)
    }

    pub fn sum(self, method: ExactFor<W>, zero: E, sum: Sum<E>) -> Result<Vec<E>> {
        assert!(Self::MAY_BE);
        let mut out = filled(zero, sum.wanted.len())?;
        exact::sum(method, self.ring(), sum, (self.1.view_mut)(&mut out))?;
        Ok(out)
    }

    fn ring(self) -> WordModulus {
        WordModulus(Some(Modulus::new(self.0.into())))
    }
}

impl<'a, E: Clone> Small<'a, E> {
    pub fn new(ring: &(impl Scalars<Value = E> + ?Sized), lift: &'a dyn Lift<E>) -> Option<Self> {
        (!MayBe::<E>::LIMBS && lift.bits() <= 32).then(|| {
            let mut largest = ring.zero();
            ring.sub(&mut largest, &ring.one());
            Self(Self(0, lift).word(&largest) + 1, lift)
        })
    }

    pub fn offer(self, planner: &mut Planner<ExactFor<u32>>, request: &Request<E>) {
        assert!(!MayBe::<E>::LIMBS);
        let (job, largest) = (request.job, [u64::from(self.0) - 1; 2]);
        let converting = planner.costs.other.coefficient * (job.a + job.b + job.len) as f64;
        if !matches!(planner.goal, Goal::Sums(_)) {
            planner.after(
                converting,
                |method| method,
                |planner| {
                    let (target, spectra) = (Target::Narrow(self.0), request.spectra.words());
                    exact::offer::<u32>(planner, job, target, largest, spectra)
                },
            );
        }
    }

    pub fn multiply(self, method: ExactFor<u32>, product: Product<E>) -> Result<Vec<E>> {
        assert!(!MayBe::<E>::LIMBS);
        let (Product { job, spectra, processor }, mut out) = (product, filled(0, product.job.len)?);
        let a = &self.words(job.a)?[..];
        let b = if job.is_square { a } else { &self.words(job.b)? };
        let product = Product { job: job.on(a, b), spectra: spectra.words(), processor };
        exact::multiply(method, self.ring(), product, &mut out)?;
        collected(out.into_iter().map(|word| self.1.project(&mut [word.into()])))
    }

    pub fn keep(self, method: ExactFor<u32>, operand: Keeping<E>) -> Result<Spectra<E>> {
        assert!(!MayBe::<E>::LIMBS);
        exact::keep(method, self.ring(), operand.on(&self.words(operand.values)?))
            .map(Spectra::Words)
    }

    fn ring(self) -> WordModulus {
        WordModulus(Some(Modulus::new(self.0.into())))
    }

    fn word(self, x: &E) -> u32 {
        let mut limb = [0];
        self.1.lift(x, &mut limb);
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
        let (bits, made) = ([self.0.bits(); 2], Made::Elements(self.0.storage()));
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
        let (Product { job, spectra, processor }, lift, bits) = (product, self.0, self.0.bits());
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
        let Keeping { values, other_len, set, .. } = operand;
        let b = Bigs { len: values.len(), bits: self.0.bits(), read: &self.reader(values) };
        big::keep(packing, other_len, b, set).map(Spectra::Words)
    }

    fn reader(self, values: &[E]) -> impl Fn(usize, &mut [u64]) -> bool {
        move |i, limbs| {
            self.0.lift(&values[i], limbs);
            false
        }
    }
}

copied!([E, W: Copy] Words<E, W>, [E] Small<'_, E>, [E] Limbs<'_, E>);

impl<E, W: Unsigned> fmt::Debug for Words<E, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "modulo {}", self.0.into())
    }
}

impl<E> fmt::Debug for Small<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "modulo {}", self.0)
    }
}

impl<E> fmt::Debug for Limbs<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} bits", self.0.bits())
    }
}
