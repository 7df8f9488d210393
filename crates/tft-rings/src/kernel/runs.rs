//! Passes along runs of any length, with one multiplier each.

use core::iter::zip;

use tft_core::internal::{InverseStep, Point, Step};

use super::Vectorised;
use crate::arithmetic::{Arithmetic, Elem};
use crate::vector::Plain;

/// A fold takes this many columns at a time, so that its sums stay in L1.
const STRIP: usize = 1024;

impl<A: Arithmetic, S> Vectorised<A, S> {
    pub(super) fn admit_run(&self, x: &mut [Elem<A>]) {
        enter!(self.arithmetic, |a| {
            for x in x.chunks_mut(A::LANES) {
                let plain = a.load(x);
                if !a.is_loose(plain) {
                    a.store(x, a.convert(plain));
                }
            }
        });
    }

    pub(super) fn export_run(&self, x: &mut [Elem<A>]) {
        enter!(self.arithmetic, |a| {
            for x in x.chunks_mut(A::LANES) {
                a.store(x, a.export(a.narrow(a.load(x))));
            }
        });
    }

    pub(super) fn forward_run(
        &self,
        step: Step,
        point: Point,
        x: &mut [Elem<A>],
        y: &mut [Elem<A>],
    ) {
        enter!(self.arithmetic, |a| {
            let w = self.points(false).point(a, point.0);
            for (x, y) in zip(x.chunks_mut(A::LANES), y.chunks_mut(A::LANES)) {
                let (u, v) = (a.load(x), a.load(y));
                match step {
                    Step::Butterfly => {
                        let (u, v) = (a.narrow(u), a.mul(v, w));
                        a.store(x, a.add(u, v));
                        a.store(y, a.sub(u, v));
                    }
                    Step::Add => a.store(x, a.add(a.narrow(u), a.mul(v, w))),
                    Step::Sub => a.store(x, a.sub(a.narrow(u), a.mul(v, w))),
                    Step::Lend => {
                        a.store(x, v);
                        a.store(y, a.sub(a.narrow(u), a.mul(v, w)));
                    }
                    Step::Repay => {
                        let product = a.mul(u, w);
                        a.store(x, a.add(a.narrow(a.add(product, product)), a.narrow(v)));
                        a.store(y, u);
                    }
                }
            }
        });
    }

    pub(super) fn inverse_run(
        &self,
        step: InverseStep,
        point: Point,
        x: &mut [Elem<A>],
        y: &mut [Elem<A>],
    ) {
        enter!(self.arithmetic, |a| {
            let w = self.points(matches!(step, InverseStep::Butterfly)).point(a, point.0);
            let half = self.tables.scale(a, 1);
            for (x, y) in zip(x.chunks_mut(A::LANES), y.chunks_mut(A::LANES)) {
                let (u, v) = (a.narrow(a.load(x)), a.load(y));
                match step {
                    InverseStep::Butterfly => {
                        let v = a.narrow(v);
                        a.store(x, a.add(u, v));
                        a.store(y, a.mul(a.sub(u, v), w));
                    }
                    InverseStep::Lend => a.store(y, a.sub(u, a.mul(v, w))),
                    InverseStep::HalfSum => a.store(x, a.mul(a.add(u, a.mul(v, w)), half)),
                    InverseStep::DoubleSub => a.store(x, a.sub(a.narrow(a.add(u, u)), a.mul(v, w))),
                }
            }
        });
    }

    pub(super) fn finish_run(&self, x: &mut [Elem<A>], k: i32) {
        enter!(self.arithmetic, |a| {
            let scale = self.tables.scale(a, k);
            for x in x.chunks_mut(A::LANES) {
                a.store(x, a.export(a.mul(a.load(x), scale)));
            }
        });
    }

    pub(super) fn finish_runs(&self, x: &mut [Elem<A>], y: &mut [Elem<A>], k: i32) {
        enter!(self.arithmetic, |a| {
            let scale = self.tables.scale(a, k);
            for (x, y) in zip(x.chunks_mut(A::LANES), y.chunks_mut(A::LANES)) {
                let (u, v) = (a.mul(a.load(x), scale), a.mul(a.load(y), scale));
                a.store(x, a.export(a.narrow(a.add(u, v))));
                a.store(y, a.export(a.narrow(a.sub(u, v))));
            }
        });
    }

    /// Horner's rule, down the rows of `plain`.
    pub(super) fn fold_rows(
        &self,
        out: &mut [Elem<A>],
        plain: &[Elem<A>],
        stride: usize,
        c: Point,
    ) {
        enter!(self.arithmetic, |a| {
            let w = self.points(false).point(a, c.0);
            for (i, strip) in out.chunks_mut(STRIP).enumerate() {
                let mut rows = plain.get(i * STRIP..).unwrap_or_default().chunks(stride).rev();
                let top = rows.next().unwrap_or_default();
                let (covered, bare) = strip.split_at_mut(top.len().min(strip.len()));
                for (x, y) in zip(covered.chunks_mut(A::LANES), top.chunks(A::LANES)) {
                    a.store(x, a.admit(a.load(y)));
                }
                bare.fill(Plain::ZERO);
                for row in rows {
                    for (x, y) in zip(strip.chunks_mut(A::LANES), row.chunks(A::LANES)) {
                        let (sum, term) = (a.load(x), a.import(y));
                        let sum = match c {
                            Point(0) => a.add(term, a.narrow(sum)),
                            Point(1) => a.sub(term, a.narrow(sum)),
                            _ => a.add(term, a.mul(sum, w)),
                        };
                        a.store(x, sum);
                    }
                }
            }
        });
    }

    pub(super) fn add_multiple_run(&self, x: &mut [Elem<A>], y: &[Elem<A>], c: Point) {
        enter!(self.arithmetic, |a| {
            let w = self.points(false).point(a, c.0);
            for (x, y) in zip(x.chunks_mut(A::LANES), y.chunks(A::LANES)) {
                let sum = a.add(a.import(x), a.mul(a.admit(a.load(y)), w));
                a.store(x, a.export(a.narrow(sum)));
            }
        });
    }
}
