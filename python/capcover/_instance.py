"""What the program works on, and the way back from its edges to the user's."""

import contextlib
import dataclasses
import json
import os
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ._edges import Edges, Ends, Labels, Repeat, keyed
from ._errors import InputError
from ._names import Names, Node, UserNode
from ._program import ORIGIN, FilePath, Outcome, Server, absolute, flags, run, workspace
from ._remarks import nowhere
from ._tables import Reading, ends_in, row_at

ABOUT_INPUT = ("unused", "merged", "loops", "doubtful")  # the codes of the notices that a result records


@dataclass
class Instance:
    """The user's data and its flags. The program applies the input rules, so it may have fewer edges than `ends`."""

    text: bytes
    options: Mapping[str, object]
    names: Names
    ends: Sequence[Ends]
    keys: Sequence[Hashable] | None
    labels: Labels | None
    reading: Reading
    is_copy: bool  # of a file or a table, which `reading` describes
    sources: tuple[str, ...] = ()  # the files that it was read from
    # These are known once the program has read the text.
    is_read: bool = False
    settled: Edges | None = None

    def __setstate__(self, state: dict[str, UserNode]) -> None:
        if (keys := state.pop("edges", None)) is not None:  # a result that 0.1.0 has pickled
            ends = [key.ends if isinstance(key, Repeat) else key[:2] if isinstance(key, tuple) else key for key in keys]
            state |= {"options": {}, "ends": ends, "keys": keys, "labels": None, "reading": Reading(), "is_copy": True}
        self.__dict__.update(state)

    def output(self, path: FilePath | None) -> str | None:
        """Return where to write. The program reads a copy of the input, and so cannot protect the original."""
        if path is not None and os.path.exists(path):
            for source in filter(os.path.exists, self.sources):
                if os.path.samefile(path, source):
                    problem = f"{path} is an input, and would be overwritten; choose another output file"
                    raise InputError(problem, "bad-option")
        return absolute(path)

    @contextlib.contextmanager
    def workspace(self, files: Mapping[str, bytes]) -> Iterator[Path]:
        if self.is_copy or self.is_read:
            files = {**files, ORIGIN: json.dumps(dataclasses.asdict(self.reading)).encode()}
        with workspace({"graph": self.text, **files}) as folder:
            yield folder

    def run(self, command: str, words: Sequence[str], folder: Path, server: Server | None = None) -> Outcome:
        places = {"graph": lambda line: row_at(line, "the edge", self.keys or self.ends), "solution": nowhere}
        return run([command, *flags(**self.options), "graph", *words], folder, places, server)

    def edges(self) -> Edges:
        """Return the user's edges that the instance has."""
        if self.settled is None:
            with self.workspace({}) as folder:
                outcome = self.run("convert", ["--reading=reading"], folder)
                if outcome.status != 0 or outcome.interrupted:
                    outcome.finish(False)
                self.record(json.loads((folder / "reading").read_bytes()), outcome)
            rows = json.loads(outcome.output)["edges"]
            return self.settle([row.get("id", "") for row in rows], (ends_in(row, self.names.nodes) for row in rows))
        return self.settled

    def record(self, read: Mapping[str, list[str] | None], outcome: Outcome) -> None:
        """Add what the program says of its first reading of the text."""
        if self.is_read:
            return
        self.is_read = True
        told = [str(notice) for notice in outcome.notices if notice.code in ABOUT_INPUT]
        self.reading = replace(self.reading, notices=self.reading.notices + told)
        if not self.is_copy:
            understood, unused = read.get("understood") or [], read.get("unused") or []
            self.reading = replace(
                self.reading,
                flags=read.get("flags") or [],
                understood=self.reading.understood + understood,
                unused=self.reading.unused + unused,
            )

    def settle(self, names: list[str], ends: Iterator[Ends]) -> Edges:
        """Match the user's edges to those of the program, which keeps their order."""
        if len(names) == len(self.ends):
            same = range(len(names))
            self.settled = (
                Edges(self.keys, self.ends, names, same) if self.keys else keyed(self.ends, names, self.labels)
            )
            return self.settled
        places = self.places(names, ends)
        rows = sorted(places)
        if self.keys:
            keys, own = [self.keys[row] for row in rows], [self.ends[row] for row in rows]
            self.settled = Edges(keys, own, [names[places[row]] for row in rows], [places[row] for row in rows])
        else:  # a repeat in a list has no key of its own
            first = {places[row]: row for row in reversed(rows)}
            self.settled = keyed([self.ends[first[place]] for place in range(len(names))], names, self.labels)
        return self.settled

    def places(self, names: list[str], ends: Iterator[Ends]) -> dict[int, int]:
        """Return the place of each of the user's edges that the program has kept, alone or merged."""
        own_names = self.unmerged().names if any(names) else [""] * len(self.ends)
        kept: dict[tuple[frozenset[Node], str], list[int]] = defaultdict(list)
        for place, (own, name) in enumerate(zip(ends, names, strict=True)):
            kept[frozenset(own), name].append(place)
        places = {}
        for row, (own, name) in enumerate(zip(self.ends, own_names, strict=True)):
            if choices := kept.get((frozenset(own), name)):
                places[row] = choices.pop(0) if len(choices) > 1 else choices[0]
        return places

    def unmerged(self) -> Edges:
        """Return every one of the user's edges, with the name that the program finds for it."""
        options = {**self.options, "repeats": "keep", "drop_loops": False}
        return replace(self, options=options, settled=None).edges()
