//! Rings with roots of unity: their own transform, and whatever else their elements admit.

use alloc::vec::Vec;

use tft_core::internal::{Elements, Operand, Paper, ProductKernel};
use tft_core::{HalvingRing, InvertingRing};
use tft_rings::InstructionSet;
use tft_rings::internal::numbered_set;

use super::traits::{Algebra, Coefficients, Kind, Sealed};
use crate::buffers::filled;
use crate::error::Result;
use crate::job::Job;
use crate::method::big::Packing;
use crate::method::exact::ExactFor;
use crate::method::karatsuba::{self, Karatsuba};
use crate::method::lifted::{Limbs, Small, Words};
use crate::method::orders::{Keeping, Product, Request, Sum};
use crate::method::own::{self, OwnKernel};
use crate::method::primes::outruns_primes;
use crate::method::transform::{Layout, Scratch, is_trivial};
use crate::plan::{Goal, Planner};
use crate::spectra::Spectra;

impl<R: HalvingRing + ?Sized> Sealed for R {}

impl<R: HalvingRing + ?Sized> Coefficients for R {
    type Value = R::Elem;
    #[doc(hidden)]
    type ProductKind = R;

    #[doc(hidden)]
    fn product_kind(&self) -> &R {
        self
    }

    #[doc(hidden)]
    fn product_ceiling(&self) -> InstructionSet {
        numbered_set(self.internals().ceiling)
    }

    #[cfg(feature = "rayon")]
    #[doc(hidden)]
    fn shared_product<'a>(
        &'a self,
        method: Method<'a, R::Elem>,
        product: Product<R::Elem>,
    ) -> Result<Vec<R::Elem>>
    where
        R: Sync,
        R::Elem: Send + Sync,
    {
        let (paper, threads) = (Paper(self), product.processor.threads);
        threads.with_kernel(self.internals().kernel.unwrap_or(&paper), |kernel| {
            multiply_on(self, kernel, method, product)
        })
    }
}

impl<R: HalvingRing + InvertingRing + ?Sized> Algebra for R {}

/// A way to multiply over a ring. The last four hold the view of its elements that they need.
#[derive(Clone, Copy, Debug)]
pub enum RingMethod<N, W, S, L> {
    /// On its own kernel.
    Own(Layout),
    /// Karatsuba's method, until the shorter operand has at most this many terms.
    Karatsuba(usize),
    /// As `u32`, by their exact product.
    HalfWords(N, ExactFor<u32>),
    /// The same as `u64`.
    WholeWords(W, ExactFor<u64>),
    /// The same, once copied to `u32`.
    Copied(S, ExactFor<u32>),
    /// As integers of several words.
    Packed(L, Packing),
}

use RingMethod::{Copied, HalfWords, Own, Packed, WholeWords};

type Method<'a, E> = RingMethod<Words<E, u32>, Words<E, u64>, Small<'a, E>, Limbs<'a, E>>;

impl<R: HalvingRing + ?Sized> Kind for R {
    type Method<'a>
        = Method<'a, R::Elem>
    where
        R: 'a;

