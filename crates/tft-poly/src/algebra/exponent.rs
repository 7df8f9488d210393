//! Exponents of any size.

/// A natural number, as its limbs, lowest first. The last is not 0.
#[derive(Clone, Copy)]
pub struct Exponent<'a>(&'a [u64]);

impl<'a> Exponent<'a> {
    pub fn new(limbs: &'a [u64]) -> Self {
        Self(&limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)])
    }

    pub fn limbs(self) -> &'a [u64] {
        self.0
    }

    /// The number itself, or `u64::MAX` if it is larger.
    pub fn saturated(self) -> u64 {
        match *self.0 {
            [] => 0,
            [limb] => limb,
            _ => u64::MAX,
        }
    }

    /// The degree of this power of x^`degree`, or `usize::MAX` if it is larger.
    pub fn times(self, degree: usize) -> usize {
        usize::try_from(self.saturated()).unwrap_or(usize::MAX).saturating_mul(degree)
    }

    /// How many bits it has.
    pub fn bits(self) -> usize {
        self.0.last().map_or(0, |top| 64 * self.0.len() - top.leading_zeros() as usize)
    }

    pub fn bit(self, i: usize) -> bool {
        self.0[i / 64] >> (i % 64) & 1 == 1
    }

    /// The bits after the highest, in the order in which binary powering takes them.
    pub fn lower_bits(self) -> impl Iterator<Item = bool> {
        (0..self.bits().saturating_sub(1)).rev().map(move |i| self.bit(i))
    }

    /// The remainder by an `m` of at most 2^127.
    pub fn modulo(self, m: u128) -> u128 {
        (0..self.bits()).rev().fold(0, |rest, i| (2 * rest + u128::from(self.bit(i))) % m)
    }
}
