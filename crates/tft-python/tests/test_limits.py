"""Jobs that must neither abort the interpreter nor run away, each in a process of its own."""

import subprocess
import sys
import textwrap

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the limits are Linux's")

PRELUDE = """
import resource
import numpy as np
from tft_poly import *

def allow(megabytes):
    pages = int(open("/proc/self/statm").read().split()[0])
    most = pages * resource.getpagesize() + megabytes * 10**6
    resource.setrlimit(resource.RLIMIT_AS, (most, resource.RLIM_INFINITY))

def is_refused(call):
    try:
        call()
    except MemoryError as error:
        assert "of 1 bytes" not in str(error)
        return True
    return False

P = 998244353
x, y = Poly([0, 1]), Poly([0, 1], P)
"""


def run(program):
    source = PRELUDE + textwrap.dedent(program)
    # The timeout only keeps a runaway from hanging the tests.
    done = subprocess.run(
        [sys.executable, "-c", source], capture_output=True, timeout=300, check=False
    )
    assert done.returncode == 0, done.stderr.decode()


@pytest.mark.parametrize("mod", ["P", "None", "2**127 - 1"])
def test_a_copy_that_does_not_fit_is_a_memory_error(mod):
    run(f"""
        f = Poly([0, 1], {mod}) ** 10**7
        dense = Poly(np.full(10**7, 10**8), {mod})
        allow(30)
        import pickle
        calls = ["f + 1", "1 - f", "-f", "f.coefficients", "f.derivative()", "f * 2", "f.shift(1)",
                 "f // 1", "f.gcd(f)", "repr(dense)", "str(dense)", "pickle.dumps(f)"]
        for call in calls + (["f.factor()", "dense.roots()"] if f.mod else []):
            assert is_refused(lambda: eval(call)), call
        assert str(f) == "x^10000000"
    """)


def test_a_power_of_x_has_its_root_or_is_refused():
    run("""
        f = y ** 10**7
        allow(30)
        assert is_refused(f.roots) or f.roots() == [(0, 10**7)]
    """)


def test_many_huge_ints_are_refused_together():
    run("""
        allow(500)
        assert is_refused(lambda: Poly([-1] * 10**5, 2**10**7 + 1))
        assert is_refused(lambda: Poly([2**10**7] * 10**5))
        assert is_refused(lambda: -Poly([1] * 10**5, 2**10**7 + 1))
    """)


def test_a_product_that_fits_is_not_refused():
    run("""
        a = [2**6399 + k for k in range(300)] + [0] * 60_000
        b = list(a)
        allow(100)
        terms = convolve(a, b)
        assert (len(terms), terms[598], terms[599]) == (120_599, a[299] ** 2, 0)
    """)


@pytest.mark.parametrize(
    "call",
    [
        "convolve([1, 2] * 500, [3] * 500, mod=2**64 - 2**32 + 1)",
        "convolve([1, 2] * 500, [3] * 500, mod=P)",
        "convolve([1, 2] * 500, [3] * 500, mod=2**255 - 19)",
        "convolve([1j, 2] * 500, [3] * 500)",
        "tft(np.ones(1000, 'u8'), 2**64 - 2**32 + 1)",
        "tft(np.ones(1000, 'u4'), P)",
    ],
)
def test_a_first_call_fits_a_small_stack(call):
    run(f"""
        import threading
        threading.stack_size(128 << 10)
        results = []
        thread = threading.Thread(target=lambda: results.append({call}))
        thread.start()
        thread.join()
        assert results
    """)


@pytest.mark.parametrize(
    "claim",
    [
        (
            "Poly([1] * 1001)([2] * 999 + [10**1000]).tolist()"
            " == [2**1001 - 1] * 999 + [(10**1001000 - 1) // (10**1000 - 1)]"
        ),
        "(x**10**6 + 1)(2) == 2**10**6 + 1",
        "Poly([9] * 10**6)(10) == 10**10**6 - 1",
        (
            "np.flatnonzero(Poly([1] * 3001, P)(y**3000).coefficients).tolist()"
            " == list(range(0, 9_000_001, 3000))"
        ),
        "(y**10**6)(y + 1)(5) == pow(6, 10**6, P)",
        "((f := Poly(range(10**6), P))(-y)(5), f(y)) == (f(-5), f)",
        "(x + 1).pow_series(2**64, 2000).coefficients[-1] == __import__('math').comb(2**64, 1999)",
        "(y + 1).pow_series(10**1000, 10**5) == (y + 1).pow_series(10**1000 % P, 10**5)",
        "(x**300000 + 1) % (x*x - x - 1) == pow(x, 300000, x*x - x - 1) + 1",
        "Poly([1, 2], 4)**10**8 == 1",
    ],
)
def test_a_small_job_takes_little_memory(claim):
    run(f"allow(400)\nassert {claim}")
