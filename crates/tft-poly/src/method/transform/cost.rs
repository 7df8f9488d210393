//! The layouts that one kernel can multiply in: whether each applies, and what it costs.

use tft_core::internal::{Limits, subtrees};

use super::layout::{
    Layout, Scratch, best_points, blocks, middle_scratch, round_up, rounding_unit,
};
use crate::job::{Job, Lengths, Wrap, real};
use crate::plan::costs::KernelCosts;
use crate::plan::{Goal, Planner, Workload};
use crate::tuning::{CACHED_LEVELS, FLOOR_SHARE, LEAST_WINDOWED, WINDOW_SIZES};

/// A kernel, and the circumstances of a product on it.
#[derive(Clone, Copy)]
pub struct KernelModel {
    pub costs: KernelCosts,
    pub limits: Limits,
    /// How much of the spectrum of `b` is known already.
    pub known: usize,
    /// What each term costs to read, if operands are made as they are read.
    pub making: Option<f64>,
}

impl KernelCosts {
    /// The cost of one transform of a node.
    #[inline]
    pub(crate) fn transform(&self, len: usize) -> f64 {
        let levels = len.trailing_zeros();
        let far_levels = levels.saturating_sub(CACHED_LEVELS);
        let each = self.level * f64::from(levels) + self.far_level * f64::from(far_levels);
        self.node + real(len) * each
    }

    /// No layout costs less, if its nodes are this long at least, and each is transformed so often.
    #[inline]
    pub(crate) fn floor(&self, job: Lengths, node: usize, transforms: f64) -> f64 {
        let each = transforms * self.level * f64::from(node.ilog2()) + self.leaf;
        transforms * self.node + FLOOR_SHARE * each * real(job.period().max(node))
    }

    /// The product of a node by a spectrum.
    #[inline]
    pub(crate) fn convolution(&self, len: usize) -> f64 {
        2.0 * self.transform(len) + self.leaf * real(len)
    }
}

impl KernelModel {
    #[inline]
    pub fn new(costs: KernelCosts, limits: Limits) -> Self {
        Self { costs, limits, known: 0, making: None }
    }

    /// The model where `len` points of the spectrum of `b` are known, or all that a goal takes for known.
    #[inline]
    pub fn knowing(self, len: usize, goal: Goal) -> Self {
        Self { known: if goal == Goal::Factor { usize::MAX } else { len }, ..self }
    }

    /// Offers each layout.
    #[inline]
    pub fn offer(&self, planner: &mut Planner<Layout>, job: Lengths, scratch: Scratch) {
        let goal = planner.goal;
        if goal.is_plain() && self.making.is_none() {
            planner.offer(Layout::Direct, self.direct(job));
        }
        if !goal.is_plain() || job.len > 0 && planner.considers(self.floor(job)) {
            self.transforms(goal, job, scratch, &mut |layout, cost| planner.offer(layout, cost));
        }
    }

    /// The cheapest layout for stored operands, and its cost.
    pub fn cheapest(&self, job: Lengths, scratch: Scratch) -> (Layout, f64) {
        let mut best = (Layout::Direct, self.direct(job));
        if self.floor(job) < best.1 {
            self.transforms(Goal::Product, job, scratch, &mut |layout, cost| {
                if cost < best.1 {
                    best = (layout, cost);
                }
            });
        }
        best
    }

    #[inline]
    pub fn direct(&self, job: Lengths) -> f64 {
        let KernelCosts { direct, term, output, factor, .. } = self.costs;
        direct + term * job.pair_count() + output * real(job.len) + factor * real(job.short())
    }

    /// No layout but the direct one costs less than this.
    #[inline]
    pub fn floor(&self, job: Lengths) -> f64 {
        // A long operand's windows share one spectrum.
        let is_shared = job.is_square || self.known > 0 || job.long() > job.short() + 1;
        let node = job.short().min(self.limits.max_product).max(self.limits.min_node);
        self.costs.floor(job, node, if is_shared || !job.is_whole() { 2.0 } else { 3.0 })
    }

    /// Tells `offer` of each layout that transforms, and serves the goal.
    #[inline]
    pub fn transforms(
        &self,
        goal: Goal,
        job: Lengths,
        scratch: Scratch,
        offer: &mut impl FnMut(Layout, f64),
    ) {
        // Windows gain nothing on operands of like lengths, and take as long to cost as the rest.
        let is_balanced = goal.is_plain() && job.is_whole() && job.long() / 2 < job.short();
        if is_balanced && round_up(&self.limits, job.len) <= self.limits.max_product {
            return offer(Layout::Whole, self.whole(job, scratch));
        }
        match goal {
            Goal::Product | Goal::Factor => self.products(job, scratch, offer),
            Goal::Wrapped(wrap) => self.wrapped(job, wrap, offer),
            Goal::Sums(work) => self.sums(work, offer),
        }
    }

