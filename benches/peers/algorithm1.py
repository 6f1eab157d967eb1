"""The baseline: Algorithm 1 of Cheng, Feng and Pan (arXiv:2307.12497) on python-flint."""

from __future__ import annotations

from flint import fmpz_mat


def extended_gcd(a: int, b: int) -> tuple[int, int, int]:
    """Return (d, x, y) with x·a + y·b = d = ±gcd(a, b)."""
    x, y, next_x, next_y = 1, 0, 0, 1
    while b:
        quotient, remainder = divmod(a, b)
        a, b = b, remainder
        x, y, next_x, next_y = next_x, next_y, x - quotient * next_x, y - quotient * next_y
    return a, x, y


def incomplete_hermite_form(basis: list[list[int]]) -> list[list[int]]:
    """Algorithm 2: the same lattice, with the last column zero above its last entry."""
    rows = list(basis)
    for i in range(len(rows) - 1):
        upper, lower = rows[i], rows[i + 1]
        d, x, y = extended_gcd(upper[-1], lower[-1])
        if d:
            p, q = -lower[-1] // d, upper[-1] // d
            rows[i] = [p * u + q * v for u, v in zip(upper, lower)]
            rows[i + 1] = [x * u + y * v for u, v in zip(upper, lower)]
    return rows


def is_ideal(generators: list[list[int]]) -> bool:
    """Algorithm 1, with one solve for the n - 1 shifted rows in place of an inverse."""
    n = len(generators[0])
    basis = generators
    if len(generators) > n:
        # The paper starts from a basis, so a larger generating set first needs a Hermite form.
        basis = [[int(x) for x in row] for row in fmpz_mat(generators).hnf().tolist()[:n]]
    rows = incomplete_hermite_form(basis)
    d = rows[-1][-1]
    if any(x % d for row in basis for x in row):
        return False
    if n == 1:
        return True
    shifted = fmpz_mat([[0, *row[:-1]] for row in rows[:-1]])
    _, denominator = fmpz_mat(basis).transpose().solve(shifted.transpose()).numer_denom()
    return bool(denominator == 1)
