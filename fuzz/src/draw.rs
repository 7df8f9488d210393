//! Choices, from the fuzzer's bytes.

use tft_poly::num_bigint::BigUint;
use tft_poly::{Fermat, Fp32, Fp64, FpBig, InstructionSet, Modulo, ModuloBig};

use crate::Definition;

/// The bytes decide the job, and then its first values. Seeded words follow them.
pub struct Draw<'a> {
    bytes: &'a [u8],
    random: fastrand::Rng,
}

impl<'a> Draw<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, random: fastrand::Rng::with_seed(bytes.len() as u64) }
    }

    fn byte(&mut self) -> u8 {
        self.bytes.split_off_first().copied().unwrap_or_else(|| self.random.u8(..))
    }

    pub fn word(&mut self) -> u64 {
        if self.bytes.is_empty() {
            return self.random.u64(..);
        }
        u64::from_le_bytes(std::array::from_fn(|_| self.byte()))
    }

    /// Below `end`, which is at most 256.
    pub fn choice(&mut self, end: usize) -> usize {
        usize::from(self.byte()) % end
    }

    pub fn one_of<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.choice(all.len())]
    }

    /// Up to about 2^`bits`. Every magnitude is as likely, and so is a length beside a power of two.
    pub fn size(&mut self, bits: usize) -> usize {
        let power = 1 << self.choice(bits + 1);
        let any = usize::from(u16::from_le_bytes([self.byte(), self.byte()]));
        if self.choice(3) == 0 { power + any % 3 - 1 } else { any % power }
    }

    pub fn set(&mut self) -> InstructionSet {
        self.one_of(&InstructionSet::available().collect::<Vec<_>>())
    }

    /// Random words, or only extreme ones, or nearly all zeros.
    pub fn values<V>(&mut self, definition: &Definition<V>, len: usize) -> Vec<V> {
        let (style, cut) = (self.choice(5), self.choice(64));
        let extremes = [0, 1, definition.largest, definition.largest.wrapping_add(1), u64::MAX];
        let mut word = || match (style, self.word()) {
            (0, word) => word,
            (1, word) => word >> cut,
            (2, word) => extremes[word as usize % 5],
            (3, _) => definition.largest,
            (_, word) => word * u64::from(word % 32 == 1),
        };
        (0..len).map(|_| (definition.value)(word())).collect()
    }

    /// A prime of any size, with any number of roots.
    pub fn prime(&mut self, most_bits: usize) -> u64 {
        let bits = 2 + self.choice(most_bits - 1);
        let step = 2 << self.choice(24).min(bits.saturating_sub(6));
        let mut candidates = (1..=(u64::MAX >> (64 - bits)) / step).rev().map(|k| k * step + 1);
        candidates.find(|&p| Fp64::with_root(p, 1).is_ok()).unwrap_or(3)
    }

    pub fn fp32(&mut self) -> (Fp32, Definition<u32>) {
        let any = self.prime(32) as u32;
        let p = self.one_of(&[any, any, 998_244_353, 2_013_265_921]);
        let ring = Fp32::new(p).unwrap().with_instruction_set(self.set()).unwrap();
        (ring, Definition::words(p.into(), |word| word as u32))
    }

    pub fn fp64(&mut self) -> (Fp64, Definition<u64>) {
        let any = self.prime(64);
        let p = self.one_of(&[any, any, any, 0xffff_ffff_0000_0001]);
        let ring = Fp64::new(p).unwrap().with_instruction_set(self.set()).unwrap();
        (ring, Definition::words(p.into(), |word| word))
    }

    pub fn modulo(&mut self) -> (Modulo, Definition<u64>) {
        let prime = self.prime(64);
        let any = self.word() >> self.choice(64);
        let ring = Modulo::new(self.one_of(&[prime, any])).unwrap_or_else(|_| Modulo::wrapping());
        let definition = Definition::words(ring.modulus(), |word| word);
        (ring.with_instruction_set(self.set()).unwrap(), definition)
    }

    fn big_prime(&mut self) -> BigUint {
        let one = BigUint::from(1_u8);
        match self.one_of(&[0, 1, 127, 521]) {
            0 => self.prime(64).into(),
            1 => (&one << 251) + ((17_u8 * &one) << 192) + 1_u8,
            k => (one << k) - 1_u8,
        }
    }

    /// A prime, or a multiple of one that may be odd or very even.
    pub fn modulo_big(&mut self) -> (ModuloBig, Definition<BigUint>) {
        let any = self.word().max(1);
        let twos = self.choice(130);
        let m = (self.big_prime() * self.one_of(&[1, any])) << self.one_of(&[0, twos]);
        let ring = ModuloBig::new(&m).unwrap().with_instruction_set(self.set()).unwrap();
        (ring, Definition::big(m, BigUint::clone, BigUint::clone))
    }

    pub fn fp_big(&mut self) -> (FpBig, Definition<BigUint>) {
        let p = self.big_prime();
        let ring = FpBig::new(&p).unwrap().with_instruction_set(self.set()).unwrap();
        (ring, Definition::big(p, BigUint::clone, BigUint::clone))
    }

    pub fn fermat(&mut self) -> (Fermat, Definition<tft_poly::FermatElement>) {
        let k = 1 + self.size(10);
        let ring = Fermat::new(k).unwrap().with_instruction_set(self.set()).unwrap();
        let m = (BigUint::from(1_u8) << k) + 1_u8;
        let [up, down] = [ring, ring];
        (ring, Definition::big(m, move |x| up.to_biguint(x), move |x| down.element(x)))
    }
}
