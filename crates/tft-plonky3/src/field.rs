//! Plonky3's fields as words.

use core::fmt::Debug;

use p3_field::{PrimeField32, PrimeField64, TwoAdicField};
use p3_goldilocks::Goldilocks;
use p3_monty_31::{FieldParameters, MontyField31, TwoAdicData};
use tft_core::{HalvingRing, Ring};
use tft_rings::{Fp32, Fp64};

/// What holds an element of `F`.
pub type Word<F> = <<F as WordField>::Ring as Ring>::Elem;

/// Goldilocks, and each two-adic `MontyField31`, such as BabyBear and KoalaBear. It is sealed.
///
/// Their elements are words: their values times a constant, such as Montgomery's radix. The transforms
/// are linear, so they work on those words as they stand.
pub trait WordField: TwoAdicField + Transparent {
    /// `Fp32` or `Fp64`.
    type Ring: HalvingRing<Elem: Copy + Send + Sync> + Clone + Debug + Send + Sync;

    /// This field as one of our rings, with Plonky3's roots of unity.
    fn ring() -> Self::Ring;

    /// The element as that ring holds it.
    fn value(self) -> Word<Self>;
}

/// Marks the types that are `repr(transparent)` over their ring's word, and are valid with any bits in it.
pub trait Transparent {}

macro_rules! word_field {
    ([$($generics:tt)*] $field:ty, $ring:ty, $order:ident, $canonical:ident) => {
        impl<$($generics)*> Transparent for $field {}

        impl<$($generics)*> WordField for $field {
            type Ring = $ring;

            fn ring() -> $ring {
                let root = Self::two_adic_generator(<Self as TwoAdicField>::TWO_ADICITY);
                <$ring>::with_root(Self::$order, root.value()).expect("a prime, and its root")
            }

            fn value(self) -> Word<Self> {
                self.$canonical()
            }
        }
    };
}

word_field!([P: FieldParameters + TwoAdicData] MontyField31<P>, Fp32, ORDER_U32, as_canonical_u32);
word_field!([] Goldilocks, Fp64, ORDER_U64, as_canonical_u64);

/// The elements as words. Every call that they are given to leaves them reduced.
#[allow(unsafe_code, reason = "Plonky3 makes an element of a word only by multiplying it")]
pub fn words<F: WordField>(values: &mut [F]) -> &mut [Word<F>] {
    const { assert!(size_of::<F>() == size_of::<Word<F>>() && align_of::<F>() == align_of::<Word<F>>()) };
    // SAFETY: `F` is `Transparent`, which no other crate can name.
    unsafe { core::slice::from_raw_parts_mut(values.as_mut_ptr().cast(), values.len()) }
}
