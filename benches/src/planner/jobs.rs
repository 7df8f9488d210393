//! Random rings, calls and shapes.

use fastrand::Rng;
use tft_poly::internal::{Factor, InPlace, IntegerProduct, Job, LimbProduct, Multiplication};
use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::num_complex::Complex;
use tft_poly::*;

use super::Timed;
use crate::inputs::Bn254;
use crate::inputs::{
    GOLDILOCKS, PRIME_50, big_primes, bn254, complex, log_uniform, natural, signed,
};

/// Is given a job, and a description of it.
type Visit<'a> = &'a mut dyn FnMut(&str, &mut dyn Timed);

const PRIMES_32: [u32; 11] = [
    97,
    257,
    7681,
    12_289,
    65_537,
    998_244_353,
    469_762_049,
    1_000_000_007,
    2_013_265_921,
    3 << 30 | 1,
    !0 - 4,
];
const PRIMES_64: [u64; 9] = [
    12_289,
    998_244_353,
    0x3_ffff_ffff_c001,
    PRIME_50,
    PRIME_50,
    29 << 57 | 1,
    GOLDILOCKS,
    !0 << 34 | 1,
    !0 - 58,
];

/// Draws one job from `seed`.
pub fn draw(seed: u64, set: InstructionSet, visit: Visit) {
    const AVAILABLE: &str = "the processor has the instruction set";
    let mut random = Rng::with_seed(seed);
    let values = &mut Rng::with_seed(!seed);
    let kind = random.u32(..22);
    let mut draw = Draw { random, visit };
    let random = &mut draw.random;
    match kind {
        0..=3 => {
            let p = random.choice(PRIMES_32).unwrap_or(3);
            let ring =
                Fp32::new(p).and_then(|ring| ring.with_instruction_set(set)).expect(AVAILABLE);
            draw.ring(&format!("Fp32({p})"), &ring, 500_000, || values.u32(..p));
        }
        4..=6 => {
            let p = random.choice(PRIMES_64).unwrap_or(3);
            let ring =
                Fp64::new(p).and_then(|ring| ring.with_instruction_set(set)).expect(AVAILABLE);
            draw.ring(&format!("Fp64({p})"), &ring, 200_000, || values.u64(..p));
        }
        7..=10 => {
            let known = [0, 2, 3329, 12_289, 998_244_353, 1_000_000_007, PRIME_50, GOLDILOCKS];
            let any = (random.u64(..) | 1 << 63) >> random.u32(..63);
            let m = known.get(random.usize(..3 * known.len())).copied().unwrap_or(any);
            let ring = Modulo::new(m).unwrap_or_else(|_| Modulo::wrapping());
            let ring = ring.with_instruction_set(set).expect(AVAILABLE);
            draw.product(&format!("{ring:?}"), &ring, 200_000, || values.u64(..=m.wrapping_sub(1)));
        }
        11 => {
            let bits = random.u32(1..=25);
            let ring = Int64.with_instruction_set(set).expect(AVAILABLE);
            draw.product(&format!("Int64 of {bits} bits"), &ring, 200_000, || {
                values.i64(..) >> (63 - bits)
            });
        }
        12 => draw.product(
            "Reals",
            &Reals.with_instruction_set(set).expect(AVAILABLE),
            300_000,
            || values.f64(),
        ),
        13 => {
            let ring = ComplexField::<f64>::new().with_instruction_set(set).expect(AVAILABLE);
            draw.ring("complex f64", &ring, 200_000, || complex(values.u64(..)));
        }
        14 => {
            let ring = ComplexField::<f32>::new().with_instruction_set(set).expect(AVAILABLE);
            draw.ring("complex f32", &ring, 200_000, || Complex::new(values.f32(), values.f32()));
        }
        15..=17 => {
            let bits = log_uniform(random, 8..=if kind == 17 { 300 } else { 3000 });
            // In the last kind, some coefficients are huge or most are 0.
            let (rarity, rare) =
                (log_uniform(random, 10..=1000), log_uniform(random, 500..=20_000));
            let (usual, rare) = [(bits, bits), (bits, rare), (0, bits)]
                [if kind == 17 { random.usize(1..3) } else { 0 }];
            let ring = Integers.with_instruction_set(set).expect(AVAILABLE);
            let name = format!("Integers of {usual} bits, 1 in {rarity} of {rare}");
            draw.product(&name, &ring, 2_000_000 / (rare + 50), || -> BigInt {
                let bits = if values.usize(..rarity) == 0 { rare } else { usual };
                signed(values, bits)
            });
        }
        18 => {
            let p = random.choice(big_primes()).unwrap_or_default();
            let ring =
                FpBig::new(&p).and_then(|ring| ring.with_instruction_set(set)).expect(AVAILABLE);
            let name = format!("FpBig of {} bits with {} roots", p.bits(), max_len(&ring));
            draw.ring(&name, &ring, 3000, || natural(values, p.bits() as usize) % &p);
        }
        19 => {
            let k = random.choice([5, 64, 100, 256, 1024, 4096, 1 << 14]).unwrap_or(1);
            let ring =
                Fermat::new(k).and_then(|ring| ring.with_instruction_set(set)).expect(AVAILABLE);
            draw.ring(&format!("Fermat({k})"), &ring, 1_000_000 / (k + 200), || {
                ring.element(&natural(values, k))
            });
        }
        20 if random.bool() => {
            draw.ring("BN254", &Bn254::default(), 3000, || bn254(values.u64(..)))
        }
        20 => {
            let [x, y] = draw.shape(100_000).map(|len| natural(values, 64 * len));
            let name = format!("mul_biguint, {} × {} bits", x.bits(), y.bits());
            (draw.visit)(&name, &mut IntegerProduct::new(set, &x, &y));
        }
        _ => {
            let [x, y] =
                draw.shape(200_000).map(|len| BigUint::to_u64_digits(&natural(values, 64 * len)));
            let name = format!("mul_limbs, {} × {}", x.len(), y.len());
            let mut out = vec![0; x.len() + y.len()];
            (draw.visit)(&name, &mut LimbProduct::new(set, &mut out, &x, &y));
        }
    }
}

