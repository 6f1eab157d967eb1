"""Whether a lattice is an ideal or a module, and of which rings."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple, SupportsIndex, cast

from . import _native
from ._display import show, show_fields, show_polynomial
from ._input import MatrixLike, RingLike, to_matrix, to_natural, to_polynomial

Method = Literal["auto", "ihnf", "hnf", "massager", "ding-lindner"]


class NamedRing(NamedTuple):
    """A well-known ring Z[x]/(f): its name, and the coefficients of f with the constant first."""

    name: str
    polynomial: list[int]

    def __repr__(self) -> str:
        return show_fields(self)


class Identification:
    """The proved verdict that `identify` returns. It is true if the lattice is an ideal.

    An ideal L is one of Z[x]/(g) for exactly the g in f + L/d, where f is `polynomial` and d is
    `scale`. `g in result` tests that, and raises ValueError unless g is monic.

    >>> result = identify([[10, 0], [4, 2]])
    >>> result.polynomial, result.scale
    ([1, 0, 1], 2)
    >>> "x^2 + x + 3" in result, [2, 0, 1] in result
    (True, False)
    """

    _basis: _native.Matrix
    _summary: dict[str, Any]

    def __init__(self) -> None:
        raise TypeError("an Identification is made by identify()")

    @classmethod
    def _of(cls, basis: _native.Matrix, method: str) -> Identification:
        self, verdict = cls.__new__(cls), _native.identify(basis, method)
        self._basis, self._verdict = basis, verdict
        self._summary = {
            "polynomial": verdict.polynomial(),
            "scale": verdict.scale(),
            "named_rings": verdict.named_rings(),
            "reason": verdict.reason(),
        }
        return self

    @cached_property
    def _verdict(self) -> _native.Identification:
        """A pickle leaves the factored basis out, so its copy identifies again if it must."""
        return _native.identify(self._basis, "auto")

    def __getstate__(self) -> dict[str, Any]:
        return {"basis": self._basis.to_lists(), "summary": self._summary}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._basis, self._summary = to_matrix(state["basis"], "basis"), state["summary"]

    @property
    def is_ideal(self) -> bool:
        """Whether the lattice is an ideal of some Z[x]/(f)."""
        return self.reason is None

    @property
    def dimension(self) -> int:
        """The dimension n of the lattice, which is the degree of its rings."""
        return self._basis.shape[1]

    @property
    def polynomial(self) -> list[int] | None:
        """The n + 1 coefficients of one f, constant first, or None if the lattice is not an ideal.

        It is a named ring if one fits, and otherwise a small one that may depend on the basis.
        """
        return list(self._summary["polynomial"]) if self.is_ideal else None

    @property
    def scale(self) -> int | None:
        """The gcd d of the last column, which divides all of an ideal. None for any other lattice."""
        return cast("int | None", self._summary["scale"])

    @property
    def named_rings(self) -> list[NamedRing]:
        """Those of x^n + 1, x^n - 1, x^n - x - 1 and the cyclotomic polynomials that fit."""
        return [NamedRing(name, list(polynomial)) for name, polynomial in self._summary["named_rings"]]

    @property
    def reason(self) -> str | None:
        """Why the lattice is not an ideal, or None if it is one."""
        return cast("str | None", self._summary["reason"])

    def canonical_polynomial(self) -> list[int] | None:
        """The one f reduced by the lower Hermite form of L/d, which depends on the lattice alone.

        It costs a Hermite form, and is None if the lattice is not an ideal.
        """
        return self._verdict.canonical()

    def certificate(self) -> str:
        """A proof of either verdict, as JSON that `verify` and the command line check."""
        if self.is_ideal:
            count = self._basis.shape[0]
            _native.require_shape("the certificate's matrix", count, count)
        return self._verdict.certificate()

    def __contains__(self, ring: RingLike) -> bool:
        return self._verdict.contains(to_polynomial(ring))

    def __bool__(self) -> bool:
        return self.is_ideal

    def __repr__(self) -> str:
        polynomial = self.polynomial
        if polynomial is None:
            return f"<Identification: not an ideal, dimension {self.dimension}: {self.reason}>"
        ring = f"Z[x]/({show_polynomial(polynomial)})"
        return f"<Identification: an ideal of {ring}, dimension {self.dimension}, scale {show(self.scale)}>"


@dataclass(frozen=True)
class Verification:
    """What `verify` found. It is true if the certificate proves its claim, whichever that is."""

    is_valid: bool
    claims_ideal: bool
    flaw: str | None

    def __bool__(self) -> bool:
        return self.is_valid


def identify(basis: MatrixLike, *, method: Method = "auto") -> Identification:
    """Decide whether the rows generate an ideal of some Z[x]/(f), in about n^3 operations.

    There may be more rows than columns, but a rank below the number of columns is a ValueError.
    The other methods are the published ones, which are slower and give the same answer.

    >>> identify([[5, 0], [2, 1]]).polynomial
    [1, 0, 1]
    >>> identify([[1, 0], [0, 2]]).is_ideal
    False
    """
    return Identification._of(to_matrix(basis, "basis"), method)


def check(basis: MatrixLike, ring: RingLike) -> bool:
    """Whether the lattice is an ideal of Z[x]/(ring), or a module over it if the degree is lower.

    In a module, each block of deg(ring) coordinates is one ring element. A degree that does not
    divide the dimension is a ValueError.

    >>> check([[5, 0], [2, 1]], "x^2 + 1")
    True
    """
    return _native.check(to_matrix(basis, "basis"), to_polynomial(ring))


def rings(basis: MatrixLike, count: SupportsIndex = 10, *, irreducible: bool = False) -> list[list[int]]:
    """`count` polynomials of whose rings the lattice is an ideal, smallest first; none if it is no ideal.

    With `irreducible`, each is proved irreducible over Q. A reduced basis gives smaller ones.

    >>> rings([[5, 0], [2, 1]], 1)
    [[1, 0, 1]]
    """
    count = to_natural(count, "count")
    return _native.identify(to_matrix(basis, "basis"), "auto").members(count, bool(irreducible))


def modules(basis: MatrixLike) -> list[NamedRing]:
    """The named rings of degree 2 <= k < n over which the lattice is a module, largest degree first.

    >>> ntru = [[1, 0, 2, 3], [0, 1, -3, 2], [0, 0, 11, 0], [0, 0, 0, 11]]
    >>> [ring.polynomial for ring in modules(ntru)]
    [[1, 0, 1]]
    """
    return [NamedRing(*ring) for ring in _native.modules(to_matrix(basis, "basis"))]


def verify(basis: MatrixLike, certificate: str | bytes) -> Verification:
    """Check a certificate's JSON with plain integer arithmetic. Malformed JSON is a ValueError.

    >>> basis = [[5, 0], [2, 1]]
    >>> verify(basis, identify(basis).certificate())
    Verification(is_valid=True, claims_ideal=True, flaw=None)
    """
    if not isinstance(certificate, (str, bytes)):
        raise TypeError(f"certificate must be JSON as str or bytes, not {type(certificate).__name__}")
    json = certificate.encode() if isinstance(certificate, str) else certificate
    claims_ideal, flaw = _native.verify(to_matrix(basis, "basis"), json)
    return Verification(flaw is None, claims_ideal, flaw)