    fn wrapped(&self, job: Lengths, wrap: Wrap, offer: &mut dyn FnMut(Layout, f64)) {
        let reach = self.limits.max_product >> u8::from(wrap == Wrap::Negacyclic);
        if job.len.is_power_of_two() && (self.limits.min_node..=reach).contains(&job.len) {
            let cost = self.node(job, job.len, (!job.is_square).then_some(job.len));
            offer(Layout::Wrapped(wrap), cost + self.costs.pass * real(job.len));
        }
    }

    fn sums(&self, work: Workload, offer: &mut dyn FnMut(Layout, f64)) {
        let costs = &self.costs;
        let span = real(work.span);
        let rounded = round_up(&self.limits, work.span);
        let powers = (!rounded.is_power_of_two()).then(|| rounded.next_power_of_two());
        for points in powers.into_iter().chain([rounded]).filter(|&n| n <= self.limits.max_product)
        {
            let nodes = f64::from(points.count_ones());
            let transform = subtrees(0, points).map(|node| costs.transform(node.len)).sum::<f64>()
                + (nodes - 1.0) * (costs.fold + costs.pass) * span;
            let reading = self.making.unwrap_or(0.0) * nodes * span / 2.0;
            let cost = f64::from(work.operands) * (transform + reading)
                + f64::from(work.products) * costs.leaf * real(points)
                + f64::from(work.sums) * (transform + costs.pass * span);
            offer(Layout::Sums(points), cost);
        }
    }

    fn products(&self, job: Lengths, scratch: Scratch, offer: &mut dyn FnMut(Layout, f64)) {
        let Limits { min_node, max_product, two_is_unit, .. } = self.limits;
        let whole = round_up(&self.limits, job.whole_len());
        let is_whole = job.is_whole();
        let is_given = matches!(scratch, Scratch::Given(_));
        if whole <= max_product && (is_whole || !is_given) {
            offer(Layout::Whole, self.whole(job, scratch));
        } else if !is_given && max_product >= min_node.max(2) {
            #[cfg(feature = "alloc")]
            offer(Layout::Blocks(max_product), self.blocks(job, max_product));
        }
        if !is_whole && two_is_unit {
            let points = best_points(&self.limits, job.span());
            let has_room =
                !matches!(scratch, Scratch::Given(len) if len < middle_scratch(job, points));
            if points <= max_product && has_room {
                offer(Layout::Middle(points), self.middle(job, points));
            }
        }

        let is_free = !is_whole && !is_given;
        let spare = if is_free { usize::MAX } else { self.spare(job, scratch) };
        let first = (job.short() + 1).next_power_of_two().max(min_node);
        let nodes = (0..WINDOW_SIZES).map_while(|doublings| first.checked_mul(1 << doublings));
        for node in nodes.take_while(|&node| node < whole && node <= max_product) {
            let step = if node >= job.period() { job.len } else { node - job.short() + 1 };
            if node <= spare / 2 {
                offer(Layout::Windows { node, step }, self.windows(job, node, step));
            } else if is_given && is_whole && node <= job.len / 4 && node >= 2 * job.short() {
                offer(Layout::ShrinkingWindows(node), self.shrinking_windows(job, node, spare));
            }
        }
    }

    /// The most scratch that a whole product has, in the stack if not elsewhere.
    #[inline]
    pub fn spare(&self, job: Lengths, scratch: Scratch) -> usize {
        self.limits.stack_len.max(match scratch {
            Scratch::Given(len) => len,
            Scratch::Tenths(tenths) => job.whole_len() / 10 * tenths,
        })
    }

    /// Reading `terms` terms into a node.
    #[inline]
    fn fold(&self, terms: usize, node: usize) -> f64 {
        self.costs.fold * real(terms.saturating_sub(node))
            + self.making.unwrap_or(0.0) * real(terms)
    }

    #[inline]
    fn spectrum(&self, terms: usize, node: usize) -> f64 {
        self.costs.transform(node) + self.fold(terms, node)
    }

    pub(crate) fn whole(&self, job: Lengths, scratch: Scratch) -> f64 {
        let len = job.whole_len();
        let spare = self.spare(job, scratch);
        let mut points = best_points(&self.limits, len);
        let low = (points.next_power_of_two() / 2).max(self.limits.min_node);
        if matches!(scratch, Scratch::Given(_)) && points > len && points - low > spare {
            points = len & !(rounding_unit(&self.limits, len) - 1);
        }
        let low = (points.next_power_of_two() / 2).max(self.limits.min_node);
        if points == 2 * low && len <= points && low <= spare && self.known == 0 {
            // Two like nodes, which is so common and so short a product that this is worth saving.
            let each = self.node(job, low, (!job.is_square).then_some(spare));
            return 2.0 * each + self.costs.pass * real(points);
        }
        let mut cost = 0.0;
        let mut rest = points;
        for node in subtrees(0, low).chain(subtrees(0, points - low)) {
            rest -= node.len;
            let is_known = job.is_square || points - rest <= self.known;
            cost += self.node(job, node.len, (!is_known).then_some(spare.max(rest)));
        }
        let passes = if points.is_power_of_two() { points } else { points + 2 * low };
        cost + self.costs.pass * real(passes) + self.excess(len.saturating_sub(points), points)
    }

