//! Complex arithmetic on a vector of real parts and one of imaginary parts.

use super::roots::Twiddles;
use crate::vector::FloatLanes;

/// Four complex numbers.
pub type Z<L> = [<L as crate::vector::Lanes>::Vector; 2];

#[derive(Clone, Copy)]
pub struct Split<L>(pub L);

impl<L: FloatLanes<Elem = f64>> Split<L> {
    #[inline(always)]
    pub fn lanes(self) -> L {
        self.0
    }

    #[inline(always)]
    pub fn splat(self, [re, im]: [f64; 2]) -> Z<L> {
        [self.0.splat(re), self.0.splat(im)]
    }

    #[inline(always)]
    pub fn load(self, [re, im]: &[[f64; 4]; 2]) -> Z<L> {
        [self.0.load(re), self.0.load(im)]
    }

    /// The twiddles of one node, in every lane.
    #[inline(always)]
    pub fn twiddles(self, table: &[Twiddles], node: usize) -> [Z<L>; 3] {
        let [first, second, third] = &table[node / 4];
        let lane = node % 4;
        [
            self.splat([first[0][lane], first[1][lane]]),
            self.splat([second[0][lane], second[1][lane]]),
            self.splat([third[0][lane], third[1][lane]]),
        ]
    }

    /// The twiddles of four nodes, one to a lane.
    #[inline(always)]
    pub fn lane_twiddles(self, [first, second, third]: &Twiddles) -> [Z<L>; 3] {
        [self.load(first), self.load(second), self.load(third)]
    }

    /// x + y and x − y
    #[inline(always)]
    fn sum_and_difference(self, [a, b]: Z<L>, [c, d]: Z<L>) -> [Z<L>; 2] {
        [[self.0.fadd(a, c), self.0.fadd(b, d)], [self.0.fsub(a, c), self.0.fsub(b, d)]]
    }

    /// x + iy and x − iy
    #[inline(always)]
    fn turned(self, [a, b]: Z<L>, [c, d]: Z<L>) -> [Z<L>; 2] {
        [[self.0.fsub(a, d), self.0.fadd(b, c)], [self.0.fadd(a, d), self.0.fsub(b, c)]]
    }

    #[inline(always)]
    pub fn mul(self, [a, b]: Z<L>, [c, d]: Z<L>) -> Z<L> {
        [self.0.fmul_sub(a, c, self.0.fmul(b, d)), self.0.fmul_add(a, d, self.0.fmul(b, c))]
    }

    /// x/w, for a root of unity w.
    #[inline(always)]
    fn div(self, [a, b]: Z<L>, [c, d]: Z<L>) -> Z<L> {
        [self.0.fmul_add(a, c, self.0.fmul(b, d)), self.0.fmul_sub(b, c, self.0.fmul(a, d))]
    }

    /// x·y + z
    #[inline(always)]
    pub fn mul_add(self, [a, b]: Z<L>, [c, d]: Z<L>, [re, im]: Z<L>) -> Z<L> {
        let lanes = self.0;
        [
            lanes.fmul_sub(a, c, lanes.fmul_sub(b, d, re)),
            lanes.fmul_add(a, d, lanes.fmul_add(b, c, im)),
        ]
    }

    /// From a node's halves to its children, or back times 2.
    #[inline(always)]
    pub fn one_level<const INVERSE: bool>(self, [x, y]: [Z<L>; 2], w: Z<L>) -> [Z<L>; 2] {
        if INVERSE {
            let [sum, difference] = self.sum_and_difference(x, y);
            return [sum, self.div(difference, w)];
        }
        self.sum_and_difference(x, self.mul(y, w))
    }

    /// From a node's quarters to its grandchildren, or back times 4.
    #[inline(always)]
    pub fn two_levels<const INVERSE: bool>(
        self,
        [a, b, c, d]: [Z<L>; 4],
        w: [Z<L>; 3],
    ) -> [Z<L>; 4] {
        if INVERSE {
            let [s, u] = self.sum_and_difference(a, b);
            let [t, v] = self.sum_and_difference(c, d);
            let [a, c] = self.sum_and_difference(s, t);
            let [d, b] = self.turned(u, v);
            return [a, self.div(b, w[0]), self.div(c, w[1]), self.div(d, w[2])];
        }
        let [s, t] = self.sum_and_difference(a, self.mul(c, w[1]));
        let [u, v] = self.sum_and_difference(self.mul(b, w[0]), self.mul(d, w[2]));
        let [a, b] = self.sum_and_difference(s, u);
        let [c, d] = self.turned(t, v);
        [a, b, c, d]
    }

    #[inline(always)]
    pub fn transposed(self, mut z: [Z<L>; 4]) -> [Z<L>; 4] {
        unroll!(part < 2 => {
            let [a, b] = self.0.exchange(z[0][part], z[1][part], 1);
            let [c, d] = self.0.exchange(z[2][part], z[3][part], 1);
            [z[0][part], z[2][part]] = self.0.exchange(a, c, 2);
            [z[1][part], z[3][part]] = self.0.exchange(b, d, 2);
        });
        z
    }
}
