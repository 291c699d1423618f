"""What was written against a release, or pickled by it, works today. See tests/releases/record.py."""

import pickle
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

RELEASES = Path(__file__).resolve().parents[2] / "releases"


def each(pattern):
    files = sorted(RELEASES.glob(pattern))
    assert files, pattern
    return pytest.mark.parametrize("file", files, ids=lambda file: str(file.relative_to(RELEASES)))


@each("*/program.py")
def test_a_program_prints_the_same(file):
    printed = subprocess.check_output([sys.executable, "-B", file], text=True)
    assert printed == file.with_name("program.py.printed").read_text()


@each("*/pickles/*.pickle")
def test_a_pickle_has_the_same_members(file, monkeypatch):
    monkeypatch.chdir(file.parents[1])
    kept = pickle.loads(file.read_bytes())
    closure = kept["closure"]
    assert (closure.columns, list(closure.rows)) == (kept["columns"], kept["rows"])
    assert Counter(closure) == Counter(kept["members"])
    if "implications" in kept:
        assert set(closure.implications()) == set(kept["implications"])
        assert kept["explanation"]
