//! The bulk arithmetic that the algorithms are written against.
//!
//! A kernel takes *plain* values (whatever a caller holds), gives back *canonical* ones, and in
//! between may keep them in a *working* form of its own, such as a lazily reduced range. Methods
//! take and leave the working form unless they say otherwise.

use crate::index::{Node, Point};

/// How many rows a pass over a long node has: three levels of the tree.
pub const FAN: usize = 8;

/// The same for a pass that reads an operand too, whose rows crowd the same cache sets.
pub const FOLD_FAN: usize = 4;

/// A map of the pairs (x, y) of two runs in Algorithm 1, with a twiddle α.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// (x + αy, x − αy)
    Butterfly,
    /// (x + αy, y)
    Add,
    /// (x − αy, y)
    Sub,
    /// (y, x − αy): the matrix A of section 3.2.
    Lend,
    /// (2αx + y, x): the matrix B of section 3.2.
    Repay,
}

/// A map of the pairs (x, y) of two runs in Algorithm 3, with a twiddle α.
#[derive(Clone, Copy, Debug)]
pub enum InverseStep {
    /// (x + y, (x − y)/α)
    Butterfly,
    /// (x, x − αy)
    Lend,
    /// ((x + αy)/2, y)
    HalfSum,
    /// (2x − αy, y)
    DoubleSub,
}

/// The arithmetic of Algorithm 1.
pub trait ForwardKernel<E> {
    /// The shortest run worth a thread.
    fn grain(&self) -> usize;

    /// Takes plain values to the working form.
    fn admit(&self, x: &mut [E]);

    /// Applies `step` to two runs of one length.
    fn step(&self, step: Step, twiddle: Point, x: &mut [E], y: &mut [E]);

    /// Transforms the complete subtrees that lie from position `start`, to canonical values.
    fn subtrees(&self, x: &mut [E], start: usize);

    /// Takes some columns of node `index` down to one descendant per row. There are [`FAN`] or
    /// [`FOLD_FAN`] rows, and only whole-node methods may follow.
    fn fan_out(&self, rows: &mut [&mut [E]], index: usize) {
        for depth in 0..rows.len().ilog2() {
            each_pair(rows, index, depth, |w, x, y| self.step(Step::Butterfly, w, x, y));
        }
    }
}

/// The arithmetic of Algorithm 3 and of products.
pub trait Kernel<E>: ForwardKernel<E> {
    /// Applies `step` to two runs of one length.
    fn inverse_step(&self, step: InverseStep, twiddle: Point, x: &mut [E], y: &mut [E]);

    /// Undoes [`ForwardKernel::subtrees`] on plain values, but leaves each node times its length.
    fn inverse_subtrees(&self, x: &mut [E], start: usize);

    /// Undoes [`ForwardKernel::fan_out`], times the number of rows.
    fn fan_in(&self, rows: &mut [&mut [E]], index: usize) {
        for depth in (0..rows.len().ilog2()).rev() {
            each_pair(rows, index, depth, |w, x, y| {
                self.inverse_step(InverseStep::Butterfly, w, x, y)
            });
        }
    }

    /// Divides by 2^k, to canonical values. Only a [`Shape::deficit`] makes k negative.
    fn finish(&self, x: &mut [E], k: i32);

    /// Maps each pair to (x + y, x − y)/2^k, as canonical values.
    fn finish_pairs(&self, x: &mut [E], y: &mut [E], k: i32);

    /// The sizes that products must respect.
    fn shape(&self) -> Shape;

    /// The element 0.
    fn zero(&self) -> E;

    /// Writes the first columns of a fold.
    fn fold(&self, out: &mut [E], fold: Fold<E>);

    /// Folds the first columns of each of a node's [`FOLD_FAN`] rows, and fans them out.
    fn fold_and_fan_out(&self, rows: &mut [&mut [E]], fold: Fold<E>) {
        for (i, row) in rows.iter_mut().enumerate() {
            self.fold(row, fold.skip(i * (fold.node.len / FOLD_FAN)));
        }
        self.fan_out(rows, fold.node.index);
    }

    /// Turns node `index` into a factor for [`Self::convolve`]. The node is the residue of `plain`,
    /// or else what `x` holds. Its spectrum is that of its left child followed by that of its right.
    fn spectrum(&self, x: &mut [E], plain: Option<&[E]>, index: usize);

    /// Multiplies such a node by a spectrum, or else by itself, and by its length over
    /// 2^[`Shape::deficit`].
    fn convolve(&self, x: &mut [E], plain: Option<&[E]>, spectrum: Option<&[E]>, index: usize);

    /// Writes the coefficients of a·b from number `first` on, by the definition. They must lie
    /// within the product. Plain to canonical.
    fn direct(&self, out: &mut [E], a: &[E], b: &[E], first: usize);

    /// Adds c·y to x. Plain to canonical.
    fn add_multiple(&self, x: &mut [E], y: &[E], c: Point);

    /// Lends `work` at least `len` elements of stack, for `len` up to [`Shape::stack_len`].
    fn with_stack(&self, len: usize, work: &mut dyn FnMut(&mut [E]));
}

/// A plain polynomial's residue on a node: column j is Σ c^r·`plain[j + r·len]`, for x^len = c.
pub struct Fold<'a, E> {
    /// The coefficients.
    pub plain: &'a [E],
    /// The modulus.
    pub node: Node,
}

impl<E> Clone for Fold<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Fold<'_, E> {}

impl<'a, E> Fold<'a, E> {
    /// The residue of `plain`, if it is given, on the node `x`.
    pub fn onto(x: &[E], plain: Option<&'a [E]>, index: usize) -> Option<Self> {
        plain.map(|plain| Self { plain, node: Node { len: x.len(), index } })
    }

    /// The fold whose first columns are this one's from `columns` on.
    pub fn skip(self, columns: usize) -> Self {
        Self { plain: self.plain.get(columns..).unwrap_or_default(), ..self }
    }
}

/// The sizes that a kernel's products respect.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// How many factors of 2 [`Kernel::convolve`] leaves out, against an inverse transform.
    pub deficit: u32,
    /// Whether any element can be halved.
    pub two_is_unit: bool,
    /// The shortest node that [`Kernel::convolve`] takes.
    pub min_node: usize,
    /// The longest product that the roots allow.
    pub max_product: usize,
    /// The most that [`Kernel::with_stack`] lends; two nodes, unless `min_node` is 1.
    pub stack_len: usize,
}

/// Evidence that the elements `E` are words modulo some number.
pub enum Words<E> {
    /// The elements are `u32`.
    Narrow(WordCast<E, u32>),
    /// The elements are `u64`.
    Wide(WordCast<E, u64>),
}

/// The identity between `E` and the word `W`, which generic code cannot see for itself.
pub struct WordCast<E, W> {
    /// The ring's modulus.
    pub modulus: W,
    /// Views elements as words.
    pub view: fn(&[E]) -> &[W],
    /// Views elements as words, to write.
    pub view_mut: fn(&mut [E]) -> &mut [W],
}

/// Visits the pairs of rows that meet `depth` levels below node `index`.
fn each_pair<E>(
    rows: &mut [&mut [E]],
    index: usize,
    depth: u32,
    mut visit: impl FnMut(Point, &mut [E], &mut [E]),
) {
    let len = rows.len() >> depth;
    for (i, rows) in rows.chunks_mut(len).enumerate() {
        let node = Node { len, index: (index << depth) + i };
        let (left, right) = rows.split_at_mut(node.len / 2);
        for (x, y) in left.iter_mut().zip(right) {
            visit(node.twiddle(), x, y);
        }
    }
}
