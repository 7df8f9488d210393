"""The definitions, on lists of Python's ints."""

from hypothesis import strategies as st

NTT = 998_244_353
GOLDILOCKS = 2**64 - 2**32 + 1
PRIMES = [3, 101, NTT, 10**9 + 7, GOLDILOCKS, 2**127 - 1]
EDGES = [1, 2, 2**32, 2**63 - 1, 2**63, 2**63 + 1, 2**64 - 1, 2**64, 2**64 + 1, 2**128, 10**50]

moduli = st.sampled_from(PRIMES + EDGES) | st.integers(1, 2**70)
near_edges = st.builds(
    lambda sign, bits, offset: sign * 2**bits + offset,
    st.sampled_from([1, -1]),
    st.sampled_from([31, 32, 62, 63, 64, 128]),
    st.integers(-2, 2),
)
ints = st.integers(-9, 9) | st.integers() | near_edges


def reduced(f, mod):
    return list(f) if mod is None else [c % mod for c in f]


def trimmed(f, mod):
    f = reduced(f, mod)
    while f and not f[-1]:
        f.pop()
    return f


def product(a, b, mod=None):
    terms = [0] * (len(a) + len(b) - 1)
    for i, x in enumerate(a):
        for j, y in enumerate(b):
            terms[i + j] += x * y
    return reduced(terms, mod)


def value(f, x, mod=None):
    total = 0
    for c in reversed(f):
        total = total * x + c if mod is None else (total * x + c) % mod
    return total


def dtype(terms, mod):
    if mod is None:
        return "int64" if all(-(2**63) <= c < 2**63 for c in terms) else "object"
    return "int64" if mod <= 2**63 else "uint64" if mod <= 2**64 else "object"
