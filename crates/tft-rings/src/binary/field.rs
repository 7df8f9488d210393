//! GF(2)\[t\] modulo a polynomial of a degree k up to 64, by Barrett's reduction.

use core::iter::zip;

use crate::slices::{Loops, Packets};
use crate::vector::carryless::{CarrylessLanes, PortablePairs};

/// The modulus, with its constants. Those are of its multiple by t^(64 − k), whose degree is a whole word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BinaryModulus {
    bits: u128,
    /// 64 − k
    shift: u32,
    /// All but the top term of the multiple.
    low: u64,
    /// All but the top term of t^128 over the multiple.
    reciprocal: u64,
}

/// x modulo m, a term at a time.
fn remainder(mut x: u128, m: u128) -> u128 {
    while let Some(shift) = m.leading_zeros().checked_sub(x.leading_zeros()) {
        x ^= m << shift;
    }
    x
}

impl BinaryModulus {
    /// None unless the degree is from 1 to 64.
    pub fn new(bits: u128) -> Option<Self> {
        let shift = 64_u32.checked_sub(bits.checked_ilog2()?).filter(|&shift| shift < 64)?;
        let low = (bits << shift) as u64;
        let mut rest = low;
        let mut reciprocal = 0;
        for _ in 0..64 {
            reciprocal = reciprocal << 1 | rest >> 63;
            rest = (rest << 1) ^ ((rest >> 63) * low);
        }
        Some(Self { bits, shift, low, reciprocal })
    }

    pub fn bits(self) -> u128 {
        self.bits
    }

    #[inline]
    pub fn degree(self) -> u32 {
        64 - self.shift
    }

    /// The canonical form of any word.
    #[inline]
    pub fn reduce(self, x: u64) -> u64 {
        if x.leading_zeros() >= self.shift { x } else { remainder(x.into(), self.bits) as u64 }
    }

    /// 1/x for a canonical x, by Euclid's algorithm.
    pub fn inverse(self, x: u64) -> Option<u64> {
        // Each has a remainder, and its cofactor of x.
        let (mut earlier, mut later) = ((self.bits, 0_u128), (u128::from(x), 1));
        while later.0 > 1 {
            while let Some(shift) = later.0.leading_zeros().checked_sub(earlier.0.leading_zeros()) {
                earlier = (earlier.0 ^ later.0 << shift, earlier.1 ^ later.1 << shift);
            }
            (earlier, later) = (later, earlier);
        }
        (later.0 == 1).then_some(later.1 as u64)
    }

    /// The least degree of a proper factor, if there is any. A factor of degree d divides t^(2^d) − t.
    pub fn least_factor_degree(self) -> Option<u32> {
        let t = self.reduce(2);
        let mut power = t;
        (1..=self.degree() / 2).find(|_| {
            power = product(PortablePairs, &self, power, power);
            self.inverse(power ^ t).is_none()
        })
    }
}

/// A field on some lanes, of which only the first counts if `SINGLE`.
#[derive(Clone, Copy)]
struct FieldLanes<L, const SINGLE: bool> {
    lanes: L,
    field: BinaryModulus,
}

impl<L: CarrylessLanes, const SINGLE: bool> FieldLanes<L, SINGLE> {
    /// In the first word of each pair, the remainder of the product that the pair holds.
    #[inline(always)]
    fn reduced(self, products: L::Vector) -> L::Vector {
        let l = self.lanes;
        let quotients = l.xor(products, l.mul_seconds(products, l.splat(self.field.reciprocal)));
        l.xor(products, l.mul_seconds(quotients, l.splat(self.field.low)))
    }

    /// The elements whose multiples by t^(64 − k) are congruent to the products of the `firsts` and the `seconds`.
    #[inline(always)]
    fn elements(self, firsts: L::Vector, seconds: L::Vector) -> L::Vector {
        let l = self.lanes;
        let words = if SINGLE {
            self.reduced(firsts)
        } else {
            l.firsts(self.reduced(firsts), self.reduced(seconds))
        };
        l.shift_down(words, self.field.shift)
    }
}

impl<L: CarrylessLanes, const SINGLE: bool> Packets<u64> for FieldLanes<L, SINGLE> {
    type Packet = L::Vector;
    type Companion = L::Vector;
    type Single = FieldLanes<L, true>;

    const WIDTH: usize = if SINGLE { 1 } else { L::WORDS };

    #[inline(always)]
    fn single(self) -> Self::Single {
        FieldLanes { lanes: self.lanes, field: self.field }
    }

    #[inline(always)]
    fn enter(self, work: impl FnOnce()) {
        self.lanes.enter(work);
    }

    #[inline(always)]
    fn zero(self) -> u64 {
        0
    }

    #[inline(always)]
    fn splat(self, &x: &u64) -> L::Vector {
        self.lanes.splat(x)
    }

    #[inline(always)]
    fn load(self, x: &[u64]) -> L::Vector {
        if SINGLE { self.lanes.splat(x[0]) } else { self.lanes.load(x) }
    }

    #[inline(always)]
    fn store(self, x: &mut [u64], packet: L::Vector) {
        let mut words = [0; 4];
        self.lanes.store(&mut words, packet);
        x[..Self::WIDTH].copy_from_slice(&words[..Self::WIDTH]);
    }

    #[inline(always)]
    fn companion(self, &w: &L::Vector) -> L::Vector {
        self.lanes.shift_up(w, self.field.shift)
    }

    #[inline(always)]
    fn mul(self, &x: &L::Vector, _: &L::Vector, &raised: &L::Vector) -> L::Vector {
        let firsts = self.lanes.mul_firsts(x, raised);
        self.elements(firsts, if SINGLE { firsts } else { self.lanes.mul_seconds(x, raised) })
    }

    #[inline(always)]
    fn add(self, x: L::Vector, &y: &L::Vector) -> L::Vector {
        self.lanes.xor(x, y)
    }

    #[inline(always)]
    fn dots(self, x: &[u64], y: &[u64]) -> L::Vector {
        let l = self.lanes;
        let [mut firsts, mut seconds] = [l.splat(0); 2];
        for (&x, y) in zip(x, y.windows(Self::WIDTH)) {
            let (x, y) = (l.splat(x << self.field.shift), self.load(y));
            firsts = l.xor(firsts, l.mul_firsts(x, y));
            if !SINGLE {
                seconds = l.xor(seconds, l.mul_seconds(x, y));
            }
        }
        self.elements(firsts, seconds)
    }
}

pub fn product<L: CarrylessLanes>(lanes: L, &field: &BinaryModulus, x: u64, y: u64) -> u64 {
    let single = FieldLanes::<L, true> { lanes, field };
    lanes.enter(
        #[inline(always)]
        move || {
            let mut product = [0];
            single.store(&mut product, single.dots(&[x], &[y]));
            product[0]
        },
    )
}

pub fn with_loops<L: CarrylessLanes>(
    lanes: L,
    field: BinaryModulus,
    work: &mut dyn FnMut(&dyn Loops<u64>),
) {
    work(&FieldLanes::<L, false> { lanes, field });
}
