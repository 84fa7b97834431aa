"""Measures what the Python package adds to the program. Run it with a Python that has the package installed."""

import json
import statistics
import subprocess
import sysconfig
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import networkx as nx

import capcover

STRESS_SECONDS, SOLVES = 5, 200


def first_end(graph: "nx.Graph[str]") -> dict[tuple[str, str], str]:
    return {(u, v): u for u, v in graph.edges}


def seconds(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def main() -> None:
    # No cover breaks this guarantee, so the hunt lasts its whole time.
    finding = capcover.stress(first_end, guarantee=1e18, time_limit=STRESS_SECONDS)
    assert finding.held, finding
    print(f"stress  {finding.instances / finding.seconds:.0f} instances a second (target: at least 500)")

    graph = nx.petersen_graph()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph.json")
        path.write_text(json.dumps(nx.node_link_data(graph)))
        command = [str(Path(sysconfig.get_path("scripts"), "capcover")), "solve", str(path), "--capacity=3", "--json"]
        # They take turns, so that a change in the machine's load meets both.
        pairs = [
            (
                seconds(lambda: capcover.solve(graph, capacity=3)),
                seconds(lambda: subprocess.run(command, capture_output=True, check=True)),
            )
            for _ in range(SOLVES)
        ]
    call, bare = (1000 * statistics.median(times) for times in zip(*pairs, strict=True))
    print(f"solve   {call:.1f} ms, against {bare:.1f} ms for the command: {call / bare:.2f} times (target: at most 2)")


if __name__ == "__main__":
    main()
