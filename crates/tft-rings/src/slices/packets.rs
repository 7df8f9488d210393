//! Packets on canonical values, in the form that suits each size of modulus.

use core::iter::zip;

use crate::vector::{Portable, ProductLanes, Word};
use crate::word::{Modulus, TripleWord};

/// The most elements in a packet.
pub const MAX_WIDTH: usize = 16;

/// Works on the elements `E` of a ring, a *packet* at a time.
pub trait Packets<E>: Copy {
    type Packet: Clone;

    /// What makes a packet quick to multiply by.
    type Companion: Copy;

    /// This arithmetic on packets of one value.
    type Single: Packets<E>;

    /// How many elements a packet has.
    const WIDTH: usize = 1;

    fn single(self) -> Self::Single;

    /// Runs `work`, compiled for this arithmetic's instruction set if it is inlined.
    #[inline(always)]
    fn enter(self, work: impl FnOnce()) {
        work();
    }

    fn zero(self) -> E;

    fn splat(self, x: &E) -> Self::Packet;

    /// The first elements, of which there are enough.
    #[inline(always)]
    fn load(self, x: &[E]) -> Self::Packet {
        self.splat(&x[0])
    }

    fn store(self, x: &mut [E], packet: Self::Packet);

    fn companion(self, w: &Self::Packet) -> Self::Companion;

    fn mul(self, x: &Self::Packet, w: &Self::Packet, companion: &Self::Companion) -> Self::Packet;

    fn add(self, x: Self::Packet, y: &Self::Packet) -> Self::Packet;

    /// Lane j is Σ x(i)·y(i + j), for which `y` is just long enough.
    fn dots(self, x: &[E], y: &[E]) -> Self::Packet;
}

/// Shoup's multiplication modulo at most 2^31, in lanes of 32 bits.
#[derive(Clone, Copy)]
pub struct HalfWords<L> {
    lanes: L,
    m: u64,
    /// ⌊(2^64 − 1)/m⌋
    reciprocal: u64,
    /// 1 and 2^32 modulo m, each with its exact companion, which serves any half word.
    limb_weights: [[u32; 2]; 2],
}

impl<L> HalfWords<L> {
    #[inline]
    pub fn new(lanes: L, m: u64) -> Self {
        let reciprocal = u64::MAX / m;
        // These are the two limbs of ⌊2^64/m⌋, or 0 modulo 1.
        let exact = reciprocal.wrapping_add(m.is_power_of_two().into());
        let high = (exact >> 32) as u32;
        let low = exact as u32;
        let radix = high.wrapping_mul(m as u32).wrapping_neg();
        Self { lanes, m, reciprocal, limb_weights: [[(m > 1).into(), high], [radix, low]] }
    }
}

impl<W: Word, L: ProductLanes<Elem = u32>> Packets<W> for HalfWords<L> {
    type Packet = L::Vector;
    type Companion = L::Vector;
    type Single = HalfWords<Portable<u32>>;

    const WIDTH: usize = L::LANES;

    #[inline(always)]
    fn single(self) -> Self::Single {
        let Self { m, reciprocal, limb_weights, .. } = self;
        HalfWords { lanes: Portable::NEW, m, reciprocal, limb_weights }
    }

    #[inline(always)]
    fn enter(self, work: impl FnOnce()) {
        self.lanes.enter(work);
    }

    #[inline(always)]
    fn zero(self) -> W {
        W::truncate(0)
    }

    #[inline(always)]
    fn splat(self, &x: &W) -> L::Vector {
        self.lanes.word(x.into())
    }

    #[inline(always)]
    fn load(self, x: &[W]) -> L::Vector {
        let mut halves = [0; MAX_WIDTH];
        zip(&mut halves, &x[..L::LANES]).for_each(|(half, &x)| *half = x.into() as u32);
        self.lanes.load(&halves)
    }

