"""Runs the manual's scripts as it shows them."""

import re
import subprocess
import sys
from pathlib import Path

CLONE = Path(__file__).parents[2]


def block(page, language):
    return re.search(rf"(?ms)^```{language}\n(.*?)^```$", (CLONE / page).read_text(encoding="utf-8"))[1]


def printed_by(page, folder):
    (folder / "script.py").write_text(block(page, "python"))
    done = subprocess.run([sys.executable, "script.py"], cwd=folder, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_walk_through(tmp_path):
    assert len(block("docs/python.md", "python").splitlines()) <= 10
    assert printed_by("docs/python.md", tmp_path) == block("docs/python.md", "text")
    assert [path.name for path in tmp_path.iterdir()] == ["script.py"]


def test_readme(tmp_path):
    assert printed_by("README.md", tmp_path).startswith("optimal ")


def test_dask(tmp_path):
    costs = printed_by("docs/batches.md", tmp_path).strip()
    assert f"It prints `{costs}`" in (CLONE / "docs/batches.md").read_text(encoding="utf-8")
