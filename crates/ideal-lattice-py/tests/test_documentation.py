"""The examples run, and the stubs match the compiled module."""

import doctest
import subprocess
import sys
from pathlib import Path

import ideal_lattice
import pytest

MANUAL = (Path(__file__).resolve().parents[3] / "docs" / "python.md").read_text(encoding="utf-8")


def assert_examples_hold(text, names):
    # A blank line ends an example's output, and a closing fence does not.
    examples = doctest.DocTestParser().get_doctest(text.replace("```", "\n"), names, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted and not failed


def test_docstrings():
    failed, attempted = doctest.testmod(ideal_lattice)
    assert attempted > 10 and not failed
    assert all(getattr(ideal_lattice, name).__doc__ for name in ideal_lattice.__all__)


def test_the_manual(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert_examples_hold(MANUAL, {})


def test_the_manuals_sage_example():
    sage = pytest.importorskip("sage.all__sagemath_modules")
    preparse = pytest.importorskip("sage.repl.preparse").preparse
    lines = MANUAL.split("```sage\n")[1].split("```")[0].splitlines()
    session = [f">>> {preparse(line[6:])}" if line.startswith("sage: ") else line for line in lines]
    assert_examples_hold("\n".join(session), dict(vars(sage)))


def test_stubs(tmp_path):
    pytest.importorskip("mypy")
    (tmp_path / "allowed").write_text("ideal_lattice._native.__all__")
    command = [sys.executable, "-m", "mypy.stubtest", "--allowlist", "allowed", "ideal_lattice._native"]
    assert subprocess.run(command, cwd=tmp_path).returncode == 0
