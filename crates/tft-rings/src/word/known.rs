//! The primes that exact products go through. The tables of all that words need are made at compile
//! time, so a kernel for one costs next to nothing, and nothing needs to be cached.

use core::marker::PhantomData;

use tft_core::internal::{Limits, ProductKernel};

use super::Modulus;
use super::kernels::Prime;
use crate::InstructionSet;
#[allow(unused_imports, reason = "some targets have the portable lanes only")]
use crate::arithmetic::{Arithmetic, Compiled, Elem, Float, Shoup};
use crate::kernel::{Encoding, Tables, Vectorised};
use crate::vector::*;

/// A word with its family of primes: from 2^29 to 2^30 for `u32`, and just below 2^50 for `u64`.
pub trait KnownPrimes: Word {
    /// No prime has more roots than one before it.
    const PRIMES: &[Modulus];

    /// The limits of the kernel that [`Self::with_kernel`] lends.
    fn limits(ceiling: InstructionSet, i: usize) -> Limits;

    /// Calls `work` with the best kernel of prime `i` that needs no more than `ceiling`.
    /// Its tables are filled anew, unless it is one of the first primes or is among the `further`.
    fn with_kernel(
        ceiling: InstructionSet,
        i: usize,
        further: Further<Self>,
        work: &mut KernelUser<Self>,
    );
}

/// The tables of some primes that follow those that every program holds.
pub type Further<W> = &'static [Tables<W>];

type KernelUser<'a, W> = dyn FnMut(&(dyn ProductKernel<W> + Sync)) + 'a;

/// Only coefficients of several words need more narrow primes than this.
pub const NARROW_FOR_WORDS: usize = 6;

const NARROW_COUNT: usize = if cfg!(feature = "bigint") { 72 } else { NARROW_FOR_WORDS };

/// The tables of the narrow primes after this many are filled on each use.
pub const NARROW_TABULATED: usize = if cfg!(feature = "bigint") { 20 } else { NARROW_FOR_WORDS };

/// Six with 2^23 roots, fourteen with 2^21, and the rest with 2^19: each time the largest there are.
const NARROW: [Prime<u32>; NARROW_COUNT] = {
    const COFACTORS: [u64; 72] = [
        119, 107, 105, 90, 77, 71, 483, 479, 470, 465, 459, 453, 450, 446, 441, 438, 429, 393, 381,
        375, 2015, 2010, 2006, 2001, 1994, 1922, 1919, 1917, 1899, 1862, 1854, 1829, 1826, 1815,
        1805, 1794, 1790, 1766, 1754, 1742, 1731, 1730, 1709, 1707, 1695, 1689, 1686, 1677, 1649,
        1646, 1622, 1611, 1607, 1601, 1590, 1575, 1565, 1562, 1551, 1545, 1530, 1526, 1511, 1479,
        1470, 1467, 1457, 1451, 1449, 1427, 1422, 1412,
    ];
    tabulate!(prime(1, 1); _, |i| prime(
        COFACTORS[i],
        if i < 6 {
            23
        } else if i < 20 {
            21
        } else {
            19
        }
    ))
};

/// The four largest with 2^36 roots.
const WIDE: [Prime<u64>; 4] =
    [prime(0x3ffc, 36), prime(0x3ffa, 36), prime(0x3ff7, 36), prime(0x3fe5, 36)];

/// The prime `cofactor`·2^`two_adicity` + 1, with a power of its least non-residue as its root.
const fn prime<W>(cofactor: u64, two_adicity: u32) -> Prime<W> {
    let p = Modulus::new(cofactor << two_adicity | 1);
    let mut base = 2;
    while p.pow(base, p.get() / 2) == 1 {
        base += 1;
    }
    Prime { p, root: p.pow(base, cofactor), two_adicity, word: PhantomData }
}

fn lend<A: Arithmetic<Lanes: WordLanes>>(
    arithmetic: A,
    prime: Prime<Elem<A>>,
    tables: Option<&'static Tables<Elem<A>>>,
    work: &mut KernelUser<Elem<A>>,
) {
    if let Some(tables) = tables {
        return work(&Vectorised::known(Compiled(arithmetic), prime, tables));
    }
    let mut kernel = Vectorised::blank(Compiled(arithmetic), prime);
    kernel.fill();
    work(&kernel);
}

macro_rules! family {
    ($word:ty, $primes:ident, { $($(#[$cfg:meta])? $arithmetic:ty => $tables:ident,)* }) => {
        impl KnownPrimes for $word {
            const PRIMES: &[Modulus] = &{
                let moduli: [_; $primes.len()] = tabulate!(Modulus::new(1); _, |i| $primes[i].p);
                moduli
            };

            fn limits(ceiling: InstructionSet, i: usize) -> Limits {
                $($(#[$cfg])?
                if <<$arithmetic as Arithmetic>::Lanes>::within(ceiling).is_some() {
                    return Vectorised::<$arithmetic, Prime<$word>>::limits_for($primes[i].two_adicity);
                })*
                unreachable!("a portable kernel serves every prime")
            }

            fn with_kernel(ceiling: InstructionSet, i: usize, further: Further<Self>, work: &mut KernelUser<Self>) {
                $($(#[$cfg])?
                if let Some(lanes) = Lanes::within(ceiling) {
                    let arithmetic = <$arithmetic>::new(lanes, $primes[i].p.get());
                    let tables = $tables.get(i).or_else(|| further.get(i - $tables.len()));
                    return lend(arithmetic.expect("it serves the family"), $primes[i], tables, work);
                })*
                unreachable!("a portable kernel serves every prime")
            }
        }
    };
}

macro_rules! tables {
    ($(#[$meta:meta])* $vis:vis $name:ident: $word:ty, $primes:ident[$range:expr], $encoding:expr) => {
        $(#[$meta])*
        $vis static $name: [Tables<$word>; $range.end - $range.start] = tabulate!(Tables::BLANK; _, |i| {
            let Prime { p, root, two_adicity, .. } = $primes[$range.start + i];
            Tables::<$word>::known(p, root, two_adicity, $encoding)
        });
    };
}

/// Words need a sixth prime only from some 2^19 terms on, beside which its tables cost nothing to fill.
const NARROW_LINKED: usize = 5;

tables!(SHOUP_32: u32, NARROW[0..NARROW_LINKED], Encoding::Shoup(32));
tables!(
    /// Each table takes 10 KiB, so only a program that names these should hold them.
    pub FURTHER_NARROW: u32, NARROW[NARROW_LINKED..NARROW_TABULATED], Encoding::Shoup(32)
);
tables!(SHOUP_64: u64, WIDE[0..WIDE.len()], Encoding::Shoup(64));
tables!(
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    SHOUP_52: u64, WIDE[0..WIDE.len()], Encoding::Shoup(52)
);
tables!(
    #[cfg(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_endian = "little")
    ))]
    FLOAT: u64, WIDE[0..WIDE.len()], Encoding::Float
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

    fn check<A: Arithmetic<Lanes: WordLanes<Elem: PartialEq>>>(
        new: fn(A::Lanes, u64) -> Option<A>,
        primes: &[Prime<Elem<A>>],
        known: impl Fn(&Prime<Elem<A>>) -> Tables<Elem<A>>,
    ) {
        let Some(lanes) = Lanes::within(InstructionSet::best()) else { return };
        for (i, prime) in primes.iter().enumerate() {
            assert!(primes[..i].iter().all(|other| other.p != prime.p));
            let p = prime.p.get();
            let mut filled = Tables::BLANK;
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
