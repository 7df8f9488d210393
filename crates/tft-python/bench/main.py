"""`cargo xtask bench python`: our speed over the peers'.

Usage: main.py RUST_PROGRAM [FILTER].
"""

import os
import re
import statistics
import subprocess
import sys
import timeit
from collections.abc import Callable, Iterator
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import algebra
import arrays
import numpy as np
import products
from races import RANDOM, Race, best_times

import tft_poly as tp

TABLES = products.TABLES | algebra.TABLES | arrays.TABLES
LONG = 3_000_000


def row(job: str, peer: str, races: Callable[[], Iterator[Race]]) -> str:
    ratios = []
    for label, ours, peers in races():
        own, *others = best_times([ours, *peers])
        ratios.append((min(others) / own, label))
        print(f"{label:>48} {own * 1e6:12.2f} µs {ratios[-1][0]:8.2f}", file=sys.stderr)
    mean, (worst, label) = statistics.geometric_mean(r for r, _ in ratios), min(ratios)
    return f"| {job} | {peer} | {mean:.2f} | {worst:.2f} | {label} |"


def resident_bytes(field: str) -> int:
    return 1024 * int(re.findall(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[0])


def long_product(m: int, n: int) -> None:
    """Prints what the Rust program does: the best time, and the growth in peak memory."""
    a, b = (RANDOM.integers(0, m, n) for _ in "ab")
    before = resident_bytes("VmRSS")
    tp.convolve(a, b, mod=m)
    grown = resident_bytes("VmHWM") - before
    print(min(timeit.repeat(lambda: tp.convolve(a, b, mod=m), number=1, repeat=5)), grown)


def volume() -> None:
    """Prints the time of a large volume, and the growth in peak memory over its result's size."""
    a, b = RANDOM.normal(size=(270,) * 3), RANDOM.normal(size=(41,) * 3)
    before = resident_bytes("VmRSS")
    time = timeit.timeit(lambda: tp.signal.convolve(a, b), number=1)
    outputs = (resident_bytes("VmHWM") - before) / (8 * 310**3)
    print(f"270^3 by 41^3: {time:.2f} s, and a peak of {outputs:.2f} outputs")


def against_rust(program: str, m: int) -> str:
    def run(*command: str) -> list[float]:
        return [*map(float, subprocess.check_output([*command, str(m), str(LONG)]).split())]

    rounds = [(run(sys.executable, __file__, "--long"), run(program)) for _ in range(3)]
    time, peak = np.divide(*np.min(rounds, axis=0))
    return f"{LONG:,} terms modulo {m}: {time:.2f} of Rust's time, and {peak:.2f} of its memory"


def main(program: str, key: str = "") -> None:
    rows = [row(*table) for name, table in TABLES.items() if key in name]
    print(
        "| Job | Against | Mean | Worst | At |\n|---|---|---|---|---|", *rows, sep="\n", flush=True
    )
    if key in "nd-volume" and sys.platform == "linux":
        subprocess.check_call([sys.executable, __file__, "--volume"])
    if key in "rust" and sys.platform == "linux":
        print("", *(against_rust(program, m) for m in (998_244_353, 10**9 + 7)), sep="\n")


if __name__ == "__main__":
    if sys.argv[1] == "--long":
        long_product(*map(int, sys.argv[2:]))
    elif sys.argv[1] == "--volume":
        volume()
    else:
        main(*sys.argv[1:])
