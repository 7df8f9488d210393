//! Whole subtrees, depth first, so that all but the top passes work in cache.

use tft_core::internal::{FAN, FOLD_FAN, Fold, InverseStep, Node, Step, nodes};

use super::Direction::{self, Forward, Inverse};
use super::tables::{Row, SEEDS};
use super::{GROUP, Vectorised};
use crate::arithmetic::{Arithmetic, Elem};
use crate::vector::Plain;

/// How many levels lie between a node and its groups.
#[inline]
fn levels_above_groups(len: usize) -> usize {
    (len / GROUP).ilog2() as usize
}

/// What is done to a node.
#[derive(Clone, Copy)]
pub(super) enum Visit<'a, E> {
    Transform(Direction),
    Spectrum,
    /// A product with a spectrum that starts at position `origin`, or else a square.
    Product {
        spectrum: Option<&'a [E]>,
        origin: usize,
    },
    /// The sum of the products of pairs of spectra.
    Sum(&'a [[&'a [E]; 2]]),
}

impl<E> Visit<'_, E> {
    pub(super) fn course(&self, tile: usize) -> Course {
        let descends = !matches!(self, Self::Transform(Inverse) | Self::Sum(_));
        Course {
            descends,
            ascends: !matches!(self, Self::Transform(Forward) | Self::Spectrum),
            tile,
        }
    }
}

/// Which ways a walk passes through the levels above its tiles, which have `tile` elements at most.
#[derive(Clone, Copy)]
pub(super) struct Course {
    descends: bool,
    ascends: bool,
    tile: usize,
}

/// Is given a tile, what it is to be made from, and its index.
pub(super) type EachTile<'a, E> = &'a mut dyn FnMut(&mut [E], Option<Fold<E>>, usize);

/// Room for a tile's twiddles, forward and inverse.
type Spares<E> = [Option<Row<E>>; 2];

impl<A: Arithmetic, S> Vectorised<A, S> {
    /// The longest node that is taken level by level: it fills half of a small L1 cache at most.
    const TILE: usize = if size_of::<Elem<A>>() > 8 { GROUP * SEEDS / 2 } else { GROUP * SEEDS };

    pub(super) const BLOCK: usize = GROUP * A::LANES;

    /// Visits node `index`, which is first made from `fold` if there is one.
    #[inline(never)]
    pub(super) fn visit(
        &self,
        visit: &Visit<Elem<A>>,
        x: &mut [Elem<A>],
        fold: Option<Fold<Elem<A>>>,
        index: usize,
    ) {
        #[cfg(all(feature = "complex", target_arch = "x86_64", target_feature = "sse2"))]
        if A::IS_SPLIT && !matches!(visit, Visit::Transform(_)) {
            return self.visit_split(visit, x, fold, index);
        }
        let forward = None;
        let inverse = None;
        let spares = &mut [forward, inverse];
        self.walk(visit.course(Self::TILE), x, fold, index, &mut |x, fold, index| {
            self.tile(visit, x, fold, index, spares)
        });
    }

    /// Visits a node of a product, whose tiles are as long as L2 allows, and take split form.
    #[cfg(all(feature = "complex", target_arch = "x86_64", target_feature = "sse2"))]
    fn visit_split(
        &self,
        visit: &Visit<Elem<A>>,
        x: &mut [Elem<A>],
        fold: Option<Fold<Elem<A>>>,
        index: usize,
    ) {
        use crate::split::{self, interleaved};
        use crate::vector::{Avx2, Lanes};

        let lanes = Avx2::<f64>::within(A::Lanes::INSTRUCTION_SET).expect("they are the kernel's");
        let (split_visit, origin) = match *visit {
            Visit::Transform(_) | Visit::Spectrum => (split::Visit::Spectrum, 0),
            Visit::Product { spectrum, origin } => (split::Visit::Product(spectrum), origin),
            Visit::Sum(pairs) => (split::Visit::Sum(pairs), 0),
        };
        self.walk(visit.course(super::GRAIN), x, fold, index, &mut |x, fold, index| {
            fold.into_iter().for_each(|fold| self.fold_alone(x, fold));
            interleaved::visit(lanes, split_visit, x, index * x.len() - origin, index);
        });
    }

