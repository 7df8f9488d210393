//! Passes along runs of any length, with one multiplier each.

use tft_core::internal::{InverseStep, Point, Step};

use super::Direction::{Forward, Inverse};
use super::Vectorised;
use crate::arithmetic::{Arithmetic, Elem};
use crate::vector::Lanes;

impl<A: Arithmetic, S> Vectorised<A, S> {
    pub(super) fn admit_run(&self, x: &mut [Elem<A>]) {
        enter!(self.arithmetic, |a| {
            // Most input is loose already, and is then only read.
            let loose = A::Lanes::vectors(x)
                .iter()
                .take_while(
                    #[inline(always)]
                    |x| a.is_loose(x.0),
                )
                .count();
            let x = &mut x[loose * A::LANES..];
            update!(a: A, [x] => [a.admit(x)]);
        });
    }

    /// Plain to narrow.
    pub(super) fn import_run(&self, x: &mut [Elem<A>]) {
        enter!(self.arithmetic, |a| update!(a: A, [x] => [a.narrow(a.admit(x))]));
    }

    pub(super) fn export_run(&self, x: &mut [Elem<A>]) {
        enter!(self.arithmetic, |a| update!(a: A, [x] => [a.export(a.narrow(x))]));
    }

    pub(super) fn forward_run(
        &self,
        step: Step,
        point: Point,
        x: &mut [Elem<A>],
        y: &mut [Elem<A>],
    ) {
        enter!(self.arithmetic, |a| {
            let w = self.points(Forward).point(a, point.0);
            match step {
                Step::Butterfly => update!(a: A, [x, y] => {
                    let x = a.narrow(x);
                    let y = a.mul(y, w);
                    [a.add(x, y), a.sub(x, y)]
                }),
                Step::Add => update!(a: A, [x], y => [a.add(a.narrow(x), a.mul(y, w))]),
                Step::Sub => update!(a: A, [x], y => [a.sub(a.narrow(x), a.mul(y, w))]),
                Step::Lend => update!(a: A, [x, y] => [y, a.sub(a.narrow(x), a.mul(y, w))]),
                Step::Repay => update!(a: A, [x, y] => {
                    let product = a.mul(x, w);
                    [a.add(a.narrow(a.add(product, product)), a.narrow(y)), x]
                }),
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
        let direction = if matches!(step, InverseStep::Butterfly) { Inverse } else { Forward };
        enter!(self.arithmetic, |a| {
            let w = self.points(direction).point(a, point.0);
            match step {
                InverseStep::Butterfly => update!(a: A, [x, y] => {
                    let (x, y) = (a.narrow(x), a.narrow(y));
                    [a.add(x, y), a.mul(a.sub(x, y), w)]
                }),
                InverseStep::Lend => update!(a: A, [y], x => [a.sub(a.narrow(x), a.mul(y, w))]),
                InverseStep::HalfSum => {
                    let half = self.tables().scale(a, 1);
                    update!(a: A, [x], y => [a.halve(a.add(a.narrow(x), a.mul(y, w)), half)]);
                }
                InverseStep::DoubleSub => update!(a: A, [x], y => {
                    let x = a.narrow(x);
                    [a.add(x, a.narrow_sub(x, a.mul(y, w)))]
                }),
            }
        });
    }

    pub(super) fn finish_run(&self, x: &mut [Elem<A>], k: i32) {
        enter!(self.arithmetic, |a| {
            let scale = self.tables().scale(a, k);
            update!(a: A, [x] => [a.export(a.mul(x, scale))]);
        });
    }

    pub(super) fn finish_runs(&self, x: &mut [Elem<A>], y: &mut [Elem<A>], k: i32) {
        enter!(self.arithmetic, |a| {
            let scale = self.tables().scale(a, k);
            update!(a: A, [x, y] => {
                let (x, y) = if A::HAS_HEADROOM { (x, y) } else { (a.narrow(x), a.narrow(y)) };
                [a.export(a.mul(a.add(x, y), scale)), a.export(a.mul(a.sub(x, y), scale))]
            });
        });
    }

    pub(super) fn scale_run(&self, x: &mut [Elem<A>], unit: Elem<A>) {
        enter!(self.arithmetic, |a| {
            let radix = self.tables().scale(a, -A::SHIFT.cast_signed());
            let w = a.twiddle(a.tighten(a.mul(a.admit(a.lanes().splat(unit)), radix)));
            update!(a: A, [x] => [a.export(a.mul(a.admit(x), w))]);
        });
    }

    pub(super) fn add_multiple_run(&self, x: &mut [Elem<A>], y: &[Elem<A>], c: Point) {
        enter!(self.arithmetic, |a| {
            let w = self.points(Forward).point(a, c.0);
            update!(a: A, [x], y => [a.export(a.narrow(a.add(a.narrow(a.admit(x)), a.mul(a.admit(y), w))))]);
        });
    }
}
