import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAMS = Path(os.environ.get("REACHLAB_PROGRAMS", ROOT / "build/bin"))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Each test runs in an empty folder, with the examples at hand."""
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def command():
    def run(line, status=0):
        program, *arguments = line.split()
        done = subprocess.run([PROGRAMS / program, *arguments], capture_output=True, text=True)
        assert done.returncode == status, done.stderr
        return done

    return run
