//! Part of a product in a workspace of two slices, as the calls that allocate nothing need.

use super::Layout;
use super::kernel::{KernelModel, Scratch};
use crate::job::{Job, Lengths};

impl KernelModel {
    /// The length of the cyclic product that nodes of this length serve. Where 2 is a unit, its two
    /// halves are taken one after the other.
    pub fn period(&self, node: usize) -> usize {
        node << u8::from(self.limits.two_is_unit)
    }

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

    /// The cheapest layout, for a workspace with the longer slice first.
    pub fn cheapest_in(&self, job: Lengths, [long, short]: [usize; 2]) -> Layout {
        let (mut best, mut least) = self.cheapest(job, Scratch::Given(long));
        if self.floor(job) < least {
            for node in self.nodes(job.len).take_while(|&node| node <= long) {
                let spare = short.max(long - node);
                let cost = (spare >= self.least_spare(node)).then(|| self.parts(job, node, spare));
                if let Some(cost) = cost.filter(|&cost| cost < least) {
                    (best, least) = (Layout::Parts(node), cost);
                }
            }
        }
        best
    }

    /// How many coefficients each window gives, and from how many terms of the short operand.
    pub fn window_and_part(&self, len: usize, node: usize) -> [usize; 2] {
        let window = len.div_ceil(len.div_ceil(self.period(node) / 2));
        [window, self.period(node) + 1 - window]
    }

    fn parts(&self, job: Lengths, node: usize, spare: usize) -> f64 {
        let [window, part] = self.window_and_part(job.len, node);
        let rows = (job.terms() / job.len as f64 + (window.min(job.short()) as f64 - 1.0) / 2.0)
            .min(job.short() as f64);
        let count =
            job.len.div_ceil(window) * (rows as usize).div_ceil(part).max(1) * self.period(1);
        let each =
            self.residue(Job::whole(self.period(node), part.min(job.short())), node, Some(spare));
        count as f64 * (each + 2.0 * self.costs.pass * window as f64)
    }
}
