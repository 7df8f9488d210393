//! The one vector kernel, written over [`Arithmetic`].
//!
//! ```text
//! node ── passes over memory ──▶ tiles ── passes in L1 ──▶ groups of 16 ── transposed ──▶ values
//!                                                                └───────── transposed ──▶ leaves
//! ```
//!
//! A *tile* is a node that fits in L1, a *group* is one lane's, and a *leaf* is multiplied directly.
//! A *seed* is a twiddle in the form that tables hold.

pub(crate) mod choice;
mod columns;
mod direct;
mod fold;
mod groups;
mod leaves;
mod passes;
mod runs;
mod subtrees;
mod tables;
#[cfg(test)]
mod tests;

use tft_core::internal::{
    CosetKernel, Fold, ForwardKernel, InverseStep, Kernel, Limits, Operand, Point, Powers,
    ProductKernel, Step,
};

use crate::InstructionSet;
use crate::arithmetic::{Arithmetic, Elem};
use crate::vector::{Lanes, Plain};
use Direction::{Forward, Inverse};
pub use choice::Choice;
pub(crate) use choice::kernels;
use leaves::LEAF;
use subtrees::Visit;
use tables::Points;
pub use tables::{Encoding, ROOTS, Tables};

const GROUP_LEVELS: usize = 4;

/// The length of the nodes that are transposed into lanes.
const GROUP: usize = 1 << GROUP_LEVELS;

/// A pass over this many elements takes a few microseconds, which outlasts the handing over of a task.
const GRAIN: usize = 1 << 13;

/// The most stack that a product borrows for scratch.
const STACK_BYTES: usize = 32 << 10;

/// A value, and not a constant, so that all but the vector loops are compiled once for both.
#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Forward,
    Inverse,
}

/// What a kernel needs of its ring, one canonical element at a time.
pub trait ScalarSide: Send + Sync {
    type Elem;

    fn two_adicity(&self) -> u32;

    /// The roots of order 2, 4, 8, … and then their inverses, with 1 where the ring has none.
    fn roots(&self) -> [[Self::Elem; ROOTS]; 2];

    /// Sets `out[k]` to 2^(top − k).
    fn halvings(&self, top: u32, out: &mut [Self::Elem]);

    /// [`ProductKernel::direct`].
    fn direct(&self, out: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem], first: usize);
}

/// A kernel that knows its instruction set.
pub trait VectorKernel<E>: ProductKernel<E> + Sync {
    fn instruction_set(&self) -> InstructionSet;
}

#[derive(Clone)]
pub struct Vectorised<A: Arithmetic, S> {
    arithmetic: A,
    scalars: S,
    tables: Held<Elem<A>>,
}

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "a ring allocates nothing")]
enum Held<E: 'static> {
    Own(Tables<E>),
    Known(&'static Tables<E>),
}

impl<A: Arithmetic, S> Vectorised<A, S> {
    /// A kernel to move into place and then [fill](Self::fill), which saves copying its tables.
    #[inline(always)]
    pub fn blank(arithmetic: A, scalars: S) -> Self {
        Self { arithmetic, scalars, tables: Held::Own(Tables::BLANK) }
    }

    /// A kernel whose tables were made at compile time.
    #[inline(always)]
    pub fn known(arithmetic: A, scalars: S, tables: &'static Tables<Elem<A>>) -> Self {
        Self { arithmetic, scalars, tables: Held::Known(tables) }
    }

    pub fn fill(&mut self)
    where
        S: ScalarSide<Elem = Elem<A>>,
    {
        if let Held::Own(tables) = &mut self.tables {
            tables.fill(self.arithmetic, &self.scalars);
        }
    }

    #[inline]
    pub fn limits_for(two_adicity: u32) -> Limits {
        Limits {
            skipped_levels: if A::IS_SPLIT { 0 } else { LEAF.ilog2() + A::SHIFT },
            two_is_unit: true,
            min_node: Self::BLOCK,
            max_product: 1 << (two_adicity + LEAF.ilog2()).min(usize::BITS - 1),
            stack_len: STACK_BYTES / size_of::<Elem<A>>(),
        }
    }

    #[inline(always)]
    fn tables(&self) -> &Tables<Elem<A>> {
        match &self.tables {
            Held::Own(tables) => tables,
            Held::Known(tables) => tables,
        }
    }

    #[inline(always)]
    fn points(&self, direction: Direction) -> &Points<Elem<A>> {
        &self.tables().points[direction as usize]
    }
}

// These name `E`, and not `Elem<A>`, whose long path would be in the name of every symbol.
impl<E: Plain, A: Arithmetic<Lanes: Lanes<Elem = E>>, S: ScalarSide<Elem = E>> VectorKernel<E>
    for Vectorised<A, S>
{
    fn instruction_set(&self) -> InstructionSet {
        A::Lanes::INSTRUCTION_SET
    }
}