    /// Takes node `index`, whose positions may be rows, through the levels above its tiles.
    pub(super) fn walk(
        &self,
        course: Course,
        x: &mut [Elem<A>],
        fold: Option<Fold<Elem<A>>>,
        index: usize,
        each_tile: EachTile<Elem<A>>,
    ) {
        if x.len() <= course.tile {
            return each_tile(x, fold, index);
        }
        let ways = if fold.is_some() { FOLD_FAN } else { (x.len() / course.tile).min(FAN) };
        let levels = ways.ilog2() as usize;
        if course.descends {
            self.upper_levels(Forward, x, fold, index, levels);
        }
        for (i, child) in x.chunks_mut(x.len() >> levels).enumerate() {
            self.walk(course, child, None, (index << levels) + i, each_tile);
        }
        if course.ascends {
            self.upper_levels(Inverse, x, None, index, levels);
        }
    }

    // Inlined, it would be compiled once for each entry of a vtable.
    #[inline(never)]
    fn tile(
        &self,
        visit: &Visit<Elem<A>>,
        x: &mut [Elem<A>],
        fold: Option<Fold<Elem<A>>>,
        index: usize,
        [spare, other]: &mut Spares<Elem<A>>,
    ) {
        let levels = levels_above_groups(x.len());
        let start = index * x.len();
        let [down, up] = match visit {
            Visit::Transform(Forward) => [levels, 0],
            Visit::Transform(Inverse) => [0, levels],
            // Leaves are one level below the groups. A sum needs their forward twiddles too.
            Visit::Spectrum => [levels + 1, 0],
            Visit::Product { .. } | Visit::Sum(_) => [levels + 1; 2],
        };
        let forward = self.points(Forward).subtree(self.arithmetic, index, down, spare);
        let inverse = self.points(Inverse).subtree(self.arithmetic, index, up, other);
        let Course { descends, ascends, .. } = visit.course(Self::TILE);
        if descends {
            self.passes(Forward, x, fold, forward, 0..levels);
        }
        match *visit {
            Visit::Transform(direction) => self.groups(direction, x, index << levels),
            Visit::Spectrum => self.keep_leaves(x, forward),
            Visit::Product { spectrum, origin } => {
                let kept = spectrum.map(|y| &y[start - origin..][..x.len()]);
                self.multiply_leaves(x, kept, [forward, inverse]);
            }
            Visit::Sum(pairs) => self.sum_leaves(x, pairs, start, [forward, inverse]),
        }
        if ascends {
            self.passes(Inverse, x, None, inverse, 0..levels);
        }
    }

    /// Transforms the complete subtrees from position `start`, or inverts them.
    #[inline(never)]
    pub(super) fn transform(&self, direction: Direction, x: &mut [Elem<A>], start: usize) {
        let (blocks, rest) = x.split_at_mut(x.len() - x.len() % Self::BLOCK);
        let (groups, singles) = rest.split_at_mut(rest.len() - rest.len() % GROUP);
        let groups_start = start + blocks.len();
        let singles_start = start + blocks.len() + groups.len();
        for (x, node) in nodes(blocks, start) {
            self.visit(&Visit::Transform(direction), x, None, node.index);
        }
        if !groups.is_empty() {
            self.partial_block(direction, groups, groups_start);
        }
        for (x, node) in nodes(singles, singles_start) {
            self.short_subtree(direction, x, node);
        }
    }

    /// Subtrees of whole groups that do not fill a block: they share a padded one.
    fn partial_block(&self, direction: Direction, x: &mut [Elem<A>], start: usize) {
        let upper_levels = |x: &mut [Elem<A>]| {
            for (x, node) in nodes(x, start) {
                self.upper_levels(direction, x, None, node.index, levels_above_groups(node.len));
            }
        };
        let mut block = [Elem::<A>::ZERO; GROUP * GROUP];
        block[..x.len()].copy_from_slice(x);
        if direction == Forward {
            upper_levels(&mut block[..x.len()]);
        }
        self.groups(direction, &mut block[..Self::BLOCK], start / GROUP);
        x.copy_from_slice(&block[..x.len()]);
        if direction == Inverse {
            upper_levels(x);
        }
    }

    /// A subtree shorter than a group, one butterfly at a time.
    fn short_subtree(&self, direction: Direction, x: &mut [Elem<A>], node: Node) {
        if node.len == 1 {
            return if direction == Inverse { self.admit_run(x) } else { self.export_run(x) };
        }
        let (left, right) = x.split_at_mut(node.len / 2);
        let children = node.children();
        if direction == Forward {
            self.forward_run(Step::Butterfly, node.twiddle(), left, right);
        }
        self.short_subtree(direction, left, children[0]);
        self.short_subtree(direction, right, children[1]);
        if direction == Inverse {
            self.inverse_run(InverseStep::Butterfly, node.twiddle(), left, right);
        }
    }
}
