//! The primes that exact products go through. Their tables are made at compile time, so a kernel
//! for one costs next to nothing, and nothing needs to be cached.

use core::marker::PhantomData;

use tft_core::internal::ProductKernel;

use super::Modulus;
use super::kernels::Prime;
use crate::InstructionSet;
#[allow(unused_imports, reason = "some targets have the portable lanes only")]
use crate::arithmetic::{Float, Shoup};
use crate::kernel::{Encoding, Tables, Vectorised};
use crate::vector::*;

/// A word with its family of primes: from 2^29 to 2^30 for `u32`, and just below 2^50 for `u64`.
pub trait KnownPrimes: Word {
    /// No prime has more roots than one before it.
    const PRIMES: &[Modulus];

    /// Calls `work` with the best kernel of prime `i` that needs no more than `ceiling`.
    fn with_kernel(ceiling: InstructionSet, i: usize, work: &mut KernelUser<Self>);
}

type KernelUser<'a, W> = dyn FnMut(&(dyn ProductKernel<W> + Sync)) + 'a;

/// An array of the values that a constant expression takes at each index.
macro_rules! tabulate {
    ($blank:expr, |$i:ident| $value:expr) => {{
        let (mut table, mut $i) = ([$blank; _], 0);
        while $i < table.len() {
            table[$i] = $value;
            $i += 1;
        }
        table
    }};
}

/// Only coefficients of several words need more than six.
const NARROW_COUNT: usize = if cfg!(feature = "bigint") { 20 } else { 6 };

/// The six largest with 2^23 roots, and then the largest others with 2^21.
const NARROW: [Prime<u32>; NARROW_COUNT] = {
    const COFACTORS: [u64; 20] = [
        119, 107, 105, 90, 77, 71, 483, 479, 470, 465, 459, 453, 450, 446, 441, 438, 429, 393, 381,
        375,
    ];
    tabulate!(prime(1, 1), |i| prime(COFACTORS[i], if i < 6 { 23 } else { 21 }))
};

/// The four largest with 2^36 roots.
const WIDE: [Prime<u64>; 4] =
    [prime(0x3ffc, 36), prime(0x3ffa, 36), prime(0x3ff7, 36), prime(0x3fe5, 36)];

/// The prime `cofactor`·2^`two_adicity` + 1, with a power of its least non-residue as its root.
const fn prime<W>(cofactor: u64, two_adicity: u32) -> Prime<W> {
    let (p, mut base) = (Modulus::new(cofactor << two_adicity | 1), 2);
    while p.pow(base, p.get() / 2) == 1 {
        base += 1;
    }
    Prime { p, root: p.pow(base, cofactor), two_adicity, word: PhantomData }
}

macro_rules! family {
    ($word:ty, $primes:ident, { $($(#[$cfg:meta])? $arithmetic:ty => $tables:ident,)* }) => {
        impl KnownPrimes for $word {
            const PRIMES: &[Modulus] = &{
                let moduli: [_; $primes.len()] = tabulate!(Modulus::new(1), |i| $primes[i].p);
                moduli
            };

            fn with_kernel(ceiling: InstructionSet, i: usize, work: &mut KernelUser<Self>) {
                $($(#[$cfg])?
                if let Some(lanes) = Lanes::within(ceiling)
                    && let Some(arithmetic) = <$arithmetic>::new(lanes, $primes[i].p.get())
                {
                    return work(&Vectorised::known(arithmetic, $primes[i], &$tables[i]));
                })*
                unreachable!("a portable kernel serves every prime")
            }
        }
    };
}

macro_rules! tables {
    ($(#[$cfg:meta])? $name:ident: $word:ty, $primes:ident, $encoding:expr) => {
        $(#[$cfg])?
        static $name: [Tables<$word>; $primes.len()] = tabulate!(Tables::BLANK, |i| {
            Tables::<$word>::known($primes[i].p, $primes[i].root, $primes[i].two_adicity, $encoding)
        });
    };
}

tables!(SHOUP_32: u32, NARROW, Encoding::Shoup(32));
tables!(SHOUP_64: u64, WIDE, Encoding::Shoup(64));
tables!(
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    SHOUP_52: u64, WIDE, Encoding::Shoup(52)
);
tables!(
    #[cfg(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_endian = "little")
    ))]
    FLOAT: u64, WIDE, Encoding::Float
);

family!(u32, NARROW, {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Shoup<Avx512<u32>, true> => SHOUP_32,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Shoup<Avx2<u32>, true> => SHOUP_32,
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))] Shoup<Neon<u32>, true> => SHOUP_32,
    Shoup<Portable<u32>, true> => SHOUP_32,
});

family!(u64, WIDE, {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Shoup<Ifma, true> => SHOUP_52,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Float<Avx512<u64>> => FLOAT,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Float<Avx2<u64>> => FLOAT,
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))] Float<Neon<u64>> => FLOAT,
    Shoup<Portable<u64>, true> => SHOUP_64,
});

#[cfg(test)]
mod tests {
    use super::super::primes::is_prime;
    use super::*;
    use crate::arithmetic::{Arithmetic, Elem};

    fn check<A: Arithmetic<Lanes: WordLanes<Elem: PartialEq>>>(
        new: fn(A::Lanes, u64) -> Option<A>,
        primes: &[Prime<Elem<A>>],
        known: impl Fn(&Prime<Elem<A>>) -> Tables<Elem<A>>,
    ) {
        let Some(lanes) = Lanes::within(InstructionSet::best()) else { return };
        for prime in primes {
            let (p, mut filled) = (prime.p.get(), Tables::BLANK);
            assert!(is_prime(p), "{p}");
            assert_eq!(prime.p.pow(prime.root, 1 << (prime.two_adicity - 1)), p - 1);
            filled.fill(new(lanes, p).unwrap(), prime);
            assert!(filled == known(prime), "{p}");
        }
    }

    #[test]
    fn compiled_tables_are_those_that_a_field_fills() {
        let wide = |form| move |p: &Prime<u64>| Tables::<u64>::known(p.p, p.root, 36, form);
        check(Shoup::<Portable<u32>, true>::new, &NARROW, |p| {
            Tables::<u32>::known(p.p, p.root, p.two_adicity, Encoding::Shoup(32))
        });
        check(Shoup::<Portable<u64>, true>::new, &WIDE, wide(Encoding::Shoup(64)));
        check(Shoup::<model::Ifma, true>::new, &WIDE, wide(Encoding::Shoup(52)));
        check(Float::<model::Model<u64>>::new, &WIDE, wide(Encoding::Float));
    }
}
