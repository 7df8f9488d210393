//! Arithmetic on slices of words modulo any word, whatever roots of unity it has.

#![allow(missing_docs, reason = "only the hidden `internal` module shows these")]

mod fused;
mod loops;
mod multiples;
mod packets;

use crate::InstructionSet;
use crate::vector::*;
use crate::word::Modulus;
pub use fused::{FUSED_BITS, FUSED_TERMS, fused_product};
pub use loops::{Loops, PADDING, POINT_BLOCK};
pub use multiples::{
    Barrett, CHUNK_BITS, HALF_WORD, MULTIPLES_STRIP, Multiples, Weight, WordModulus,
};
use packets::HalfWords;
pub use packets::Packets;

/// Calls `work` with the best loops modulo `m` that need no more than `ceiling`.
#[allow(unused_variables, reason = "some targets have the portable lanes only")]
pub fn with_word_loops<W: Word>(
    ceiling: InstructionSet,
    m: u64,
    work: &mut dyn FnMut(&dyn Loops<W>),
) {
    if m > HALF_WORD {
        return work(&Modulus::new(m));
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(lanes) = Avx512::<u32>::within(ceiling) {
        return work(&HalfWords::new(lanes, m));
    } else if let Some(lanes) = Avx2::<u32>::within(ceiling) {
        return work(&HalfWords::new(lanes, m));
    }
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    if let Some(lanes) = Neon::<u32>::within(ceiling) {
        return work(&HalfWords::new(lanes, m));
    }
    work(&HalfWords::new(Portable::<u32>::NEW, m));
}
