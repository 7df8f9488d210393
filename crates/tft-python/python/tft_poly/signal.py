"""`scipy.signal`'s convolutions, in any number of dimensions. Integers are exact, or raise.

>>> signal.convolve([[1, 2], [3, 4]], [[1, 1]])
array([[1, 3, 2],
       [3, 7, 4]])
"""

import operator
from collections.abc import Iterable
from typing import Any, Literal, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tft_poly._native import BinaryField, _convolve_along

__all__ = ["convolve", "correlate", "fftconvolve"]

_Axes = SupportsIndex | Iterable[SupportsIndex] | None
# For each axis, the first degree that is wanted and the end, or None for a batch.
_Ranges = list[tuple[int, int] | None]

# Over floats, an operand of this few terms is always applied by direct sums.
_DIRECT_FILTER = 32


def convolve(
    in1: ArrayLike,
    in2: ArrayLike,
    mode: Literal["full", "same", "valid"] = "full",
    method: Literal["auto", "direct", "fft"] = "auto",
    *,
    axes: _Axes = None,
    mod: SupportsIndex | BinaryField | None = None,
    workers: SupportsIndex | None = None,
    accurate: bool = False,
) -> NDArray[Any]:
    """The convolution of two arrays of one rank, as from `scipy.signal.convolve`.

    The result has NumPy's type for a product of the two. Integers that do not fit it raise
    OverflowError. With `method="direct"`, each float is as accurate as its direct sum. Any other
    method leaves the choice to the library.

    With `axes`, the other axes are a batch, and are broadcast. `mod`, `workers` and `accurate` are
    as for `tft_poly.convolve`.

    >>> signal.convolve([[1, 2, 3], [4, 5, 6]], [[1, 1], [1, -1]], "valid", axes=1)
    array([[3, 5],
           [1, 1]])
    """
    if method not in ("auto", "direct", "fft"):
        raise ValueError(f"method must be 'auto', 'direct' or 'fft', not {method!r}")
    a, b = _operands(in1, in2)
    ranges = _ranges(a, b, mode, _axes(axes, a.ndim), broadcasts=axes is not None)
    if mod is not None:
        return _product(a, b, ranges, mod, workers)
    dtype = np.result_type(a, b)
    if dtype.kind in "biu":
        return _narrowed(_integers(a, b, ranges, workers), dtype)
    if dtype.kind == "O" and all(isinstance(x, int | np.integer) for x in (*a.flat, *b.flat)):
        return _product(a, b, ranges, None, workers).astype(object)
    is_long = min(a.size, b.size) > _DIRECT_FILTER
    return _floats(a, b, ranges, dtype, workers, accurate or (method == "direct" and is_long))


def correlate(
    in1: ArrayLike,
    in2: ArrayLike,
    mode: Literal["full", "same", "valid"] = "full",
    method: Literal["auto", "direct", "fft"] = "auto",
    *,
    axes: _Axes = None,
    mod: SupportsIndex | BinaryField | None = None,
    workers: SupportsIndex | None = None,
    accurate: bool = False,
) -> NDArray[Any]:
    """The cross-correlation of two arrays of one rank, as from `scipy.signal.correlate`.

    It is `convolve` by the conjugate of `in2`, reversed along the axes.

    >>> signal.correlate([[1, 2, 3], [4, 5, 6]], [[1, 0], [0, 10]], "valid")
    array([[51, 62]])
    """
    a, b = _operands(in1, in2)
    mirrored = np.flip(b.conj() if b.dtype.kind in "cO" else b, _axes(axes, b.ndim))
    return convolve(
        a, mirrored, mode, method, axes=axes, mod=mod, workers=workers, accurate=accurate
    )


def fftconvolve(
    in1: ArrayLike,
    in2: ArrayLike,
    mode: Literal["full", "same", "valid"] = "full",
    axes: _Axes = None,
    *,
    workers: SupportsIndex | None = None,
) -> NDArray[Any]:
    """The convolution of two arrays of one rank in floats, as from `scipy.signal.fftconvolve`.

    Integers give their exact convolution, rounded to float64.

    >>> signal.fftconvolve([1, 2, 3], [1, 1], "same")
    array([1., 3., 5.])
    """
    a, b = _operands(in1, in2)
    if a.size == 0 or b.size == 0:
        return np.array([])
    along = _axes(axes, a.ndim)
    ranges = _ranges(a, b, mode, along, broadcasts=True)
    # SciPy takes no transform where one operand only scales the other, and so keeps their type.
    is_scaling = all(1 in (a.shape[axis], b.shape[axis]) for axis in along)
    floats = [np.result_type(x, np.float32) if x.dtype.kind in "fc" else np.float64 for x in (a, b)]
    dtype = np.result_type(a, b) if is_scaling else np.result_type(*floats)
    if np.result_type(a, b).kind not in "biu":
        return _floats(a, b, ranges, dtype, workers, accurate=False)
    terms = _integers(a, b, ranges, workers)
    return _narrowed(terms, dtype) if is_scaling else terms.astype(dtype)


def _operands(in1: ArrayLike, in2: ArrayLike) -> tuple[NDArray[Any], NDArray[Any]]:
    """Masked arrays and galois' keep their classes, so that what they mean is not lost."""
    a, b = (np.asarray(x) if isinstance(x, np.matrix) else np.asanyarray(x) for x in (in1, in2))
    if a.ndim != b.ndim:
        raise ValueError(
            f"in1 and in2 should have the same dimensionality, not {a.ndim} and {b.ndim}"
        )
    return a, b


