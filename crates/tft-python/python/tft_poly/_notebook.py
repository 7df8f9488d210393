"""How notebooks and IPython show a Poly. A long one keeps its ends."""

import itertools
import math

from tft_poly._native import BinaryField, Poly

# So many terms are shown at each end.
_TERMS = 6
# A longer int is shown by its size.
_BITS = 256


def latex(f: Poly) -> str:
    degrees = _nonzero(f, range(f.degree, -1, -1), 2 * _TERMS + 1)
    terms = [_term(f[k], k) for k in degrees]
    if len(terms) > 2 * _TERMS:
        lowest = reversed(_nonzero(f, range(len(f)), _TERMS))
        terms[_TERMS:] = [r"+ \cdots", *(_term(f[k], k) for k in lowest)]
    formula = " ".join(terms).removeprefix("+ ") or "0"
    if isinstance(f.mod, BinaryField):
        return rf"${formula} \in \mathrm{{GF}}(2^{{{f.mod.degree}}})[x]$"
    return rf"${formula} \pmod{{{_number(f.mod)}}}$" if f.mod else f"${formula}$"


def text(f: Poly) -> str:
    """`repr`, or a shortened form of it."""

    def short(c: int) -> str:
        return str(c) if c.bit_length() <= _BITS else f"{'-' * (c < 0)}<{c.bit_length()} bits>"

    if len(f) > 2 * _TERMS:
        skipped = f"<{len(f) - 2 * _TERMS} more>"
        terms = [*map(short, f[:_TERMS]), skipped, *map(short, f[-_TERMS:])]
    else:
        terms = list(map(short, f))
    mod = short(f.mod) if isinstance(f.mod, int) else f.mod
    return f"Poly([{', '.join(terms)}]{f', mod={mod}' if mod else ''})"


def _nonzero(f: Poly, degrees: range, count: int) -> list[int]:
    """The first so many of the degrees that have a term."""
    return list(itertools.islice(filter(f.__getitem__, degrees), count))


def _term(c: int, degree: int) -> str:
    power = {0: "", 1: "x"}.get(degree, f"x^{{{degree}}}")
    factor = "" if abs(c) == 1 and power else _number(abs(c))
    return f"{'-' if c < 0 else '+'} {factor}{power}"


def _number(c: int) -> str:
    if c.bit_length() <= _BITS:
        return str(c)
    exponent, fraction = divmod(math.log10(c), 1)
    return rf"({10**fraction:.3f}\ldots \cdot 10^{{{exponent:.0f}}})"
