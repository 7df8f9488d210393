//! The constants that estimates are made of, in nanoseconds. `table.rs` has their values.

use tft_core::internal::{Elements, Storage};

use crate::tuning::{BIGINT_KARATSUBA_GROWTH, BIGINT_KARATSUBA_LIMBS};

/// Defines a struct of constants that `cargo xtask fit` can go through by name.
macro_rules! constants {
    ($(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])* $field:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name {
            $($(#[$field_doc])* pub $field: f64,)*
        }

        impl $name {
            /// Each constant, with its name.
            pub fn constants(&mut self) -> impl Iterator<Item = (&'static str, &mut f64)> {
                [$((stringify!($field), &mut self.$field),)*].into_iter()
            }
        }
    };
}

constants! {
    /// What one kernel's work costs.
    KernelCosts {
        /// Per transform of a node.
        node,
        /// Per element and level of a transform.
        level,
        /// Per element, again for each level whose nodes have left the cache.
        far_level,
        /// Per element of a product of spectra.
        leaf,
        /// Per term that is folded onto another.
        fold,
        /// Per element of a pass with one multiplier.
        pass,
        /// Per product by the definition.
        direct,
        /// Per term of a product by the definition.
        term,
        /// Per coefficient that the definition gives.
        output,
        /// Per coefficient of the shorter operand, by the definition.
        factor,
    }
}

impl KernelCosts {
    /// From the constants in the order of their fields.
    pub const fn new(constants: [f64; 10]) -> Self {
        let [node, level, far_level, leaf, fold, pass, direct, term, output, factor] = constants;
        Self { node, level, far_level, leaf, fold, pass, direct, term, output, factor }
    }

    /// The paper's loops, from what a sum, a product by a twiddle, any other product and a
    /// product of twiddles cost.
    fn paper(sum: f64, twist: f64, product: f64, twiddle: f64) -> Self {
        Self {
            node: 4.0 * twist + 16.0 * twiddle,
            level: (twist + 3.0 * sum) / 2.0,
            far_level: 0.0,
            leaf: product,
            fold: twist / 2.0 + 2.0 * sum,
            pass: twist + sum,
            direct: 2.0 * sum,
            term: product + 3.0 * sum,
            output: sum,
            factor: 0.0,
        }
    }
}

constants! {
    /// What the work outside the kernels costs.
    OtherCosts {
        /// Per product of words by the definition.
        direct,
        /// Per term of a product by the definition, modulo a word.
        modular_term,
        /// Per coefficient that the definition reduces.
        modular_output,
        /// Per term modulo 2^64.
        wrapping_term,
        /// Per term of a sum that may overflow.
        checked_term,
        /// Per product by the definition on vectors.
        lanes,
        /// Per term in lanes of 32 bits.
        lane_term_32,
        /// Per term in lanes of 64 bits.
        lane_term_64,
        /// Per sum that is moved out of its lane before it can overflow.
        lane_spill,
        /// Per coefficient that the lanes give.
        lane_output,
        /// Per prime of a product.
        prime,
        /// Per word that is read as a residue.
        reading,
        /// Per coefficient and narrow prime, before it is added.
        narrow_numerator,
        /// Per coefficient and wide prime, before it is added.
        wide_numerator,
        /// Per chunk of 30 bits that is added modulo at most 2^31.
        half_word_sum,
        /// Per chunk of 30 bits that is added modulo a larger word.
        word_sum,
        /// Per chunk of 30 bits that is added modulo 2^64.
        wrapping_sum,
        /// Per chunk of 30 bits that is added to limbs.
        limb_sum,
        /// Per product of two limbs by the definition.
        limb_term,
        /// Per product of num-bigint's.
        bigint,
        /// Per product of two limbs within one of num-bigint's.
        bigint_term,
        /// Per limb that a big integer copies or adds.
        bigint_limb,
        /// Per big integer on the heap.
        allocation,
        /// Per big coefficient that is packed or unpacked.
        coefficient,
        /// Per limb of a big coefficient that is packed or unpacked.
        coefficient_limb,
        /// Per limb of a packed polynomial.
        packed_limb,
        /// Per piece and prime of a big coefficient.
        big_piece,
        /// Per piece and prime, once in a product.
        big_weight,
        /// Per prime whose tables are made when it is used.
        prime_tables,
        /// Per pair of big coefficients that the definition multiplies.
        sparse_term,
        /// Per sum or copy in a ring of big integers.
        ring_sum,
        /// Per limb of a sum or a copy in a ring of big integers.
        ring_limb,
        /// Per product in a big prime field.
        field_product,
        /// Per product of two limbs within one in a big prime field.
        field_term,
        /// Per limb of a quotient by a big prime.
        division_row,
        /// Per product in a Fermat ring.
        fermat_product,
        /// Per product by a root in a Fermat ring.
        fermat_twist,
        /// Per product of reals by transforms.
        reals,
        /// Per real that goes into or out of a complex node.
        real_pass,
        /// Per term of a product of reals by the definition.
        real_term,
        /// Per row of a product of reals by the definition.
        real_row,
        /// Per product by digits.
        digits,
        /// Per digit that is cut from a word.
        digit,
        /// Per row and node of a transform of digits.
        split_node,
        /// Per entry and level of a transform of rows.
        split_level,
        /// Per digit, once the rows have left the cache.
        split_far_level,
        /// Per digit and further node.
        split_fold,
        /// Per product of two digits' spectra.
        split_term,
        /// Per row that is added to a coefficient modulo at most 2^31.
        narrow_gather,
        /// Per row that is added to a coefficient of any other kind.
        wide_gather,
        /// Per digit that is cut from limbs.
        limb_digit,
        /// Per digit that is carried into limbs.
        limb_carry,
    }
}

/// What work costs with one instruction set.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// Where the constants come from.
    pub origin: &'static str,
    /// The costs of each of [`Self::KERNELS`].
    pub kernels: [KernelCosts; Self::KERNELS.len()],
    /// The work outside the kernels.
    pub other: OtherCosts,
}

