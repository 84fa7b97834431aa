"""Puts the Go program and its pinned HiGHS into the wheel."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ProgramHook(BuildHookInterface):  # type: ignore[type-arg]  # its parameters differ between releases
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        go = shutil.which("go")
        if go is None:
            sys.exit(
                "capcover is a Go program, and there is no go on the PATH to build it. "
                "Install Go (https://go.dev/dl) and try again. The installed package does not need it."
            )
        self.scratch = tempfile.TemporaryDirectory(prefix="capcover-build-")
        program = Path(self.scratch.name, "capcover.exe" if os.name == "nt" else "capcover")
        cache = Path(self.scratch.name, "cache")
        self.run("build the program", [go, "build", "-o", str(program), "./cmd/capcover"], CGO_ENABLED="0")
        # This Python goes first, because it is known to have pip.
        path = os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
        self.run("fetch HiGHS", [str(program), "setup", "--pinned"], CAPCOVER_CACHE=str(cache), PATH=path)

        (highs,) = cache.iterdir()
        platform = highs.name.rpartition("-")[2]  # the folder is highs-VERSION-PLATFORM
        build_data["tag"] = f"py3-none-{platform}"
        build_data["pure_python"] = False
        build_data["shared_scripts"] = {str(program): program.name}
        build_data["shared_data"] = {str(highs): f"libexec/capcover/{highs.name}"}  # where highs.Find looks

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()

    def run(self, purpose: str, command: list[str], **environment: str) -> None:
        if subprocess.run(command, cwd=self.root, env=os.environ | environment, check=False).returncode != 0:
            sys.exit(f"capcover could not {purpose}; the reason is above.")
