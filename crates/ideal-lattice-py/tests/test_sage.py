"""Real Sage, PARI and fpylll objects. These tests are skipped where those are not installed."""

import ideal_lattice as il
import pytest

ROWS = [[1, -2, 0], [0, 2**200 + 1, -(2**64)]]


@pytest.fixture
def sage():
    return pytest.importorskip("sage.all__sagemath_modules")


def test_fpylll():
    fpylll = pytest.importorskip("fpylll")
    assert il.scramble(fpylll.IntegerMatrix.from_matrix(ROWS), 0) == ROWS
    basis, f = il.random_ideal(10, 8)
    reduced = fpylll.LLL.reduction(fpylll.IntegerMatrix.from_matrix(basis, int_type="long"))
    assert f in il.identify(reduced) and il.hnf(list(reduced)) == il.hnf(basis)


def test_pari():
    pari = pytest.importorskip("cypari2").Pari()
    assert il.scramble(pari("[1, 2, 3; 4, 5, 6]"), 0) == [[1, 2, 3], [4, 5, 6]]
    assert il.random_ideal(2, 3, ring=pari("x^2 + x + 3")).polynomial == [3, 1, 1]
    with pytest.raises(TypeError, match="row 0, column 0"):
        il.det(pari("Mat(Mod(2, 5))"))


@pytest.mark.parametrize("sparse", [False, True])
def test_matrices_of_integers(sage, sparse):
    for ring in (sage.ZZ, sage.QQ):
        matrix = sage.matrix(ring, ROWS, sparse=sparse)
        assert il.scramble(matrix, 0) == il.scramble(matrix.rows(), 0) == ROWS


@pytest.mark.parametrize("sparse", [False, True])
def test_matrices_over_other_rings(sage, sparse):
    for ring in (sage.Zmod(12), sage.GF(2), sage.GF(7), sage.GF(9), sage.Zmod(2**100), sage.RR, sage.RDF):
        matrix = sage.matrix(ring, [[1, 0], [0, 1]], sparse=sparse)
        for held in (matrix, matrix.rows()):
            with pytest.raises(TypeError, match="row 0, column 0"):
                il.det(held)
    with pytest.raises(TypeError, match="row 0, column 1"):
        il.hnf(sage.matrix(sage.QQ, [[1, sage.QQ(1) / 2]], sparse=sparse))


def test_polynomials_and_integer_arguments(sage):
    for sparse in (False, True):
        ring = sage.PolynomialRing(sage.ZZ, "x", sparse=sparse)([3, 0, 1, 1])
        assert il.random_ideal(sage.ZZ(3), sage.ZZ(3), ring=ring, seed=sage.ZZ(1)).polynomial == [3, 0, 1, 1]
    with pytest.raises(TypeError, match="coefficient 0.*residue"):
        il.check([[1]], sage.GF(5)["x"]([1, 1]))
    with pytest.raises(TypeError, match="Laurent"):
        il.check([[1]], sage.LaurentPolynomialRing(sage.ZZ, "x")("x^2 + x"))
