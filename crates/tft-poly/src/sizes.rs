//! Which [`Elements`](tft_core::internal::Elements) a type can be, by its size alone.
//!
//! A ring tells its kind at run time. Code behind one of these constants is not even compiled for
//! other sizes, so a program over `Fp32` carries none for big integers or floats.

use core::marker::PhantomData;

pub struct MayBe<E>(PhantomData<E>);

#[allow(dead_code, reason = "some kinds matter only with a heap")]
impl<E> MayBe<E> {
    pub const NARROW: bool = size_of::<E>() == 4;
    pub const WIDE: bool = size_of::<E>() == 8;
    pub const SINGLES: bool = size_of::<E>() == 8;
    pub const DOUBLES: bool = size_of::<E>() == 16;
    pub const LIMBS: bool = size_of::<E>() >= 8;
    pub const IN_LANES: bool = (Self::SINGLES || Self::DOUBLES) && !Self::ON_HEAP;
    pub const ON_HEAP: bool = core::mem::needs_drop::<E>();
}
