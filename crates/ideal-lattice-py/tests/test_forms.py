"""Normal forms, determinants and solutions, against FLINT."""

import random

import ideal_lattice as il
import pytest
from flint import fmpz_mat


def sample(height, width, rank, bits):
    generator = random.Random(0)

    def factor(rows, columns):
        return fmpz_mat(
            rows, columns, [generator.randint(-(2**bits), 2**bits) for _ in range(rows * columns)]
        )

    return factor(height, rank) * factor(rank, width)


def turned(rows):
    return [row[::-1] for row in rows[::-1]]


SHAPES = pytest.mark.parametrize("shape", [(6, 6, 6, 3), (5, 5, 5, 80), (7, 4, 3, 4), (3, 6, 2, 40)])


@SHAPES
def test_hnf(shape):
    a = sample(*shape)
    assert fmpz_mat(il.hnf(a)) == a.hnf()
    assert fmpz_mat(turned(il.hnf(a, lower=True))) == fmpz_mat(turned(a.tolist())).hnf()
    for lower in (False, True):
        h, u = il.hnf(a, lower=lower, transform=True)
        assert h == il.hnf(a, lower=lower)
        assert fmpz_mat(u) * a == fmpz_mat(h) and abs(fmpz_mat(u).det()) == 1


@SHAPES
def test_snf(shape):
    a = sample(*shape)
    s, u, v = map(fmpz_mat, il.snf(a, transform=True))
    assert u * a * v == s == fmpz_mat(il.snf(a)) == a.snf()
    assert abs(u.det() * v.det()) == 1


def test_det_and_solve():
    a, b = sample(9, 9, 9, 50), sample(9, 2, 2, 5)
    assert il.det(a) == a.det()
    numerator, denominator = il.solve(a, b)
    assert (fmpz_mat(numerator), denominator) == a.solve(b).numer_denom()


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: il.det([[1, 2]]), "must be square"),
        (lambda: il.solve([[0]], [[1]]), "singular"),
        (lambda: il.solve([[1]], [[1], [2]]), "do not fit"),
        (lambda: il.hnf([[1]] * 60_000, transform=True), "transform is too large"),
        (lambda: il.snf([[1] * 60_000], transform=True), "transform is too large"),
    ],
)
def test_bad_shapes(call, message):
    with pytest.raises(ValueError, match=message):
        call()
