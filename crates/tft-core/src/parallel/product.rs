//! Products that are run in pieces.

use super::Parallel;
use crate::index::Point;
use crate::kernel::{FAN, FOLD_FAN, Fold, ForwardKernel, Limits, Operand, ProductKernel};

impl<K: Sync + ?Sized> Parallel<'_, K> {
    /// Takes node `index`, or the residue of `plain` on it, to its descendants, and counts them.
    fn descend<E: Send + Sync>(&self, x: &mut [E], plain: Option<Operand<E>>, index: usize) -> usize
    where
        K: ProductKernel<E>,
    {
        let Some(fold) = Fold::onto(x, plain, index) else {
            self.schedule
                .share_columns(self.grain(), x, FAN, |rows, _| self.kernel.fan_out(rows, index));
            return FAN;
        };
        self.schedule.share_columns(self.grain(), x, FOLD_FAN, |rows, column| {
            self.kernel.fold_and_fan_out(rows, fold.skip(column))
        });
        FOLD_FAN
    }
}

impl<E: Send + Sync, K: ProductKernel<E> + Sync + ?Sized> ProductKernel<E> for Parallel<'_, K> {
    fn limits(&self) -> Limits {
        self.kernel.limits()
    }

    fn zero(&self) -> E {
        self.kernel.zero()
    }

    fn fold(&self, out: &mut [E], fold: Fold<E>) {
        self.schedule
            .share(self.grain(), out, |out, column| self.kernel.fold(out, fold.skip(column)));
    }

    fn spectrum(&self, x: &mut [E], plain: Option<Operand<E>>, index: usize) {
        if self.schedule.is_stopped() {
            return;
        }
        if self.is_short(x) {
            return self.kernel.spectrum(x, plain, index);
        }
        let count = self.descend(x, plain, index);
        self.schedule.share_descendants(x, index, count, |x, index| self.spectrum(x, None, index));
    }

    fn convolve(&self, x: &mut [E], plain: Option<Operand<E>>, factor: Option<&[E]>, index: usize) {
        if self.schedule.is_stopped() {
            return;
        }
        if self.is_short(x) {
            return self.kernel.convolve(x, plain, factor, index);
        }
        let count = self.descend(x, plain, index);
        self.schedule.share_descendants(x, index, count, |x, index| {
            self.convolve(x, None, factor.map(|y| &y[index % count * x.len()..][..x.len()]), index);
        });
        self.schedule
            .share_columns(self.grain(), x, count, |rows, _| self.kernel.fan_in(rows, index));
    }

    fn convolve_pairs(&self, x: &mut [E], pairs: &[[&[E]; 2]], index: usize) {
        if self.schedule.is_stopped() {
            return;
        }
        if self.is_short(x) {
            return self.kernel.convolve_pairs(x, pairs, index);
        }
        self.schedule
            .share_descendants(x, index, FAN, |x, index| self.convolve_pairs(x, pairs, index));
        self.schedule
            .share_columns(self.grain(), x, FAN, |rows, _| self.kernel.fan_in(rows, index));
    }

    fn direct(&self, out: &mut [E], a: &[E], b: &[E], first: usize) {
        self.schedule
            .share(self.grain(), out, |out, offset| self.kernel.direct(out, a, b, first + offset));
    }

    fn add_multiple(&self, x: &mut [E], y: &[E], c: Point) {
        self.schedule.share(self.grain(), x, |x, offset| {
            self.kernel.add_multiple(x, &y[offset..][..x.len()], c)
        });
    }

    fn scale(&self, x: &mut [E], unit: &E) {
        self.schedule.share(self.grain(), x, |x, _| self.kernel.scale(x, unit));
    }

    fn with_stack(&self, len: usize, work: &mut dyn FnMut(&mut [E])) {
        self.kernel.with_stack(len, work);
    }
}