struct Draw<'a> {
    random: Rng,
    visit: Visit<'a>,
}

impl Draw<'_> {
    /// Half are balanced, and a quarter lie just beside a power of two.
    fn shape(&mut self, most: usize) -> [usize; 2] {
        let random = &mut self.random;
        let mut long = log_uniform(random, 4..=most);
        if random.u32(..4) == 0 {
            long = (1 << long.ilog2()) + random.usize(..=long / 64 + 2) - long / 128 - 1;
        }
        let mut lens = [long, if random.bool() { long } else { log_uniform(random, 1..=long) }];
        random.shuffle(&mut lens);
        lens
    }

    fn operands<V>(&mut self, most: usize, mut value: impl FnMut() -> V) -> [Vec<V>; 2] {
        self.shape(most).map(|len| (0..len).map(|_| value()).collect())
    }

    fn product<R: Coefficients>(
        &mut self,
        name: &str,
        ring: &R,
        most: usize,
        value: impl FnMut() -> R::Value,
    ) {
        let [a, b] = &self.operands(most, value);
        let whole = Job::of(a, b);
        let start = self.random.usize(..whole.len);
        let range = start..self.random.usize(start..whole.len) + 1;
        let name = |call: &str| format!("{name}, {call}, {} × {}", a.len(), b.len());
        let (call, job) = match self.random.u32(..8) {
            0 => (name("square of the first"), Job::of(a, a)),
            1 => (name("mul_low"), whole.within(0..whole.long())),
            2 => (name("middle"), whole.within(whole.short() / 2..whole.long())),
            3 => (name(&format!("{range:?}")), whole.within(range)),
            4 => {
                let setting = ring.product_setting();
                let prepared = Factor::new(setting, b, a.len()).expect("the spectra fit");
                return (self.visit)(
                    &name("Prepared"),
                    &mut prepared.call(setting, a, 0..whole.len),
                );
            }
            _ => (name("mul"), whole),
        };
        (self.visit)(&call, &mut Multiplication::new(ring, job));
    }

    fn ring<R: HalvingRing>(
        &mut self,
        name: &str,
        ring: &R,
        most: usize,
        value: impl FnMut() -> R::Elem,
    ) {
        if self.random.u32(..4) > 0 || max_product_len(ring) < 64 {
            return self.product(name, ring, most, value);
        }
        let [a, b] = &self.operands(most.min(max_product_len(ring) / 3), value);
        let job = Job::of(a, b);
        let spare =
            [0, log_uniform(&mut self.random, 1..=job.len), job.len][self.random.usize(..3)];
        let [out, scratch] = &mut [job.len, spare].map(|len| vec![ring.zero(); len]);
        let name = format!("{name}, mul_into with scratch of {spare}, {} × {}", a.len(), b.len());
        (self.visit)(&name, &mut InPlace { ring, out, job, scratch });
    }
}
