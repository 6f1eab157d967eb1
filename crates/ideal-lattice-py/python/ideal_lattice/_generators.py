"""Lattices to experiment with. The same arguments give the same matrix everywhere, in every release."""

from __future__ import annotations

from typing import NamedTuple, SupportsIndex

from . import _native
from ._display import show_fields
from ._input import Lists, MatrixLike, RingLike, to_matrix, to_natural, to_polynomial


class Ideal(NamedTuple):
    """A basis of an ideal of Z[x]/(f), and the coefficients of f with the constant first."""

    basis: Lists
    polynomial: list[int]

    def __repr__(self) -> str:
        return show_fields(self)


def _size(dimension: SupportsIndex, bound: SupportsIndex) -> tuple[int, int]:
    return to_natural(dimension, "dimension"), to_natural(bound, "bound")


def _ring(ring: RingLike | None) -> _native.Polynomial | None:
    return None if ring is None else to_polynomial(ring)


def _seed(seed: SupportsIndex) -> int:
    return to_natural(seed, "seed", bits=64)


def random_basis(dimension: SupportsIndex, bound: SupportsIndex, *, seed: SupportsIndex = 0) -> Lists:
    """A nonsingular matrix with entries uniform in [-2^bound, 2^bound].

    >>> identify(random_basis(20, 10)).is_ideal
    False
    """
    return _native.random_basis(*_size(dimension, bound), _seed(seed))


def random_ideal(
    dimension: SupportsIndex, bound: SupportsIndex, *, ring: RingLike | None = None, seed: SupportsIndex = 0
) -> Ideal:
    """The principal ideal with the basis x^i * g mod f.

    The coefficients of g are uniform in (-2^bound, 2^bound), and those of f in {-1, 0, 1} unless
    `ring` fixes f.

    >>> basis, f = random_ideal(20, 10, seed=7)
    >>> f in identify(basis)
    True
    """
    return Ideal(*_native.random_ideal(*_size(dimension, bound), _ring(ring), _seed(seed)))


def random_prime_ideal(
    dimension: SupportsIndex, bound: SupportsIndex, *, ring: RingLike | None = None, seed: SupportsIndex = 0
) -> Ideal:
    """A prime ideal (p, x - a) in lower Hermite form, with a proved prime p of bound * dimension bits.

    `ring` must be cyclotomic. By default it is the cyclotomic ring of least index, or a binomial if
    none has this degree. A p of under 32 bits may be longer than asked.

    >>> random_prime_ideal(8, 10, ring="x^8 + 1").basis[0][0].bit_length()
    80
    """
    return Ideal(*_native.random_prime_ideal(*_size(dimension, bound), _ring(ring), _seed(seed)))


def scramble(basis: MatrixLike, additions: SupportsIndex, *, seed: SupportsIndex = 0) -> Lists:
    """Another basis of the same lattice: `additions` times, a random row gains plus or minus another.

    >>> hnf(scramble([[1, 5], [0, 6]], 20))
    [[1, 5], [0, 6]]
    """
    additions = to_natural(additions, "additions", bits=64)
    return _native.scramble(to_matrix(basis, "basis"), additions, _seed(seed))
