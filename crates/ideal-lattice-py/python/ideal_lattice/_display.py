"""Short reprs, which never meet Python's limit on the decimal digits of an int."""

from __future__ import annotations

from typing import Any

_MOST_BITS = 256
_MOST_ITEMS = 12


def _shortened(items: list[Any]) -> list[Any]:
    kept = _MOST_ITEMS // 2 - 1
    return items if len(items) <= _MOST_ITEMS else [*items[:kept], ..., *items[-kept:]]


def show(value: object) -> str:
    """Like repr, with long integers given by their size and the middle of long lists left out."""
    if isinstance(value, list):
        return f"[{', '.join(map(show, _shortened(value)))}]"
    if isinstance(value, int) and value.bit_length() > _MOST_BITS:
        return f"{'-' if value < 0 else ''}<{value.bit_length()} bits>"
    return "..." if value is ... else repr(value)


def show_fields(result: Any) -> str:
    """The repr of a named tuple."""
    fields = ", ".join(f"{name}={show(value)}" for name, value in zip(result._fields, result))
    return f"{type(result).__name__}({fields})"


def _show_term(power: int, coefficient: int) -> str:
    factors = [show(abs(coefficient))] if abs(coefficient) != 1 or power == 0 else []
    if power > 0:
        factors.append("x" if power == 1 else f"x^{power}")
    return f"{'-' if coefficient < 0 else '+'} {'*'.join(factors)}"


def show_polynomial(coefficients: list[int]) -> str:
    terms = _shortened([term for term in enumerate(coefficients) if term[1]][::-1])
    return " ".join("+ ..." if term is ... else _show_term(*term) for term in terms).removeprefix("+ ")
