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

/// Replaces the slices in brackets by the array that the body gives, a vector at a time. In the
/// body, each slice's name stands for its current vector. The first slice sets the length.
/// `x = y => body` only writes x.
macro_rules! update {
    ($a:ident: $arithmetic:ty, $x:ident = $($y:ident),+ => $body:expr) => {
        update!($a: $arithmetic, [$x] $(, $y)+ => {
            let _ = $x;
            [$body]
        })
    };
    ($a:ident: $arithmetic:ty, [$($x:ident),+] $(, $y:ident)* => $body:expr) => {{
        let (len, lanes) = ([$($x.len()),+][0], <$arithmetic>::LANES);
        $(let $x = &mut $x[..len];)+
        $(let $y = &$y[..len];)*
        let mut step = core::convert::identity(#[inline(always)] |run: core::ops::Range<usize>| {
            let mut results = {
                $(let $x = $a.load(&$x[run.clone()]);)+
                $(let $y = $a.load(&$y[run.clone()]);)*
                $body.into_iter()
            };
            $($a.store(&mut $x[run.clone()], results.next().expect("one result per slice"));)+
        });
        for i in 0..len / lanes {
            step(i * lanes..i * lanes + lanes);
        }
        if !len.is_multiple_of(lanes) {
            step(len - len % lanes..len);
        }
    }};
}
