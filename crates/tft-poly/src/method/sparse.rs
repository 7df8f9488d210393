//! Big integers by the definition, which pays only for the terms that are not 0, and for the limbs
//! that each has.

use alloc::vec::Vec;

use num_bigint::{BigInt, Sign};

use crate::job::Job;

/// Adds to `out` the products of those terms of each operand that its filter keeps.
pub fn add_terms(
    out: &mut [BigInt],
    job: Job<&[BigInt]>,
    [keeps_a, keeps_b]: [&dyn Fn(&BigInt) -> bool; 2],
    multiply: impl Fn(&BigInt, &BigInt) -> BigInt,
) {
    let b: Vec<_> = nonzero(job.b).filter(|(_, y)| keeps_b(y)).collect();
    for (i, x) in nonzero(job.a).filter(|(_, x)| keeps_a(x)) {
        let reaching = &b[b.partition_point(|&(j, _)| i + j < job.first)..];
        for &(j, y) in reaching.iter().take_while(|(j, _)| i + j < job.first + job.len) {
            add(&mut out[i + j - job.first], multiply(x, y));
        }
    }
}

fn nonzero(values: &[BigInt]) -> impl Iterator<Item = (usize, &BigInt)> {
    values.iter().enumerate().filter(|(_, x)| x.sign() != Sign::NoSign)
}

/// Adds in the storage of the longer of the two.
pub fn add(sum: &mut BigInt, mut term: BigInt) {
    if sum.iter_u64_digits().len() < term.iter_u64_digits().len() {
        core::mem::swap(sum, &mut term);
    }
    *sum += term;
}
