"""The algebra of big coefficients, and arithmetic on big integers. Results are compared first."""

import math
import random
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import flint
import gmpy2
from races import RANDOM, Race, Tables, lengths, natural

import tft_poly as tp

POINTS = 8
# Sizes are drawn again until a result has no more bits than this, and takes at most seconds.
RESULT_BITS = 10**8
RESULTANT_STEPS = 10**10


def plain(result: Any) -> Any:
    """A result of either library, in lists and ints."""
    if isinstance(result, tp.Poly):
        return result.coefficients.tolist()
    if isinstance(result, list | tuple):
        return sorted(map(plain, result))
    return [*map(int, result.coeffs())] if hasattr(result, "coeffs") else int(result)


def race(label: str, ours: Callable[[], Any], theirs: Callable[[], Any]) -> Race:
    assert plain(ours()) == plain(theirs()), label
    return label, ours, [theirs]


def integral(job: str, degree: int, bits: int) -> Race:
    def sample(degree: int, bits: int) -> list[int]:
        return [natural(bits) * int(RANDOM.choice([-1, 1])) for _ in range(degree + 1)]

    def multiple(factor: list[int]) -> Any:
        return plain(tp.Poly(factor) * tp.Poly(sample(degree - degree // 2, bits - bits // 2)))

    a, b = sample(degree, bits), sample(degree, bits)
    if job in ("quotient", "gcd"):
        common = sample(degree // 2, bits // 2)
        a, b = multiple(common), multiple(common) if job == "gcd" else common
    e = lengths(2, degree / 2, 1)[0]
    if job == "power":
        a = sample(degree // e, max(bits // e, 2))
    c = lengths(2, 2**20, 1)[0]
    f, g, p, q = tp.Poly(a), tp.Poly(b), flint.fmpz_poly(a), flint.fmpz_poly(b)
    line = flint.fmpz_poly([c, 1])
    calls = {
        "product": (lambda: f * g, lambda: p * q),
        "sum": (lambda: f + g, lambda: p + q),
        "quotient": (lambda: f // g, lambda: p // q),
        "gcd": (lambda: f.gcd(g), lambda: p.gcd(q)),
        "value": (lambda: f(c), lambda: int(p(c))),
        "shift": (lambda: f.shift(c), lambda: p(line)),
        "power": (lambda: f**e, lambda: p**e),
        "resultant": (lambda: f.resultant(g), lambda: int(p.resultant(q))),
    }
    return race(f"{job}, degree {degree}, {bits} bits", *calls[job])


def integrals() -> Iterator[Race]:
    def is_feasible(job: str, degree: int, bits: int) -> bool:
        if job == "resultant":
            return degree**2 * bits * (degree + bits // 64) < RESULTANT_STEPS
        return degree * (bits + 20 * degree * (job == "shift")) < RESULT_BITS

    for job in "product", "sum", "quotient", "gcd", "value", "shift", "power", "resultant":
        for _ in range(POINTS):
            size = lengths(20, 3000, 1) + lengths(8, 20_000, 1)
            while not is_feasible(job, *size):
                size = lengths(20, 3000, 1) + lengths(8, 20_000, 1)
            yield integral(job, *size)


def modular(job: str, degree: int, bits: int) -> Race:
    m = int(gmpy2.next_prime(natural(bits)))
    ring = flint.fmpz_mod_poly_ctx(m)
    terms = [[natural(2 * bits) % m for _ in range(n)] for n in (degree, degree, degree + 1)]
    (f, g, h), (p, q, r) = [tp.Poly(x, m) for x in terms], [ring(x) for x in terms]
    e = natural(64)
    calls: dict[str, tuple[Callable[[], Any], Callable[[], Any]]] = {
        "remainder": (lambda: f * g % h, lambda: p * q % r),
        "gcd": (lambda: h.gcd(f), lambda: r.gcd(p)),
        "power": (lambda: pow(f, e, h), lambda: p.pow_mod(e, r)),
        "roots": (lambda: [x for x, _ in h.roots()], lambda: [x for x, _ in r.roots()]),
        "factors": (lambda: [x for x, _ in h.factor()[1]], lambda: [x for x, _ in r.factor()[1]]),
    }
    return race(f"{job}, degree {degree}, {bits} bits", *calls[job])


def compare_untimed_calls() -> None:
    """Discriminants against FLINT's, and Padé approximants against Euclid's algorithm in FLINT."""
    draw = random.Random(1)
    for degree in 1, 2, 7, 60, 400:
        terms = [draw.randrange(-(2**40), 2**40) for _ in range(degree + 1)]
        discriminant = int(flint.fmpz_poly(terms).discriminant())
        assert tp.Poly(terms).discriminant() == discriminant
        for prime in 2**61 - 1, 2**255 - 19:
            assert tp.Poly(terms, prime).discriminant() == discriminant % prime
            ring = flint.fmpz_mod_poly_ctx(prime)
            m = draw.randrange(degree + 1)
            earlier, p = ring([0] * (degree + 1) + [1]), ring(terms)
            cofactor, q = ring(0), ring(1)
            while p.degree() > m:
                quotient, remainder = divmod(earlier, p)
                earlier, p, cofactor, q = p, remainder, q, cofactor - quotient * q
            found = tp.Poly(terms, prime).pade(m, degree - m)
            assert [*map(plain, found)] == [plain(f / q[0]) for f in (p, q)]


def modulars() -> Iterator[Race]:
    compare_untimed_calls()
    for job in "remainder", "gcd", "power", "roots", "factors":
        for degree in lengths(2, 150, POINTS):
            yield modular(job, degree, lengths(127, 1279, 1)[0])


def big_integers() -> Iterator[Race]:
    for digits in lengths(10**5, 10**7, 5):
        bits = round(digits * math.log2(10))
        x, y = natural(bits), natural(bits // 2)
        text = gmpy2.mpz(x).digits()
        jobs: list[tuple[Any, tuple[Any, ...], Callable[..., Any]]] = [
            (tp.div_rem, (x, y), lambda x, y: (*map(int, divmod(gmpy2.mpz(x), y)),)),
            (tp.isqrt, (x,), lambda x: int(gmpy2.isqrt(x))),
            (tp.to_decimal, (x,), lambda x: gmpy2.mpz(x).digits()),
            (tp.from_decimal, (text,), lambda text: int(gmpy2.mpz(text))),
        ]
        for ours, arguments, theirs in jobs:
            assert ours(*arguments) == theirs(*arguments)
            label = f"{ours.__name__}, {digits} digits"
            yield label, partial(ours, *arguments), [partial(theirs, *arguments)]


TABLES: Tables = {
    "integers": (
        "the algebra over the integers, degree 20 to 3,000, 8 to 20,000 bits",
        "python-flint",
        integrals,
    ),
    "primes": (
        "the algebra modulo primes of 127 to 1,279 bits, degree 2 to 150",
        "python-flint",
        modulars,
    ),
    "digits": (
        "division, square roots and decimals, 10^5 to 10^7 digits",
        "gmpy2, with its conversions",
        big_integers,
    ),
}
