//! Products over any kernel, in buffers that the caller brings.
//!
//! A node of the transform's tree is a residue modulo x^L − c. Both operands are folded straight
//! into a node, which is multiplied while it is in cache. The methods differ in which nodes they
//! take, and in how they put them together.

#[cfg(feature = "alloc")]
mod allocating;
mod job;
mod method;
mod middle;
mod whole;
mod windows;

use tft_core::internal::{Kernel, Node, Shape};

#[cfg(feature = "alloc")]
pub use allocating::Plan;
pub use job::{Job, Lengths};
use method::Method;

#[derive(Clone, Copy)]
pub struct Driver<'a, E> {
    kernel: &'a dyn Kernel<E>,
    pub shape: Shape,
}

impl<'a, E: Clone> Driver<'a, E> {
    #[inline]
    pub fn new(kernel: &'a dyn Kernel<E>) -> Self {
        Self { kernel, shape: kernel.shape() }
    }

    /// Writes a whole product that the roots allow, with any amount of scratch.
    #[inline]
    pub fn product(&self, out: &mut [E], job: Job<E>, scratch: &mut [E]) {
        let method = Method::choose(&self.shape, job.lengths(), scratch.len());
        self.run(method.expect("the length was checked"), out, job, scratch);
    }

    /// Writes the job's coefficients to the start of `out`. `Whole` needs room there for the whole
    /// product, and is faster with room to round its length up.
    #[inline]
    fn run(&self, method: Method, out: &mut [E], job: Job<E>, scratch: &mut [E]) {
        match method {
            Method::Direct => self.kernel.direct(&mut out[..job.len], job.a, job.b, job.first),
            Method::Whole => {
                self.whole(out, job, scratch);
                out[..job.first + job.len].rotate_left(job.first);
            }
            Method::Windows { node, step } => {
                self.windows(&mut out[..job.len], job, node, step, scratch)
            }
            Method::Middle { cover } => self.middle(&mut out[..job.len], job, cover, scratch),
        }
    }

    /// Calls `work` with `scratch`, or with the stack if that comes closer to `wanted` elements.
    fn with_scratch(&self, scratch: &mut [E], wanted: usize, mut work: impl FnMut(&mut [E])) {
        let lendable = wanted.min(self.shape.stack_len);
        if scratch.len() >= lendable {
            work(scratch)
        } else {
            self.kernel.with_stack(lendable, &mut work)
        }
    }

    /// The spectrum of `job.b` on a node, worked out in `spare` unless it is known.
    fn spectrum<'s>(&self, job: Job<'s, E>, node: Node, spare: &'s mut [E]) -> &'s [E] {
        if let Some(known) = job.spectrum.get(node.positions()) {
            return known;
        }
        let spare = aligned(spare, node.len);
        self.kernel.spectrum(spare, Some(job.b), node.index);
        spare
    }

    /// Takes what [`Kernel::convolve`] leaves to the canonical residue.
    fn finish(&self, x: &mut [E], node_len: usize) {
        self.kernel.finish(x, node_len.ilog2().cast_signed() - self.shape.deficit.cast_signed());
    }
}

/// `len` elements of `buffer`, from the start of a cache line if there is room.
fn aligned<E>(buffer: &mut [E], len: usize) -> &mut [E] {
    let skip = buffer.as_ptr().align_offset(64);
    if skip <= buffer.len() - len { &mut buffer[skip..skip + len] } else { &mut buffer[..len] }
}

fn longer<'a, E>(x: &'a mut [E], y: &'a mut [E]) -> &'a mut [E] {
    if x.len() >= y.len() { x } else { y }
}
