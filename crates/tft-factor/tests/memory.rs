//! The peak of the heap, in polynomials as long as the input.

use peak_alloc::PeakAlloc;
use tft_factor::{factor, roots};
use tft_poly::{Modulo, from_roots};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn peak<T>(f: &[u64], work: impl FnOnce() -> T) -> f64 {
    HEAP.reset_peak_usage();
    let before = HEAP.current_usage();
    drop(work());
    (HEAP.peak_usage() - before) as f64 / size_of_val(f) as f64
}

/// One test, as the heap is shared.
#[test]
#[ignore = "slow"]
fn peak_heap_at_scale() {
    let mut random = fastrand::Rng::with_seed(3);
    for p in [998_244_353, 1_000_000_007] {
        let field = &Modulo::new(p).unwrap();
        let mut values = |len| Vec::from_iter((0..len).map(|_| random.u64(..p)));
        for n in [1000, 16_000] {
            for f in [values(n), from_roots(field, &values(n)).unwrap()] {
                let peak = peak(&f, || roots(field, &f).unwrap());
                assert!(peak <= 80.0, "{p}, {n}: {peak}");
            }
        }
        for n in [200, 1600] {
            let f = values(n);
            let peak = peak(&f, || factor(field, &f).unwrap());
            assert!(peak <= 80.0 + 9.0 * (n as f64).sqrt(), "{p}, {n}: {peak}");
        }
    }
}
