//! The product tree of some points, and the walks down and up it.
//!
//! A node's polynomial M = Π (x − xᵢ) is monic, and is held without its top term, so that a node of
//! 2^k points needs no longer a transform. Evaluation is transposed interpolation, after Bostan,
//! Lecerf and Schost: a node of d points is handed the *fraction* of f, which is the first d terms
//! of f/M after the point, last first. A child's fraction is a middle product by its sibling.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::retained::{Allowance, Retained, spectra_bytes};
use super::{Outcome, Polynomials};
use crate::buffers::{collected, copied, filled};
use crate::coefficients::Divisible;
use crate::error::Result;
use crate::job::Job;
use crate::product::sums::{Role, Summer, Workload};
use crate::scalars::Scalars;
use crate::scalars::elementwise::POINT_BLOCK;
use crate::setting::{Task, sendable};
use crate::tuning::{PRUNED_POINTS, TREE_ALLOWANCE, TREE_WORDS_PER_POINT};

pub enum Tree<'r, R: Divisible + ?Sized> {
    /// A block of points, with the product of x − point over them.
    Leaf(Vec<R::Value>),
    Fork(Box<Fork<'r, R>>),
    /// A subtree that was dropped to save memory, and is built again for each walk.
    Pruned,
}

pub struct Fork<'r, R: Divisible + ?Sized> {
    summer: Summer<'r, R>,
    children: [Tree<'r, R>; 2],
    /// The product of x − point over each child's points.
    polynomials: Retained<R::Value, 2>,
    /// The bytes of the spectra that were made for this fork and all below it.
    bytes: usize,
}

impl<R: Divisible + ?Sized> Tree<'_, R> {
    fn bytes(&self) -> usize {
        if let Self::Fork(fork) = self { fork.bytes } else { 0 }
    }
}

/// A polynomial, and its tree.
type Built<'r, R> = (Vec<<R as Scalars>::Value>, Tree<'r, R>);

/// Which walks a tree is built for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Walks {
    None,
    Down,
    DownAndUp,
}

/// How many of a fork's points its left child has. Only the tree's right edge is ragged.
fn left_len(len: usize) -> usize {
    len.next_power_of_two() / 2
}

/// The work of building or walking a tree of so many points, as the processor counts it.
pub fn tree_words(points: usize) -> usize {
    points.saturating_mul(TREE_WORDS_PER_POINT)
}

