//! What this workspace's own rings tell its algorithms, through one hidden method of `Ring`.

use crate::kernel::ProductKernel;
use crate::parallel::Scheduler;

/// All that a ring can tell beyond its public methods.
pub struct Internals<'a, E> {
    /// Bulk arithmetic that replaces the paper's element-by-element loops.
    pub kernel: Option<&'a (dyn ProductKernel<E> + Sync)>,
    /// Runs that kernel on threads, or in pieces between which a stop is polled.
    pub scheduler: Option<Scheduler<E>>,
    /// The longest run that the paper's loops take level by level. Longer ones go depth first,
    /// which keeps them in cache, but takes more twiddle products than the paper counts.
    pub tile: usize,
    /// What the elements are made of.
    pub elements: Elements<'a, E>,
    /// The number that `tft-rings` gives to the instruction set that products may use.
    pub ceiling: u8,
}

impl<E> Internals<'_, E> {
    /// What a caller's ring tells, which is nothing.
    pub const NONE: Self = Self {
        kernel: None,
        scheduler: None,
        tile: usize::MAX,
        elements: Elements::Opaque,
        ceiling: 0,
    };
}

/// What elements are made of, which decides the methods that can multiply them.
pub enum Elements<'a, E> {
    /// Nothing is known.
    Opaque,
    /// `u32` modulo this number.
    Narrow(u32, Cast<E, u32>),
    /// `u64` modulo this number.
    Wide(u64, Cast<E, u64>),
    /// Pairs of `f32`.
    Singles(Cast<E, f32>),
    /// Pairs of `f64`.
    Doubles(Cast<E, f64>),
    /// Integers modulo a number of any size.
    Limbs(&'a dyn Lift<E>),
}

/// Elements `E` seen as the plain values `V` that they consist of, which generic code cannot do.
pub struct Cast<E, V> {
    /// To read.
    pub view: fn(&[E]) -> &[V],
    /// To write.
    pub view_mut: fn(&mut [E]) -> &mut [V],
}

impl<E, V> Clone for Cast<E, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E, V> Copy for Cast<E, V> {}

impl<E> Cast<E, E> {
    /// Elements as themselves.
    pub const SAME: Self = Self { view: |x| x, view_mut: |x| x };
}

impl<E, V> Cast<E, V> {
    /// The first value of one element.
    #[inline]
    pub fn one<'a>(&self, x: &'a E) -> &'a V {
        &(self.view)(core::slice::from_ref(x))[0]
    }
}

/// How a ring holds integers of several words.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    /// On the heap, modulo a prime.
    Heap,
    /// On the heap, modulo 2^k + 1, so that the roots of unity are shifts.
    Fermat,
    /// In a fixed number of words, in Montgomery's form.
    Inline,
}

/// Between the elements of Z/mZ, for an odd m, and integers in little-endian limbs.
pub trait Lift<E>: Sync {
    /// How many bits hold any residue.
    fn bits(&self) -> u64;

    /// What decides the cost of the ring's own arithmetic.
    fn storage(&self) -> Storage;

    /// Writes the canonical residue of a plain `x` to zeros that hold [`Self::bits`].
    fn lift(&self, x: &E, limbs: &mut [u64]);

    /// The element of any integer, whose limbs this may overwrite.
    fn project(&self, limbs: &mut [u64]) -> E;

    /// [`Self::project`], in the memory that `x` has.
    fn assign(&self, x: &mut E, limbs: &mut [u64]) {
        *x = self.project(limbs);
    }

    /// The limbs of m, if elements are plain residues on the heap.
    fn modulus_limbs(&self) -> Option<&[u64]> {
        None
    }
}
