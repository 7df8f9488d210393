"""Operands that look like plain arrays or sequences, and mean something else."""

import array
import ctypes
from fractions import Fraction

import numpy as np
import pytest

from tft_poly import Poly, convolve, tft

TAKING_ARRAYS = [
    lambda a: convolve(a, [1, 2]),
    lambda a: convolve([1, 2], a, mod=17),
    lambda a: tft(a, 17),
    Poly,
    Poly([1, 1]),
    Poly.from_roots,
    lambda a: Poly.interpolate([1, 2, 3], a, 17),
]


@pytest.mark.parametrize("call", TAKING_ARRAYS)
def test_masked_values_are_refused(call):
    with pytest.raises(ValueError, match="masked"):
        call(np.ma.array([1, 2, 3], "u4", mask=[0, 1, 0]))


def test_only_values_that_are_masked_are_refused():
    assert convolve(np.ma.array([1, 2]), [3]).tolist() == [3, 6]
    with pytest.raises(ValueError, match="masked"):
        convolve([1.0, np.ma.masked], [3])


def test_poly1d_holds_the_highest_term_first():
    assert Poly(np.poly1d([1, 2, 3])) == Poly([3, 2, 1])
    assert convolve(np.poly1d([1, 2]), [1, 0]).tolist() == np.convolve([1, 2], [1, 0]).tolist()


def field_array(values, p, degree):
    """As galois makes them: the field is a subclass of ndarray, described by its attributes."""
    field = type("GF", (np.ndarray,), {"order": p**degree, "characteristic": p})
    return np.array(values, "u4").view(field)


@pytest.mark.parametrize("call", TAKING_ARRAYS)
def test_elements_of_an_extension_field_are_refused(call):
    with pytest.raises(TypeError, match=r"GF\(256\)"):
        call(field_array([1, 2, 3], 2, 8))


def test_elements_of_a_prime_field_need_its_modulus():
    a = field_array([3, 4], 7, 1)
    assert convolve(a, a, mod=7).tolist() == [2, 3, 2]
    for mod in [None, 5]:
        with pytest.raises(TypeError, match="mod=7"):
            convolve(a, a, mod=mod)


def test_buffers_keep_their_types():
    assert convolve((ctypes.c_int * 3)(1, 2, 3), [1, 1]).tolist() == [1, 3, 5, 3]
    assert convolve((ctypes.c_double * 2)(0.5, 1), [2]).tolist() == [1.0, 2.0]
    assert convolve(array.array("f", [1, 2]), np.ones(2, "f4")).dtype == "f4"
    assert convolve(array.array("q", [2**62]), [4]).tolist() == [2**64]
    assert Poly(b"\1\2") == Poly([1, 2])


def test_an_iterator_is_read():
    assert Poly(k * k for k in range(3)) == Poly([0, 1, 4])


@pytest.mark.parametrize(
    ("coefficients", "words"),
    [
        (Fraction(1, 2), "sequence of integers, not Fraction"),
        ([1, Fraction(1, 2)], "must hold integers, not Fraction"),
        ([Poly([1, 1])], "must hold integers, not Poly"),
        ({1, 2}, "sequence of integers, not set"),
    ],
)
def test_a_refusal_names_the_type(coefficients, words):
    with pytest.raises(TypeError, match=words):
        Poly(coefficients)


@pytest.mark.parametrize("error", [KeyError, TypeError, KeyboardInterrupt])
@pytest.mark.parametrize(
    "call",
    [
        lambda c: Poly([1, c]),
        lambda c: Poly([1], c),
        lambda c: Poly([1, 1]) + c,
        lambda c: Poly([1, 1]) == c,
        lambda c: Poly([1, 1])(c),
        lambda c: convolve([0.5, c], [1]),
    ],
)
def test_an_exception_from_index_is_raised(call, error):
    class Broken:
        def __index__(self):
            raise error("its own words")

    with pytest.raises(error, match="its own words"):
        call(Broken())
