//! Products one ring operation at a time.

use core::iter::zip;
use core::mem::swap;

use super::{Paper, Workbench};
use crate::index::{Point, terms};
use crate::internals::Elements;
use crate::kernel::{Fold, ForwardKernel, Limits, Operand, ProductKernel, Step};
use crate::ring::{HalvingRing, max_len};
use crate::twiddles::twiddle;

impl<R: HalvingRing + ?Sized> Paper<'_, R> {
    /// The ring's own kernel, or else this one.
    #[inline]
    pub fn or_faster(&self) -> &dyn ProductKernel<R::Elem> {
        self.0.internals().kernel.map_or(self, |kernel| kernel)
    }
}

impl<R: HalvingRing + ?Sized> ProductKernel<R::Elem> for Paper<'_, R> {
    fn limits(&self) -> Limits {
        Limits {
            skipped_levels: 0,
            two_is_unit: self.0.two_adicity() > 0
                && matches!(self.0.internals().elements, Elements::Limbs(_)),
            min_node: 1,
            max_product: max_len(self.0),
            stack_len: 1,
        }
    }

    fn zero(&self) -> R::Elem {
        self.0.zero()
    }

    fn fold(&self, out: &mut [R::Elem], fold: Fold<R::Elem>) {
        let c = twiddle(self.0, fold.node.point());
        let mut bench = Workbench::new(self.0);
        let zero = self.0.zero();
        let mut spare = [self.0.zero()];
        for (column, out) in out.iter_mut().enumerate() {
            let mut terms = fold.skip(column).rows(1);
            out.clone_from(bench.reduced(terms.next().map_or(&zero, |x| &x.read(&mut spare)[0])));
            for term in terms {
                let product = bench.twisted(out, c.as_ref());
                swap(out, product);
                self.0.add(out, bench.reduced(&term.read(&mut spare)[0]));
            }
        }
    }

    fn spectrum(&self, x: &mut [R::Elem], plain: Option<Operand<R::Elem>>, index: usize) {
        if let Some(fold) = Fold::onto(x, plain, index) {
            self.fold(x, fold);
        }
        self.subtrees(x, index * x.len(), 1);
    }

    fn convolve(
        &self,
        x: &mut [R::Elem],
        plain: Option<Operand<R::Elem>>,
        factor: Option<&[R::Elem]>,
        index: usize,
    ) {
        self.spectrum(x, plain, index);
        let mut bench = Workbench::new(self.0);
        for (i, x) in x.iter_mut().enumerate() {
            let factor = factor.map_or_else(|| &*bench.twisted(x, None), |y| &y[i]);
            self.0.mul(x, factor);
        }
        self.butterflies::<true>(x, index * x.len(), 1);
    }

    fn convolve_pairs(&self, x: &mut [R::Elem], pairs: &[[&[R::Elem]; 2]], index: usize) {
        let start = index * x.len();
        let mut bench = Workbench::new(self.0);
        for (position, sum) in zip(start.., &mut *x) {
            *sum = self.0.zero();
            for [a, b] in pairs {
                let term = bench.twisted(&a[position], None);
                self.0.mul(term, &b[position]);
                self.0.add(sum, term);
            }
        }
        self.butterflies::<true>(x, start, 1);
    }

    fn direct(&self, out: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem], first: usize) {
        let (mut left, mut right) = (Workbench::new(self.0), Workbench::new(self.0));
        for (degree, out) in zip(first.., out) {
            *out = self.0.zero();
            for (x, y) in terms(a, b, degree) {
                let term = left.reduced(x);
                self.0.mul(term, right.reduced(y));
                self.0.add(out, term);
            }
        }
    }

    fn add_multiple(&self, x: &mut [R::Elem], y: &[R::Elem], c: Point) {
        let c = twiddle(self.0, c);
        let (mut input, mut bench) = (Workbench::new(self.0), Workbench::new(self.0));
        for (x, y) in zip(x, y) {
            self.0.reduce(x);
            bench.step(Step::Add, c.as_ref(), x, input.reduced(y));
        }
    }

    fn scale(&self, x: &mut [R::Elem], unit: &R::Elem) {
        self.admit(x);
        x.iter_mut().for_each(|x| self.0.mul(x, unit));
    }

    fn with_stack(&self, _len: usize, work: &mut dyn FnMut(&mut [R::Elem])) {
        work(&mut [self.0.zero()]);
    }
}
