//! Products of polynomials over GF(2) that are packed in words.

use tft_rings::InstructionSet;

use crate::Error;
use crate::coefficients::{BinaryField, Coefficients, Context};
use crate::job::Job;
use crate::method::carryless::{self, CarrylessMethod};
use crate::plan::{Call, Planner};
use crate::processor::Processor;
use crate::tuning::CARRYLESS_BASE_WORDS;

/// Writes the product of two polynomials over GF(2) to `out`. Each word has 64 coefficients, lowest first.
///
/// `out` has `x.len() + y.len()` words, as for [`mul_limbs`](crate::mul_limbs). A long product takes at most three times
/// that much memory besides.
///
/// ```
/// let mut out = [0; 2];
/// // (x^63 + x + 1)(x + 1)
/// tft_poly::mul_carryless(&mut out, &[1 << 63 | 0b11], &[0b11])?;
/// assert_eq!(out, [1 << 63 | 0b101, 1]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::WrongOutputLength`], or [`Error::OutOfMemory`], after which the words of `out` mean nothing.
#[inline]
pub fn mul_carryless(out: &mut [u64], x: &[u64], y: &[u64]) -> Result<(), Error> {
    CarrylessProduct::new(InstructionSet::best(), out, x, y)?.multiply()
}

impl Context<'_, BinaryField> {
    /// [`mul_carryless`], with this context's instruction set, threads and stop. The field plays no other part.
    ///
    /// # Errors
    /// As for [`mul_carryless`]. After [`Error::Stopped`], the words of `out` mean nothing.
    #[inline]
    pub fn mul_carryless(&self, out: &mut [u64], x: &[u64], y: &[u64]) -> Result<(), Error> {
        let processor = self.product_setting().processor;
        CarrylessProduct { processor, ..CarrylessProduct::new(processor.set, out, x, y)? }
            .multiply()
    }
}

/// x·y, into as many words as both have.
pub struct CarrylessProduct<'a> {
    /// Where the product goes.
    pub out: &'a mut [u64],
    job: Job<&'a [u64]>,
    processor: Processor<'a>,
}

impl<'a> CarrylessProduct<'a> {
    /// The product x·y, on one thread.
    ///
    /// # Errors
    /// [`Error::WrongOutputLength`].
    #[inline]
    pub fn new(
        set: InstructionSet,
        out: &'a mut [u64],
        x: &'a [u64],
        y: &'a [u64],
    ) -> Result<Self, Error> {
        let expected = x.len() + y.len();
        if out.len() != expected {
            return Err(Error::WrongOutputLength { len: out.len(), expected });
        }
        Ok(Self { out, job: Job::of(x, y), processor: Processor::serial(set) })
    }
}

impl Call for CarrylessProduct<'_> {
    type Method = CarrylessMethod;
    type Output = ();

    fn ceiling(&self) -> InstructionSet {
        self.processor.set
    }

    #[inline]
    fn offer(&self, planner: &mut Planner<CarrylessMethod>) {
        carryless::offer(planner, self.job.lengths());
    }

    #[inline]
    fn run(&mut self, method: CarrylessMethod) -> Result<(), Error> {
        self.processor.latched(|processor| {
            self.out.fill(0);
            carryless::add_product(method, processor, self.job, self.out)
        })
    }

    #[inline]
    fn multiply(&mut self) -> Result<(), Error> {
        let is_short = self.job.short() <= CARRYLESS_BASE_WORDS;
        self.run(if is_short { CarrylessMethod::Karatsuba } else { self.plan().choice() })
    }
}
