//! The buffers that each method is given when the caller brings none.

use alloc::vec::Vec;

use tft_core::internal::nodes;

use super::method::{best_cover, round_up};
use super::whole::needs_spare;
use super::{Driver, Job, Lengths, Method};
use crate::Error;
use crate::memory::{filled, truncated};

/// A method, with the lengths of its buffers.
#[derive(Clone, Copy)]
pub struct Plan {
    method: Method,
    /// The output, with room to work in.
    pub room: usize,
    pub scratch: usize,
}

impl<E: Clone> Driver<'_, E> {
    /// A whole product takes scratch of at most 2/5 of its length.
    fn method(&self, lengths: Lengths) -> Option<Method> {
        let scratch =
            if lengths.len == lengths.product() { lengths.len / 5 * 2 } else { usize::MAX };
        Method::choose(&self.shape, lengths, scratch)
    }

    pub fn lacks_roots(&self, a_len: usize, b_len: usize) -> bool {
        self.method(Lengths::whole(a_len, b_len)).is_none()
    }

    /// How to do the job, unless the ring has too few roots.
    pub fn plan(&self, job: Job<E>) -> Option<Plan> {
        let (method, product) = (self.method(job.lengths())?, job.lengths().product());
        let beyond_stack = |len| if len > self.shape.stack_len { len } else { 0 };
        let (room, scratch) = match method {
            Method::Direct => (job.len, 0),
            Method::Windows { node, .. } => (job.len, beyond_stack(2 * node)),
            Method::Middle { cover } => {
                (job.len, cover.max(job.lengths().span()) + (1 << cover.ilog2()))
            }
            Method::Whole => {
                let cover = best_cover(&self.shape, product);
                let scratch =
                    if needs_spare(job, cover) { 1 << ((product / 5 * 2) | 1).ilog2() } else { 0 };
                (cover.max(product), beyond_stack(scratch))
            }
        };
        Some(Plan { method, room, scratch })
    }

    /// Writes the job's coefficients to the start of `out`. A whole product can do without room.
    pub fn follow(&self, plan: Plan, out: &mut [E], job: Job<E>, scratch: &mut [E]) {
        self.run(plan.method, out, job, scratch);
    }

    pub fn allocate_and_follow(&self, plan: Plan, job: Job<E>) -> Result<Vec<E>, Error> {
        let mut out = filled(self.kernel.zero(), plan.room)?;
        self.follow(plan, &mut out, job, &mut filled(self.kernel.zero(), plan.scratch)?);
        Ok(truncated(out, job.len))
    }

    /// As much of the spectrum of `b` as its products with up to `max_a_len` terms can use.
    pub fn prepare(&self, b: &[E], max_a_len: usize) -> Result<Vec<E>, Error> {
        // Far longer operands are taken in windows, which are a small multiple of b's length.
        let a_len = max_a_len.min(b.len().saturating_mul(32));
        let lengths = Lengths::whole(a_len, b.len());
        let len = match self.method(lengths) {
            None | Some(Method::Direct) => 0,
            Some(Method::Windows { .. }) if a_len < b.len() => 0,
            Some(_) => round_up(&self.shape, lengths.len).min(self.shape.max_product),
        };
        let mut spectrum = filled(self.kernel.zero(), len)?;
        for (x, node) in nodes(&mut spectrum, 0) {
            self.kernel.spectrum(x, Some(b), node.index);
        }
        Ok(spectrum)
    }
}