/// Where each kind of element has its kernel in [`Costs::kernels`].
#[derive(Clone, Copy)]
pub enum Class {
    Bits30,
    Bits31,
    Bits32,
    Bits50,
    Bits62,
    Goldilocks,
    Bits64,
    Singles,
    Doubles,
    Opaque,
}

impl Costs {
    /// The kinds of element whose costs do not depend on their size.
    pub const KERNELS: [&str; 10] = [
        "30 bits",
        "31 bits",
        "32 bits",
        "50 bits",
        "62 bits",
        "Goldilocks",
        "64 bits",
        "complex f32",
        "complex f64",
        "a caller's ring",
    ];

    #[inline]
    pub(crate) fn kernel(&self, class: Class) -> KernelCosts {
        self.kernels[class as usize]
    }

    /// What the kernel of a ring with these elements costs.
    #[inline]
    pub(crate) fn ring<E>(&self, elements: &Elements<E>) -> KernelCosts {
        self.kernel(match *elements {
            Elements::Narrow(..0x4000_0000, _) => Class::Bits30,
            Elements::Narrow(..0x8000_0000, _) => Class::Bits31,
            Elements::Narrow(..) => Class::Bits32,
            Elements::Wide(0x4000..0x4_0000_0000_0000, _) => Class::Bits50,
            Elements::Wide(..0x4000_0000_0000_0000, _) => Class::Bits62,
            Elements::Wide(0xffff_ffff_0000_0001, _) => Class::Goldilocks,
            Elements::Wide(..) => Class::Bits64,
            Elements::Singles(_) => Class::Singles,
            Elements::Doubles(_) => Class::Doubles,
            Elements::Limbs(lift) if lift.storage() == Storage::Inline => {
                let mut costs = self.kernel(Class::Opaque);
                let limbs = lift.bits().div_ceil(64) as f64;
                costs.constants().for_each(|(_, cost)| *cost *= (limbs * limbs + 2.0) / 18.0);
                return costs;
            }
            Elements::Limbs(lift) => {
                return self.other.big_ring(lift.bits(), lift.storage() == Storage::Fermat);
            }
            // Only the proportions matter here, which are those of an ark-ff field of four words.
            Elements::Opaque => Class::Opaque,
        })
    }
}

impl OtherCosts {
    fn big_ring(&self, bits: u64, has_shifts: bool) -> KernelCosts {
        let limbs = bits.div_ceil(64) as f64;
        let sum = self.ring_sum + self.ring_limb * limbs;
        let terms = bigint_terms(limbs, limbs);
        if has_shifts {
            let product = self.fermat_product + self.bigint_term * terms + 8.0 * sum;
            KernelCosts::paper(sum, self.fermat_twist + sum, product, 0.0)
        } else {
            let product = self.field_product + self.field_term * terms;
            KernelCosts::paper(sum, product, product, product)
        }
    }
}

/// How many products of two limbs num-bigint takes.
#[inline]
pub fn bigint_terms(x: f64, y: f64) -> f64 {
    let mut short = x.min(y);
    let mut long = x.max(y);
    while short > BIGINT_KARATSUBA_LIMBS {
        (short, long) = (short / 2.0, long * BIGINT_KARATSUBA_GROWTH);
    }
    short * long
}
