//! Parts of products in a workspace of two slices, for the algebra that allocates nothing.

use tft_core::HalvingRing;
use tft_core::internal::{Operand, Paper, Point};
use tft_rings::internal::numbered_set;

use crate::job::{Job, longer, longer_first};
use crate::method::own::OwnKernel;
use crate::method::transform::{Layout, Role, round_up};
use crate::processor::Processor;
use crate::scalars::Scalars;

/// Slices of any lengths, whose values do not matter.
pub type Workspace<'a, V> = [&'a mut [V]; 2];

/// Products and sums of plain values, which give canonical ones.
pub struct WorkspaceProducts<'a, V> {
    own: OwnKernel<'a, V>,
    minus_one: V,
}

impl<'a, V: Clone> WorkspaceProducts<'a, V> {
    fn new(scalars: &(impl Scalars<Value = V> + ?Sized), own: OwnKernel<'a, V>) -> Self {
        let mut minus_one = scalars.zero();
        scalars.sub(&mut minus_one, &scalars.one());
        Self { own, minus_one }
    }

    /// Calls `work` with the products of a ring.
    pub fn with<R, T>(ring: &R, work: impl FnOnce(&WorkspaceProducts<V>) -> T) -> T
    where
        R: HalvingRing<Elem = V> + ?Sized,
    {
        let paper = Paper(ring);
        let set = numbered_set(ring.internals().ceiling);
        work(&WorkspaceProducts::new(
            ring,
            OwnKernel::new(ring, paper.or_faster(), Processor::serial(set)),
        ))
    }

    /// The products of any kind, if they are as quick as those that allocate. They take no threads and no stop.
    #[cfg(feature = "alloc")]
    pub fn if_quick<K>(setting: crate::setting::Setting<'a, K>) -> Option<Self>
    where
        K: crate::coefficients::Kind<Value = V> + ?Sized,
    {
        Some(Self::new(setting.kind, setting.kind.own_kernel(setting.processor.set)?))
    }

    /// The longest whole product.
    pub fn max_len(&self) -> usize {
        self.own.kernel.limits().max_product
    }

    /// The most that [`Self::with_scratch`] finds on the stack.
    #[cfg(feature = "alloc")]
    pub fn stack_len(&self) -> usize {
        self.own.kernel.limits().stack_len
    }

    /// Calls `work` with `scratch`, or with zeros on the stack if they come closer to `wanted` values.
    pub fn with_scratch(&self, scratch: &mut [V], wanted: usize, work: impl FnMut(&mut [V])) {
        self.own.multiplier().with_scratch(scratch, wanted, work);
    }

    /// How many coefficients are best taken at once, if they go into `unwritten` values, and the
    /// rest of those and `scratch` are the workspace.
    pub fn step(&self, unwritten: usize, scratch: usize) -> usize {
        if scratch >= unwritten {
            unwritten
        } else {
            self.own.multiplier().model().longest_step(unwritten, scratch)
        }
    }

    /// Writes the job's coefficients to `out`, and zeros to `beyond`.
    pub fn write(&self, out: &mut [V], beyond: &mut [V], job: Job<&[V]>, workspace: Workspace<V>) {
        beyond.fill(self.own.kernel.zero());
        if job.len > 0 {
            self.own.multiplier().run_in(out, job.stored(), workspace);
        }
    }

    /// Writes the first terms of (g·h/x^(k − 1))·h, for k terms of `h` and as many of `g` as reach
    /// them. One transform of `h` serves both products, so this tells whether there was room for it.
    pub fn write_twice_by(&self, out: &mut [V], g: &[V], h: &[V], workspace: Workspace<V>) -> bool {
        let multiplier = self.own.multiplier();
        let limits = self.own.kernel.limits();
        let points = round_up(&limits, g.len());
        let [long, short] = longer_first(workspace);
        let fits =
            points <= limits.max_product && (2 * points <= long.len() || points <= short.len());
        if !fits || !limits.two_is_unit || h.len() <= limits.min_node {
            return false;
        }
        let (x, rest) = long.split_at_mut(points);
        let spectrum = &mut longer(rest, short)[..points];
        multiplier.write_spectrum(spectrum, Operand::Stored(h), Role::Polynomial);
        let multiplier = multiplier.knowing(spectrum);
        let middle = Job { first: h.len() - 1, len: out.len(), ..Job::whole(g, h) };
        multiplier.run(Layout::Middle(points), out, middle.stored(), x);
        multiplier.on_points(x, Job::whole(&*out, h).stored(), &mut []);
        out.clone_from_slice(&x[..out.len()]);
        true
    }

    pub fn negate(&self, x: &mut [V]) {
        self.own.kernel.scale(x, &self.minus_one);
    }

    pub fn add(&self, x: &mut [V], y: &[V]) {
        self.own.kernel.add_multiple(x, y, Point::ONE);
    }

    pub fn subtract(&self, x: &mut [V], y: &[V]) {
        self.own.kernel.add_multiple(x, y, -Point::ONE);
    }
}
