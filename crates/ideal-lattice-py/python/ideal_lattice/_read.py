"""Reading a matrix from a file."""

from __future__ import annotations

import os
import re
import warnings

from . import _native
from ._input import Lists


class ReadWarning(UserWarning):
    """`read` skipped or assumed something, such as a heading or a comment."""


def _message(name: str, text: str) -> str:
    """The reader's hints name the command line's option, which here is an argument."""
    text = re.sub(r"`--from ([\w-]+)`", r'`format="\1"`', text).replace("`--from`", "`format`")
    return f"{name}: {text}"


def read(
    path: str | os.PathLike[str], *, format: str | None = None, columns: bool = False, reverse: bool = False
) -> Lists:
    """The matrix in a text file: fplll brackets, a computer algebra printout, a table, and more.

    The format is detected unless named, as in "fplll", "sage" or "csv". Pass `columns` if the vectors
    are the file's columns, and `reverse` if they have the highest degree first.

    Whatever is skipped gives a ReadWarning. Text that cannot be read exactly is a ValueError with
    the line and column, and a file that cannot be opened an OSError.
    """
    name = os.fsdecode(path)
    with open(name, "rb", buffering=0) as file:
        try:
            matrix, notes = _native.read(file, format, bool(columns), bool(reverse))
        except ValueError as error:
            raise ValueError(_message(name, str(error))) from None
    for note in notes:
        warnings.warn(_message(name, note), ReadWarning, stacklevel=2)
    return matrix
