"""Exact convolution and polynomial arithmetic on NumPy arrays.

>>> convolve([1, 2, 3], [4, 5], mod=7)
array([4, 6, 1, 1])
"""

from tft_poly._native import Poly, __version__, convolve, get_workers, itft, multiply, tft
from tft_poly._workers import set_workers

__all__ = [
    "Poly",
    "__version__",
    "convolve",
    "get_workers",
    "itft",
    "multiply",
    "set_workers",
    "tft",
]
