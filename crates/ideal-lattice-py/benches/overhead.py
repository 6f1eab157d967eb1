"""Times calls from Python against the same calls from Rust, taking turns so that both see the same load.

Install a release build of the module and numpy, then run this file. It builds the Rust side with cargo.
"""

from __future__ import annotations

import argparse
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import ideal_lattice
import numpy

MANIFEST = Path(__file__).resolve().parents[1] / "Cargo.toml"
RUST_SIDE = ["cargo", "run", "--release", "--example", "time_calls", "--manifest-path", str(MANIFEST)]


def cases(dimension: int) -> Iterator[tuple[str, str, list[list[int]]]]:
    """An operation, a description of its matrix, and the matrix."""
    for bound in (10, 150):
        yield "identify", f"random, {bound} bits", ideal_lattice.random_basis(dimension, bound)
    ideal = ideal_lattice.random_ideal(dimension, 10).basis
    yield "identify", "ideal, random ring", ideal
    for bound in (10, 150):
        negacyclic = ideal_lattice.random_ideal(dimension, bound, ring=f"x^{dimension} + 1").basis
        yield "identify", f"ideal of x^n + 1, {bound} bits", negacyclic
    for operation in ("det", "hnf"):
        yield operation, "random, 10 bits", ideal_lattice.random_basis(dimension, 10)


def holders(matrix: list[list[int]]) -> dict[str, object]:
    fits_words = all(entry.bit_length() < 64 for row in matrix for entry in row)
    array = numpy.array(matrix, dtype=numpy.int64 if fits_words else object)
    return {"lists": matrix, f"numpy {array.dtype}": array}


def time_rust(rust: subprocess.Popen[str], operation: str, path: Path) -> float:
    assert rust.stdin is not None and rust.stdout is not None
    print(operation, path, file=rust.stdin, flush=True)
    return float(rust.stdout.readline())


def time_python(operation: str, matrix: object) -> float:
    start = time.perf_counter()
    getattr(ideal_lattice, operation)(matrix)
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--dim", type=int, default=300)
    parser.add_argument("--repeats", type=int, default=21, help="the quickest of these is shown")
    options = parser.parse_args()

    rust = subprocess.Popen(RUST_SIDE, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    with rust, tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "matrix.txt")
        print(f"{'call':9}{'matrix':29}{'held as':13}{'Rust ms':>9}{'Python ms':>11}{'ratio':>7}")
        for operation, description, matrix in cases(options.dim):
            path.write_text(str(matrix))
            for holder, held in holders(matrix).items():
                turns = [
                    (time_rust(rust, operation, path), time_python(operation, held))
                    for _ in range(options.repeats)
                ]
                in_rust, in_python = (1000 * min(side) for side in zip(*turns))
                figures = f"{in_rust:9.1f}{in_python:11.1f}{in_python / in_rust:7.2f}"
                print(f"{operation:9}{description:29}{holder:13}{figures}", flush=True)


if __name__ == "__main__":
    main()
