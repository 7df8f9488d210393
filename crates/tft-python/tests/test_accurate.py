"""Correctly rounded convolution, and the rounding mode."""

import ctypes
import ctypes.util
import platform
import sys
from fractions import Fraction

import numpy as np
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tft_poly import Poly, convolve, multiply, tft

doubles = st.lists(st.floats(-1e150, 1e150), min_size=1, max_size=40)


def exact(a, b):
    return oracle.product([*map(Fraction, a)], [*map(Fraction, b)])


@given(doubles, doubles)
def test_each_term_is_rounded_once(a, b):
    assert convolve(a, b, accurate=True).tolist() == [float(c) for c in exact(a, b)]


@pytest.mark.parametrize("mode", ["full", "same", "valid"])
@pytest.mark.parametrize("dtype", ["f4", "f8", "c8", "c16"])
def test_types_and_modes_are_numpys(mode, dtype):
    a = (np.arange(700) % 17 - 8).astype(dtype)
    b = a[:300] * (1 + 2j if a.dtype.kind == "c" else 3)
    found = convolve(a, b, mode, accurate=True)
    assert found.dtype == dtype
    assert np.array_equal(found, np.convolve(a, b, mode))


def test_a_hundred_dice_keep_their_tails():
    die, total, ways = np.ones(6) / 6, np.ones(1), [1]
    for bit in f"{100:b}":
        total, ways = convolve(total, total, accurate=True), oracle.product(ways, ways)
        if bit == "1":
            total, ways = convolve(total, die, accurate=True), oracle.product(ways, [1] * 6)
    assert total.tolist() == pytest.approx([k / 6**100 for k in ways], rel=1e-13, abs=0)


def test_integers_are_exact_anyway():
    assert convolve([2**62 + 1], [4], accurate=True).tolist() == [2**64 + 4]


def test_half_precision_is_refused():
    with pytest.raises(TypeError, match="float16"):
        convolve(np.ones(2, "f2"), np.ones(2, "f2"), accurate=True)


@pytest.mark.skipif((sys.platform, platform.machine()) != ("linux", "x86_64"), reason="C's numbers")
@pytest.mark.parametrize("mode", [0x400, 0x800, 0xC00])
@pytest.mark.parametrize(
    "call",
    [
        lambda: convolve(np.arange(5000), np.arange(5000), mod=10**9 + 7),
        lambda: convolve([1], [1], mod=2**50 - 27),
        lambda: multiply(3**100_000, 5**100_000),
        lambda: tft(np.arange(100, dtype="u8"), oracle.NTT),
        lambda: Poly(range(1000)) ** 2,
    ],
)
def test_another_rounding_mode_is_refused(mode, call):
    libm = ctypes.CDLL(ctypes.util.find_library("m"))
    assert libm.fesetround(mode) == 0
    try:
        with pytest.raises(FloatingPointError, match="nearest"):
            call()
    finally:
        libm.fesetround(0)
    call()