def _axes(axes: _Axes, rank: int) -> tuple[int, ...]:
    """Each of the axes as a number from 0. The errors have SciPy's words."""
    if axes is None:
        return tuple(range(rank))
    try:
        given = [operator.index(x) for x in (axes if np.iterable(axes) else [axes])]
    except TypeError as error:
        raise ValueError("axes must be a scalar or iterable of integers") from error
    if not given:
        raise ValueError("when provided, axes cannot be empty")
    if any(not -rank <= axis < rank for axis in given):
        raise ValueError("axes exceeds dimensionality of input")
    if len({axis % rank for axis in given}) < len(given):
        raise ValueError("all axes must be unique")
    return tuple(axis % rank for axis in given)


def _ranges(
    a: NDArray[Any], b: NDArray[Any], mode: str, axes: tuple[int, ...], *, broadcasts: bool
) -> _Ranges:
    """What a mode wants. If a call `broadcasts`, "valid" takes all of an axis that has length 1."""
    if mode not in ("full", "same", "valid"):
        raise ValueError(f"acceptable mode flags are 'valid', 'same', or 'full', not {mode!r}")
    if a.size == 0 or b.size == 0:
        raise ValueError("in1 and in2 cannot be empty")
    ranges: _Ranges = []
    differences = set()
    for axis, (m, n) in enumerate(zip(a.shape, b.shape, strict=True)):
        if axis not in axes and m == n:
            ranges.append(None)
            continue
        if axis not in axes and 1 not in (m, n):
            raise ValueError(f"incompatible shapes for in1 and in2: {a.shape} and {b.shape}")
        if m != n and not (broadcasts and 1 in (m, n)):
            differences.add(m < n)
        start = (n - 1) // 2
        wanted = {"full": (0, m + n - 1), "same": (start, start + m)}
        ranges.append(wanted.get(mode, (min(m, n) - 1, max(m, n))))
    if mode == "valid" and len(differences) > 1:
        raise ValueError(
            "For 'valid' mode, one must be at least as large as the other in every dimension"
        )
    return ranges


def _product(
    a: NDArray[Any],
    b: NDArray[Any],
    ranges: _Ranges,
    mod: SupportsIndex | BinaryField | None,
    workers: SupportsIndex | None,
    accurate: bool = False,
) -> NDArray[Any]:
    """The library's product. It takes rows, so an array in Fortran's order is turned over."""
    if np.isfortran(a if a.size >= b.size else b):
        return _product(a.T, b.T, ranges[::-1], mod, workers, accurate).T
    shape = [own[1] - own[0] if own else n for own, n in zip(ranges, a.shape, strict=True)]
    terms = _convolve_along(a, b, ranges, mod, workers, accurate)
    # Unlike `reshape`, this leaves the array the owner of its data.
    terms.resize(shape)
    return terms if shape else terms[()]


def _integers(
    a: NDArray[Any], b: NDArray[Any], ranges: _Ranges, workers: SupportsIndex | None
) -> NDArray[Any]:
    """The exact terms: int64 if all fit, and else Python's ints."""
    try:
        return _product(a, b, ranges, None, workers)
    except OverflowError:
        return np.asarray(_product(a.astype(object), b, ranges, None, workers), object)


def _narrowed(terms: NDArray[Any], dtype: np.dtype[Any]) -> NDArray[Any]:
    """Exact terms in a type of integers, or as booleans that say which are not 0."""
    if terms.dtype == dtype:
        return terms
    if dtype.kind != "b":
        limits = np.iinfo(dtype)
        for extreme in int(terms.min()), int(terms.max()):
            if not limits.min <= extreme <= limits.max:
                raise OverflowError(
                    f"a term is {extreme}, which does not fit {dtype}: pass a wider type, "
                    "or dtype=object for Python's exact ints"
                )
    return terms.astype(dtype)


def _floats(
    a: NDArray[Any],
    b: NDArray[Any],
    ranges: _Ranges,
    dtype: np.dtype[Any],
    workers: SupportsIndex | None,
    accurate: bool,
) -> NDArray[Any]:
    """The terms in a type that is no integer."""
    if dtype.kind not in "fc" or np.finfo(dtype).bits > 64:
        return _by_definition(a.astype(dtype), b.astype(dtype), ranges)
    # The type of the smaller operand brings the result to the one that is wanted.
    wanted = np.result_type(dtype, np.float32) if accurate else dtype
    a, b = (a.astype(wanted), b) if a.size < b.size else (a, b.astype(wanted))
    return _product(a, b, ranges, None, workers, accurate).astype(dtype, copy=False)


def _by_definition(a: NDArray[Any], b: NDArray[Any], ranges: _Ranges) -> NDArray[Any]:
    """Direct sums in NumPy, for the numbers that doubles cannot hold."""
    if a.size < b.size:
        a, b = b, a
    shapes = list(zip(ranges, a.shape, b.shape, strict=True))
    whole = np.zeros([m + n - 1 if own else m for own, m, n in shapes], a.dtype)
    for index in np.ndindex(*(n if own else 1 for own, _, n in shapes)):
        sides = list(zip(index, shapes, strict=True))
        place = (slice(i, i + m) for i, (_, m, _) in sides)
        term = (slice(i, i + 1 if own else n) for i, (own, _, n) in sides)
        whole[*place] += a * b[*term]
    terms: NDArray[Any] = whole[*(slice(*own or [None]) for own in ranges)]
    return terms.copy() if ranges else terms
