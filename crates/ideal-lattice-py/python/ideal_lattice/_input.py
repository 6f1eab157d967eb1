"""Arguments, checked and handed to Rust. Errors name the argument and the place, counting from 0."""

from __future__ import annotations

import operator
from contextlib import suppress
from itertools import islice
from typing import Any, Callable, SupportsIndex

from . import _foreign, _native

Lists = list[list[int]]

# The accepted libraries share no base class, and are not imported.
MatrixLike = Any
RingLike = Any


def _integer(value: Any, place: str) -> int:
    kind = type(value).__name__
    if _foreign.is_residue(value):
        raise TypeError(f"{place}: expected an integer, not a residue ({kind}); lift it to ZZ first")
    try:
        return int(operator.index(value))
    except (TypeError, ValueError, ArithmeticError):
        raise TypeError(f"{place}: expected an integer, not {kind}") from None


def _integers(values: list[Any], place: Callable[[int], str]) -> list[Any]:
    """The values as objects of exactly the type int."""
    if all(map(_foreign.is_integer_type, set(map(type, values)))):
        with suppress(TypeError):
            return list(map(operator.index, values))
    return [_integer(value, place(index)) for index, value in enumerate(values)]


def _push_vector(builder: _native.Builder, vector: Any, place: Callable[[int], str], most: int) -> int:
    """Appends the entries and returns their number. It stops one past `most`, as an iterator may not."""
    start, kind = len(builder), _foreign.array_kind(vector)
    if kind in ("b", "i", "u"):
        words = vector[: most + 1].astype("<u8" if kind == "u" else "<i8", copy=False)
        builder.push_words(words.tobytes(), kind != "u")
        return len(words)
    if kind == "O":
        vector = vector[: most + 1].tolist()
    values = vector if type(vector) is list and len(vector) <= most else list(islice(vector, most + 1))
    try:
        done = builder.push_ints(values)
        if done < len(values):
            builder.push_ints(_integers(values[done:], lambda index: place(done + index)))
    except ValueError as error:
        raise ValueError(f"{place(len(builder) - start)}: {error}") from None
    return len(values)


def to_matrix(matrix: MatrixLike, name: str) -> _native.Matrix:
    table = _foreign.table(matrix)
    if table is None:
        raise TypeError(f"{name} must be a two-dimensional matrix or a list of rows, not {_describe(matrix)}")
    count, width = 0, table.width
    _native.require_shape(name, table.height, width or 0)
    builder = _native.Builder(table.height * (width or 0))

    def place(column: int) -> str:
        return f"{name}, row {count}, column {column}"

    for row in table.rows:
        if not _foreign.is_vector(row):
            raise TypeError(f"{name}, row {count}: expected a sequence of integers, not {_describe(row)}")
        length = _push_vector(builder, row, place, _native.MAX_DIMENSION)
        if width is None:
            width = length
        if length != width:
            raise ValueError(f"{name}, row {count}: its length is {length}, but that of row 0 is {width}")
        count += 1
        _native.require_shape(name, max(count, table.height), width)
    return builder.finish(count, width or 0)


def to_polynomial(ring: RingLike) -> _native.Polynomial:
    if isinstance(ring, str):
        return _native.Polynomial.parse(ring)
    coefficients = _foreign.coefficients(ring)
    if not _foreign.is_vector(coefficients):
        raise TypeError(f"ring must be a polynomial, its text or its coefficients, not {_describe(ring)}")
    builder, most = _native.Builder(0), _native.MAX_DIMENSION + 1
    count = _push_vector(builder, coefficients, "ring, coefficient {}".format, most)
    if count > most:
        raise ValueError(f"ring has a degree above the limit of {most - 1}")
    return _native.Polynomial.from_column(builder.finish(count, 1))


def to_natural(value: SupportsIndex, name: str, bits: int = 32) -> int:
    number = _integer(value, name)
    if not 0 <= number < 1 << bits:
        raise ValueError(f"{name} must be at least 0 and below 2^{bits}")
    return number


def _describe(value: object) -> str:
    shape = getattr(value, "shape", None)
    return type(value).__name__ + (f" of shape {shape}" if shape else "")
