//! The operators of [`Poly`], on values and on references.

use alloc::vec::Vec;
use core::ops::*;

use super::{Poly, or_panic};
use crate::algebra::exact::Polynomials;
use crate::api::Algebra;
use crate::api::division::div_rem;
use crate::api::polynomial::rem;
use crate::product::allocating::mul;

impl<R: Algebra + ?Sized> Poly<'_, R> {
    #[track_caller]
    fn accumulate(&mut self, other: &Poly<R>, subtract: bool) {
        or_panic(self.check_ring(other));
        let algebra = Polynomials::new(self.ring.product_setting());
        let mut sums = core::mem::take(&mut self.coefficients);
        or_panic(algebra.pad(&mut sums, other.len()));
        algebra.each().accumulate(&mut sums, other, subtract);
        *self = self.with(sums);
    }

    #[track_caller]
    fn times(&self, other: &Poly<R>) -> Self {
        self.with(or_panic(
            self.check_ring(other).and_then(|()| mul(&self.unstoppable(), self, other)),
        ))
    }

    #[track_caller]
    fn quotient(&self, divisor: &Poly<R>) -> Self {
        self.with(
            or_panic(
                self.check_ring(divisor).and_then(|()| div_rem(&self.unstoppable(), self, divisor)),
            )
            .0,
        )
    }

    #[track_caller]
    fn remainder(&self, divisor: &Poly<R>) -> Self {
        self.with(or_panic(
            self.check_ring(divisor).and_then(|()| rem(&self.unstoppable(), self, divisor)),
        ))
    }
}

/// Implements an operator in all its forms, from its value on two references and its assignment.
macro_rules! operator {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident, |$f:ident, $g:ident| $value:expr, $update:expr) => {
        operator!($Op::$op for &Poly<'r, R>, &Poly<'_, R>, |$f, $g| $value);
        operator!($Op::$op for &Poly<'r, R>, Poly<'_, R>, |f, g| f.$op(&g));
        operator!($Op::$op for Poly<'r, R>, Poly<'_, R>, |f, g| f.$op(&g));
        operator!($Op::$op for Poly<'r, R>, &Poly<'_, R>, |f, g| {
            let mut f = f;
            f.$assign(g);
            f
        });

        impl<R: Algebra + ?Sized> $Assign<&Poly<'_, R>> for Poly<'_, R> {
            #[track_caller]
            fn $assign(&mut self, $g: &Poly<R>) {
                let $f = self;
                $update;
            }
        }

        impl<R: Algebra + ?Sized> $Assign<Poly<'_, R>> for Poly<'_, R> {
            #[track_caller]
            fn $assign(&mut self, other: Poly<R>) {
                self.$assign(&other);
            }
        }
    };
    ($Op:ident::$op:ident for $left:ty, $right:ty, |$f:ident, $g:ident| $value:expr) => {
        impl<'r, R: Algebra + ?Sized> $Op<$right> for $left {
            type Output = Poly<'r, R>;

            #[track_caller]
            fn $op(self, $g: $right) -> Poly<'r, R> {
                let $f = self;
                $value
            }
        }
    };
}

operator!(Add::add, AddAssign::add_assign, |f, g| f.clone() + g, f.accumulate(g, false));
operator!(Sub::sub, SubAssign::sub_assign, |f, g| f.clone() - g, f.accumulate(g, true));
operator!(Mul::mul, MulAssign::mul_assign, |f, g| f.times(g), *f = f.times(g));
operator!(Div::div, DivAssign::div_assign, |f, g| f.quotient(g), *f = &*f / g);
operator!(Rem::rem, RemAssign::rem_assign, |f, g| f.remainder(g), *f = &*f % g);

impl<'r, R: Algebra + ?Sized> Neg for &Poly<'r, R> {
    type Output = Poly<'r, R>;

    fn neg(self) -> Poly<'r, R> {
        self.with(Vec::new()) - self
    }
}

impl<R: Algebra + ?Sized> Neg for Poly<'_, R> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
