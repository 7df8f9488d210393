from collections.abc import Iterable, Iterator, Sequence
from typing import Any, ClassVar, Literal, Never, Self, SupportsIndex, TypeAlias, final, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

__all__ = [
    "BinaryField",
    "NotInvertibleError",
    "Poly",
    "__version__",
    "_convolve_along",
    "_swap_workers",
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
    "tft",
    "to_decimal",
]
__version__: str

_Int: TypeAlias = int | np.integer[Any] | np.bool_
_Ints: TypeAlias = Sequence[SupportsIndex] | NDArray[np.integer[Any] | np.bool_ | np.object_]
_Mod: TypeAlias = SupportsIndex | BinaryField | None
_Words: TypeAlias = NDArray[np.uint32] | NDArray[np.uint64]

def convolve(
    a: ArrayLike,
    b: ArrayLike,
    mode: Literal["full", "same", "valid", "cyclic", "negacyclic"] = "full",
    *,
    n: SupportsIndex | None = None,
    mod: _Mod = None,
    workers: SupportsIndex | None = None,
    accurate: bool = False,
) -> NDArray[Any]:
    """The convolution of two sequences, as from `numpy.convolve`, in quasi-linear time. For
    integers it is exact, or an error.

    `mode` is "full", "same" or "valid", or one that wraps around. `mod` is any int from 1 up.
    `workers` is the most threads to use, where -1 means all, as in `scipy.fft`. Without it, a call
    takes what `set_workers` has set, or else one.

    Arrays of integers or booleans give int64, or raise OverflowError.

    >>> convolve(np.array([1, 2, 3]), np.array([4, 5]))
    array([ 4, 13, 22, 15])

    If an operand is a list or an object array, what does not fit int64 comes as Python's ints.

    >>> convolve([2**62, 1], [4])
    array([18446744073709551616, 4], dtype=object)

    Residues are those of `%`: int64 for `mod` up to 2**63, uint64 up to 2**64, and then objects.

    >>> convolve([1, 2, 3], [4, -5], mod=7)
    array([4, 3, 2, 6])

    Floats and complex numbers give NumPy's result type. Each term is within a few times 1e-15 of
    the product of the operands' norms, so one that is far smaller has few correct digits.

    >>> convolve([1.0, np.inf, 3.0, 4.0], [0.5, 1.0], "valid")
    array([inf, inf,  5.])

    The modes "cyclic" and "negacyclic" give the product modulo x**n - 1 and x**n + 1, where `n` is
    the longer length unless it is given. They work along the last axis, and broadcast any others,
    so one call takes a batch.

    >>> convolve([[1, 2, 3], [0, 0, 1]], [4, 5], "negacyclic", mod=101)
    array([[90, 13, 22],
           [96,  0,  4]])

    With `accurate`, each term is its exact sum, rounded once to the nearest, and so is each part of
    a complex one. That takes several times as long, and needs single or double precision.

    >>> convolve([1e100, 1.0, -1e100], [1.0, 1.0, 1.0], "valid", accurate=True)
    array([1.])
    """

def correlate(
    a: ArrayLike,
    v: ArrayLike,
    mode: Literal["full", "same", "valid"] = "valid",
    *,
    mod: _Mod = None,
    workers: SupportsIndex | None = None,
    accurate: bool = False,
) -> NDArray[Any]:
    """The cross-correlation of two sequences, as from `numpy.correlate`: term k is the sum of
    a[i + k] * conj(v[i]).

    `mode` is "valid", "same" or "full". All else is as for `convolve`.

    >>> correlate([1, 2, 3, 4], [1, 10])
    array([21, 32, 43])
    """

def _convolve_along(
    a: NDArray[Any],
    b: NDArray[Any],
    ranges: Sequence[tuple[int, int] | None],
    mod: _Mod,
    workers: SupportsIndex | None,
    accurate: bool,
) -> NDArray[Any]: ...
def multiply(x: SupportsIndex, y: SupportsIndex) -> int:
    """The product of two ints, in quasi-linear time.

    >>> multiply(3**100_000, -(3**100_000)) == -(9**100_000)
    True
    """