    fn offer<'a>(&'a self, planner: &mut Planner<Method<'a, R::Elem>>, request: &Request<R::Elem>) {
        let (elements, job, goal) = (self.internals().elements, request.job, planner.goal);
        let model = own::model(self, planner.costs).knowing(request.spectra.own().len(), goal);
        // Floats need each product's care for their range, and big values gain little from sums.
        if matches!(elements, Elements::Narrow(..) | Elements::Wide(..))
            || !matches!(goal, Goal::Sums(_))
        {
            planner.among(Own, |planner| model.offer(planner, job, Scratch::OWN));
        }
        let offer_karatsuba = |planner: &mut Planner<_>| {
            planner.among(RingMethod::Karatsuba, |planner| karatsuba::offer(planner, job, &model))
        };
        match elements {
            Elements::Narrow(..) | Elements::Wide(..) if outruns_primes(&model, planner, job) => {}
            Elements::Narrow(m, cast) => Words::new(m, cast).into_iter().for_each(|words| {
                planner
                    .among(|exact| HalfWords(words, exact), |planner| words.offer(planner, request))
            }),
            Elements::Wide(m, cast) => Words::new(m, cast).into_iter().for_each(|words| {
                planner.among(
                    |exact| WholeWords(words, exact),
                    |planner| words.offer(planner, request),
                )
            }),
            Elements::Singles(_) | Elements::Doubles(_) => {}
            Elements::Limbs(lift) => {
                if let Some(small) = Small::new(self, lift) {
                    planner.among(
                        |exact| Copied(small, exact),
                        |planner| small.offer(planner, request),
                    );
                } else if let Some(limbs) = Limbs::new(lift) {
                    planner.among(
                        |packing| Packed(limbs, packing),
                        |planner| limbs.offer(planner, request),
                    );
                }
                offer_karatsuba(planner);
            }
            Elements::Opaque => offer_karatsuba(planner),
        }
    }

    fn multiply(&self, method: Method<R::Elem>, product: Product<R::Elem>) -> Result<Vec<R::Elem>> {
        multiply_on(self, Paper(self).or_faster(), method, product)
    }

    fn keep(&self, method: Method<R::Elem>, operand: Keeping<R::Elem>) -> Result<Spectra<R::Elem>> {
        let (Keeping { values, other_len, role, set }, paper) = (operand, Paper(self));
        match method {
            Own(layout) => {
                let own = OwnKernel::new(self, paper.or_faster(), set);
                own.multiplier()
                    .keep(layout, other_len, Operand::Stored(values), role)
                    .map(Spectra::Own)
            }
            RingMethod::Karatsuba(_) => Ok(Spectra::None),
            HalfWords(words, exact) => words.keep(exact, operand),
            WholeWords(words, exact) => words.keep(exact, operand),
            Copied(small, exact) => small.keep(exact, operand),
            Packed(limbs, packing) => limbs.keep(packing, operand),
        }
    }

    fn sum(&self, method: Method<R::Elem>, sum: Sum<R::Elem>) -> Option<Result<Vec<R::Elem>>> {
        let paper = Paper(self);
        match method {
            Own(_) => Some(sum.with_pairs(Spectra::own, |pairs| {
                let own = OwnKernel::new(self, paper.or_faster(), sum.set);
                own.multiplier().sum(pairs, sum.role, sum.wanted.clone())
            })),
            HalfWords(words, exact) => Some(words.sum(exact, self.zero(), sum)),
            WholeWords(words, exact) => Some(words.sum(exact, self.zero(), sum)),
            RingMethod::Karatsuba(_) | Copied(..) | Packed(..) => None,
        }
    }

    #[inline]
    fn trivial_product(&self, job: Job<&[R::Elem]>) -> Option<Result<Vec<R::Elem>>> {
        let kernel = is_trivial(job.lengths()).then(|| self.internals().kernel)??;
        Some(filled(self.zero(), job.len).map(|mut out| {
            kernel.direct(&mut out, job.a, job.b, job.first);
            out
        }))
    }

    fn own_kernel(&self, set: InstructionSet) -> Option<OwnKernel<'_, R::Elem>> {
        Some(OwnKernel::new(self, self.internals().kernel?, set))
    }
}

/// `kernel` is the ring's own, or shares out its work.
fn multiply_on<R: HalvingRing + ?Sized>(
    ring: &R,
    kernel: &dyn ProductKernel<R::Elem>,
    method: Method<R::Elem>,
    product: Product<R::Elem>,
) -> Result<Vec<R::Elem>> {
    let (job, known) = (product.job, product.spectra.own());
    let own = OwnKernel::new(ring, kernel, product.processor.set);
    let multiplier = own.multiplier();
    match method {
        Own(layout) => multiplier.knowing(known).allocating(
            layout,
            job.lengths(),
            Scratch::OWN,
            |out, scratch| own.run(layout, out, job, known, scratch),
        ),
        RingMethod::Karatsuba(base) => Karatsuba { ring, multiplier, base }.multiply(job),
        HalfWords(words, exact) => words.multiply(exact, ring.zero(), product),
        WholeWords(words, exact) => words.multiply(exact, ring.zero(), product),
        Copied(small, exact) => small.multiply(exact, product),
        Packed(limbs, packing) => limbs.multiply(packing, ring, product),
    }
}
