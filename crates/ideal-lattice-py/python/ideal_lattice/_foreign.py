"""What other libraries' matrices, vectors, polynomials and integers hold, without importing them."""

from __future__ import annotations

import numbers
import operator
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, cast

_TEXT = (str, bytes, bytearray)


class Table(NamedTuple):
    """The rows of a matrix, with as much of its shape as is known before reading them."""

    rows: Iterable[Any]
    height: int = 0
    width: int | None = None


def _library(value: object) -> str:
    return str(type(value).__module__).partition(".")[0]


def _is_numpy(value: object, class_name: str = "ndarray") -> bool:
    return isinstance(value, getattr(sys.modules.get("numpy"), class_name, ()))


def array_kind(value: Any) -> str | None:
    """The dtype's kind, for a plain numpy vector. The memory of a subclass may be masked, or residues."""
    is_plain = type(value) is getattr(sys.modules.get("numpy"), "ndarray", None)
    return value.dtype.kind if is_plain and value.ndim == 1 else None


def _converted(matrix: Any, method: str) -> Iterator[Any]:
    """Converts only once the rows are asked for, which is after the shape has been checked."""
    yield from getattr(matrix, method)()


def _shaped_rows(matrix: Any) -> Iterable[Any] | None:
    if _is_numpy(matrix, "matrix"):
        matrix = matrix.A
    if _is_numpy(matrix):
        return cast("Iterable[Any]", matrix)
    # SciPy's sparse matrices, pandas, SymPy's DomainMatrix, and its other matrices.
    methods = (name for name in ("toarray", "to_numpy", "to_list", "tolist") if hasattr(matrix, name))
    return next((_converted(matrix, name) for name in methods), None)


def table(matrix: Any) -> Table | None:
    """None for what is not known to be a matrix: iterating over it might give columns or labels."""
    if type(matrix) is list and matrix and type(matrix[0]) is list:
        return Table(matrix, len(matrix), len(matrix[0]))
    shape = getattr(matrix, "shape", None)
    if isinstance(shape, tuple):
        if len(shape) == 1 and _is_numpy(matrix):
            return Table(matrix, len(matrix))
        rows = _shaped_rows(matrix) if len(shape) == 2 else None
        return None if rows is None else Table(rows, *map(int, shape))
    if hasattr(matrix, "nrows") and hasattr(matrix, "ncols"):
        if _library(matrix) == "cypari2" and matrix.type() != "t_MAT":
            return None
        # Properties in fpylll, and methods elsewhere.
        height, width = (int(size() if callable(size) else size) for size in (matrix.nrows, matrix.ncols))
        return Table(([matrix[i, j] for j in range(width)] for i in range(height)), height, width)
    if isinstance(matrix, (Sequence, Iterator)) and not isinstance(matrix, _TEXT):
        return Table(matrix, operator.length_hint(matrix))
    return None


def is_vector(value: Any) -> bool:
    """Whether iterating gives entries in a fixed order, as it does not for text, sets and dicts."""
    if type(value) is list or array_kind(value):
        return True
    if isinstance(value, (*_TEXT, Mapping)) or getattr(value, "ndim", 1) == 0:
        return False
    return isinstance(value, Iterator) or (hasattr(value, "__len__") and hasattr(value, "__getitem__"))


def coefficients(polynomial: Any) -> Any:
    """The coefficients, constant first, of a library's polynomial. Anything else is returned as it is."""
    if _is_numpy(polynomial, "poly1d"):
        return polynomial.coeffs[::-1]
    if _library(polynomial) == "sympy" and hasattr(polynomial, "as_poly"):
        polynomial = polynomial.as_poly()
        if polynomial is None or not polynomial.is_univariate:
            raise ValueError("ring is not a polynomial in one variable")
        # all_coeffs() would pass residues off as integers.
        if polynomial.domain.is_FiniteField:
            raise TypeError(f"ring has coefficients in {polynomial.domain}, not integers")
        return polynomial.all_coeffs()[::-1]
    if _library(polynomial) == "sage" and hasattr(polynomial, "degree"):
        # The coefficients of these start at the lowest term, whatever its power.
        if "Laurent" in type(polynomial).__name__:
            raise TypeError("ring must be an ordinary polynomial, not a Laurent polynomial or series")
        return polynomial.list() if hasattr(polynomial, "list") else polynomial
    return polynomial


def is_integer_type(kind: type) -> bool:
    """Whether no value of this type can be a residue, and operator.index gives exactly an int."""
    if issubclass(kind, int):
        return kind is int
    return issubclass(kind, numbers.Integral) or kind is getattr(sys.modules.get("flint"), "fmpz", None)


def is_residue(value: Any) -> bool:
    """Elements of Zmod(q) and GF(q) in Sage and galois offer their lifts through __index__."""
    if _is_numpy(value):
        return hasattr(type(value), "characteristic")
    if not callable(getattr(value, "parent", None)):
        return False
    characteristic = getattr(value.parent(), "characteristic", None)
    return characteristic is not None and bool(characteristic())