    #[inline(always)]
    fn store(self, x: &mut [W], packet: L::Vector) {
        let mut halves = [0; MAX_WIDTH];
        self.lanes.store(&mut halves, packet);
        zip(&mut x[..L::LANES], halves).for_each(|(x, half)| *x = W::truncate(half.into()));
    }

    /// Shoup's companion of w is short of 2^32·w/m by less than 3/2, so x times it, over 2^32, by less than 3/4.
    #[inline(always)]
    fn companion(self, &w: &L::Vector) -> L::Vector {
        let lanes = self.lanes;
        lanes.add_mul_low(
            lanes.mul_high(w, lanes.word(self.reciprocal)),
            w,
            lanes.word(self.reciprocal >> 32),
        )
    }

    #[inline(always)]
    fn mul(self, &x: &L::Vector, &w: &L::Vector, &companion: &L::Vector) -> L::Vector {
        let lanes = self.lanes;
        let m = self.lanes.word(self.m);
        lanes.sub_if_fits(
            lanes.sub(lanes.mul_low(x, w), lanes.mul_low(lanes.mul_high(x, companion), m)),
            m,
        )
    }

    #[inline(always)]
    fn add(self, x: L::Vector, &y: &L::Vector) -> L::Vector {
        self.lanes.sub_if_fits(self.lanes.add(x, y), self.lanes.word(self.m))
    }

    #[inline(always)]
    fn dots(self, x: &[W], y: &[W]) -> L::Vector {
        let lanes = self.lanes;
        let zero = self.lanes.word(0);
        // As many products as a double word surely holds.
        let run = 1 << (2 * (self.m as u32 - 1).leading_zeros()).min(20);
        let mut total = zero;
        for (x, start) in zip(x.chunks(run), (0..).step_by(run)) {
            let mut sum = [zero; 2];
            for (&x, y) in zip(x, y[start..].windows(L::LANES)) {
                sum = lanes.accumulate(sum, self.splat(&x), self.load(y));
            }
            if L::LANES == 1 {
                // A recurrence waits for this, and Barrett's method is the shorter chain.
                let mut limbs = [0; 2];
                zip(limbs.chunks_mut(1), lanes.low_and_high(sum))
                    .for_each(|(out, limb)| lanes.store(out, limb));
                let sum = u64::from(limbs[1]) << 32 | u64::from(limbs[0]);
                let rest =
                    sum - ((u128::from(sum) * u128::from(self.reciprocal)) >> 64) as u64 * self.m;
                let term = lanes.sub_if_fits(lanes.word(rest), lanes.word(self.m));
                total = if start == 0 { term } else { Packets::<W>::add(self, total, &term) };
                continue;
            }
            for (limb, [weight, companion]) in zip(lanes.low_and_high(sum), self.limb_weights) {
                let term = Packets::<W>::mul(
                    self,
                    &limb,
                    &lanes.word(weight.into()),
                    &lanes.word(companion.into()),
                );
                total = Packets::<W>::add(self, total, &term);
            }
        }
        total
    }
}

impl<W: Word> Packets<W> for Modulus {
    type Packet = u64;
    type Companion = ();
    type Single = Self;

    fn single(self) -> Self {
        self
    }

    fn zero(self) -> W {
        W::truncate(0)
    }

    fn splat(self, &x: &W) -> u64 {
        x.into()
    }

    fn store(self, x: &mut [W], packet: u64) {
        x[0] = W::truncate(packet);
    }

    fn companion(self, _: &u64) {}

    #[inline(always)]
    fn mul(self, &x: &u64, &w: &u64, (): &()) -> u64 {
        Modulus::mul(self, x, w)
    }

    #[inline(always)]
    fn add(self, x: u64, &y: &u64) -> u64 {
        let gap = self.get() - y;
        core::hint::select_unpredictable(x < gap, x.wrapping_add(y), x.wrapping_sub(gap))
    }

    #[inline(always)]
    fn dots(self, x: &[W], y: &[W]) -> u64 {
        TripleWord::dot(self, zip(x, y))
    }
}
