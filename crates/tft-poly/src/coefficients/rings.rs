//! The methods of every ring of residues or complex numbers: its own transform, if it has roots of unity, and
//! whatever else its elements admit.

use alloc::vec::Vec;

use tft_core::internal::{Elements, Operand, ProductKernel, Schedule};
use tft_core::{HalvingRing, Ring};
use tft_rings::internal::numbered_set;
use tft_rings::{Fp32, InstructionSet};

use super::traits::{Coefficients, Kind, Sealed, SumMethod};
use crate::buffers::filled;
use crate::error::Result;
use crate::job::{Job, Lengths};
use crate::method::big::Packing;
use crate::method::exact::ExactFor;
use crate::method::karatsuba::{self, Karatsuba};
use crate::method::lifted::{Limbs, Small, Words};
use crate::method::modular::{self, ModularMethod};
use crate::method::narrowed;
use crate::method::own::{self, OwnKernel, with_kernel};
use crate::method::primes::outruns_primes;
use crate::method::requests::{Keeping, Product, Request, SumOfProducts};
use crate::method::transform::{Layout, Scratch, is_trivial};
use crate::plan::Planner;
use crate::processor::Processor;
use crate::scalars::Scalars;
use crate::setting::{Setting, ThreadSafety};
use crate::sizes::MayBe;
use crate::spectra::Spectra;
use crate::tuning::COMPLEX_LANE_COST;

/// What a ring tells, to be given these methods. It needs neither roots of unity nor halving.
pub trait RingKind: Scalars {
    /// The type of [`Self::with_roots`].
    type WithRoots: HalvingRing<Elem = Self::Value> + ?Sized;

    /// The ring as one that transforms its values as they are, if it can.
    fn with_roots(&self) -> Option<&Self::WithRoots>;

    /// The ring as a field of half words with roots of unity, if its values are whole words.
    #[inline]
    fn narrow_field(&self) -> Option<&Fp32> {
        None
    }

    /// The values as `u64`, if they are those.
    #[inline]
    fn whole_words(&self) -> Option<Words<Self::Value, u64>> {
        let Elements::Wide(m, cast) = self.elements() else { return None };
        Words::new(m, cast)
    }

    /// The value that is this word, in a ring of whole words. Once inlined, it is no work.
    #[inline]
    fn value_of(&self, word: u64) -> Self::Value {
        let Elements::Wide(_, cast) = self.elements() else { unreachable!("{OFFERED}") };
        let mut value = [self.zero()];
        (cast.view_mut)(&mut value)[0] = word;
        let [value] = value;
        value
    }
}

impl<R: HalvingRing + ?Sized> RingKind for R {
    type WithRoots = R;

    #[inline]
    fn with_roots(&self) -> Option<&R> {
        Some(self)
    }
}

impl<R: HalvingRing + ?Sized> Sealed for R {}

impl<R: HalvingRing + ?Sized> Coefficients for R {
    type Value = R::Elem;
    #[doc(hidden)]
    type ProductKind = R;

    #[doc(hidden)]
    #[inline]
    fn product_setting(&self) -> Setting<'_, R> {
        Setting::serial(self, numbered_set(self.internals().ceiling))
    }

    #[doc(hidden)]
    fn product_safety(&self) -> Option<&ThreadSafety<R>>
    where
        R: Sync,
        R::Elem: Send + Sync,
    {
        Some(&const { ThreadSafety::new(Some(own::schedule_paper::<R>)) })
    }
}

/// A way to multiply over a ring.
#[derive(Clone, Copy, Debug)]
pub enum RingMethod {
    /// On its own kernel.
    Own(Layout),
    /// On the kernel of its narrow field.
    Narrowed(Layout),
    /// Karatsuba's method, until the shorter operand has at most this many terms.
    Karatsuba(usize),
    /// As `u32`, by their exact product.
    HalfWords(ExactFor<u32>),
    /// As `u64`, by the definition or by their exact product.
    WholeWords(ModularMethod),
    /// Copied to `u32`, by their exact product.
    Copied(ExactFor<u32>),
    /// As integers of several words.
    Packed(Packing),
}

/// The ways of [`RingMethod`] that can sum products. Floats need each product's care for their range, and big
/// values gain little from sums.
#[derive(Clone, Copy, Debug)]
pub enum RingSum {
    Own(Layout),
    Narrowed(Layout),
    HalfWords(ExactFor<u32>),
    WholeWords(ExactFor<u64>),
}

/// A product on a ring's own kernel.
type OnKernel<'a, V> = &'a dyn Fn(&OwnKernel<V>) -> Result<Vec<V>>;

/// Why a ring has the view of its elements that a method needs.
const OFFERED: &str = "the ring offered this method";

#[inline]
fn half_words<R: RingKind + ?Sized>(ring: &R) -> Option<Words<R::Value, u32>> {
    let Elements::Narrow(m, cast) = ring.elements() else { return None };
    Words::new(m, cast)
}

#[inline]
fn small<R: RingKind + ?Sized>(ring: &R) -> Option<Small<'_, R::Value>> {
    let Elements::Limbs(lift) = ring.elements() else { return None };
    Small::new(ring, lift)
}

