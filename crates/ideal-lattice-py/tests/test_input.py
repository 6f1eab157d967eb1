"""Everything that users hold is read exactly, or refused with its place."""

import array
import enum
import itertools
import random
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import flint
import ideal_lattice as il
import numpy as np
import pytest
import sympy
from sympy.polys.matrices import DomainMatrix

ROWS = [[1, -2, 0], [0, 2**200 + 1, -(2**64)]]
X = sympy.Symbol("x")


def round_trip(matrix):
    return il.scramble(matrix, 0)


def assert_same(found, expected):
    assert found == expected
    assert all(type(row) is list and all(type(entry) is int for entry in row) for row in found)


HOLDERS = {
    "lists": lambda rows: rows,
    "tuples": lambda rows: tuple(map(tuple, rows)),
    "generators": lambda rows: (iter(row) for row in rows),
    "object array": lambda rows: np.array(rows, dtype=object),
    "list of arrays": lambda rows: [np.array(rows[0]), np.array(rows[1], dtype=object)],
    "fmpz_mat": flint.fmpz_mat,
    "fmpz": lambda rows: flint.fmpz_mat(rows).tolist(),
    "SymPy": sympy.Matrix,
    "SymPy immutable": sympy.ImmutableMatrix,
    "SymPy sparse": sympy.SparseMatrix,
    "SymPy rows": lambda rows: [sympy.Matrix([row]) for row in rows],
    "DomainMatrix": lambda rows: DomainMatrix.from_list(rows, sympy.ZZ),
    "sparse DomainMatrix": lambda rows: DomainMatrix.from_list(rows, sympy.ZZ).to_sparse(),
}


@pytest.mark.parametrize("holder", HOLDERS)
def test_holders(holder):
    assert_same(round_trip(HOLDERS[holder](ROWS)), ROWS)


def test_integers_of_mixed_types():
    three = enum.IntEnum("Number", {"THREE": 3}).THREE
    row = [1, 2**70, True, np.int8(-2), three, flint.fmpz(2**80), sympy.Integer(5), 6]
    expected = [[1, 2**70, 1, -2, 3, 2**80, 5, 6], list(range(8)), [7] * 8]
    assert_same(round_trip([row, range(8), array.array("h", [7] * 8)]), expected)


def test_integers_at_every_digit_and_word_boundary():
    row = [sign * (2**bits + step) for bits in range(1000) for step in (-1, 0, 1) for sign in (1, -1)]
    row += [random.Random(bits).getrandbits(bits) for bits in range(1, 1000)]
    assert_same(round_trip([row, row[::-1]]), [row, row[::-1]])
    assert [il.det([[entry]]) for entry in row[:900]] == row[:900]


def test_an_unknown_marshal_format_costs_only_time():
    script = f"""if True:
        import marshal
        dumps = marshal.dumps
        import ideal_lattice
        marshal.dumps = lambda items, version: dumps(items[:1] + [None], version)
        assert ideal_lattice.scramble({ROWS}, 0) == {ROWS}
    """
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_integers_beyond_the_decimal_limit():
    huge = -(7**40_000)
    assert il.det([[huge, 1], [1, 1]]) == huge - 1
    assert "bits>" in repr(il.solve([[huge]], [[1]]))
    assert "bits>" in repr(il.hnf([[huge]], transform=True))
    assert repr(il.identify([[huge]])).endswith(f"scale <{huge.bit_length()} bits>>")


@pytest.mark.parametrize("code", [order + kind + size for order in "<>" for kind in "iu" for size in "1248"])
def test_numpy_dtypes_and_layouts(code):
    limits = np.iinfo(code)
    rows = [[limits.min, limits.max, 0], [1, limits.max - 1, limits.min + 1]]
    a = np.array(rows, dtype=code)
    for view in (a, np.asfortranarray(a), a.T, a[::-1, ::2], np.broadcast_to(a[0], (4, 3))):
        assert_same(round_trip(view), view.tolist())


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_other_numpy_arrays():
    for a in (np.eye(2, dtype=bool), np.matrix([[1, 0], [0, 1]]), np.ma.array([[1, 0], [0, 1]])):
        assert_same(round_trip(a), [[1, 0], [0, 1]])


NOT_INTEGERS = [2.0, 0.5, 1j, Fraction(1, 2), Decimal(2), "2", b"2", None, [2], np.float64(2)]
NOT_INTEGERS += [np.timedelta64(2, "ns"), sympy.Rational(1, 2), sympy.Float(2), X, flint.fmpq(1, 2)]
NOT_INTEGERS += [flint.nmod(2, 5), flint.fmpz_mod_ctx(5)(2), sympy.GF(5)(2)]


@pytest.mark.parametrize("first", [1, 2**100, np.int64(1)])
@pytest.mark.parametrize("entry", NOT_INTEGERS, ids=lambda entry: type(entry).__name__)
def test_a_non_integer_is_named_with_its_place(first, entry):
    with pytest.raises(TypeError, match=f"^b, row 1, column 2: expected an integer.*{type(entry).__name__}"):
        il.solve([[1, 0], [0, 1]], [[1, 2, 3], [first, 5, entry]])