def multiply_carryless(x: SupportsIndex, y: SupportsIndex) -> int:
    """The product of two polynomials over GF(2), whose coefficients are the bits of ints from 0
    up.

    >>> bin(multiply_carryless(0b111, 0b11))
    '0b1001'
    """

def div_rem(x: SupportsIndex, y: SupportsIndex) -> tuple[int, int]:
    """What `divmod(x, y)` gives, in quasi-linear time.

    >>> div_rem(9**100_000 + 5, -(3**100_000)) == (-(3**100_000) - 1, 5 - 3**100_000)
    True
    """

def isqrt(x: SupportsIndex) -> int:
    """What `math.isqrt(x)` gives, in quasi-linear time.

    >>> isqrt(9**100_000 - 1) == 3**100_000 - 1
    True
    """

def to_decimal(x: SupportsIndex) -> str:
    """What `str(x)` gives for an int, in quasi-linear time, and with no limit on its digits.

    >>> to_decimal(-(10**100_000))[:5]
    '-1000'
    """

def from_decimal(text: str | bytes | bytearray) -> int:
    """What `int(text)` gives for a str or bytes, in quasi-linear time, and with no limit on its
    digits.

    >>> from_decimal(" -1_000 ")
    -1000
    >>> from_decimal("12x")
    Traceback (most recent call last):
    ValueError: expected a decimal digit at position 2, but found 'x'
    """

def find_recurrence(terms: _Ints, mod: _Mod = None) -> Poly:
    """The monic polynomial of least degree whose recurrence all the terms obey.

    A recurrence of degree d is the only one once there are 2d terms.

    >>> print(find_recurrence([0, 1, 1, 2, 3, 5]))
    x^2 - x - 1
    """

def recurrence_term(polynomial: Poly, first_terms: _Ints, n: SupportsIndex) -> int:
    """Term n, counted from 0 and below 2**64, of the sequence with this polynomial and first
    terms.

    >>> recurrence_term(Poly([-1, -1, 1]), [0, 1], 100)
    354224848179261915075
    """

def tft(x: _Words, mod: SupportsIndex, *, workers: SupportsIndex | None = None) -> None:
    """The truncated Fourier transform modulo an odd prime, in place, along axis 0.

    `x` is a contiguous, writable array or memmap of uint32 or uint64. Any other is refused
    untouched. It may have any length up to the largest power of two that divides `mod` - 1, and
    nothing is padded or copied. Its coefficients are replaced by their polynomial's values at 1,
    -1, √-1, -√-1 and so on: the roots of unity in bit-reversed order. `workers` is as for
    `convolve`. Ctrl-C takes effect when the transform has ended, so that `x` is never left half
    done.

    >>> x = np.array([1, 2, 3], dtype=np.uint32)
    >>> tft(x, 17)
    >>> x
    array([6, 2, 7], dtype=uint32)
    """

def itft(x: _Words, mod: SupportsIndex, *, workers: SupportsIndex | None = None) -> None:
    """The inverse of `tft`, in place.

    >>> x = np.array([6, 2, 7], dtype=np.uint32)
    >>> itft(x, 17)
    >>> x
    array([1, 2, 3], dtype=uint32)
    """

def get_workers() -> int:
    """The most threads that a call may use if it is given no `workers`. That is 1, but within
    `set_workers`.

    >>> get_workers()
    1
    """

def _swap_workers(workers: SupportsIndex) -> int: ...

class NotInvertibleError(ValueError):
    """Euclid's algorithm has met a leading coefficient with no inverse, which is this error's
    `value`.

    Its gcd with the modulus is a proper factor of that.

    >>> try:
    ...     Poly([1, 0, 1], mod=91).gcd(Poly([1, 14], mod=91))
    ... except NotInvertibleError as error:
    ...     print(error.value)
    14
    """

    value: int