#[inline]
fn limbs<R: RingKind + ?Sized>(ring: &R) -> Option<Limbs<'_, R::Value>> {
    let Elements::Limbs(lift) = ring.elements() else { return None };
    Limbs::new(lift)
}

impl<R: RingKind + ?Sized> Kind for R {
    type Method = RingMethod;
    type SumMethod = RingSum;

    fn offer(&self, planner: &mut Planner<RingMethod>, request: &Request<R::Value>) {
        let Request { job, spectra, .. } = *request;
        let model = self.with_roots().map(|ring| own::model(ring, planner.costs));
        let model = model.map(|model| model.knowing(spectra.own().len(), planner.goal));
        if let Some(model) = &model {
            planner.among(RingMethod::Own, |planner| model.offer(planner, job, Scratch::OWN));
        }
        if let Some(field) = self.narrow_field() {
            let known = spectra.narrowed().len();
            planner
                .among(RingMethod::Narrowed, |planner| narrowed::offer(planner, field, job, known));
        }
        match (self.elements(), &model) {
            (Elements::Singles(_) | Elements::Doubles(_), _) => {}
            (Elements::Narrow(..), Some(model)) if outruns_primes(model, planner, job) => {}
            (Elements::Limbs(_) | Elements::Opaque, Some(model)) => {
                offer_lifted(self, planner, request);
                planner
                    .among(RingMethod::Karatsuba, |planner| karatsuba::offer(planner, job, model));
            }
            _ => offer_lifted(self, planner, request),
        }
    }

    fn multiply(
        &self,
        method: RingMethod,
        product: Product<R::Value>,
        safety: Option<&ThreadSafety<R>>,
    ) -> Result<Vec<R::Value>> {
        let Product { job, spectra, processor } = product;
        let on_kernel = |work: OnKernel<R::Value>| {
            let paper = safety.and_then(|safety| safety.paper).map(|paper| {
                move |schedule: Schedule, run: &mut dyn FnMut(&dyn ProductKernel<_>)| {
                    paper(self, schedule, run)
                }
            });
            with_kernel(
                self.with_roots().expect(OFFERED),
                processor,
                paper.as_ref().map(|paper| paper as _),
                work,
            )
        };
        match method {
            RingMethod::Own(layout) => on_kernel(&|own| {
                let run = |out: &mut _, scratch: &mut _| {
                    own.run(layout, out, job, spectra.own(), scratch)
                };
                own.multiplier().knowing(spectra.own()).allocating(
                    layout,
                    job.lengths(),
                    Scratch::OWN,
                    run,
                )
            }),
            RingMethod::Karatsuba(base) => on_kernel(&|own| {
                Karatsuba { ring: self, multiplier: own.multiplier(), base }.multiply(job)
            }),
            RingMethod::Narrowed(layout) => of_words(self, |words| {
                let product = Product {
                    job: job.map(words.cast.view),
                    spectra: spectra.narrowed(),
                    processor,
                };
                narrowed::multiply(self.narrow_field().expect(OFFERED), layout, product)
            }),
            RingMethod::WholeWords(method) => of_words(self, |words| {
                modular::multiply(method, words.ring, product.of_words(words.cast.view))
            }),
            RingMethod::HalfWords(exact) => {
                half_words(self).expect(OFFERED).multiply(exact, self.zero(), product)
            }
            RingMethod::Copied(exact) => small(self).expect(OFFERED).multiply(exact, product),
            RingMethod::Packed(packing) => {
                limbs(self).expect(OFFERED).multiply(packing, self, product)
            }
        }
    }

    fn keep(&self, method: RingMethod, operand: Keeping<R::Value>) -> Result<Spectra<R::Value>> {
        match method {
            RingMethod::Own(layout) => RingSum::Own(layout).keep(self, operand),
            RingMethod::Narrowed(layout) => RingSum::Narrowed(layout).keep(self, operand),
            RingMethod::HalfWords(exact) => RingSum::HalfWords(exact).keep(self, operand),
            RingMethod::WholeWords(ModularMethod::Exact(exact)) => {
                RingSum::WholeWords(exact).keep(self, operand)
            }
            RingMethod::Copied(exact) => small(self).expect(OFFERED).keep(exact, operand),
            RingMethod::Packed(packing) => limbs(self).expect(OFFERED).keep(packing, operand),
            RingMethod::WholeWords(_) | RingMethod::Karatsuba(_) => Ok(Spectra::None),
        }
    }

    #[inline]
    fn trivial_product(
        &self,
        set: InstructionSet,
        job: Job<&[R::Value]>,
    ) -> Option<Result<Vec<R::Value>>> {
        let Some(ring) = self.with_roots() else {
            let words = self.whole_words()?;
            let product = modular::short_product(set, words.ring, job.map(words.cast.view))?;
            return Some(of_words(self, |_| product));
        };
        let kernel = ring.internals().kernel.filter(|_| is_trivial(job.lengths()))?;
        Some(filled(self.zero(), job.len).map(|mut out| {
            kernel.direct(&mut out, job.a, job.b, job.first);
            out
        }))
    }

