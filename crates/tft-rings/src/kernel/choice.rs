//! Choosing among a ring's kernels at run time.

use super::{ScalarSide, VectorKernel, Vectorised};
use crate::InstructionSet;
use crate::arithmetic::{Arithmetic, Compiled, Elem};

/// One of the kernels that a ring can have.
pub trait Choice: Clone + Send + Sync {
    type Elem;
    type ScalarSide;

    /// The first kernel that serves the ring and needs no more than `ceiling`.
    fn choose(scalars: Self::ScalarSide, ceiling: InstructionSet) -> Self;

    fn get(&self) -> &dyn VectorKernel<Self::Elem>;
}

/// A kernel with blank tables, as one `variant` of a choice.
///
/// A debug build gives every temporary a place of its own on the stack. In a function apart, the tables
/// take that place for one variant at a time.
#[inline(never)]
pub fn blank<A: Arithmetic, S: ScalarSide<Elem = Elem<A>>, C>(
    arithmetic: A,
    scalars: S,
    variant: impl FnOnce(Vectorised<Compiled<A>, S>) -> C,
) -> C {
    variant(Vectorised::blank(Compiled(arithmetic), scalars))
}

/// Defines a [`Choice`] from a list of arithmetics, best first. The last must always serve.
///
/// The attributes go on `get`, and the kernels are compiled wherever that is: here alone if it is
/// never inlined, and otherwise in each crate that uses the ring.
macro_rules! kernels {
    (
        $(#[$inlining:meta])+
        $name:ident<$elem:ty, $scalars:ty>(new: $parameter:expr)
        { $($(#[$cfg:meta])? $variant:ident($arithmetic:ty),)* }
    ) => {
        #[derive(Clone)]
        pub enum $name {
            $($(#[$cfg])? $variant($crate::kernel::Vectorised<$crate::arithmetic::Compiled<$arithmetic>, $scalars>),)*
        }

        impl $crate::kernel::Choice for $name {
            type Elem = $elem;
            type ScalarSide = $scalars;

            #[inline(never)]
            fn choose(scalars: $scalars, ceiling: $crate::InstructionSet) -> Self {
                use $crate::{kernel::choice::blank, vector::Lanes};
                let parameter = $parameter(&scalars);
                let mut chosen = 'chosen: {
                    $($(#[$cfg])?
                    if let Some(lanes) = Lanes::within(ceiling)
                        && let Some(arithmetic) = <$arithmetic>::new(lanes, parameter)
                    {
                        break 'chosen blank(arithmetic, scalars, Self::$variant);
                    })*
                    unreachable!("a portable kernel serves every ring")
                };
                match &mut chosen { $($(#[$cfg])? Self::$variant(kernel) => kernel.fill(),)* }
                chosen
            }

            $(#[$inlining])+
            fn get(&self) -> &dyn $crate::kernel::VectorKernel<$elem> {
                match self { $($(#[$cfg])? Self::$variant(kernel) => kernel,)* }
            }
        }
    };
}
pub(crate) use kernels;
