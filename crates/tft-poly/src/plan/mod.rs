//! Which method a product takes. Each that applies is offered with its cost, and the cheapest wins.
//!
//! Costs are estimates in nanoseconds, from lengths and sizes alone. Nothing is timed at run time,
//! and threads play no part, so a `par_` call takes the method that the serial one does.

#![cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "one kernel needs few of these"))]

pub mod costs;
mod table;

use core::fmt::Debug;

use tft_rings::InstructionSet;

use crate::Error;
use crate::job::Wrap;
use costs::Costs;

impl Costs {
    /// The table of one instruction set.
    #[inline]
    pub fn of(set: InstructionSet) -> &'static Self {
        match set {
            InstructionSet::Avx2 => &table::AVX2,
            InstructionSet::Avx512 => &table::AVX512,
            InstructionSet::Avx512Ifma => &table::AVX512_IFMA,
            InstructionSet::Neon => &table::NEON,
            _ => &table::PORTABLE,
        }
    }
}

/// What a method is wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The job's coefficients.
    Product,
    /// The coefficients of a·b modulo x^len ∓ 1, where neither operand is longer, without the whole product.
    Wrapped(Wrap),
    /// Many jobs that are no longer, with this `b` and any `a`. Transforming `b` costs nothing.
    Factor,
    /// Sums of products like the job, of any canonical operands. Each is transformed once.
    Sums(Workload),
}

/// How many times each step is taken, for sums of one shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Workload {
    /// The length of a whole product, or of the sequence in a middle product.
    pub span: usize,
    /// How many operands are transformed.
    pub operands: u8,
    /// How many pairs of operands are multiplied.
    pub products: u8,
    /// How many results there are, each of at most `MAX_PAIRS` products.
    pub sums: u8,
}

/// No sum has more products.
pub const MAX_PAIRS: usize = 2;

impl Goal {
    /// Whether any way to multiply two polynomials serves it.
    #[inline]
    pub(crate) fn is_plain(self) -> bool {
        matches!(self, Self::Product | Self::Factor)
    }
}

/// Keeps the cheapest of the methods `M` that it is offered.
pub struct Planner<'a, M> {
    /// What the product may run on.
    pub set: InstructionSet,
    /// What work costs there.
    pub costs: &'a Costs,
    /// A method that does not serve it is not offered.
    pub goal: Goal,
    best: Option<M>,
    least: f64,
    /// Told of every method, for tests and benchmarks.
    survey: Option<&'a mut dyn FnMut(M, f64)>,
}

impl<'a, M: Copy> Planner<'a, M> {
    /// A planner that has been offered nothing.
    #[inline]
    pub fn new(set: InstructionSet, goal: Goal) -> Self {
        Self { set, costs: Costs::of(set), goal, best: None, least: f64::INFINITY, survey: None }
    }

    /// This planner, but it tells `survey` of each method that applies, and passes over none.
    pub fn surveying(self, costs: &'a Costs, survey: &'a mut dyn FnMut(M, f64)) -> Self {
        Self { costs, survey: Some(survey), ..self }
    }

    /// This planner, but it takes only what costs less than `bound`.
    #[inline]
    pub(crate) fn below(self, bound: f64) -> Self {
        Self { least: bound, ..self }
    }

    /// A fresh planner for part of a method, once `offer` has been made to it.
    #[inline]
    pub(crate) fn nested<N: Copy>(&self, offer: impl FnOnce(&mut Planner<N>)) -> Planner<'a, N> {
        let mut nested = Planner { costs: self.costs, ..Planner::new(self.set, self.goal) };
        offer(&mut nested);
        nested
    }

    #[inline]
    pub(crate) fn offer(&mut self, method: M, cost: f64) {
        if let Some(survey) = &mut self.survey {
            survey(method, cost);
        }
        if cost < self.least {
            (self.best, self.least) = (Some(method), cost);
        }
    }

    /// Takes each offer that is made to a planner of `N` as the method that `wrap` makes of it.
    #[inline]
    pub(crate) fn among<N>(&mut self, wrap: impl Fn(N) -> M, offer: impl FnOnce(&mut Planner<N>)) {
        self.after(0.0, wrap, offer);
    }

    /// [`Self::among`], where each method costs `extra` more.
    #[inline]
    pub(crate) fn after<N>(
        &mut self,
        extra: f64,
        wrap: impl Fn(N) -> M,
        offer: impl FnOnce(&mut Planner<N>),
    ) {
        let set = self.set;
        let costs = self.costs;
        let goal = self.goal;
        let least = self.least - extra;
        let wrap = &wrap;
        let survey = self.survey.as_mut();
        let mut relay = survey.map(|survey| move |part, cost| survey(wrap(part), cost + extra));
        let survey = relay.as_mut().map(|relay| relay as &mut dyn FnMut(N, f64));
        let mut part = Planner { set, costs, goal, best: None, least, survey };
        offer(&mut part);
        if let Some(best) = part.best {
            (self.best, self.least) = (Some(wrap(best)), part.least + extra);
        }
    }

    /// Whether methods that cost at least `floor` are worth the time it takes to cost them.
    #[inline]
    pub(crate) fn considers(&self, floor: f64) -> bool {
        floor < self.least || self.survey.is_some()
    }

    /// [`Self::considers`], where the floor is the cheapest of what `offer` offers.
    #[inline]
    pub(crate) fn considers_any(&self, offer: impl FnOnce(&mut Planner<M>)) -> bool {
        let mut trial = Planner { best: None, survey: None, ..*self };
        self.least.is_infinite() || self.survey.is_some() || {
            offer(&mut trial);
            trial.best.is_some()
        }
    }

    /// The cheapest method for a product.
    #[inline]
    pub fn choice(&self) -> M {
        self.best.expect("the definition always applies")
    }

    /// The cheapest method, if any has been offered.
    #[inline]
    pub fn best(&self) -> Option<M> {
        self.best
    }

    /// What the cheapest method costs.
    #[inline]
    pub fn cost(&self) -> f64 {
        self.least
    }
}

/// One product, ready to be planned and run.
pub trait Call {
    /// The ways in which it can be done.
    type Method: Copy + Debug;

    /// What it returns.
    type Output;

    /// The most instructions that it may use.
    fn ceiling(&self) -> InstructionSet;

    /// Offers every method that applies.
    fn offer(&self, planner: &mut Planner<Self::Method>);

    /// Multiplies by one of those.
    ///
    /// # Errors
    /// The errors are those of the public call.
    fn run(&mut self, method: Self::Method) -> Result<Self::Output, Error>;

    /// The planner, once it has had every offer.
    #[inline]
    fn plan<'p>(&self) -> Planner<'p, Self::Method> {
        let mut planner = Planner::new(self.ceiling(), Goal::Product);
        self.offer(&mut planner);
        planner
    }

    /// Multiplies by the cheapest method.
    ///
    /// # Errors
    /// The errors are those of the public call.
    #[inline]
    fn multiply(&mut self) -> Result<Self::Output, Error> {
        self.run(self.plan().choice())
    }
}