    fn lane_cost(&self) -> Option<f64> {
        matches!(self.elements(), Elements::Singles(_) | Elements::Doubles(_))
            .then_some(COMPLEX_LANE_COST)
    }

    fn own_kernel(&self, set: InstructionSet) -> Option<OwnKernel<'_, R::Value>> {
        let ring = self.with_roots()?;
        Some(OwnKernel::new(ring, ring.internals().kernel?, Processor::serial(set)))
    }

    fn longest_own_product(&self) -> usize {
        fn longest(ring: &(impl HalvingRing + ?Sized)) -> Option<usize> {
            Some(ring.internals().kernel?.limits().max_product)
        }
        self.with_roots().and_then(longest).or_else(|| longest(self.narrow_field()?)).unwrap_or(0)
    }
}

/// Offers the methods that multiply the elements as integers, and reduce the product.
#[inline]
fn offer_lifted<R: RingKind + ?Sized>(
    ring: &R,
    planner: &mut Planner<RingMethod>,
    request: &Request<R::Value>,
) {
    if MayBe::<R::Value>::WIDE
        && let Some(Words { ring, cast }) = ring.whole_words()
    {
        planner.among(RingMethod::WholeWords, |planner| {
            modular::offer(planner, ring, &request.of_words(cast.view))
        });
    } else if let Some(words) = half_words(ring) {
        planner.among(RingMethod::HalfWords, |planner| words.offer(planner, request));
    } else if let Some(small) = small(ring) {
        planner.among(RingMethod::Copied, |planner| small.offer(planner, request));
    } else if let Some(limbs) = limbs(ring) {
        planner.among(RingMethod::Packed, |planner| limbs.offer(planner, request));
    }
}

/// The values of a ring of whole words, from a method that gives words. They stay where they are.
#[inline]
fn of_words<R: RingKind + ?Sized>(
    ring: &R,
    method: impl FnOnce(Words<R::Value, u64>) -> Result<Vec<u64>>,
) -> Result<Vec<R::Value>> {
    assert!(MayBe::<R::Value>::WIDE);
    let words = ring.whole_words().expect(OFFERED);
    Ok(method(words)?.into_iter().map(|word| ring.value_of(word)).collect())
}

impl<R: RingKind + ?Sized> SumMethod<R> for RingSum {
    fn offer(ring: &R, planner: &mut Planner<Self>, job: Lengths) {
        if let (Elements::Narrow(..) | Elements::Wide(..), Some(ring)) =
            (ring.elements(), ring.with_roots())
        {
            let model = own::model(ring, planner.costs);
            planner.among(Self::Own, |planner| model.offer(planner, job, Scratch::OWN));
            if outruns_primes(&model, planner, job) {
                return;
            }
        }
        if let Some(field) = ring.narrow_field() {
            planner.among(Self::Narrowed, |planner| narrowed::offer(planner, field, job, 0));
        }
        if let Some(words) = ring.whole_words() {
            planner.among(Self::WholeWords, |planner| words.offer_sums(planner, job));
        } else if let Some(words) = half_words(ring) {
            planner.among(Self::HalfWords, |planner| words.offer_sums(planner, job));
        }
    }

    fn keep(self, ring: &R, operand: Keeping<R::Value>) -> Result<Spectra<R::Value>> {
        let Keeping { values, other_len, role, processor } = operand;
        match self {
            Self::Own(layout) => {
                with_kernel(ring.with_roots().expect(OFFERED), processor, None, |own| {
                    own.multiplier()
                        .keep(layout, other_len, Operand::Stored(values), role)
                        .map(Spectra::Own)
                })
            }
            Self::Narrowed(layout) => {
                assert!(MayBe::<R::Value>::WIDE);
                let words = (ring.whole_words().expect(OFFERED).cast.view)(values);
                narrowed::keep(ring.narrow_field().expect(OFFERED), layout, operand.on(words))
                    .map(Spectra::Narrowed)
            }
            Self::HalfWords(exact) => half_words(ring).expect(OFFERED).keep(exact, operand),
            Self::WholeWords(exact) => ring.whole_words().expect(OFFERED).keep(exact, operand),
        }
    }

    fn sum(self, ring: &R, sum: SumOfProducts<R::Value>) -> Result<Vec<R::Value>> {
        match self {
            Self::Own(_) => {
                with_kernel(ring.with_roots().expect(OFFERED), sum.processor, None, |own| {
                    sum.with_pairs(Spectra::own, |pairs| {
                        own.multiplier().sum(pairs, sum.role, sum.wanted.clone())
                    })
                })
            }
            Self::Narrowed(_) => {
                of_words(ring, |_| narrowed::sum(ring.narrow_field().expect(OFFERED), sum))
            }
            Self::HalfWords(exact) => half_words(ring).expect(OFFERED).sum(exact, ring.zero(), sum),
            Self::WholeWords(exact) => {
                ring.whole_words().expect(OFFERED).sum(exact, ring.zero(), sum)
            }
        }
    }
}
