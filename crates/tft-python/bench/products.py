"""Products, from arrays to an array."""

import math
from collections.abc import Iterator
from typing import Any

import flint
import gmpy2
import numpy as np
from races import RANDOM, Race, Tables, lengths
from scipy import signal

import tft_poly as tp

# Past this many multiplications, NumPy's loop takes seconds, and has long since lost.
QUADRATIC = 10**9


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


TABLES: Tables = {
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
