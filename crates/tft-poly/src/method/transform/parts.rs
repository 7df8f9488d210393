//! Part of a product in little memory: a window at a time, as a sum over parts of one operand.

use tft_core::internal::{Node, Point};

use super::{KernelJob, KernelModel, Layout, Multiplier, Scratch};
use crate::job::{Lengths, longer, longer_first};

impl KernelModel {
    /// The nodes that the roots allow, up to the first that gives `len` coefficients at once.
    fn nodes(&self, len: usize) -> impl Iterator<Item = usize> {
        let least = self.limits.min_node.max(2 / self.period(1));
        let doubled = move |&node: &usize| (self.period(node) / 2 < len).then_some(2 * node);
        core::iter::successors(Some(least), doubled)
            .take_while(|&node| self.period(node) <= self.limits.max_product)
    }

    /// The least room for the other factor's spectrum. With less, its folds would take too long.
    fn least_spare(&self, node: usize) -> usize {
        (node / 4).max(self.limits.min_node)
    }

    /// The most coefficients that one window can give, if they go into `unwritten` elements, and
    /// the rest of those and `scratch` are the workspace.
    pub fn longest_step(&self, unwritten: usize, scratch: usize) -> usize {
        let step = |node: usize| {
            let spare = self.least_spare(node);
            let borrowed =
                [0, spare, node].into_iter().find(|borrowed| node + spare - borrowed <= scratch);
            (self.period(node) / 2).min(unwritten.saturating_sub(borrowed.unwrap_or(node + spare)))
        };
        self.nodes(unwritten).map(step).fold(1, usize::max)
    }

    /// The cheapest layout for a workspace with the longer slice first, and the node of any parts
    /// that cost less still.
    fn cheapest_in(&self, job: Lengths, [long, short]: [usize; 2]) -> (Layout, Option<usize>) {
        let (layout, mut least) = self.cheapest(job, Scratch::Given(long));
        let mut best = None;
        if self.floor(job) < least {
            for node in self.nodes(job.len).take_while(|&node| node <= long) {
                let spare = short.max(long - node);
                let cost = (spare >= self.least_spare(node)).then(|| self.parts(job, node, spare));
                if let Some(cost) = cost.filter(|&cost| cost < least) {
                    (best, least) = (Some(node), cost);
                }
            }
        }
        (layout, best)
    }
}

impl<E: Clone> Multiplier<'_, E> {
    /// Writes the job's coefficients by the cheapest layout that fits in the workspace.
    pub fn run_in(&self, out: &mut [E], job: KernelJob<E>, workspace: [&mut [E]; 2]) {
        let [long, short] = longer_first(workspace);
        match self.model().cheapest_in(job.lengths(), [long.len(), short.len()]) {
            (_, Some(node)) => {
                let (x, rest) = long.split_at_mut(node);
                self.parts(out, job, x, longer(rest, short));
            }
            (layout, None) => self.run(layout, out, job, long),
        }
    }

    /// `x` holds a node, and `spare` a quarter of one at least.
    pub(super) fn parts(&self, out: &mut [E], job: KernelJob<E>, x: &mut [E], spare: &mut [E]) {
        let model = self.model();
        let len = x.len();
        let job = job.long_by_short();
        let [window, part] = model.window_and_part(job.len, len);
        let period = model.period(len);
        out.fill(self.kernel.zero());
        for (out, first) in out.chunks_mut(window).zip((job.first..).step_by(window)) {
            for (offset, part) in job.within(first..first + out.len()).by_parts_of_b(part) {
                for index in 0..period / len {
                    self.multiply_node(x, Node { len, index }, part, spare);
                    // The cyclic product's halves are the sum and the difference of the two nodes.
                    for (start, sign) in [(0, Point::ONE), (len, Point(index))] {
                        let from = part.first.max(start);
                        let to = (part.first + part.len).min(start + len);
                        if from < to {
                            let terms = &mut x[from - start..to - start];
                            let sums = &mut out[offset + from - part.first..][..terms.len()];
                            self.finish(terms, period);
                            self.kernel.add_multiple(sums, terms, sign);
                        }
                    }
                }
            }
        }
    }
}
