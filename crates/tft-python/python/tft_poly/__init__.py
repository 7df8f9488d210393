"""Exact convolution and polynomial arithmetic on NumPy arrays.

>>> convolve([1, 2, 3], [4, 5], mod=7)
array([4, 6, 1, 1])
"""

from tft_poly._native import Poly, __version__, convolve, itft, multiply, tft

__all__ = ["Poly", "__version__", "convolve", "itft", "multiply", "tft"]
