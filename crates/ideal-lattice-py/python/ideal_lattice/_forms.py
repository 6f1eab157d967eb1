"""Normal forms, determinants and linear systems."""

from __future__ import annotations

from typing import Literal, NamedTuple, overload

from . import _native
from ._display import show_fields
from ._input import Lists, MatrixLike, to_matrix


class HermiteDecomposition(NamedTuple):
    """The Hermite form h of A, and a unimodular u with u*A = h."""

    h: Lists
    u: Lists

    def __repr__(self) -> str:
        return show_fields(self)


class SmithDecomposition(NamedTuple):
    """The Smith form s of A, and unimodular u and v with u*A*v = s."""

    s: Lists
    u: Lists
    v: Lists

    def __repr__(self) -> str:
        return show_fields(self)


class Solution(NamedTuple):
    """The matrix numerator / denominator, with the least positive denominator."""

    numerator: Lists
    denominator: int

    def __repr__(self) -> str:
        return show_fields(self)


@overload
def hnf(matrix: MatrixLike, *, lower: bool = False, transform: Literal[False] = False) -> Lists: ...
@overload
def hnf(matrix: MatrixLike, *, lower: bool = False, transform: Literal[True]) -> HermiteDecomposition: ...
@overload
def hnf(matrix: MatrixLike, *, lower: bool = False, transform: bool) -> Lists | HermiteDecomposition: ...
def hnf(matrix: MatrixLike, *, lower: bool = False, transform: bool = False) -> Lists | HermiteDecomposition:
    """The row-style Hermite form of a matrix of any shape and rank; with `transform`, the pair (h, u).

    It is upper triangular with zero rows last, as in Sage and FLINT. With `lower` it is lower
    triangular with zero rows first, as in NTL. The form takes about n^3 operations, and u n^4.

    >>> hnf([[2, 4], [1, 5]])
    [[1, 5], [0, 6]]
    >>> hnf([[2, 4], [1, 5]], lower=True, transform=True)
    HermiteDecomposition(h=[[6, 0], [5, 1]], u=[[5, -4], [4, -3]])
    """
    a = to_matrix(matrix, "matrix")
    if transform:
        return HermiteDecomposition(*_native.hnf_with_transform(a, bool(lower)))
    return _native.hnf(a, bool(lower))


@overload
def snf(matrix: MatrixLike, *, transform: Literal[False] = False) -> Lists: ...
@overload
def snf(matrix: MatrixLike, *, transform: Literal[True]) -> SmithDecomposition: ...
@overload
def snf(matrix: MatrixLike, *, transform: bool) -> Lists | SmithDecomposition: ...
def snf(matrix: MatrixLike, *, transform: bool = False) -> Lists | SmithDecomposition:
    """The Smith form of a matrix of any shape and rank; with `transform`, the triple (s, u, v).

    Each diagonal entry divides the next. The form takes about n^3 operations, and u and v n^4.

    >>> snf([[4, 0], [0, 6]])
    [[2, 0], [0, 12]]
    """
    a = to_matrix(matrix, "matrix")
    if transform:
        return SmithDecomposition(*_native.snf_with_transforms(a))
    height, width = a.shape
    form = [[0] * width for _ in range(height)]
    for i, factor in enumerate(_native.snf(a)):
        form[i][i] = factor
    return form


def det(matrix: MatrixLike) -> int:
    """The determinant of a square matrix.

    >>> det([[1, 2], [3, 4]])
    -2
    """
    return _native.det(to_matrix(matrix, "matrix"))


def solve(a: MatrixLike, b: MatrixLike) -> Solution:
    """The rational matrix X with a*X = b, for a nonsingular square a and a matrix b.

    >>> solve([[2, 0], [0, 3]], [[1], [1]])
    Solution(numerator=[[3], [2]], denominator=6)
    """
    return Solution(*_native.solve(to_matrix(a, "a"), to_matrix(b, "b")))
