"""`cargo xtask bench python`: our speed over the peers', from arrays to an array.

Usage: bench.py RUST_PROGRAM [FILTER]. `SEED` in the environment draws other lengths.
"""

import math
import os
import re
import statistics
import subprocess
import sys
import timeit
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import flint
import gmpy2
import numpy as np
from scipy import signal

import tft_poly as tp

Call = Callable[[], Any]
Race = tuple[str, Call, list[Call]]

RANDOM = np.random.default_rng(int(os.environ.get("SEED", "1")))
POINTS = 16
# Past this many multiplications, NumPy's loop takes seconds, and has long since lost.
QUADRATIC = 10**9
LONG = 3_000_000


def lengths(low: int, high: int) -> list[int]:
    """One from each of some equal parts of the range's logarithm."""
    return [round(low * (high / low) ** ((i + RANDOM.random()) / POINTS)) for i in range(POINTS)]


def best_times(calls: list[Call]) -> list[float]:
    """The contenders take turns, in runs of 5 ms or more."""
    counts = [math.ceil(0.005 / timeit.timeit(call, number=1)) for call in calls]
    rounds = [
        [timeit.timeit(call, number=n) / n for call, n in zip(calls, counts, strict=True)]
        for _ in range(5)
    ]
    return [min(times) for times in zip(*rounds, strict=True)]


def modular(m: int, n: int, *, converts: bool) -> Race:
    a, b = RANDOM.integers(0, m, (2, n))
    f, g = (flint.nmod_poly(x.tolist(), m) for x in (a, b))

    def theirs() -> Any:
        h = flint.nmod_poly(a.tolist(), m) * flint.nmod_poly(b.tolist(), m)
        return np.fromiter(map(int, h.coeffs()), np.int64)

    assert np.array_equal(tp.convolve(a, b, mod=m), theirs())
    peer = theirs if converts else lambda: f * g
    return f"{n} mod {m}", lambda: tp.convolve(a, b, mod=m), [peer]


def integral(n: int) -> Race:
    bits = int(RANDOM.integers(8, 24))
    a, b = RANDOM.integers(-(2**bits), 2**bits, (2, n))
    assert np.array_equal(tp.convolve(a, b), np.convolve(a, b))
    return f"{n} of {bits} bits", lambda: tp.convolve(a, b), [lambda: np.convolve(a, b)]


def real(m: int, n: int) -> Race:
    a, b = RANDOM.normal(size=m), RANDOM.normal(size=n)
    assert np.allclose(tp.convolve(a, b), signal.fftconvolve(a, b))
    peers = [lambda: signal.fftconvolve(a, b), lambda: signal.oaconvolve(a, b)]
    peers += [lambda: np.convolve(a, b)] * (m * n <= QUADRATIC)
    return f"{m} by {n}", lambda: tp.convolve(a, b), peers


def big(digits: int) -> Race:
    x, y = (int.from_bytes(RANDOM.bytes(round(digits * math.log(10, 256)))) for _ in "xy")

    def theirs() -> int:
        return int(gmpy2.mpz(x) * gmpy2.mpz(y))

    assert tp.multiply(x, y) == theirs()
    return f"{digits} digits", lambda: tp.multiply(x, y), [theirs]


def modulars(*, converts: bool) -> Iterator[Race]:
    for m in 998_244_353, 10**9 + 7:
        yield from (modular(m, n, converts=converts) for n in lengths(10, 500_000))


def reals() -> Iterator[Race]:
    yield from (real(n, n) for n in lengths(10, 500_000))
    yield from (real(n, n // 100) for n in lengths(100, 500_000))


TABLES: dict[str, tuple[str, str, Callable[[], Iterator[Race]]]] = {
    "modulo": (
        "modulo 998244353 and 10^9 + 7",
        "python-flint, with its conversions",
        lambda: modulars(converts=True),
    ),
    "unconverted": ("the same", "python-flint's product alone", lambda: modulars(converts=False)),
    "int64": (
        "`int64`, up to 30,000 terms",
        "`numpy.convolve`",
        lambda: map(integral, lengths(10, 30_000)),
    ),
    "float64": ("`float64`, balanced and 100 to 1", "the fastest of NumPy's and SciPy's", reals),
    "multiply": (
        "`multiply`, 10^5 to 10^7 digits",
        "gmpy2, with its conversions",
        lambda: map(big, lengths(10**5, 10**7)),
    ),
}


def row(job: str, peer: str, races: Callable[[], Iterator[Race]]) -> str:
    ratios = []
    for label, ours, peers in races():
        own, *others = best_times([ours, *peers])
        ratios.append((min(others) / own, label))
        print(f"{label:>28} {own * 1e6:12.2f} µs {ratios[-1][0]:8.2f}", file=sys.stderr)
    mean, (worst, label) = statistics.geometric_mean(r for r, _ in ratios), min(ratios)
    return f"| {job} | {peer} | {mean:.2f} | {worst:.2f} | {label} |"


def resident_bytes(field: str) -> int:
    return 1024 * int(re.findall(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[0])


def long_product(m: int, n: int) -> None:
    """Prints what the Rust program does: the best time, and the growth in peak memory."""
    a, b = (RANDOM.integers(0, m, n) for _ in "ab")
    before = resident_bytes("VmRSS")
    tp.convolve(a, b, mod=m)
    grown = resident_bytes("VmHWM") - before
    print(min(timeit.repeat(lambda: tp.convolve(a, b, mod=m), number=1, repeat=5)), grown)


def against_rust(program: str, m: int) -> str:
    def run(*command: str) -> list[float]:
        return [*map(float, subprocess.check_output([*command, str(m), str(LONG)]).split())]

    rounds = [(run(sys.executable, __file__, "--long"), run(program)) for _ in range(3)]
    time, peak = np.divide(*np.min(rounds, axis=0))
    return f"{LONG:,} terms modulo {m}: {time:.2f} of Rust's time, and {peak:.2f} of its memory"


def main(program: str, key: str = "") -> None:
    rows = [row(*table) for name, table in TABLES.items() if key in name]
    print("| Job | Against | Mean | Worst | At |\n|---|---|---|---|---|", *rows, sep="\n")
    if key in "rust" and sys.platform == "linux":
        print("", *(against_rust(program, m) for m in (998_244_353, 10**9 + 7)), sep="\n")


if __name__ == "__main__":
    if sys.argv[1] == "--long":
        long_product(*map(int, sys.argv[2:]))
    else:
        main(*sys.argv[1:])
