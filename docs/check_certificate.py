"""Check a certificate without this project: check_certificate.py MATRIX CERTIFICATE.

MATRIX is in fplll's brackets. The exit status is 0 for a proof and 1 otherwise.
"""

import json
import re
import sys
from math import gcd
from pathlib import Path


def dot(a: list[int], b: list[int]) -> int:
    return sum(x * y for x, y in zip(a, b, strict=True))


def has_full_rank(rows: list[list[int]], m: int) -> bool:
    for j in range(len(rows[0])):
        if (pivot := next((row for row in rows if gcd(row[j], m) == 1), None)) is None:
            return False
        pivot = [x * pow(pivot[j], -1, m) for x in pivot]
        rows = [[(x - row[j] * y) % m for x, y in zip(row, pivot, strict=True)] for row in rows]
    return True


getattr(sys, "set_int_max_str_digits", int)(0)
B = [list(map(int, row.split())) for row in re.findall(r"\[([^][]+)]", Path(sys.argv[1]).read_text())]
proof, columns = json.loads(Path(sys.argv[2]).read_text()), [list(c) for c in zip(*B, strict=True)]
if proof["ideal"]:
    f, m = list(map(int, proof["polynomial"])), int(proof["rank_modulus"])
    T = [list(map(int, row)) for row in proof["t"]]
    valid = len(f) == len(columns) + 1 and f[-1] == 1 and len(T) == len(B) and 1 < m < 2**32
    valid = valid and has_full_rank(B, m)
    valid = valid and all(
        [*(dot(t, column) for column in columns), 0]
        == [x - b[-1] * c for x, c in zip([0, *b], f, strict=True)]
        for t, b in zip(T, B, strict=True)
    )
else:
    u, w, m = list(map(int, proof["u"])), list(map(int, proof["w"])), int(proof["modulus"])
    valid = (len(u), len(w)) == (len(B), len(columns)) and m > 1 and all(dot(b, w) % m == 0 for b in B)
    v = [dot(u, column) for column in columns] if valid else []
    valid = valid and v[-1] == 0 and dot(v[:-1], w[1:]) % m != 0
print("valid" if valid else "invalid")
sys.exit(0 if valid else 1)
