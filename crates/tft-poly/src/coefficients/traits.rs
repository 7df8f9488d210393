//! The public bound on coefficients, and the trait behind it.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::Debug;
use core::panic::{RefUnwindSafe, UnwindSafe};

use tft_core::internal::Cast;
use tft_rings::InstructionSet;

use crate::buffers::filled;
use crate::error::Result;
use crate::job::{Job, Lengths, Wrap};
use crate::method::own::OwnKernel;
use crate::method::requests::{Keeping, Product, Request, SumOfProducts};
use crate::plan::Planner;
use crate::processor::Processor;
use crate::scalars::{Division, Scalars};
use crate::setting::{Setting, ThreadSafety};
use crate::spectra::Spectra;

/// What polynomials can be multiplied over: every [`HalvingRing`](crate::HalvingRing), and
/// [`Modulo`](crate::Modulo), [`BinaryField`](crate::BinaryField), [`Int64`](crate::Int64), `Integers` and `Reals`. A [`Context`](crate::Context)
/// stands for any of them.
///
/// To add your own, implement `HalvingRing`: this trait itself is sealed.
pub trait Coefficients: Sealed {
    /// One coefficient.
    type Value: Clone;

    #[doc(hidden)]
    type ProductKind: Kind<Value = Self::Value> + ?Sized;

    /// The kind, and the circumstances of a call over these coefficients.
    #[doc(hidden)]
    fn product_setting(&self) -> Setting<'_, Self::ProductKind>;

    /// The proof that the kind can be shared among threads, for a caller who knows that `Self` can.
    #[doc(hidden)]
    fn product_safety(&self) -> Option<&ThreadSafety<Self::ProductKind>>
    where
        Self: Sync,
        Self::Value: Send + Sync,
    {
        self.product_setting().safety
    }
}

pub trait Sealed {}

/// A kind of coefficient, with the methods that multiply it.
#[allow(clippy::missing_errors_doc, reason = "they are those of the public calls")]
pub trait Kind: Scalars {
    /// One of the kind's methods. That borrows nothing, so a plan can be kept beside its ring.
    type Method: Copy + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe;

    /// One of the kind's ways to sum products while they are transformed. It is `Infallible` if there are none.
    type SumMethod: SumMethod<Self>;

    /// The values as `i64`, if they are those, and so can overflow.
    const MACHINE_INTEGERS: Option<Cast<Self::Value, i64>> = None;

    /// Offers every method that serves the planner's goal.
    fn offer(&self, planner: &mut Planner<Self::Method>, request: &Request<Self::Value>);

    /// Runs a method that was offered for this job. An overflow's degree counts from the job's first coefficient.
    fn multiply(
        &self,
        method: Self::Method,
        product: Product<Self::Value>,
        safety: Option<&ThreadSafety<Self>>,
    ) -> Result<Vec<Self::Value>>;

    /// An operand as the method would transform it.
    fn keep(
        &self,
        method: Self::Method,
        operand: Keeping<Self::Value>,
    ) -> Result<Spectra<Self::Value>>;

    /// The product, if it is done sooner than it could be planned.
    #[inline]
    fn trivial_product(
        &self,
        _set: InstructionSet,
        _job: Job<&[Self::Value]>,
    ) -> Option<Result<Vec<Self::Value>>> {
        None
    }

    /// A product that wraps around, if sums on the way to it could overflow.
    fn wrapped_with_care(
        &self,
        _processor: Processor,
        _job: Job<&[Self::Value]>,
        _wrap: Wrap,
    ) -> Option<Result<Vec<Self::Value>>> {
        None
    }

    /// What a term of the definition costs in those of doubles, if plain arithmetic on the values vectorises.
    fn lane_cost(&self) -> Option<f64> {
        None
    }

    /// So many zeros.
    fn zeros(&self, len: usize) -> Result<Vec<Self::Value>> {
        filled(self.zero(), len)
    }

    /// What multiplies in the caller's own buffers, if that is as quick as any method.
    fn own_kernel(&self, _set: InstructionSet) -> Option<OwnKernel<'_, Self::Value>> {
        None
    }

    /// The longest product that its values are transformed for as they are, on vectors.
    fn longest_own_product(&self) -> usize {
        0
    }
}

/// A way to sum products over a kind `K`, in which each operand and each sum is transformed once.
#[allow(clippy::missing_errors_doc, reason = "they are those of the public calls")]
pub trait SumMethod<K: Scalars + ?Sized>: Copy + Debug + Send + Sync {
    /// Offers each way, for sums of products like the job.
    fn offer(kind: &K, planner: &mut Planner<Self>, job: Lengths);

    /// Transforms an operand.
    fn keep(self, kind: &K, operand: Keeping<K::Value>) -> Result<Spectra<K::Value>>;

    /// Sums products of operands that this has transformed.
    fn sum(self, kind: &K, sum: SumOfProducts<K::Value>) -> Result<Vec<K::Value>>;
}

impl<K: Scalars + ?Sized> SumMethod<K> for Infallible {
    fn offer(_: &K, _: &mut Planner<Self>, _: Lengths) {}

    fn keep(self, _: &K, _: Keeping<K::Value>) -> Result<Spectra<K::Value>> {
        match self {}
    }

    fn sum(self, _: &K, _: SumOfProducts<K::Value>) -> Result<Vec<K::Value>> {
        match self {}
    }
}

/// A kind that the algebra can work over.
pub trait Divisible: Kind + Division {}

impl<K: Kind + Division + ?Sized> Divisible for K {}

/// Implements the public bound for a type that is its own kind, and whose products may use this instruction set.
macro_rules! own_kind {
    ($kind:ty, $value:ty, |$own:pat_param| $set:expr) => {
        impl $crate::coefficients::traits::Sealed for $kind {}

        impl $crate::coefficients::traits::Coefficients for $kind {
            type Value = $value;
            type ProductKind = Self;

            #[inline]
            fn product_setting(&self) -> $crate::setting::Setting<'_, Self> {
                let $own = self;
                let safety = Some(&const { $crate::setting::ThreadSafety::new(None) });
                $crate::setting::Setting { safety, ..$crate::setting::Setting::serial(self, $set) }
            }
        }
    };
}
pub(super) use own_kind;
