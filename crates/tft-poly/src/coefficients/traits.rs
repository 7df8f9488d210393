//! The two public bounds, and the one trait behind them.

use alloc::vec::Vec;
use core::fmt::Debug;

use tft_rings::InstructionSet;

use crate::Error;
use crate::job::{Job, Wrap};
use crate::method::orders::{Keeping, Product, Request, Sum};
use crate::method::own::OwnKernel;
use crate::plan::Planner;
use crate::scalars::{Division, Scalars};
use crate::spectra::Spectra;

/// What polynomials can be multiplied over: every [`HalvingRing`](crate::HalvingRing), and
/// [`Modulo`](crate::Modulo), [`Int64`](crate::Int64), `Integers` and `Reals`.
///
/// To add your own, implement `HalvingRing`: this trait itself is sealed.
pub trait Coefficients: Sealed {
    /// One coefficient.
    type Value: Clone;

    #[doc(hidden)]
    type ProductKind: Kind<Value = Self::Value> + ?Sized;

    #[doc(hidden)]
    fn product_kind(&self) -> &Self::ProductKind;

    /// The most instructions that products may use.
    #[doc(hidden)]
    #[inline]
    fn product_ceiling(&self) -> InstructionSet {
        InstructionSet::best()
    }

    /// [`Kind::multiply`] with threads, for which a caller's ring must be `Sync`.
    #[cfg(feature = "rayon")]
    #[doc(hidden)]
    fn shared_product<'a>(
        &'a self,
        method: MethodOf<'a, Self>,
        product: Product<Self::Value>,
    ) -> Result<Vec<Self::Value>, Error>
    where
        Self: Sync,
        Self::Value: Send + Sync,
    {
        self.product_kind().multiply(method, product)
    }
}

/// What series and division work over: every ring that is both a [`HalvingRing`](crate::HalvingRing)
/// and an [`InvertingRing`](crate::InvertingRing), and [`Modulo`](crate::Modulo), `Integers` and
/// `Reals`.
///
/// To add your own, implement those two traits: this one is sealed.
///
/// ```
/// use tft_poly::{Algebra, Error, Modulo, div_rem};
///
/// fn divides<R: Algebra>(ring: &R, b: &[R::Value], a: &[R::Value]) -> Result<bool, Error> {
///     Ok(div_rem(ring, a, b)?.1.is_empty())
/// }
/// assert!(divides(&Modulo::new(10)?, &[1, 1], &[9, 0, 1])?);
/// # Ok::<(), Error>(())
/// ```
pub trait Algebra: Coefficients<Value: Debug, ProductKind: Division> {
    /// The gcd, and its two cofactors if they are wanted, where Euclid's algorithm would not serve.
    #[doc(hidden)]
    #[inline]
    fn own_gcd(
        &self,
        _set: InstructionSet,
        _operands: [&[Self::Value]; 2],
        _with_cofactors: bool,
    ) -> Option<Result<[Vec<Self::Value>; 3], Error>> {
        None
    }

    /// The same for a sequence's minimal polynomial.
    #[doc(hidden)]
    #[inline]
    fn own_recurrence(
        &self,
        _set: InstructionSet,
        _terms: &[Self::Value],
    ) -> Option<Result<Vec<Self::Value>, Error>> {
        None
    }
}

pub trait Sealed {}

/// A way to multiply over `R`.
pub type MethodOf<'a, R> = <<R as Coefficients>::ProductKind as Kind>::Method<'a>;

/// A kind of coefficient, with the methods that multiply it.
#[allow(clippy::missing_errors_doc, reason = "they are those of the public calls")]
pub trait Kind: Scalars {
    /// One of its methods. That holds whatever it needs of the ring, so that it cannot be made for
    /// a ring that lacks it.
    type Method<'a>: Copy + Debug + Send + Sync
    where
        Self: 'a;

    /// Offers every method that serves the planner's goal.
    fn offer<'a>(&'a self, planner: &mut Planner<Self::Method<'a>>, request: &Request<Self::Value>);

    /// An overflow's degree counts from the job's first coefficient.
    fn multiply(
        &self,
        method: Self::Method<'_>,
        product: Product<Self::Value>,
    ) -> Result<Vec<Self::Value>, Error>;

    /// An operand as the method would transform it.
    fn keep(
        &self,
        method: Self::Method<'_>,
        operand: Keeping<Self::Value>,
    ) -> Result<Spectra<Self::Value>, Error>;

    /// A sum of products, if this is a method that is offered for those.
    fn sum(
        &self,
        _method: Self::Method<'_>,
        _sum: Sum<Self::Value>,
    ) -> Option<Result<Vec<Self::Value>, Error>> {
        None
    }

    /// The product, if it is done sooner than it could be planned.
    #[inline]
    fn trivial_product(
        &self,
        _job: Job<&[Self::Value]>,
    ) -> Option<Result<Vec<Self::Value>, Error>> {
        None
    }

    /// A product that wraps around, if sums on the way to it could overflow.
    fn wrapped_with_care(
        &self,
        _set: InstructionSet,
        _job: Job<&[Self::Value]>,
        _wrap: Wrap,
    ) -> Option<Result<Vec<Self::Value>, Error>> {
        None
    }

    /// What multiplies in the caller's own buffers, if that is as quick as any method.
    fn own_kernel(&self, _set: InstructionSet) -> Option<OwnKernel<'_, Self::Value>> {
        None
    }
}

/// Implements the public bound for a type that is its own kind.
macro_rules! own_kind {
    ($kind:ty, $value:ty $(, $ceiling:item)?) => {
        impl $crate::coefficients::traits::Sealed for $kind {}

        impl $crate::coefficients::traits::Coefficients for $kind {
            type Value = $value;
            type ProductKind = Self;

            #[inline]
            fn product_kind(&self) -> &Self {
                self
            }

            $($ceiling)?
        }
    };
}
pub(super) use own_kind;