@final
class BinaryField:
    """GF(2^k) for k from 1 to 64, to pass as `mod`. The bits of `modulus` are an irreducible
    polynomial.

    An element is an int, whose bits are a polynomial too. One with more than k bits is reduced, and
    as -x is x here, its sign is ignored.

    >>> Poly([2, 1], mod=BinaryField(0x11D)) * Poly([128, 1], mod=BinaryField(0x11D))
    Poly([29, 130, 1], mod=BinaryField(0x11d))
    """
    def __new__(cls, modulus: SupportsIndex) -> Self: ...
    @property
    def modulus(self) -> int:
        """The bits of the modulus."""
    @property
    def degree(self) -> int:
        """The degree k of the modulus."""
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...

@final
class Poly:
    """An immutable polynomial over the integers, modulo any int `mod` from 1 up, or over a
    BinaryField.

    It is made from ints, lowest first, from another Poly, whose coefficients are taken as ints, or
    from NumPy's Polynomial or poly1d. It has +, -, *, //, %, divmod, ** and ==, with an int on
    either side standing for its image in the ring. pow(f, e, g) is the power modulo g, for any int
    e.

    >>> x = Poly([0, 1], mod=7)
    >>> print((x + 1) ** 3 - 2)
    x^3 + 3x^2 + 3x + 6
    >>> divmod(x**2 + 1, x + 1)
    (Poly([6, 1], mod=7), Poly([2], mod=7))
    >>> pow(x, 10**100, x**2 + 1)
    Poly([1], mod=7)

    It gives its coefficients as a list of Python's ints would, but f[i] is 0 past the degree. f <<
    k multiplies by x**k, and f >> k drops the k lowest terms.

    >>> f = Poly([4, 5, 6])
    >>> len(f), f[1], f[9], f[1:], sum(f), f >> 1
    (3, 5, 0, [5, 6], 15, Poly([5, 6]))

    Calling it evaluates it at an int, or at each of an array's, or composes it with a Poly.

    >>> f = Poly([1, 0, 1])
    >>> f(3), f([1, 2]), f(f)
    (10, array([2, 5]), Poly([2, 0, 2, 0, 1]))

    Over the integers, a call whose result would have fractions raises ValueError. So does one that
    needs an inverse that a modulus lacks.
    """

    __array_ufunc__: ClassVar[None]
    def __new__(cls, coefficients: Iterable[Any] | _Int, mod: _Mod = None) -> Self: ...
    @staticmethod
    def interpolate(points: _Ints, values: _Ints, mod: _Mod = None) -> Poly:
        """The polynomial of least degree that has these values at these points.

        >>> Poly.interpolate([1, 2, 3], [6, 2, 0], mod=7)
        Poly([5, 0, 1], mod=7)
        """
    @staticmethod
    def from_roots(roots: _Ints, mod: _Mod = None) -> Poly:
        """The product of x - r over the roots r.

        >>> Poly.from_roots([1, -1])
        Poly([-1, 0, 1])
        """
    @staticmethod
    def product(factors: Iterable[Poly | _Int]) -> Poly:
        """The product of many Polys over one ring, and of ints, by a balanced tree. That of none
        is 1.

        >>> Poly.product(Poly([k, 1]) for k in range(3))
        Poly([0, 2, 3, 1])
        """
    def tolist(self) -> list[int]:
        """The coefficients as Python's ints, lowest first and without trailing zeros.

        >>> sum((Poly([1] * 6) ** 25).tolist()) == 6**25
        True
        """
    @property
    def coefficients(self) -> NDArray[Any]:
        """The coefficients as a read-only array of the type that `convolve` gives.

        NumPy's arithmetic on int64 wraps around. That on the ints of `tolist` does not.
        """
    @property
    def degree(self) -> int:
        """The degree, which is -1 for zero."""
    @property
    def mod(self) -> int | Any | None:
        """The modulus, or None over the integers."""
    def derivative(self) -> Poly:
        """The formal derivative.

        >>> Poly([1, 2, 3]).derivative()
        Poly([2, 6])
        """
    def integral(self) -> Poly:
        """The formal integral whose constant term is 0.

        >>> Poly([2, 6]).integral()
        Poly([0, 2, 3])
        """
    def monic(self) -> Poly:
        """The multiple whose leading coefficient is 1.

        >>> Poly([1, 2], mod=7).monic()
        Poly([4, 1], mod=7)
        """
    def truncate(self, n: SupportsIndex) -> Poly:
        """The terms of degree below n.

        >>> Poly([1, 2, 3]).truncate(2)
        Poly([1, 2])
        """
    def compose_mod(self, g: Poly | _Int, h: Poly | _Int) -> Poly:
        """f(g) modulo h.

        >>> Poly([0, 0, 1]).compose_mod(Poly([1, 1]), Poly([1, 0, 1]))
        Poly([0, 2])
        """
    def gcd(self, g: Poly | _Int) -> Poly:
        """The monic greatest common divisor. Over the integers it keeps the common content
        instead.

        Modulo a composite number it can raise NotInvertibleError, whose `value` gives a factor of
        that.

        >>> Poly([-1, 0, 1], mod=7).gcd(Poly([2, 2], mod=7))
        Poly([1, 1], mod=7)
        """
    def xgcd(self, g: Poly | _Int) -> tuple[Poly, Poly, Poly]:
        """The gcd d, and the s and t of least degree with s*self + t*g == d.

        >>> Poly([1, 0, 1], mod=7).xgcd(Poly([1, 1], mod=7))
        (Poly([1], mod=7), Poly([4], mod=7), Poly([4, 3], mod=7))
        """
    def resultant(self, g: Poly | _Int) -> int:
        """The resultant, which is 0 just if the two have a common root.

        >>> Poly([-2, 1]).resultant(Poly([1, 0, 1]))
        5
        """
    def discriminant(self) -> int:
        """The discriminant, which is 0 just if there is a repeated root. For a constant it is 0.

        >>> Poly([1, 5, 2]).discriminant()
        17
        """
    def pade(self, m: SupportsIndex, n: SupportsIndex) -> tuple[Poly, Poly]:
        """The Padé approximant (p, q), of degrees up to m and n, with q*self == p modulo x**(m +
        n + 1).

        The lowest term of q that is not 0 is 1. Over the integers it is positive, and p and q have
        no common content.

        >>> Poly([0, 1, 1, 2]).pade(1, 2)
        (Poly([0, 1]), Poly([1, -1, -1]))
        """
    def shift(self, c: SupportsIndex) -> Poly:
        """The polynomial f(x + c).

        >>> Poly([0, 0, 1]).shift(3)
        Poly([9, 6, 1])
        """
    def roots(self) -> list[tuple[int, int]]:
        """Each root and its multiplicity, in ascending order. `mod` must be a prime or a field.

        >>> Poly([0, 0, 1, 0, 1], mod=17).roots()
        [(0, 2), (4, 1), (13, 1)]
        """
    def factor(self) -> tuple[int, list[tuple[Poly, int]]]:
        """The leading coefficient, and each monic irreducible factor with its multiplicity, by
        degree. `mod` must be a prime or a field.

        >>> Poly([1, 1, 3, 1, 2], mod=7).factor()
        (2, [(Poly([2, 1], mod=7), 2), (Poly([1, 0, 1], mod=7), 1)])
        """
    def is_irreducible(self) -> bool:
        """Whether the degree is positive, and no factor has a lower one. `mod` must be a prime
        or a field.

        >>> Poly([1, 1, 1], mod=2).is_irreducible()
        True
        """
    def inv_series(self, n: SupportsIndex) -> Poly:
        """n terms of 1/f. The constant term must be a unit.

        >>> Poly([1, -1, -1]).inv_series(7)
        Poly([1, 1, 2, 3, 5, 8, 13])
        """
    def div_series(self, g: Poly | _Int, n: SupportsIndex) -> Poly:
        """n terms of f/g. The constant term of g must be a unit.

        >>> Poly([0, 1]).div_series(Poly([1, -1, -1]), 6)
        Poly([0, 1, 1, 2, 3, 5])
        """
    def log_series(self, n: SupportsIndex) -> Poly:
        """n terms of log f. The constant term must be 1.

        >>> Poly([1, 1], mod=7).log_series(3)
        Poly([0, 1, 3], mod=7)
        """
    def exp_series(self, n: SupportsIndex) -> Poly:
        """n terms of exp f. The constant term must be 0.

        >>> Poly([0, 6]).exp_series(4)
        Poly([1, 6, 18, 36])
        """
    def sqrt_series(self, n: SupportsIndex) -> Poly:
        """n terms of the square root. Modulo an odd prime it is the one whose first coefficient
        is smaller, and over the integers the one whose first is positive.

        >>> Poly([1, -4]).sqrt_series(5)
        Poly([1, -2, -2, -4, -10])
        """
    def revert_series(self, n: SupportsIndex) -> Poly:
        """n terms of the g with f(g) == x. The constant term must be 0, and the next a unit.

        >>> Poly([0, 1, -1]).revert_series(6)
        Poly([0, 1, 1, 2, 5, 14])
        """
    def pow_series(self, e: SupportsIndex, n: SupportsIndex) -> Poly:
        """n terms of f**e, for any int e from 0 up.

        >>> Poly([1, 1]).pow_series(100, 3)
        Poly([1, 100, 4950])
        """
    def compose_series(self, g: Poly | _Int, n: SupportsIndex) -> Poly:
        """n terms of f(g).

        >>> Poly([1, 1, 1]).compose_series(Poly([0, 1, 1]), 3)
        Poly([1, 1, 2])
        """
    @overload
    def __call__(self, x: _Int) -> int: ...
    @overload
    def __call__(self, x: _Ints) -> NDArray[Any]: ...
    @overload
    def __call__(self, x: Poly) -> Poly: ...
    def __len__(self) -> int: ...
    @overload
    def __getitem__(self, index: SupportsIndex, /) -> int: ...
    @overload
    def __getitem__(self, index: slice, /) -> list[int]: ...
    def __iter__(self) -> Iterator[int]: ...
    def __reversed__(self) -> Iterator[int]: ...
    def __lshift__(self, k: SupportsIndex, /) -> Poly: ...
    def __rlshift__(self, other: Never, /) -> Never: ...
    def __rshift__(self, k: SupportsIndex, /) -> Poly: ...
    def __rrshift__(self, other: Never, /) -> Never: ...
    def __pos__(self) -> Poly: ...
    def __neg__(self) -> Poly: ...
    def __add__(self, g: Poly | _Int, /) -> Poly: ...
    def __radd__(self, g: _Int, /) -> Poly: ...
    def __sub__(self, g: Poly | _Int, /) -> Poly: ...
    def __rsub__(self, g: _Int, /) -> Poly: ...
    def __mul__(self, g: Poly | _Int, /) -> Poly: ...
    def __rmul__(self, g: _Int, /) -> Poly: ...
    def __floordiv__(self, g: Poly | _Int, /) -> Poly: ...
    def __rfloordiv__(self, g: _Int, /) -> Poly: ...
    def __mod__(self, g: Poly | _Int, /) -> Poly: ...
    def __rmod__(self, g: _Int, /) -> Poly: ...
    def __divmod__(self, g: Poly | _Int, /) -> tuple[Poly, Poly]: ...
    def __rdivmod__(self, g: _Int, /) -> tuple[Poly, Poly]: ...
    def __pow__(self, e: SupportsIndex, g: Poly | _Int | None = None, /) -> Poly: ...
    def __rpow__(self, base: Never, g: None = None, /) -> Never: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def __bool__(self) -> bool: ...
