//! The product tree of some points, and the walks down and up it.
//!
//! A node's polynomial M = Π (x − xᵢ) is monic, and is held without its top term, so that a node of
//! 2^k points needs no longer a transform. Evaluation is transposed interpolation, after Bostan,
//! Lecerf and Schost: a node of d points is handed the *fraction* of f, which is the first d terms
//! of f/M after the point, last first. A child's fraction is a middle product by its sibling.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::polynomials::{Outcome, Polynomials};
use crate::buffers::{collected, copied, filled};
use crate::coefficients::Algebra;
use crate::error::Result;
use crate::job::Job;
use crate::product::kept::{Form, Kept, Role, Workload};
use crate::scalars::Scalars;
use crate::scalars::elementwise::POINT_BLOCK;

pub(super) enum Tree<'r, R: Algebra + ?Sized> {
    /// With its polynomial.
    Leaf(Vec<R::Value>),
    Fork(Box<Fork<'r, R>>),
}

pub(super) struct Fork<'r, R: Algebra + ?Sized> {
    form: Form<'r, R>,
    children: [Tree<'r, R>; 2],
    /// Theirs.
    polynomials: [Kept<R::Value>; 2],
}

/// Which walks a tree is built for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Walks {
    None,
    Down,
    DownAndUp,
}

/// How many of a fork's points its left child has. Only the tree's right edge is ragged.
fn left_len(len: usize) -> usize {
    len.next_power_of_two() / 2
}

impl<'r, R: Algebra + ?Sized> Polynomials<'r, R> {
    /// The polynomial of some canonical points, and their tree if it is to be walked.
    #[allow(clippy::type_complexity, reason = "a polynomial and its tree")]
    pub(super) fn tree(
        &self,
        points: &[R::Value],
        walks: Walks,
    ) -> Result<(Vec<R::Value>, Tree<'r, R>)> {
        let span = points.len();
        if span <= POINT_BLOCK {
            let mut polynomial = copied(points)?;
            self.each().expand_roots(&mut polynomial);
            let copy = if walks == Walks::None { Vec::new() } else { copied(&polynomial)? };
            return Ok((polynomial, Tree::Leaf(copy)));
        }
        let (left, right) = points.split_at(left_len(span));
        let ((left, left_tree), (right, right_tree)) =
            (self.tree(left, walks)?, self.tree(right, walks)?);
        if walks == Walks::None {
            let mut product = self.product(&left, &right, 0..span)?;
            self.add_top_terms(&mut product, [&left, &right])?;
            return Ok((product, right_tree));
        }
        let [operands, products, sums] = if walks == Walks::Down { [3, 3, 3] } else { [6, 7, 6] };
        let form = Form::for_sums(
            self.ring,
            Job::of(&left, &right),
            Workload { span, operands, products, sums },
        );
        let polynomials = form.keep_pair([&left, &right])?;
        let mut product = form.sum(&[polynomials.each_ref()], Role::Polynomial, 0..span)?;
        self.add_top_terms(&mut product, [&left, &right])?;
        Ok((
            product,
            Tree::Fork(Box::new(Fork { form, children: [left_tree, right_tree], polynomials })),
        ))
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
    pub(super) fn fraction(&self, f: &[R::Value], polynomial: &[R::Value]) -> Outcome<R> {
        let mut divisor = self.start(Some(self.scalars.one()), polynomial.len() + 1)?;
        divisor.extend(polynomial.iter().rev().cloned());
        let quotient = self.quotient(&collected(f.iter().rev().cloned())?, &divisor, f.len())?;
        let mut fraction = collected(quotient.into_iter().rev().take(polynomial.len()))?;
        self.pad(&mut fraction, polynomial.len())?;
        Ok(fraction)
    }

    /// Replaces the tree's points by the values there of the polynomial with this fraction.
    pub(super) fn descend(
        &self,
        tree: &Tree<'r, R>,
        fraction: Vec<R::Value>,
        points: &mut [R::Value],
    ) -> Result<()> {
        let Fork { form, children, polynomials } = match tree {
            Tree::Leaf(polynomial) => {
                self.each().horner(points, &self.numerator(&fraction, polynomial)?);
                return Ok(());
            }
            Tree::Fork(fork) => &**fork,
        };
        let (span, sequence) = (points.len(), form.keep(&fraction, Role::Sequence)?);
        let of_child = |len: usize, sibling| -> Outcome<R> {
            let mut own = form.sum(&[[&sequence, sibling]], Role::Sequence, span - len..span)?;
            self.each().accumulate(&mut own, &fraction, false);
            Ok(own)
        };
        let (left, right) = points.split_at_mut(left_len(span));
        let fractions =
            (of_child(left.len(), &polynomials[1])?, of_child(right.len(), &polynomials[0])?);
        drop((sequence, fraction));
        self.descend(&children[0], fractions.0, left)?;
        self.descend(&children[1], fractions.1, right)
    }

    /// Σ wᵢ·M/(x − xᵢ), over the tree's points xᵢ and their weights wᵢ.
    pub(super) fn ascend(
        &self,
        tree: Tree<'r, R>,
        points: &[R::Value],
        weights: &[R::Value],
    ) -> Outcome<R> {
        let Fork { form, children: [left, right], polynomials } = match tree {
            Tree::Leaf(polynomial) => {
                let mut fraction = filled(self.scalars.zero(), points.len())?;
                self.each().power_sums(&mut fraction, points, weights);
                fraction.reverse();
                return self.numerator(&fraction, &polynomial);
            }
            Tree::Fork(fork) => *fork,
        };
        let middle = left_len(points.len());
        let left = self.ascend(left, &points[..middle], &weights[..middle])?;
        let right = self.ascend(right, &points[middle..], &weights[middle..])?;
        let sums = form.keep_pair([&left, &right])?;
        let pairs = [[&sums[0], &polynomials[1]], [&sums[1], &polynomials[0]]];
        let mut sum = form.sum(&pairs, Role::Polynomial, 0..points.len())?;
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
