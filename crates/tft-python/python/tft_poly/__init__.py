"""Exact convolution and polynomial arithmetic on NumPy arrays.

>>> convolve([1, 2, 3], [4, 5], mod=7)
array([4, 6, 1, 1])
"""

from tft_poly import signal
from tft_poly._native import (
    BinaryField,
    NotInvertibleError,
    Poly,
    __version__,
    convolve,
    correlate,
    div_rem,
    find_recurrence,
    from_decimal,
    get_workers,
    isqrt,
    itft,
    multiply,
    multiply_carryless,
    recurrence_term,
    tft,
    to_decimal,
)
from tft_poly._workers import set_workers

__all__ = [
    "BinaryField",
    "NotInvertibleError",
    "Poly",
    "__version__",
    "convolve",
    "correlate",
    "div_rem",
    "find_recurrence",
    "from_decimal",
    "get_workers",
    "isqrt",
    "itft",
    "multiply",
    "multiply_carryless",
    "recurrence_term",
    "set_workers",
    "signal",
    "tft",
    "to_decimal",
]
