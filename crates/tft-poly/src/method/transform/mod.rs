//! Products over any kernel, in buffers that the caller brings.
//!
//! A node of the transform's tree is a residue modulo x^L − c. Both operands are folded straight
//! into a node, which is multiplied while it is in cache. The layouts differ in which nodes they
//! take, and in how they put them together.

#![cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "some layouts need a heap"))]

#[cfg(feature = "alloc")]
mod allocating;
#[cfg(feature = "alloc")]
mod blocks;
mod cost;
mod layout;
mod middle;
mod parts;
mod spectra;
mod whole;
mod windows;

use tft_core::internal::{Limits, Node, Operand, ProductKernel, Stop};

use crate::job::{Job, longer};
use crate::plan::costs::KernelCosts;
pub use cost::KernelModel;
pub use layout::{Layout, Scratch, is_trivial, round_up};
pub use spectra::Role;

type KernelJob<'a, E> = Job<Operand<'a, E>>;

/// A kernel, and what it needs to run any layout.
pub struct Multiplier<'a, E> {
    kernel: &'a dyn ProductKernel<E>,
    limits: Limits,
    /// To plan the short products that some layouts end with.
    costs: &'a KernelCosts,
    /// As much of the spectrum of the job's `b` as is known already.
    known: &'a [E],
    /// Is shown all coefficients that come from transforms, while they are still in cache.
    watcher: &'a dyn Fn(&[E]),
    /// Once this gives true, nodes are skipped.
    stop: Option<Stop<'a>>,
}

copied!([E] Multiplier<'_, E>);

impl<'a, E: Clone> Multiplier<'a, E> {
    #[inline]
    pub fn new(kernel: &'a dyn ProductKernel<E>, costs: &'a KernelCosts) -> Self {
        Self { kernel, limits: kernel.limits(), costs, known: &[], watcher: &|_| (), stop: None }
    }

    #[inline]
    pub fn knowing(self, known: &'a [E]) -> Self {
        Self { known, ..self }
    }

    pub fn watched(self, watcher: &'a dyn Fn(&[E])) -> Self {
        Self { watcher, ..self }
    }

    #[inline]
    pub fn until(self, stop: Option<Stop<'a>>) -> Self {
        Self { stop, ..self }
    }

    #[inline]
    pub fn is_stopped(&self) -> bool {
        self.stop.is_some_and(|stop| stop())
    }

    pub fn model(&self) -> KernelModel {
        KernelModel { known: self.known.len(), ..KernelModel::new(*self.costs, self.limits) }
    }

    /// Writes the job's coefficients to the start of `out`. `Whole` needs room there for the whole
    /// product, and is faster with room to round its length up. `Direct` needs stored operands.
    // Never inlined, the instances for words are shared with other crates.
    #[inline(never)]
    pub fn run(&self, layout: Layout, out: &mut [E], job: KernelJob<E>, scratch: &mut [E]) {
        let wanted = &mut out[..job.len];
        match layout {
            Layout::Direct => {
                let [a, b] = [job.a, job.b].map(|x| x.read(&mut []));
                return self.kernel.direct(wanted, a, b, job.first);
            }
            Layout::Windows { node, step } => {
                return self.windows(wanted, job, node, step, scratch);
            }
            Layout::Whole | Layout::Sums(_) => {
                self.whole(out, job, scratch);
                if job.first > 0 {
                    out[..job.first + job.len].rotate_left(job.first);
                }
            }
            Layout::Wrapped(wrap) => self.wrapped(wanted, job, wrap, scratch),
            Layout::ShrinkingWindows(node) => self.shrinking_windows(out, job, node, scratch),
            Layout::Middle(points) => self.middle(wanted, job, points, scratch),
            #[cfg(feature = "alloc")]
            Layout::Blocks(node) => self.blocks(wanted, job, node, scratch),
        }
        (self.watcher)(&out[..job.len]);
    }

    /// The whole product of two short operands, at the start of `spare`, which has room for them
    /// and for it.
    #[inline(never)]
    fn short_product<'s>(
        &self,
        [a, b]: [Operand<E>; 2],
        spare: &'s mut [E],
        scratch: &mut [E],
    ) -> &'s [E] {
        let (product, rest) = spare.split_at_mut(Job::whole(a, b).len);
        let (a_spare, rest) = rest.split_at_mut(a.count());
        let (b_spare, rest) = rest.split_at_mut(b.count());
        let job = Job::whole(a.read(a_spare), b.read(b_spare));
        let scratch = longer(rest, scratch);
        let fresh = Self::new(self.kernel, self.costs);
        let layout = if self.limits.min_node > 1 && is_trivial(job.lengths()) {
            Layout::Direct
        } else {
            fresh.model().cheapest(job.lengths(), Scratch::Given(scratch.len())).0
        };
        fresh.run(layout, product, job.stored(), scratch);
        product
    }

    /// The job with the shorter operand as `b`, and a multiplier that knows only what still holds.
    fn long_by_short<'j>(&self, job: KernelJob<'j, E>) -> (Self, KernelJob<'j, E>) {
        let is_swapped = job.a.count() < job.b.count();
        (if is_swapped { self.knowing(&[]) } else { *self }, job.long_by_short())
    }

    /// Calls `work` with `scratch`, or with the stack if that comes closer to `wanted` elements.
    pub fn with_scratch(&self, scratch: &mut [E], wanted: usize, mut work: impl FnMut(&mut [E])) {
        let lendable = wanted.min(self.limits.stack_len);
        if scratch.len() >= lendable {
            work(scratch)
        } else {
            self.kernel.with_stack(lendable, &mut work)
        }
    }

    /// Whether the spectrum of `b` has to be made on some position below `end`.
    fn needs_spectrum(&self, job: KernelJob<E>, end: usize) -> bool {
        !job.is_square && self.known.len() < end
    }

    /// The spectrum of `b` on a node, worked out in `spare` unless it is known.
    fn spectrum<'s>(&'s self, b: Operand<E>, node: Node, spare: &'s mut [E]) -> &'s [E] {
        if let Some(known) = self.known.get(node.positions()) {
            return known;
        }
        let spare = aligned(spare, node.len);
        self.kernel.spectrum(spare, Some(b), node.index);
        spare
    }

    /// Takes what [`ProductKernel::convolve`] leaves to the canonical residue.
    fn finish(&self, x: &mut [E], node_len: usize) {
        let levels = node_len.ilog2().cast_signed() - self.limits.skipped_levels.cast_signed();
        self.kernel.finish(x, levels);
    }
}

/// `len` elements of `buffer`, from the start of a cache line if there is room.
fn aligned<E>(buffer: &mut [E], len: usize) -> &mut [E] {
    let skip = buffer.as_ptr().align_offset(64);
    if skip <= buffer.len() - len { &mut buffer[skip..skip + len] } else { &mut buffer[..len] }
}
