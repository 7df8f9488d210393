//! Bad input gets an error that names its numbers, and loses nothing.

use std::error::Error as StdError;

use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::*;

#[track_caller]
fn assert_names<T, E: StdError + Send + Sync + 'static>(
    result: Result<T, E>,
    numbers: &[&dyn ToString],
) {
    let message = result.err().expect("an error").to_string();
    let named: Vec<_> = message.split(|c: char| !c.is_ascii_digit()).collect();
    assert!(numbers.iter().all(|number| named.contains(&number.to_string().as_str())), "{message}");
}

#[test]
fn moduli_that_are_not_odd_primes() {
    for m in [0, 1, 2, 4, 9, 561, 998_244_352, 3_215_031_751, u32::MAX] {
        assert_names(Fp32::new(m), &[&m]);
        assert_names(Fp32::with_root(m, 1), &[&m]);
        assert_names(Fp64::new(m.into()), &[&m]);
        assert_names(FpBig::new(&m.into()), &[&m]);
    }
    let m = BigUint::from(u64::MAX - 58).pow(2);
    assert_names(FpBig::with_root(&m, &m), &[&m]);
    assert_names(Modulo::new(0), &[&0]);
}

#[test]
fn roots_of_the_wrong_order() {
    for root in [0, 3, 998_244_353] {
        assert_names(Fp32::with_root(998_244_353, root), &[&root, &998_244_353]);
        assert_names(Fp64::with_root(998_244_353, root.into()), &[&root, &998_244_353]);
        assert_names(
            FpBig::with_root(&998_244_353_u32.into(), &root.into()),
            &[&root, &998_244_353],
        );
    }
}

#[test]
fn lengths_past_the_roots_leave_the_data() {
    type Transform = fn(&Fp32, &mut [u32]) -> Result<(), TransformError>;
    let (ring, original): (_, Vec<u32>) = (Fp32::new(17).unwrap(), (100..132).collect());
    let mut x = original.clone();
    for transform in [tft, itft, par_tft, par_itft, dft, idft] as [Transform; _] {
        assert_names(transform(&ring, &mut x), &[&32, &16]);
        assert_names(transform(&ring, &mut x[..17]), &[&17]);
    }
    assert_names(dft(&ring, &mut x[..12]), &[&12]);
    assert_names(idft(&ring, &mut x[..0]), &[&0]);
    assert_names(point(&ring, 20), &[&20, &16]);
    assert_eq!(x, original);
}

#[test]
fn wrong_output_lengths_leave_the_data() {
    let ring = Fp64::new(17).unwrap();
    let mut out = [99; 200];
    let mut scratch = [98; 9];
    assert_names(mul_into(&ring, &mut out[..7], &[1; 3], &[1; 4], &mut scratch), &[&7, &6]);
    assert_names(par_mul_into(&ring, &mut out[..3], &[], &[1; 4], &mut scratch), &[&3, &0]);
    assert_names(mul_into(&ring, &mut out, &[1; 200], &[1], &mut scratch), &[&200, &128]);
    assert_names(mul_limbs(&mut out[..6], &[1; 3], &[1; 4]), &[&6, &7]);
    assert_eq!((out, scratch), ([99; 200], [98; 9]));
}

#[test]
fn absurd_sizes_are_refused_promptly() {
    fn check<R: Coefficients + Clone>(ring: &R, one: R::Value) {
        let a = &[one.clone(), one];
        let max = usize::MAX;
        assert_names(mul_low(ring, a, a, max), &[&max]);
        assert_names(mul_low(ring, a, a, max / 4), &[&(max / 4)]);
        assert_names(mul_range(ring, a, a, std::ops::Range { start: 5, end: 2 }), &[&5, &2]);
        assert_eq!(mul_range(ring, a, a, max - 3..max).ok().map(|zeros| zeros.len()), Some(3));
        assert_names(Prepared::new(ring, a, 1).unwrap().mul(a), &[&2, &1]);
    }
    check(&Fp32::new(17).unwrap(), 1);
    check(&Modulo::wrapping(), 1);
    check(&Int64, 1);
    check(&Reals, 1.0);
    check(&Integers, BigInt::from(1));
    for k in [0, usize::MAX / 2, usize::MAX] {
        assert_names(Fermat::new(k), &[&k]);
    }
}

#[test]
fn a_factor_can_be_prepared_for_any_length() {
    for (p, len) in [998_244_353, 1_000_000_007].into_iter().flat_map(|p| [(p, 255), (p, 1023)]) {
        let prepared = Prepared::new(&Fp32::new(p).unwrap(), &vec![3; len], usize::MAX).unwrap();
        assert_eq!(prepared.mul(&[2; 5000]).unwrap()[3000], 6 * len as u32);
    }
}

#[test]
fn an_instruction_set_that_the_processor_lacks() {
    let foreign =
        if cfg!(target_arch = "aarch64") { InstructionSet::Avx2 } else { InstructionSet::Neon };
    assert_eq!(
        Fp32::new(17).unwrap().with_instruction_set(foreign).err(),
        Some(RingError::Unavailable(foreign))
    );
}

#[test]
fn errors_of_rings_and_transforms_pass_through() {
    fn values(p: u32, len: usize) -> Result<Vec<u32>, Error> {
        let ring = Fp32::new(p)?;
        let mut product = mul(&ring, &vec![1; len], &[1])?;
        tft(&ring, &mut product)?;
        Ok(product)
    }
    assert_eq!(values(17, 2), Ok(vec![2, 0]));
    assert_eq!(values(15, 2), Err(Error::Ring(RingError::NotOddPrime { modulus: 15 })));
    assert_eq!(values(15, 2).unwrap_err().to_string(), "the modulus 15 is not an odd prime");
    assert_eq!(values(17, 17), Err(Error::Transform(TransformError::TooLong { len: 17, max: 16 })));
}

#[test]
fn every_kind_of_coefficient_refuses_instructions_that_the_processor_lacks() {
    let lacking =
        if cfg!(target_arch = "aarch64") { InstructionSet::Avx2 } else { InstructionSet::Neon };
    let big = FpBig::new(&97_u8.into()).unwrap();
    for (set, expected) in [
        (InstructionSet::Portable, Ok(InstructionSet::Portable)),
        (lacking, Err(RingError::Unavailable(lacking))),
    ] {
        let chosen = [
            Modulo::new(12_289)
                .unwrap()
                .with_instruction_set(set)
                .map(|ring| ring.instruction_set()),
            Modulo::wrapping().with_instruction_set(set).map(|ring| ring.instruction_set()),
            Int64.with_instruction_set(set).map(|ring| ring.instruction_set()),
            Integers.with_instruction_set(set).map(|ring| ring.instruction_set()),
            Reals.with_instruction_set(set).map(|ring| ring.instruction_set()),
            big.with_instruction_set(set).map(|ring| ring.instruction_set()),
            Fermat::new(64).unwrap().with_instruction_set(set).map(|ring| ring.instruction_set()),
        ];
        assert_eq!(chosen.to_vec(), vec![expected; 7]);
    }
}
