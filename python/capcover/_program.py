"""Runs the capcover program, and turns what it says into warnings and exceptions."""

import contextlib
import functools
import os
import signal
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import IO, TypeAlias

from ._errors import Error, InputError, Notice, warn
from ._remarks import Places, read_remarks

FilePath: TypeAlias = str | os.PathLike[str]
Server: TypeAlias = Callable[[bytes], bytes]  # from a request to its answer

BAD_INPUT = 2

# The codes of notices that only confirm what was asked for.
ROUTINE = ("understood", "start", "changes", "unchecked")
# The file in a workspace that says what the instance was made of.
ORIGIN = "origin"

if sys.platform == "win32":
    INTERRUPT, OWN_GROUP = signal.CTRL_BREAK_EVENT, subprocess.CREATE_NEW_PROCESS_GROUP
else:
    INTERRUPT, OWN_GROUP = signal.SIGINT, 0


@functools.cache
def program() -> Path:
    """Find the program that was installed with this package, whatever the PATH holds."""
    scripts, name = ("Scripts", "capcover.exe") if sys.platform == "win32" else ("bin", "capcover")
    # The package is at most as deep as PREFIX/lib/python3.N/site-packages/capcover, unless it is editable.
    folders = [prefix / scripts for prefix in Path(__file__).parents[1:5]] + [Path(sysconfig.get_path("scripts"))]
    for folder in folders:
        if (folder / name).is_file():
            return folder / name
    raise Error(f"the capcover program is not in {folders[-1]}; install the package again")


def flags(**values: object) -> list[str]:
    """Spell keyword arguments as flags, leaving out None and False."""
    words = []
    for name, value in values.items():
        if value is not None and value is not False:
            text = os.fspath(value) if isinstance(value, os.PathLike) else str(value)
            words.append(f"--{name.replace('_', '-')}={text}")
    return words


def absolute(path: FilePath | None) -> str | None:
    """A user's path must not depend on the program's working folder."""
    return None if path is None else os.path.abspath(path)


@dataclass
class Outcome:
    """What a run of the program left."""

    status: int
    output: bytes
    notices: list[Notice]
    failure: Notice | None  # what ended it
    interrupted: bool

    def check(self, succeeded: bool) -> None:
        """Pass the notices on as warnings, and without success, raise the failure."""
        if self.interrupted and not succeeded:
            raise KeyboardInterrupt
        for notice in self.notices:
            if notice.code not in ROUTINE:
                warn(notice)
        if not succeeded:
            cause = self.failure or Notice(f"the capcover program ended with status {self.status}")
            kind = InputError if self.status == BAD_INPUT else Error
            raise kind(str(cause), cause.code, cause.options, cause.file, cause.line)
        if self.failure:
            warn(self.failure)

    def finish(self, succeeded: bool) -> None:
        """Check a call that has nothing to show for an interrupted run."""
        self.check(succeeded and not self.interrupted)


@contextlib.contextmanager
def workspace(files: Mapping[str, bytes]) -> Iterator[Path]:
    """Make a temporary folder to run in, so that messages and results have the files' bare names."""
    with tempfile.TemporaryDirectory(prefix="capcover-") as folder:
        for name, contents in files.items():
            Path(folder, name).write_bytes(contents)
        yield Path(folder)


def environment(folder: Path | None) -> dict[str, str]:
    variables = os.environ | {"CAPCOVER_PARENT": str(os.getpid())}  # the program stops if this process dies
    variables["CAPCOVER_REMARKS"] = "json"
    variables.pop("CAPCOVER_ORIGIN", None)
    if folder and (folder / ORIGIN).exists():
        variables["CAPCOVER_ORIGIN"] = ORIGIN
    if highs := variables.get("CAPCOVER_HIGHS"):
        variables["CAPCOVER_HIGHS"] = os.path.abspath(highs)
    return variables


def run(words: list[str], folder: Path | None, places: Places, server: Server | None = None) -> Outcome:
    """Run the program to its end. Ctrl-C asks it to stop, and a second one kills it."""
    # Files, unlike pipes, lose nothing when a read is interrupted, and never fill up.
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(
            [program(), *words],
            stdin=subprocess.PIPE if server else subprocess.DEVNULL,
            stdout=subprocess.PIPE if server else output,
            stderr=errors,
            cwd=folder,
            env=environment(folder),
            # It must get one interrupt, ours, since the terminal's on top of that would kill it.
            start_new_session=True,
            creationflags=OWN_GROUP,
        )
        interrupted = False
        try:
            try:
                if server:
                    serve(process, server, output)
                process.wait()
            except KeyboardInterrupt:
                interrupted = True
                process.send_signal(INTERRUPT)
                if server:
                    serve(process, None, output)
                process.wait()
        finally:
            process.kill()
            process.wait()
            for pipe in filter(None, [process.stdin, process.stdout]):
                with contextlib.suppress(BrokenPipeError):
                    pipe.close()
        output.seek(0)
        errors.seek(0)
        return Outcome(process.returncode, output.read(), *read_remarks(errors.read(), places), interrupted)


def serve(process: subprocess.Popen[bytes], server: Server | None, output: IO[bytes]) -> None:
    """Answer the program's requests, if there is a server, and keep its other lines as the output."""
    assert process.stdin and process.stdout
    for line in process.stdout:
        if not line.startswith(b'{"method"'):
            output.write(line)
        elif server:
            answer = server(line)
            with contextlib.suppress(BrokenPipeError):  # it has ended, and its messages say why
                process.stdin.write(answer + b"\n")
                process.stdin.flush()
