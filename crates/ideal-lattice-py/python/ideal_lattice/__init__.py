"""Decide, with proof, whether a lattice is an ideal of a ring Z[x]/(f), and find every such ring.

>>> identify([[3, 1, 0, 2], [-2, 3, 1, 0], [0, -2, 3, 1], [-1, 0, -2, 3]])
<Identification: an ideal of Z[x]/(x^4 + 1), dimension 4, scale 1>

The rows of a matrix generate the lattice, and a row (a0, a1, ...) is the polynomial a0 + a1*x + ....
A matrix is a sequence of rows, or an integer matrix of numpy, python-flint, fpylll, Sage or SymPy.
A ring is its monic f: text such as "x^4 + 1" or "cyclotomic:8", the coefficients with the constant
first, or a polynomial of python-flint, Sage or SymPy. Results hold plain lists and ints.

Every call releases the GIL while it computes, and Ctrl-C interrupts it.
"""

from . import _native
from ._forms import HermiteDecomposition, SmithDecomposition, Solution, det, hnf, snf, solve
from ._generators import Ideal, random_basis, random_ideal, random_prime_ideal, scramble
from ._lattices import Identification, NamedRing, Verification, check, identify, modules, rings, verify
from ._read import ReadWarning, read

__version__: str = _native.VERSION

__all__ = [
    "HermiteDecomposition",
    "Ideal",
    "Identification",
    "NamedRing",
    "ReadWarning",
    "SmithDecomposition",
    "Solution",
    "Verification",
    "check",
    "det",
    "hnf",
    "identify",
    "modules",
    "random_basis",
    "random_ideal",
    "random_prime_ideal",
    "read",
    "rings",
    "scramble",
    "snf",
    "solve",
    "verify",
]

# Pickles and tracebacks then name the public place, which stays when the private files move.
for _name in __all__:
    globals()[_name].__module__ = __name__
