//! Loops and inlining that cannot be left to the compiler: in vector code, and in constants.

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

/// Repeats the body for each index below a constant of at most 16, or 64 if `long`, so arrays stay in
/// registers. Branches on the index are dropped before they are copied, unlike those on an outer loop's.
#[cfg(not(debug_assertions))]
macro_rules! unroll {
    ($i:ident < $count:expr => $body:expr) => {
        unroll!($i, $count, $body, 16, [0 1] [2 3] [4 5 6 7] [8 9 10 11 12 13 14 15])
    };
    (long $i:ident < $count:expr => $body:expr) => {
        unroll!($i, $count, $body, 64, [0 1] [2 3 4 5 6 7] [8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23]
            [24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53
                54 55 56 57 58 59 60 61 62 63])
    };
    ($i:ident, $count:expr, $body:expr, $most:literal, $([$first:literal $($index:literal)*])*) => {{
        #[allow(unused_mut)]
        let mut body = core::convert::identity(#[inline(always)] |$i: usize| { $body; });
        let count: usize = const {
            assert!($count <= $most);
            $count
        };
        // rustc emits no code behind a false constant, as it would behind a comparison of two.
        $(if const { $first < $count } {
            body($first);
            $(if $index < count { body($index); })*
        })*
    }};
}

/// Unrolled, a debug build would take minutes to compile and megabytes of stack to run.
#[cfg(debug_assertions)]
macro_rules! unroll {
    (long $($rest:tt)*) => { unroll!($($rest)*) };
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
        let len = [$($x.len()),+][0];
        let whole = len - len % <$arithmetic>::LANES;
        $(let $x = $x[..len].split_at_mut(whole);)+
        $(let $y = $y[..len].split_at(whole);)*
        {
            $(let $x = <$arithmetic>::Lanes::vectors_mut($x.0);)+
            $(let $y = <$arithmetic>::Lanes::vectors($y.0);)*
            for i in 0..whole / <$arithmetic>::LANES {
                let mut results = {
                    $(let $x = $x[i].0;)+
                    $(let $y = $y[i].0;)*
                    $body.into_iter()
                };
                $($x[i].0 = results.next().expect("one result per slice");)+
            }
        }
        if whole < len {
            let mut results = {
                $(let $x = $a.lanes().load_short($x.1);)+
                $(let $y = $a.lanes().load_short($y.1);)*
                $body.into_iter()
            };
            $($a.lanes().store_short($x.1, results.next().expect("one result per slice"));)+
        }
    }};
}

/// An array of the values that a constant expression takes at each index.
macro_rules! tabulate {
    ($blank:expr; $len:tt, |$i:ident| $value:expr) => {{
        let mut table = [$blank; $len];
        let mut $i = 0;
        while $i < table.len() {
            table[$i] = $value;
            $i += 1;
        }
        table
    }};
}