impl<E: Plain, A: Arithmetic<Lanes: Lanes<Elem = E>>, S> ForwardKernel<E> for Vectorised<A, S> {
    fn grain(&self) -> usize {
        GRAIN
    }

    fn admit(&self, x: &mut [E]) {
        self.admit_run(x);
    }

    fn step(&self, step: Step, twiddle: Point, x: &mut [E], y: &mut [E]) {
        self.forward_run(step, twiddle, x, y);
    }

    fn subtrees(&self, x: &mut [E], start: usize, width: usize) {
        if width == 1 {
            self.transform(Forward, x, start)
        } else {
            self.transform_columns(Forward, x, start, width)
        }
    }

    fn fan_out(&self, rows: &mut [&mut [E]], index: usize) {
        self.fan(Forward, rows, None, index);
    }
}

impl<E: Plain, A: Arithmetic<Lanes: Lanes<Elem = E>>, S> Kernel<E> for Vectorised<A, S> {
    fn inverse_step(&self, step: InverseStep, twiddle: Point, x: &mut [E], y: &mut [E]) {
        self.inverse_run(step, twiddle, x, y);
    }

    fn inverse_subtrees(&self, x: &mut [E], start: usize, width: usize) {
        if width == 1 {
            self.transform(Inverse, x, start)
        } else {
            self.transform_columns(Inverse, x, start, width)
        }
    }

    fn fan_in(&self, rows: &mut [&mut [E]], index: usize) {
        self.fan(Inverse, rows, None, index);
    }

    fn finish(&self, x: &mut [E], k: i32) {
        self.finish_run(x, k);
    }

    fn finish_pairs(&self, x: &mut [E], y: &mut [E], k: i32) {
        self.finish_runs(x, y, k);
    }
}

impl<E: Plain, A: Arithmetic<Lanes: Lanes<Elem = E>>, S> CosetKernel<E> for Vectorised<A, S> {
    fn export(&self, x: &mut [E]) {
        self.export_run(x);
    }

    fn scale_rows(&self, x: &mut [E], start: usize, width: usize, powers: &Powers<E>) {
        self.multiply_rows(x, start, width, powers);
    }
}

impl<E: Plain, A: Arithmetic<Lanes: Lanes<Elem = E>>, S: ScalarSide<Elem = E>> ProductKernel<E>
    for Vectorised<A, S>
{
    fn limits(&self) -> Limits {
        Self::limits_for(self.scalars.two_adicity())
    }

    fn zero(&self) -> E {
        Plain::ZERO
    }

    fn fold(&self, out: &mut [E], fold: Fold<E>) {
        self.fold_alone(out, fold);
    }

    fn fold_and_fan_out(&self, rows: &mut [&mut [E]], fold: Fold<E>) {
        self.fan(Forward, rows, Some(fold), fold.node.index);
    }

    fn spectrum(&self, x: &mut [E], plain: Option<Operand<E>>, index: usize) {
        self.visit(&Visit::Spectrum, x, Fold::onto(x, plain, index), index);
    }

    fn convolve(&self, x: &mut [E], plain: Option<Operand<E>>, factor: Option<&[E]>, index: usize) {
        let product = Visit::Product { spectrum: factor, origin: index * x.len() };
        self.visit(&product, x, Fold::onto(x, plain, index), index);
    }

    fn convolve_pairs(&self, x: &mut [E], pairs: &[[&[E]; 2]], index: usize) {
        self.visit(&Visit::Sum(pairs), x, None, index);
    }

    fn direct(&self, out: &mut [E], a: &[E], b: &[E], first: usize) {
        self.direct_product(out, a, b, first);
    }

    fn add_multiple(&self, x: &mut [E], y: &[E], c: Point) {
        self.add_multiple_run(x, y, c);
    }

    fn scale(&self, x: &mut [E], unit: &E) {
        self.scale_run(x, *unit);
    }

    fn with_stack(&self, len: usize, work: &mut dyn FnMut(&mut [E])) {
        with_stack(len, work);
    }
}

fn with_stack<E: Plain>(len: usize, work: &mut dyn FnMut(&mut [E])) {
    /// Clearing the buffer takes time, so it comes in several sizes.
    #[inline(never)]
    fn lend<E: Plain, const N: usize>(work: &mut dyn FnMut(&mut [E])) {
        #[repr(align(64))]
        struct Aligned<T>(T);
        work(&mut Aligned([E::ZERO; N]).0);
    }
    match len.next_power_of_two() {
        ..=512 => lend::<_, 512>(work),
        1024 => lend::<_, 1024>(work),
        2048 => lend::<_, 2048>(work),
        4096 => lend::<_, 4096>(work),
        _ => lend::<_, 8192>(work),
    }
}