impl<'r, R: Divisible + ?Sized> Polynomials<'r, R> {
    /// The polynomial of some canonical points, and their tree if it is to be walked.
    pub fn tree(&self, points: &[R::Value], walks: Walks) -> Result<Built<'r, R>> {
        self.subtree(points, walks, Some(&Allowance::new(TREE_ALLOWANCE, points)))
    }

    /// [`Self::tree`], which keeps all its spectra if there is no `allowance` to keep within.
    fn subtree(
        &self,
        points: &[R::Value],
        walks: Walks,
        allowance: Option<&Allowance>,
    ) -> Result<Built<'r, R>> {
        let span = points.len();
        if let Some(allowance) = allowance.filter(|_| span <= PRUNED_POINTS) {
            let (polynomial, tree) = self.subtree(points, walks, None)?;
            return Ok((
                polynomial,
                if allowance.claim(tree.bytes()) { tree } else { Tree::Pruned },
            ));
        }
        if span <= POINT_BLOCK {
            self.poll()?;
            let mut polynomial = copied(points)?;
            self.each().expand_roots(&mut polynomial);
            let copy = if walks == Walks::None { Vec::new() } else { copied(&polynomial)? };
            return Ok((polynomial, Tree::Leaf(copy)));
        }
        let (left, right) = points.split_at(left_len(span));
        let subtrees =
            [left, right].map(|points| Building { algebra: *self, points, walks, allowance });
        let [(left, left_tree), (right, right_tree)] =
            self.setting.both(tree_words(span), subtrees)?;
        if walks == Walks::None {
            let mut product = self.product(&left, &right, 0..span)?;
            self.add_top_terms(&mut product, [&left, &right])?;
            return Ok((product, right_tree));
        }
        let [operands, products, sums] = if walks == Walks::Down { [3, 3, 3] } else { [6, 7, 6] };
        let summer = Summer::new(
            self.setting,
            Job::of(&left, &right),
            Workload { span, operands, products, sums },
        );
        let polynomials = summer.summands([&left, &right], Role::Polynomial)?;
        let mut product = summer.sum(&[polynomials.each_ref()], Role::Polynomial, 0..span)?;
        self.add_top_terms(&mut product, [&left, &right])?;
        let bytes = spectra_bytes(&polynomials) + left_tree.bytes() + right_tree.bytes();
        let polynomials = Retained::new(polynomials, [left, right], allowance);
        let fork = Fork { summer, children: [left_tree, right_tree], polynomials, bytes };
        Ok((product, Tree::Fork(Box::new(fork))))
    }

    /// Adds each child's terms, times the top term of its sibling's polynomial.
    fn add_top_terms(
        &self,
        sum: &mut Vec<R::Value>,
        [left, right]: [&[R::Value]; 2],
    ) -> Result<()> {
        self.pad(sum, left.len() + right.len())?;
        self.each().accumulate(&mut sum[right.len()..], left, false);
        self.each().accumulate(&mut sum[left.len()..], right, false);
        Ok(())
    }

    /// The fraction of `f` at the root of a tree with this polynomial.
    pub fn fraction(&self, f: &[R::Value], polynomial: &[R::Value]) -> Outcome<R> {
        let mut divisor = self.start(Some(self.scalars.one()), polynomial.len() + 1)?;
        divisor.extend(polynomial.iter().rev().cloned());
        let quotient = self.quotient(&collected(f.iter().rev().cloned())?, &divisor, f.len())?;
        drop(divisor);
        let mut fraction = collected(quotient.into_iter().rev().take(polynomial.len()))?;
        self.pad(&mut fraction, polynomial.len())?;
        Ok(fraction)
    }

    /// Replaces the tree's points by the values there of the polynomial with this fraction.
    pub fn descend(
        &self,
        tree: &Tree<'r, R>,
        fraction: Vec<R::Value>,
        points: &mut [R::Value],
    ) -> Result<()> {
        let Fork { summer, children, polynomials, .. } = match tree {
            Tree::Leaf(polynomial) => {
                self.each().horner(points, &self.numerator(&fraction, polynomial)?);
                return Ok(());
            }
            Tree::Pruned => {
                return self.descend(&self.subtree(points, Walks::Down, None)?.1, fraction, points);
            }
            Tree::Fork(fork) => &**fork,
        };
        let span = points.len();
        let (left, right) = points.split_at_mut(left_len(span));
        let remake = |[left, right]: &[Vec<_>; 2]| summer.summands([left, right], Role::Polynomial);
        let mut fractions = polynomials.with_summands(remake, |polynomials| {
            let sequence = summer.summand(&fraction, Role::Sequence)?;
            let of_left = (&[[&sequence, &polynomials[1]]][..], span - left.len()..span);
            let of_right = (&[[&sequence, &polynomials[0]]][..], span - right.len()..span);
            summer.sums(Role::Sequence, [of_left, of_right])
        })?;
        fractions.iter_mut().for_each(|own| self.each().accumulate(own, &fraction, false));
        drop(fraction);

        let [of_left, of_right] = fractions;
        let left =
            Descending { algebra: *self, tree: &children[0], fraction: of_left, points: left };
        let right =
            Descending { algebra: *self, tree: &children[1], fraction: of_right, points: right };
        self.setting.both(tree_words(span), [left, right]).map(drop)
    }

    /// Σ wᵢ·M/(x − xᵢ), over the tree's points xᵢ and their weights wᵢ.
    pub fn ascend(
        &self,
        tree: Tree<'r, R>,
        points: &[R::Value],
        weights: &[R::Value],
    ) -> Outcome<R> {
        let Fork { summer, children: [left, right], polynomials, .. } = match tree {
            Tree::Leaf(polynomial) => {
                let mut fraction = filled(self.scalars.zero(), points.len())?;
                self.each().power_sums(&mut fraction, points, weights);
                fraction.reverse();
                return self.numerator(&fraction, &polynomial);
            }
            Tree::Pruned => {
                return self.ascend(self.subtree(points, Walks::Down, None)?.1, points, weights);
            }
            Tree::Fork(fork) => *fork,
        };
        let middle = left_len(points.len());
        let subtrees = [(left, 0..middle), (right, middle..points.len())].map(|(tree, own)| {
            Ascending { algebra: *self, tree, points: &points[own.clone()], weights: &weights[own] }
        });
        let [left, right] = self.setting.both(tree_words(points.len()), subtrees)?;
        let remake = |[left, right]: &[Vec<_>; 2]| summer.summands([left, right], Role::Polynomial);
        let mut sum = polynomials.with_summands(remake, |polynomials| {
            let sums = summer.summands([&left, &right], Role::Polynomial)?;
            let pairs = [[&sums[0], &polynomials[1]], [&sums[1], &polynomials[0]]];
            summer.sum(&pairs, Role::Polynomial, 0..points.len())
        })?;
        self.add_top_terms(&mut sum, [&left, &right])?;
        Ok(sum)
    }

    /// f mod M, from its fraction.
    fn numerator(&self, fraction: &[R::Value], polynomial: &[R::Value]) -> Outcome<R> {
        let len = polynomial.len();
        let mut numerator = self.product(fraction, polynomial, len..2 * len)?;
        self.pad(&mut numerator, len)?;
        self.each().accumulate(&mut numerator, fraction, false);
        Ok(numerator)
    }
}

/// [`Polynomials::subtree`], as a task.
struct Building<'r, 'a, R: Divisible + ?Sized> {
    algebra: Polynomials<'r, R>,
    points: &'a [R::Value],
    walks: Walks,
    allowance: Option<&'a Allowance>,
}

impl<'r, R: Divisible + ?Sized> Task<R> for Building<'r, '_, R> {
    type Output = Built<'r, R>;

    fn run(self) -> Result<Self::Output> {
        self.algebra.subtree(self.points, self.walks, self.allowance)
    }

    sendable!(R);
}

/// [`Polynomials::descend`], as a task.
struct Descending<'a, R: Divisible + ?Sized> {
    algebra: Polynomials<'a, R>,
    tree: &'a Tree<'a, R>,
    fraction: Vec<R::Value>,
    points: &'a mut [R::Value],
}

impl<R: Divisible + ?Sized> Task<R> for Descending<'_, R> {
    type Output = ();

    fn run(self) -> Result<()> {
        self.algebra.descend(self.tree, self.fraction, self.points)
    }

    sendable!(R);
}

/// [`Polynomials::ascend`], as a task.
struct Ascending<'a, R: Divisible + ?Sized> {
    algebra: Polynomials<'a, R>,
    tree: Tree<'a, R>,
    points: &'a [R::Value],
    weights: &'a [R::Value],
}

impl<R: Divisible + ?Sized> Task<R> for Ascending<'_, R> {
    type Output = Vec<R::Value>;

    fn run(self) -> Outcome<R> {
        self.algebra.ascend(self.tree, self.points, self.weights)
    }

    sendable!(R);
}
