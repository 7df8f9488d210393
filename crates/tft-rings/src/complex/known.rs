//! The kernel that products of reals go through. Its tables are made at compile time.

use num_complex::Complex;
use tft_core::internal::ProductKernel;

use super::{Circle, roots};
use crate::InstructionSet;
use crate::arithmetic::{Compiled, Interleaved};
use crate::kernel::{ROOTS, Tables, Vectorised};
use crate::vector::*;

type Kernel<'a> = &'a (dyn ProductKernel<Complex<f64>> + Sync);

static TABLES: Tables<Complex<f64>> =
    Tables::of_circle(&tabulate!(Complex::ZERO; ROOTS, |bit| roots::root(bit as u32 + 1)));

/// Calls `work` with the best kernel that needs no more than `ceiling`.
#[cfg_attr(debug_assertions, inline(never))]
#[cfg_attr(not(debug_assertions), inline)]
pub fn with_complex_kernel(ceiling: InstructionSet, work: &mut dyn FnMut(Kernel)) {
    fn lend<L: FloatLanes<Elem = Complex<f64>>>(lanes: L, work: &mut dyn FnMut(Kernel)) {
        let arithmetic =
            Interleaved::new(lanes, Complex::new(-1.0, 1.0)).expect("it always serves");
        work(&Vectorised::known(Compiled(arithmetic), Circle::<f64>::NEW, &TABLES));
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(lanes) = Avx512::within(ceiling) {
        return lend(lanes, work);
    } else if let Some(lanes) = Avx2::within(ceiling) {
        return lend(lanes, work);
    }
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    if let Some(lanes) = Neon::within(ceiling) {
        return lend(lanes, work);
    }
    lend(Portable::within(ceiling).expect("every processor has these lanes"), work);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn compiled_tables_are_those_that_a_field_fills() {
        let mut filled = Tables::BLANK;
        let signs = Complex::new(-1.0, 1.0);
        filled.fill(Interleaved::new(Portable::NEW, signs).unwrap(), &Circle::<f64>::NEW);
        assert!(filled == TABLES);
    }
}