@pytest.mark.parametrize(
    "matrix",
    [
        np.eye(2),
        np.array([["1"]]),
        np.array([[1]], dtype="datetime64[ns]"),
        np.ma.array([[1]], mask=[[True]]),
        flint.nmod_mat([[1]], 5),
        flint.fmpz_mod_mat([[1]], flint.fmpz_mod_ctx(5)),
        DomainMatrix.from_list([[1]], sympy.GF(5)),
        DomainMatrix.zeros((1, 1), sympy.GF(5)),
    ],
)
def test_matrices_over_other_rings_are_refused(matrix):
    with pytest.raises(TypeError, match="row 0, column 0"):
        il.det(matrix)


def test_residues_with_an_index_are_refused():
    class Residue:
        """Behaves like an element of Sage's Zmod(5)."""

        def __index__(self):
            return 2

        def parent(self):
            return sympy.GF(5)

    class FieldArray(np.ndarray):
        """Behaves like an array of the galois package."""

        characteristic = 5

        def __iter__(self):
            return (self[i, ...] for i in range(len(self)))

    for matrix in ([[Residue()]], np.array([[2]]).view(FieldArray)):
        with pytest.raises(TypeError, match="row 0, column 0.*residue"):
            il.det(matrix)


@pytest.mark.parametrize("matrix", [5, None, "[[1]]", b"1", {(1,)}, {(1,): 1}, np.ones((1, 1, 1), int)])
def test_what_is_no_matrix(matrix):
    with pytest.raises(TypeError, match="must be a two-dimensional matrix"):
        il.det(matrix)


@pytest.mark.parametrize("row", [5, "12", b"12", {1, 2}, {0: 1, 1: 2}, np.int64(5), np.array(5)])
def test_what_is_no_row(row):
    with pytest.raises(TypeError, match="row 1: expected a sequence"):
        il.det([[1, 2], row])


@pytest.mark.parametrize("last", [[], [5], [5, 6, 7]])
def test_ragged_rows(last):
    with pytest.raises(ValueError, match=f"row 2: its length is {len(last)}, but that of row 0 is 2"):
        il.hnf([[1, 2], [3, 4], last])


def test_empty_matrices_keep_their_shape():
    assert (il.det([]), il.hnf([[], []]), il.snf(np.zeros((0, 3), int))) == (1, [[], []], [])
    with pytest.raises(ValueError, match="0 × 3"):
        il.det(np.zeros((0, 3), int))


@pytest.mark.parametrize(
    "matrix",
    [
        [[0] * 10_000] * 10_000,
        [[0] * 65_537],
        [itertools.count()],
        itertools.repeat([1]),
        np.broadcast_to(1, (10**6, 10**6)),
        sympy.SparseMatrix(60_000, 60_000, {}),
    ],
    ids=["entries", "columns", "endless row", "endless rows", "numpy", "sparse"],
)
def test_shapes_above_the_limits(matrix):
    with pytest.raises(ValueError, match="too large"):
        il.hnf(matrix)


def test_the_limit_on_an_entry():
    largest = (1 << 2**24) - 1
    assert round_trip([[largest]]) == [[largest]]
    with pytest.raises(ValueError, match="row 1, column 1: an integer of 16777217 bits"):
        round_trip([[1, 2], [3, largest + 1]])


@pytest.mark.parametrize(
    "ring",
    [
        "x^2 + x + 3",
        [3, 1, 1],
        np.array([3, 1, 1]),
        np.poly1d([1, 1, 3]),
        flint.fmpz_poly([3, 1, 1]),
        X**2 + X + 3,
        sympy.Poly(X**2 + X + 3),
    ],
    ids=lambda ring: type(ring).__name__,
)
def test_polynomials(ring):
    assert il.random_ideal(2, 3, ring=ring).polynomial == [3, 1, 1]


@pytest.mark.parametrize(
    "ring, error, message",
    [
        ([1, 0, 2], ValueError, "not monic"),
        ([], ValueError, "constant"),
        ("x^2 +", ValueError, "column"),
        (itertools.repeat(1), ValueError, "limit"),
        (X**2 + sympy.Symbol("y"), ValueError, "one variable"),
        ([1, 0.5, 1], TypeError, "coefficient 1"),
        (X**2 + X / 2, TypeError, "coefficient 1"),
        (sympy.Poly(X**2 + 1, modulus=5), TypeError, "not integers"),
        (flint.nmod_poly([1, 0, 1], 5), TypeError, "coefficient 0"),
        (5, TypeError, "must be a polynomial"),
    ],
)
def test_bad_polynomials(ring, error, message):
    with pytest.raises(error, match=message):
        il.check([[1, 0], [0, 1]], ring)
