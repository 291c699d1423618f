"""The installed wheel has the licence of each library that it holds."""

import re
import subprocess
from importlib.metadata import files

import pytest

from oracles import ROOT

# From the names of files and of Debian's packages to those of the projects.
PROJECTS = {"bz2": "bzip2", "lzma": "xz", "zlib1g": "zlib", "z": "zlib", "nlohmann-json3": "nlohmann-json",
            "boost-context": "boost", "boost_context": "boost"}
NOTICES = {file.stem: file.read_text() for file in files("polyclone") if file.parent.name == "third-party"}


def assert_notices(names):
    assert names
    for name in names:
        text = NOTICES.get(PROJECTS.get(name, name), "").lower()
        assert "copyright" in text, name
        assert re.search(r"permission\s+is|redistribution\s+and\s+use|public\s+domain", text), name


def test_each_bundled_library_has_its_notice():
    bundled = {re.match(r"lib([a-z0-9_]+)", file.name)[1] for file in files("polyclone")
               if file.parent.name == "polyclone.libs"}
    assert_notices(bundled - {"polyclone"})


def test_each_library_that_the_build_asks_for_has_its_notice():
    """So also those that are linked statically, or are only headers."""
    packages = re.findall(r"[:(](?:lib)?([a-z0-9-]+)-dev", (ROOT / "cmake" / "Dependencies.cmake").read_text())
    assert "cadical" in packages
    assert_notices([*packages, "nanobind", "robin-map"])


def test_the_licences_that_notices_refer_to_are_there():
    named = set(re.findall(r"common-licenses/([\w.-]*\w)", "".join(NOTICES.values())))
    assert named
    assert named <= {file.name for file in files("polyclone") if file.parent.name == "common-licenses"}


@pytest.mark.parametrize("required", [True, False])
def test_a_missing_licence_is_named_and_stops_only_a_wheel_for_others(required, tmp_path):
    done = subprocess.run(["cmake", f"-DPOLYCLONE_SHARE={tmp_path}", f"-DPOLYCLONE_REQUIRE_NOTICES={required}",
                           "-P", ROOT / "frontends" / "python" / "Notices.cmake"],
                          cwd=tmp_path, capture_output=True, text=True, check=False)
    assert "The licence of boost is not at" in done.stderr
    assert (done.returncode != 0) == required
