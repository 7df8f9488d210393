//! Products into the caller's own memory.

use tft_core::HalvingRing;
use tft_core::internal::Paper;
use tft_rings::InstructionSet;
use tft_rings::internal::numbered_set;

use crate::Error;
use crate::job::Job;
use crate::method::own::{self, OwnKernel};
use crate::method::transform::{Layout, Scratch, is_trivial};
use crate::plan::{Call, Planner};
use crate::processor::Processor;

/// The longest product that [`mul_into`] takes over this ring.
///
/// It is 8 times [`max_len`](crate::max_len) for `Fp32`, `Fp64` and `ComplexField`, which multiply
/// residues of degree 7 directly, and equal to it for any other ring.
pub fn max_product_len<R: HalvingRing + ?Sized>(ring: &R) -> usize {
    Paper(ring).or_faster().limits().max_product
}

pub fn check_roots<R: HalvingRing + ?Sized>(ring: &R, len: usize) -> Result<(), Error> {
    let max = max_product_len(ring);
    if len <= max { Ok(()) } else { Err(Error::TooLong { len, max }) }
}

/// Writes a·b to `out`, using no memory but `out`, `scratch` and a bounded stack.
///
/// `out` has `a.len() + b.len() − 1` values, or none if either operand is empty. `scratch` may
/// have any length: more is faster, up to the length of `out`, and with none the time is still
/// O(long·log short) in the operands' lengths. What `out` and `scratch` hold beforehand does not matter.
///
/// ```
/// let ring = tft_poly::Fp32::new(998_244_353)?;
/// let mut out = [0; 4];
/// tft_poly::mul_into(&ring, &mut out, &[1, 2, 3], &[4, 5], &mut [])?;
/// assert_eq!(out, [4, 13, 22, 15]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::WrongOutputLength`], or [`Error::TooLong`] if the product is longer than
/// [`max_product_len`], however short one operand is.
#[inline]
pub fn mul_into<R: HalvingRing + ?Sized>(
    ring: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let job = checked(ring, out, a, b)?;
    match ring.internals().kernel {
        Some(kernel) if is_trivial(job.lengths()) => kernel.direct(out, a, b, 0),
        _ => InPlace { ring, out, job, scratch }.multiply()?,
    }
    Ok(())
}

/// [`mul_into`] on the current rayon pool, with the same result. Short input stays on this thread.
///
/// # Errors
/// As for [`mul_into`].
///
/// # Panics
/// If it needs rayon's global pool, and that cannot start its threads.
#[cfg(feature = "rayon")]
pub fn par_mul_into<R>(
    ring: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error>
where
    R: HalvingRing<Elem: Send + Sync> + Sync + ?Sized,
{
    let job = checked(ring, out, a, b)?;
    if is_trivial(job.lengths()) {
        return mul_into(ring, out, a, b, scratch);
    }
    let call = InPlace { ring, out, job, scratch };
    let layout = call.plan().choice();
    let processor =
        Processor { set: call.ceiling(), schedule: &tft_core::internal::Schedule::on_threads() };
    let paper: own::LendPaper<_> = &|schedule, work| own::schedule_paper(ring, schedule, work);
    own::with_kernel(ring, processor, Some(paper), |own| own.run(layout, out, job, &[], scratch));
    Ok(())
}

#[inline]
fn checked<'a, R: HalvingRing + ?Sized>(
    ring: &R,
    out: &[R::Elem],
    a: &'a [R::Elem],
    b: &'a [R::Elem],
) -> Result<Job<&'a [R::Elem]>, Error> {
    let job = Job::of(a, b);
    if out.len() != job.len {
        return Err(Error::WrongOutputLength { len: out.len(), expected: job.len });
    }
    check_roots(ring, job.len).map(|()| job)
}

/// A whole product that the ring's roots allow, in the caller's memory.
pub struct InPlace<'a, R: HalvingRing + ?Sized> {
    /// The ring.
    pub ring: &'a R,
    /// The output, which is as long as the product.
    pub out: &'a mut [R::Elem],
    /// The operands.
    pub job: Job<&'a [R::Elem]>,
    /// Working space of any length.
    pub scratch: &'a mut [R::Elem],
}

impl<R: HalvingRing + ?Sized> Call for InPlace<'_, R> {
    type Method = Layout;
    type Output = ();

    fn ceiling(&self) -> InstructionSet {
        numbered_set(self.ring.internals().ceiling)
    }

    fn offer(&self, planner: &mut Planner<Layout>) {
        let model = own::model(self.ring, planner.costs);
        model.offer(planner, self.job.lengths(), Scratch::Given(self.scratch.len()));
    }

    fn run(&mut self, layout: Layout) -> Result<(), Error> {
        let paper = Paper(self.ring);
        let own = OwnKernel::new(self.ring, paper.or_faster(), Processor::serial(self.ceiling()));
        own.run(layout, self.out, self.job, &[], self.scratch);
        Ok(())
    }
}
