"""A plausible 2-approximation that is not one: each edge goes to its cheapest end.

capcover stress --serve 'python3 testdata/greedy.py' --guarantee 2
"""

import json
import sys


def greedy(graph):
    nodes = {node["id"]: node for node in graph["nodes"]}
    edges = [edge.get("vertices") or [edge["source"], edge["target"]] for edge in graph["edges"]]

    def price(name):
        """What a vertex costs per edge, if it gets as many as one copy can take."""
        node = nodes[name]
        degree = sum(name in ends for ends in edges)
        taken = degree if node["capacity"] == "unlimited" else min(degree, node["capacity"])
        return node["weight"] / taken if taken else float("inf")

    assignment = [{"edge": ends, "to": min(ends, key=price)} for ends in edges]
    return {"assignment": assignment, "guarantee": 2}


if len(sys.argv) > 1:  # --run 'python3 testdata/greedy.py {}'
    with open(sys.argv[1], encoding="utf-8") as file:
        print(json.dumps(greedy(json.load(file))))
else:
    for line in sys.stdin:
        print(json.dumps(greedy(json.loads(line))), flush=True)
