"""What the wheel holds."""

import importlib.metadata
import os
import subprocess
import sys
import sysconfig
from pathlib import Path

import networkx as nx

import capcover


def test_the_command_finds_the_bundled_highs_and_its_licence():
    command = Path(sysconfig.get_path("scripts"), "capcover")
    report = subprocess.run([command, "setup"], capture_output=True, text=True, check=True).stdout
    library = Path(dict(line.split(maxsplit=1) for line in report.splitlines())["file"])
    assert library.is_relative_to(os.path.realpath(sys.prefix))
    assert "MIT" in (library.parent / "LICENSE.txt").read_text()
    assert not command.read_bytes().startswith(b"#!")


def test_a_named_formulation_has_highs():
    result = capcover.solve(nx.complete_graph(5), capacity=3, formulation="textbook")
    assert (result.status, result.cost, result.proof) == ("optimal", 4, "highs")


def test_it_knows_its_version():
    assert capcover.__version__ == importlib.metadata.version("capcover")


def test_it_is_typed():
    assert Path(capcover.__file__).with_name("py.typed").exists()


def test_a_list_of_edges_imports_no_other_package():
    script = "import capcover, sys; capcover.solve([(1, 2)], capacity=1); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "capcover" in modules
    assert not {"networkx", "numpy", "pandas", "scipy"} & set(modules)
