"""Matrices from files."""

import ideal_lattice as il
import pytest

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def path(tmp_path):
    return tmp_path / "basis.txt"


def test_paths_and_options(path):
    path.write_text("[[1 2]\n[3 4]]\n")
    assert il.read(path) == il.read(str(path), format="ntl") == [[1, 2], [3, 4]]
    assert il.read(path, columns=True) == [[1, 3], [2, 4]]
    assert il.read(path, reverse=True) == [[2, 1], [4, 3]]


def test_a_file_of_several_chunks_with_a_long_entry(path):
    path.write_text("5 6\n" + " " * 3_000_000 + "3 -1" + "0" * 5000)
    assert il.read(path) == [[5, 6], [3, -(10**5000)]]


def test_notes_become_warnings_at_the_caller(path):
    path.write_text("a,b\n1,2\n")
    with pytest.warns(il.ReadWarning, match="basis.txt: line 1: skipped the heading") as caught:
        assert il.read(path) == [[1, 2]]
    assert [warning.filename for warning in caught] == [__file__]


def test_hints_name_the_argument(path):
    path.write_text("1 2\n3 4\n")
    with pytest.warns(il.ReadWarning, match='`format="flint"`'):
        il.read(path)
    assert il.read(path, format="flint") == [[3, 4]]


def test_refusals(path):
    with pytest.raises(FileNotFoundError):
        il.read(path)
    path.write_text("1 2\n3 x\n")
    with pytest.raises(ValueError, match="basis.txt: line 2, column 3"):
        il.read(path)
    with pytest.raises(ValueError, match="fplll"):
        il.read(path, format="excel")
