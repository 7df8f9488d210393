//! Control over inlining and unrolling, which vector code cannot leave to the optimiser.

/// Runs the closure on a copy of the arithmetic, compiled for that arithmetic's instruction set.
macro_rules! enter {
    ($arithmetic:expr, |$a:ident| $body:expr) => {
        $crate::vector::Lanes::enter(
            $arithmetic.lanes(),
            #[inline(always)]
            || {
                let $a = $arithmetic;
                $body
            },
        )
    };
}

/// Repeats the body for each index below a constant of at most 16, so arrays stay in registers.
#[cfg(not(debug_assertions))]
macro_rules! unroll {
    ($i:ident < $count:expr => $body:expr) => {
        unroll!($i, $count, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    ($i:ident, $count:expr, $body:expr, $($index:literal)*) => {{
        #[allow(unused_mut)]
        let mut body = core::convert::identity(#[inline(always)] |$i: usize| { $body; });
        $(if const { $index < $count } { body($index); })*
    }};
}

/// Unrolled, a debug build would take minutes to compile and megabytes of stack to run.
#[cfg(debug_assertions)]
macro_rules! unroll {
    ($i:ident < $count:expr => $body:expr) => {
        #[allow(clippy::needless_range_loop)]
        for $i in 0..$count {
            $body;
        }
    };
}
