//! Products by digits, on operands that make the rounding errors as large as they can be.
//!
//! Evenly spread digits are planned for. These are all at their extremes, so as the length grows they
//! pass the bound narrowly, and then fail it and take the method's way out.

use tft_poly::internal::*;
use tft_poly::num_bigint::BigUint;
use tft_poly::*;
use tft_rings::internal::Modulus;

use crate::methods::survey_for;
use crate::oracle::*;

/// Constant, alternating, and in step with one of the points.
fn is_negative(pattern: usize, k: usize, len: usize) -> bool {
    let period = 4 * len.next_power_of_two();
    [false, k % 2 == 1, k * 1235 % period >= period / 2][pattern]
}

/// The first and last methods by digits that serve the goal, and one that is not.
fn methods<C: Call>(call: &C, goal: Goal) -> (Vec<C::Method>, C::Method) {
    let all = survey_for(call.ceiling(), goal, call).into_iter().map(|(method, _)| method);
    let (mut own, others): (Vec<_>, Vec<_>) =
        all.partition(|method| format!("{method:?}").contains("Digits"));
    own.drain(own.len().min(1)..own.len().saturating_sub(1).max(own.len().min(1)));
    (own, others[others.len() - 1])
}

/// From 30 up, each a fifth more than the last.
fn lengths(most: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(30), |len| Some(len + len / 5)).take_while(move |&len| len <= most)
}

/// How often the bound proved the planned digits exact, and how often the way out was taken.
#[derive(Debug, Default)]
struct Verdicts {
    proved: usize,
    refused: usize,
}

impl Verdicts {
    fn count(&mut self, is_proved: bool) {
        *if is_proved { &mut self.proved } else { &mut self.refused } += 1;
    }
}

#[test]
fn extreme_digits_of_words() {
    let mut verdicts = Verdicts::default();
    for (bits, count) in [(18, 1), (21, 1), (30, 2), (36, 2), (40, 2), (48, 3), (57, 3), (64, 4)] {
        // Each digit is just short of half its range.
        let m = u64::MAX >> (64 - bits);
        let width = bits / count;
        let extreme = (0..count).fold(0, |x, _| x << width | ((1 << (width - 1)) - 1));
        for (i, len) in lengths(30_000).enumerate() {
            let set = InstructionSet::available().take(1 + i % 2).last().unwrap();
            let ring = &Modulo::new(m).unwrap().with_instruction_set(set).unwrap();
            let value = |k| if is_negative(i % 3, k, len) { m - extreme } else { extreme };
            let [a, b] =
                &[len, len - i % 5 * len / 6].map(|len| (0..len).map(value).collect::<Vec<_>>());
            let mut call = Multiplication::new(ring, Job::of(a, b));
            let (own, by_primes) = methods(&call, Goal::Product);
            let expected = if len < 500 {
                schoolbook_mod(a, b, m.into())
            } else {
                call.run(by_primes).unwrap()
            };
            for method in own {
                assert_same(&call.run(method).unwrap(), &expected, (m, len, method));
                // A kept operand must not trust the other to be like those that it was planned for.
                let plan = Plan { job: call.job.lengths(), method, cost: 0.0 };
                let factor = Factor::planned(ring.product_setting(), b, plan).unwrap();
                let found =
                    factor.call(ring.product_setting(), a, 0..expected.len()).run(method).unwrap();
                assert_same(&found, &expected, ("kept", m, len, method));

                let RingMethod::WholeWords(ModularMethod::Exact(Exact::Digits(digits))) = method
                else {
                    panic!("{method:?} is not by digits");
                };
                let out = &mut vec![0; expected.len()];
                let verdict = try_words(
                    digits,
                    Some(Modulus::new(m)),
                    Processor::serial(set),
                    call.job,
                    None,
                    out,
                );
                verdicts.count(verdict.unwrap());
            }
        }
    }
    assert!(verdicts.proved > 200 && verdicts.refused > 20, "{verdicts:?}");
}

/// The remainder's sign is told in three ways, which meet at these moduli.
#[test]
fn residues_beside_each_width_of_the_gathering() {
    let random = &mut Random(23);
    let mut runs = 0;
    let edges = [2, 1 << 31, 1 << 32, 1 << 63, u64::MAX / 3 * 2, u64::MAX - 1];
    for m in edges.into_iter().flat_map(|m| [m - 1, m, m + 1]) {
        for (set, len) in InstructionSet::available().flat_map(|set| [(set, 33), (set, 700)]) {
            let ring = &Modulo::new(m).unwrap().with_instruction_set(set).unwrap();
            let [a, b] = &[len; 2].map(|len| random.many(len, |random| random.residue(m) % m));
            let mut call = Multiplication::new(ring, Job::of(a, b));
            for method in methods(&call, Goal::Product).0 {
                assert_same(&call.run(method).unwrap(), &schoolbook_mod(a, b, m.into()), method);
                runs += 1;
            }
        }
    }
    assert!(runs >= 36, "{runs}");
}

#[test]
fn extreme_digits_of_limbs() {
    let set = InstructionSet::best();
    let mut verdicts = Verdicts::default();
    let integer = |limbs: &[u64]| {
        BigUint::from_bytes_le(&limbs.iter().flat_map(|x| x.to_le_bytes()).collect::<Vec<_>>())
    };
    for (i, len) in lengths(12_000).enumerate() {
        for width in 15..=20 {
            // The digits are 0111… or 1000…
            let bit = |k: usize| {
                u64::from(
                    is_negative(i % 3, k / width, 64 * len / width) == (k % width == width - 1),
                )
            };
            let x: Vec<u64> =
                (0..len).map(|limb| (0..64).map(|k| bit(64 * limb + k) << k).sum()).collect();
            let y = &x[..len - i % 2 * len / 2];
            let mut out = vec![7; 2 * len - i % 2 * len / 2];
            for method in methods(&LimbProduct::new(set, &mut out, &x, y), Goal::Product).0 {
                if let LimbMethod::Digits(digits, _) = method
                    && format!("{digits:?}").contains(&format!("width: {width}"))
                {
                    LimbProduct::new(set, &mut out, &x, y).run(method).unwrap();
                    assert!(integer(&out) == integer(&x) * integer(y), "{method:?}, {len}");
                    verdicts.count(
                        try_limbs(digits, Processor::serial(set), Job::of(&x, y), &mut out)
                            .unwrap(),
                    );
                }
            }
        }
    }
    assert!(verdicts.proved > 10 && verdicts.refused > 10, "{verdicts:?}");
}
