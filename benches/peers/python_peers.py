"""Times python-flint or numpy on one row, and reports as benches/src/protocol.rs describes."""

from __future__ import annotations

import json
import os
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy
from algorithm1 import is_ideal
from flint import fmpz_mat

CHECK_MODULUS = 1_000_003


def read(name: str) -> list[list[int]]:
    text = (Path(os.environ["BENCH_INPUTS"]) / name).read_text()
    return [[int(word) for word in line.strip("[] ").split()] for line in text.splitlines()]


def prepare(operation: str) -> Callable[[], object]:
    """Parse and convert the input, and return the call to time."""
    rows = read("a.txt")
    if operation == "identify":
        return lambda: is_ideal(rows)
    if operation == "float-solve":
        doubles = numpy.array(rows, dtype=numpy.float64)
        sides = doubles.T.copy()
        return lambda: numpy.linalg.solve(doubles, sides)
    a, b = fmpz_mat(rows), fmpz_mat(read("b.txt"))
    calls: dict[str, Callable[[], object]] = {
        "product": lambda: a * a,
        "rank": a.rank,
        "det": lambda: int(a.det() % CHECK_MODULUS),
        "solve": lambda: a.solve(b),
        "hnf": a.hnf,
        "hnf-transform": lambda: a.hnf(transform=True),
        "snf": a.snf,
    }
    return calls[operation]


def timed(call: Callable[[], object]) -> tuple[float, object]:
    start = time.perf_counter()
    result = call()
    return time.perf_counter() - start, result


def main() -> None:
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    call = prepare(os.environ["BENCH_OPERATION"])
    print("ready", flush=True)
    first, result = timed(call)
    print("called", flush=True)
    times, deadline = [first], time.perf_counter() + 0.3
    while first < 1 and (len(times) < 3 or time.perf_counter() < deadline):
        times.append(timed(call)[0])
    answer = int(result) if isinstance(result, int) else None
    print(json.dumps({"seconds": statistics.median(times), "answer": answer}), flush=True)


if __name__ == "__main__":
    main()