    /// The cost of a product on one node, with `spare` elements for the spectrum of b if that has to be made.
    #[inline(always)]
    pub(crate) fn node(&self, job: Lengths, node: usize, spare: Option<usize>) -> f64 {
        match spare {
            Some(spare) if spare < node => self.node_by_halves(job, node, spare),
            _ => {
                let spectrum = spare.map_or(0.0, |_| self.spectrum(job.b, node));
                self.costs.convolution(node) + self.fold(job.a, node) + spectrum
            }
        }
    }

    #[cold]
    fn node_by_halves(&self, job: Lengths, node: usize, spare: usize) -> f64 {
        let halves = [node / 2, spare].map(|spare| self.node(job, node / 2, Some(spare)));
        halves[0] + halves[1] + self.costs.pass * real(node)
    }

    /// The short product that takes care of `terms` terms past the points.
    fn excess(&self, terms: usize, points: usize) -> f64 {
        if terms == 0 {
            return 0.0;
        }
        let node = (2 * terms).next_power_of_two().max(self.limits.min_node);
        let product = self.costs.convolution(node) + self.costs.transform(node);
        let passes = f64::from(1 << points.count_ones());
        product.min(self.direct(Job::whole(terms, terms)))
            + passes * (self.costs.node / 2.0 + self.costs.pass * real(terms))
    }

    fn windows(&self, job: Lengths, node: usize, step: usize) -> f64 {
        let is_known = job.b <= job.a && node <= self.known;
        let each = self.costs.convolution(node) + self.fold(node, node);
        let spectrum = if is_known { 0.0 } else { self.spectrum(job.short(), node) };
        spectrum + each * job.len.div_ceil(step) as f64 + self.costs.pass * real(job.len)
    }

    /// Each round after the first gives two nodes of coefficients, from the last four.
    fn shrinking_windows(&self, job: Lengths, first: usize, spare: usize) -> f64 {
        let mut cost = 0.0;
        let mut node = first;
        let mut rest = job.len;
        loop {
            if rest <= LEAST_WINDOWED {
                return cost + self.direct(job.within(job.len - rest..job.len));
            }
            let len = if 2 * node > spare { rest - 2 * node } else { rest };
            let own = job.within(job.len - rest..job.len - rest + len);
            cost += if own.short() <= node / 2 {
                self.windows(own, node, node - own.short() + 1)
            } else {
                self.parts(own, node, node)
            };
            (node, rest) = (node / 2, rest - len);
            if rest == 0 {
                return cost;
            }
        }
    }

    /// The length of the cyclic product that nodes of this length serve. Where 2 is a unit, its two
    /// halves are taken one after the other.
    pub fn period(&self, node: usize) -> usize {
        node << u8::from(self.limits.two_is_unit)
    }

    /// How many coefficients each window gives, and from how many terms of the short operand.
    pub fn window_and_part(&self, len: usize, node: usize) -> [usize; 2] {
        let window = len.div_ceil(len.div_ceil(self.period(node) / 2));
        [window, self.period(node) + 1 - window]
    }

    pub(super) fn parts(&self, job: Lengths, node: usize, spare: usize) -> f64 {
        let [window, part] = self.window_and_part(job.len, node);
        let rows = (job.pair_count() / job.len as f64
            + (window.min(job.short()) as f64 - 1.0) / 2.0)
            .min(job.short() as f64);
        let count =
            job.len.div_ceil(window) * (rows as usize).div_ceil(part).max(1) * self.period(1);
        let each =
            self.node(Job::whole(self.period(node), part.min(job.short())), node, Some(spare));
        count as f64 * (each + 2.0 * self.costs.pass * window as f64)
    }

    fn middle(&self, job: Lengths, points: usize) -> f64 {
        let nodes = subtrees(0, points)
            .map(|node| self.costs.convolution(node.len) + self.spectrum(job.short(), node.len));
        let passes = points * points.count_ones() as usize + job.len * points.count_ones() as usize;
        nodes.sum::<f64>()
            + self.fold(job.long(), job.long())
            + self.costs.pass * real(passes)
            + self.excess(job.span().saturating_sub(points), points)
    }

    fn blocks(&self, job: Lengths, node: usize) -> f64 {
        let blocks = blocks(job, node);
        let spectra = if job.is_square { blocks.b } else { blocks.a + blocks.b };
        spectra as f64 * self.spectrum(node / 2, node)
            + blocks.pair_count() * self.costs.leaf * real(node)
            + blocks.len as f64 * (self.costs.transform(node) + 2.0 * self.costs.pass * real(node))
    }
}
