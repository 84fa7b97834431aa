"""Check capcover's proof files, as docs/proofs.md defines them, in exact arithmetic.

usage: checkproof.py INSTANCE PROOF [INSTANCE PROOF ...]

INSTANCE is JSON as `capcover convert` writes it. Each pair gets one line: the proved bound,
`infeasible`, or `refused: line N: reason`. The exit code is 1 if a proof was refused, and 2
for wrong arguments or an unreadable instance.
"""

import gzip
import hashlib
import json
import math
import re
import struct
import sys
import zlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from io import BufferedIOBase
from itertools import accumulate, combinations
from typing import Any, NamedTuple

NO_MAX_COPIES = 2**63 - 1
MAX_WEIGHT = 2**61
# These keep a damaged file from asking for endless time or memory.
MAX_EXPONENT = 1200
MAX_LINE_BYTES = 2**26
NUMBER = re.compile(r"(-?[0-9]{1,40})(?:e([0-9]{1,2}))?")

# How many numbers each step takes. None stands for a list.
CONDITIONS = ("most", "least", "give", "deny")
STEPS: dict[str, int | None] = {
    **{f"{verb} {condition}": 2 for verb in ("assume", "fix") for condition in CONDITIONS},
    **dict.fromkeys(("part", "prices", "clique", "cut")),
    "end": 0,
    "take": 1,
    "close": 1,
    "open": 2,
}


class Invalid(Exception):
    """Why a proof or an instance is not accepted."""


def require(holds: object, reason: str) -> None:
    if not holds:
        raise Invalid(reason)


def ceil_div(dividend: int, divisor: int) -> int:
    return -(-dividend // divisor)


def copies(capacity: int, demand: int) -> int:
    if capacity == 0:
        return 1 if demand == 0 else NO_MAX_COPIES + 1
    return max(1, ceil_div(demand, capacity))


def first_cost_above(limit: int, weights: Iterable[int]) -> int | None:
    if limit < 0:
        return 0
    unit = math.gcd(*weights)
    return (limit // unit + 1) * unit if unit else None


@dataclass(frozen=True)
class Instance:
    """Vertices and edges are keyed by their numbers, from 1. Capacities and demands are scaled."""

    weight: dict[int, Fraction]
    capacity: dict[int, int]
    max_copies: dict[int, int]
    min_copies: dict[int, int]
    owned: dict[int, int]
    demand: dict[int, int]
    ends: dict[int, frozenset[int]]
    digest: str


def quantity(value: object, name: str) -> Fraction:
    if not isinstance(value, Decimal) or value < 0 or abs(value.adjusted()) > MAX_EXPONENT:
        raise Invalid(f"the {name} {value} is not a number from 0 up, of a sensible size")
    return Fraction(value)


def read_instance(path: str) -> Instance:
    with open(path, encoding="utf-8") as file:
        graph = json.load(file, parse_float=Decimal, parse_int=Decimal)
    nodes: dict[int, Any] = dict(enumerate(graph["nodes"], 1))
    edges: dict[int, Any] = dict(enumerate(graph["edges"], 1))
    number = {node["id"]: v for v, node in nodes.items()}
    require(len(number) == len(nodes), "two vertices have the same id")
    ends = {}
    for e, edge in edges.items():
        ids = edge["vertices"] if "vertices" in edge else [edge["source"], edge["target"]]
        require(all(end in number for end in ids), f"an end of edge {e} is not among the nodes")
        ends[e] = frozenset(number[end] for end in ids)

    weight = {v: quantity(node["weight"], "weight") for v, node in nodes.items()}
    demands = {e: quantity(edge.get("demand", Decimal(1)), "demand") for e, edge in edges.items()}
    limited = {
        v: quantity(node["capacity"], "capacity") for v, node in nodes.items() if node["capacity"] != "unlimited"
    }
    scale = 1
    for amount in [*demands.values(), *limited.values()]:
        while scale % amount.denominator:
            scale *= 10
    demand = {e: int(amount * scale) for e, amount in demands.items()}
    capacity = dict.fromkeys(nodes, 0)
    for e in edges:
        for v in ends[e]:
            capacity[v] += demand[e]
    for v, amount in limited.items():
        capacity[v] = min(capacity[v], int(amount * scale))

    def counts(name: str, default: int) -> dict[int, int]:
        given = {v: quantity(node[name], name) for v, node in nodes.items() if node.get(name) is not None}
        require(all(count.denominator == 1 for count in given.values()), f"some {name} is not whole")
        return {v: int(given.get(v, default)) for v in nodes}

    max_copies, min_copies, owned = counts("max_copies", NO_MAX_COPIES), counts("min_copies", 0), counts("owned", 0)
    require(all(max(min_copies[v], owned[v]) <= max_copies[v] for v in nodes), "some max_copies is too low")

    digest = hashlib.sha256(struct.pack(">qq", len(nodes), len(edges)))
    for v in nodes:
        digest.update(struct.pack(">dqqqq", float(weight[v]), capacity[v], max_copies[v], min_copies[v], owned[v]))
    for e in edges:
        digest.update(struct.pack(f">qq{len(ends[e])}q", demand[e], len(ends[e]), *sorted(ends[e])))
    return Instance(weight, capacity, max_copies, min_copies, owned, demand, ends, digest.hexdigest())


class Vertex(NamedTuple):
    weight: int
    capacity: int
    least: int
    most: int
    load: int
    live: frozenset[int]  # the edges of which it is a live end


class Term(NamedTuple):
    open: int
    each: int


Offers = tuple[tuple[int, int], ...]  # the demand and the price of each edge that a vertex may take


class Row(NamedTuple):
    need: int
    terms: dict[int, Term]


class Condition(NamedTuple):
    kind: str
    subject: int  # a vertex for most and least, and else an edge
    value: int  # a count of copies for most and least, and else a vertex

    def opposite(self) -> "Condition":
        kind, move = {"most": ("least", 1), "least": ("most", -1), "give": ("deny", 0), "deny": ("give", 0)}[self.kind]
        return Condition(kind, self.subject, self.value + move)


@lru_cache(maxsize=2**14)  # From one step to the next, most vertices face the same knapsack.
def profit(vertex: Vertex, offers: Offers, term: Term) -> int:
    """The most that a vertex earns from the offers and from the priced sum of its terms."""
    if vertex.most == 0:
        return 0
    room = vertex.most * vertex.capacity - vertex.load
    packings = [(0, 0)]  # (demand, income), both rising: no packing is beaten by a smaller one
    for demand, price in offers:
        grown = [(used + demand, income + price) for used, income in packings if used + demand <= room]
        candidates, packings = sorted(packings + grown, key=lambda packing: (packing[0], -packing[1])), []
        for packing in candidates:
            if not packings or packing[1] > packings[-1][1]:
                packings.append(packing)
    # Earnings are linear in the copies, so a packing is best with the fewest or the most that hold it.
    best = max(
        income + term.open + term.each * count - vertex.weight * (count - vertex.least)
        for used, income in packings
        for count in (max(vertex.least, copies(vertex.capacity, vertex.load + used)), vertex.most)
    )
    return best if vertex.least else max(best, 0)


@lru_cache(maxsize=2**14)
def profit_ceiling(vertex: Vertex, offers: Offers, term: Term) -> int:
    """An upper bound on the profit: the capacity is relaxed, with the Lagrangian multiplier `rent / per`."""
    rates = [(1, 0), (vertex.capacity, max(vertex.weight - term.each, 0)), *offers]  # Any rate from 0 up is valid.
    best = min(
        max(
            (
                sum(max(price * per - demand * rent, 0) for demand, price in offers)
                + rent * (count * vertex.capacity - vertex.load)
            )
            // per
            + term.open
            + term.each * count
            - vertex.weight * (count - vertex.least)
            for count in (max(vertex.least, 1), vertex.most)
        )
        for per, rent in rates
        if per
    )
    return best if vertex.least else max(best, 0)


def rising(distances: Sequence[int], highest: int) -> list[int]:
    require(all(distance >= 1 for distance in distances), "a distance in a rising list is below 1")
    require(sum(distances) <= highest, f"a rising list goes beyond {highest}")
    return list(accumulate(distances))


@dataclass
class State:
    """The covers that are not yet ruled out. Only `vertices` and `ends` are changed in place."""

    instance: Instance
    vertices: dict[int, Vertex]
    ends: dict[int, frozenset[int]]  # the live ends of each edge that is not given
    limit: int
    paid: int = 0
    impossible: bool = False  # settled for another reason than the cost
    in_other_parts: frozenset[int] = frozenset()  # the vertices that no longer count, and so have the weight 0
    rows: tuple[Row, ...] = ()
    edge_prices: dict[int, int] = field(default_factory=dict)
    row_prices: tuple[tuple[Row, int], ...] = ()

    @staticmethod
    def initial(instance: Instance, weights: dict[int, int], limit: int) -> "State":
        state = State(instance, {}, {}, limit)
        live: dict[int, set[int]] = {v: set() for v in weights}
        for e, demand in instance.demand.items():
            fitting = [v for v in instance.ends[e] if copies(instance.capacity[v], demand) <= instance.max_copies[v]]
            state.ends[e] = frozenset(fitting)
            state.impossible |= not fitting
            for v in fitting:
                live[v].add(e)
        for v, weight in weights.items():
            least, most = instance.owned[v], instance.max_copies[v]
            state.vertices[v] = Vertex(weight, instance.capacity[v], least, most, 0, frozenset(live[v]))
            state.raise_least(v, instance.min_copies[v])
            state.lower_most(v, state.enough(v))
        return state

    def copy(self) -> "State":
        return replace(self, vertices=dict(self.vertices), ends=dict(self.ends))

    def vertex(self, v: int) -> Vertex:
        require(v in self.vertices, f"there is no vertex {v}")
        return self.vertices[v]

    def enough(self, v: int) -> int:
        vertex = self.vertex(v)
        if not vertex.live:
            return vertex.least
        demand = vertex.load + sum(self.instance.demand[e] for e in vertex.live)
        return max(vertex.least, copies(vertex.capacity, demand))

    def can_hold_all(self, v: int) -> bool:
        return self.enough(v) <= self.vertex(v).most

    def links(self, v: int) -> list[tuple[int, int]]:
        """The other end and the demand of each edge with two live ends, one of which is v."""
        edges = (e for e in self.vertex(v).live if len(self.ends[e]) == 2)
        return [(u, self.instance.demand[e]) for e in edges for u in self.ends[e] - {v}]

    def settled(self) -> bool:
        return self.impossible or self.paid > self.limit

    # Conditions

    def lower_most(self, v: int, most: int) -> None:
        vertex = self.vertex(v)
        self.vertices[v] = vertex._replace(most=min(vertex.most, most))
        self.impossible |= vertex.least > most

    def raise_least(self, v: int, least: int) -> None:
        vertex = self.vertex(v)
        if least > vertex.least:
            self.vertices[v] = vertex._replace(least=least)
            self.paid += vertex.weight * (least - vertex.least)
            self.impossible |= least > vertex.most

    def drop_end(self, e: int, v: int) -> None:
        self.vertices[v] = self.vertices[v]._replace(live=self.vertices[v].live - {e})
        self.lower_most(v, self.enough(v))

    def impose(self, kind: str, subject: int, value: int) -> None:
        if kind == "least":
            self.raise_least(subject, value)
        elif kind == "most":
            self.lower_most(subject, value)
            if self.vertices[subject].most == 0:
                for e in self.vertices[subject].live:
                    self.impose("deny", e, subject)
        else:
            e, v = subject, value
            require(e in self.vertex(v).live, f"vertex {v} is no live end of edge {e}")
            if kind == "give":
                load = self.vertices[v].load + self.instance.demand[e]
                self.vertices[v] = self.vertices[v]._replace(load=load)
                self.raise_least(v, copies(self.vertices[v].capacity, load))
                for u in self.ends.pop(e):
                    self.drop_end(e, u)
            else:
                self.ends[e] -= {v}
                self.impossible |= not self.ends[e]
                self.drop_end(e, v)

    # Prices

    def set_prices(self, numbers: Sequence[int]) -> None:
        require(len(numbers) % 2 == 0, "prices takes pairs of numbers")
        edge_count = len(self.instance.demand)
        prices = dict(zip(rising(numbers[::2], edge_count + len(self.rows)), numbers[1::2], strict=True))
        require(all(price >= 0 for price in prices.values()), "a price is negative")
        self.edge_prices = {e: price for e, price in prices.items() if e <= edge_count}
        require(self.edge_prices.keys() <= self.ends.keys(), "an edge with a price is given")
        self.row_prices = tuple((self.rows[i - edge_count - 1], price) for i, price in prices.items() if i > edge_count)

    def offers(self, v: int, prices: dict[int, int]) -> Offers:
        return tuple((self.instance.demand[e], prices[e]) for e in self.vertices[v].live if prices.get(e))

    def require_end(self) -> None:
        if self.settled():
            return
        bound = self.paid + sum(price for e, price in self.edge_prices.items() if e in self.ends)
        terms = dict.fromkeys(self.vertices, Term(0, 0))
        for row, price in self.row_prices:
            bound += price * row.need
            for v, term in row.terms.items():
                terms[v] = Term(terms[v].open + price * term.open, terms[v].each + price * term.each)
        # Prices in proportion to the demands make a knapsack exponential, so solve only as many as it takes.
        knapsacks = [(self.vertices[v], self.offers(v, self.edge_prices), term) for v, term in terms.items()]
        bound -= sum(profit_ceiling(*knapsack) for knapsack in knapsacks)
        for knapsack in sorted(knapsacks, key=lambda knapsack: len(knapsack[1])):
            if bound <= self.limit:
                bound += profit_ceiling(*knapsack) - profit(*knapsack)
        require(bound > self.limit, f"the bound {bound} is not above the limit {self.limit}")

    # Parts

    def weigh_nothing(self, vertices: set[int]) -> None:
        self.in_other_parts |= vertices
        for v in vertices:
            self.vertices[v] = self.vertices[v]._replace(weight=0)

    def split_off(self, limit: int, listed: Sequence[int]) -> "State":
        """Return the state inside a part, and become the state after its end."""
        require(self.in_other_parts.isdisjoint(listed), "a listed vertex is in another part")
        self.set_prices([])
        part = self.copy()
        part.weigh_nothing(self.vertices.keys() - self.in_other_parts - set(listed))
        part.limit = limit
        part.paid = sum(self.vertices[v].weight * (self.vertices[v].least - self.instance.owned[v]) for v in listed)
        cost = first_cost_above(limit, (self.vertices[v].weight for v in listed))
        if cost is None:
            self.impossible = True
        else:
            self.paid += max(cost - part.paid, 0)
        self.weigh_nothing(set(listed))
        return part

    # Rows

    def clique(self, listed: Sequence[int]) -> Row:
        neighbours = {v: dict(self.links(v)) for v in listed}
        for v, u in combinations(listed, 2):
            require(u in neighbours[v], f"no edge has just the live ends {v} and {u}")
        return Row(len(listed) - 1, dict.fromkeys(listed, Term(1, 0)))

    def cut(self, numbers: Sequence[int]) -> Row:
        require(len(numbers) >= 3, "cut takes at least 3 numbers")
        unit, divisor, count, *rest = numbers
        require(unit >= 0 and divisor >= 1 and 0 <= count <= len(rest), "U, Q or N is out of range")
        need = 0
        offered: dict[int, int] = {}
        for e in rising(rest[:count], len(self.instance.demand)):
            require(e in self.ends, f"edge {e} is given")
            size = self.instance.demand[e] // unit if unit else 1
            need += size
            for v in self.ends[e]:
                offered[v] = offered.get(v, 0) + size
        hints = rest[count:]
        require(len(hints) == 2 * len(offered), f"the cut needs {2 * len(offered)} hints, and has {len(hints)}")

        variables: dict[int, list[tuple[int, int, bool]]] = {}  # y and z, each as (coefficient, top, flipped)
        for v, at, flips in zip(sorted(offered), hints[::2], hints[1::2], strict=True):
            vertex = self.vertices[v]
            extra = vertex.most - vertex.least
            require(0 <= at <= extra and 0 <= flips <= 3, f"a hint for vertex {v} is out of range")
            held = held_next = offered[v]
            if unit:
                room = ceil_div(vertex.least * vertex.capacity - vertex.load, unit)
                size = ceil_div(vertex.capacity, unit)
                held, held_next = (min(offered[v], room + min(c, extra) * size) for c in (at, at + 1))
            slope = held_next - held
            base = held - at * slope
            if vertex.least:
                need -= base
            variables[v] = [
                (slope if vertex.least else base + slope, min(extra, 1), bool(flips & 1)),
                (slope, max(extra - 1, 0), bool(flips & (1 if vertex.least else 2))),
            ]
            need -= sum(coefficient * top for coefficient, top, flipped in variables[v] if flipped)

        remainder = need % divisor

        def rounded(amount: int) -> int:
            return amount // divisor * remainder + min(amount % divisor, remainder)

        need = rounded(need)
        terms = {}
        for v, pair in variables.items():
            y, z = (-rounded(-coefficient) if flipped else rounded(coefficient) for coefficient, _, flipped in pair)
            need += sum(new * top for new, (_, top, flipped) in zip((y, z), pair, strict=True) if flipped)
            need += z * self.vertices[v].least
            terms[v] = Term(y - z, z)
        return Row(need, terms)

    # Reductions

    def take(self, v: int) -> None:
        vertex = self.vertex(v)
        require(self.can_hold_all(v), f"vertex {v} cannot hold all")
        require(self.enough(v) == vertex.least or vertex.weight == 0, f"vertex {v} would have to pay for its edges")
        for e in vertex.live:
            self.impose("give", e, v)

    def close(self, v: int) -> None:
        require(self.vertex(v).least == 0, f"vertex {v} is open")
        prices = {}
        for e in self.vertices[v].live:
            others = [self.vertices[u] for u in self.ends[e] - {v} if self.can_hold_all(u)]
            require(others, f"edge {e} has no other live end that can hold all")
            prices[e] = min(other.weight * copies(other.capacity, self.instance.demand[e]) for other in others)
        knapsack = self.vertices[v], self.offers(v, prices), Term(0, 0)
        require(profit_ceiling(*knapsack) == 0 or profit(*knapsack) == 0, f"vertex {v} makes a profit")
        self.impose("most", v, 0)

    def open(self, v: int, u: int) -> None:
        largest_demand = dict(sorted(self.links(v)))  # Of the links to one neighbour, the last one stays.
        require(u in largest_demand, f"there is no link between {v} and {u}")
        require(self.enough(v) == 1, f"one copy is not enough for vertex {v}")
        require(self.vertices[u].least == 0, f"vertex {u} is open")
        require(self.vertices[u].weight >= self.vertices[v].weight, f"vertex {u} is cheaper than vertex {v}")
        links = self.links(u)
        require(len(links) == len(self.vertices[u].live), f"an edge of vertex {u} is no link")
        onward = [(w, demand) for w, demand in links if w != v]
        require(len(dict(onward)) == len(onward), f"two links of vertex {u} lead to the same vertex")
        for w, demand in onward:
            require(largest_demand.get(w, -1) >= demand, f"vertex {w} has no link to {v} that is large enough")
        self.impose("least", v, 1)


def whole_numbers(words: Iterable[str]) -> list[int]:
    numbers = []
    for word in words:
        match = NUMBER.fullmatch(word)
        if not match:
            raise Invalid(f"{word[:50]!r} is not a whole number of a sensible size")
        numbers.append(int(match[1]) * 10 ** int(match[2] or 0))
    return numbers


def parse_step(words: list[str]) -> tuple[str, list[int]]:
    length = 2 if words[:1] in (["assume"], ["fix"]) else 1
    name = " ".join(words[:length])
    require(name in STEPS, f"unknown step {name[:50]!r}")
    numbers = whole_numbers(words[length:])
    require(STEPS[name] in (None, len(numbers)), f"{name} has {len(numbers)} numbers instead of {STEPS[name]}")
    return name, numbers


def parse_claim(instance: Instance, words: list[str]) -> tuple[dict[int, int], Fraction, int]:
    """Return the integer weights, the factor that scaled them, and the limit."""
    if words == ["infeasible"]:
        return dict.fromkeys(instance.weight, 0), Fraction(1), 0
    require(len(words) == 4 and words[0] == "bound", "the claim is neither `bound D S L` nor `infeasible`")
    decimals, shift, limit = whole_numbers(words[1:])
    require(-1 <= decimals <= MAX_EXPONENT and abs(shift) <= MAX_EXPONENT, "D or S is out of range")
    scale = Fraction(2) ** shift
    if decimals == -1:
        exact = {v: Fraction(float(weight)) for v, weight in instance.weight.items()}
    else:
        exact = instance.weight
        require(all(10**decimals % w.denominator == 0 for w in exact.values()), "D does not make all weights whole")
        scale *= 10**decimals
    return {v: min(math.floor(weight * scale), MAX_WEIGHT) for v, weight in exact.items()}, scale, limit


def check_steps(state: State, steps: Iterator[tuple[str, list[int]]]) -> None:
    """Read steps up to the end of the outermost scope."""
    after_ends: list[State] = []  # for each open scope but the outermost, the state that follows its end
    skipped_scopes = 0
    for name, numbers in steps:
        verb, _, kind = name.partition(" ")
        if verb == "end" and skipped_scopes:
            skipped_scopes -= 1
        elif verb == "end":
            state.require_end()
            if not after_ends:
                return
            state = after_ends.pop()
            state.set_prices([])
        elif state.settled():
            skipped_scopes += verb in ("assume", "part")
        elif verb in ("assume", "fix"):
            condition = Condition(kind, *numbers)
            otherwise = state.copy()
            otherwise.impose(*condition.opposite())
            state.impose(*condition)
            if verb == "assume":
                after_ends.append(otherwise)
            else:
                otherwise.require_end()
        elif verb == "part":
            require(numbers, "part takes at least 1 number")
            after_ends.append(state)
            state = state.split_off(numbers[0], rising(numbers[1:], len(state.vertices)))
        elif verb == "prices":
            state.set_prices(numbers)
        elif verb == "clique":
            state.rows += (state.clique(rising(numbers, len(state.vertices))),)
        elif verb == "cut":
            state.rows += (state.cut(numbers),)
        elif verb == "take":
            state.take(*numbers)
        elif verb == "close":
            state.close(*numbers)
        else:
            state.open(*numbers)
    raise Invalid("the proof stops before its last end")


def check_proof(instance: Instance, stream: BufferedIOBase) -> Fraction | None:
    """Return the proved bound, or None if the proof shows that there is no cover."""
    line_number = 0

    def read_lines() -> Iterator[list[str]]:
        nonlocal line_number
        while True:
            line_number += 1
            line = stream.readline(MAX_LINE_BYTES)
            if not line:
                return
            require(len(line) < MAX_LINE_BYTES, "the line is too long")
            require(line.isascii(), "the text is not ASCII")
            yield [word.decode() for word in line.split()]

    lines = read_lines()
    try:
        require(next(lines, []) == ["capcover-proof", "1"], "the file does not begin with `capcover-proof 1`")
        require(next(lines, []) == ["instance", instance.digest], f"expected `instance {instance.digest}`")
        weights, scale, limit = parse_claim(instance, next(lines, []))
        check_steps(State.initial(instance, weights, limit), map(parse_step, lines))
        require(next(lines, None) is None, "there is text after the last end")
    except Invalid as error:
        raise Invalid(f"line {line_number}: {error}") from error
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise Invalid(f"line {line_number}: bad gzip: {error}") from error
    cost = first_cost_above(limit, weights.values())
    return None if cost is None else cost / scale


def describe(bound: Fraction | None) -> str:
    if bound is None:
        return "infeasible"
    if bound.denominator == 1 or bound > sys.float_info.max:
        return str(math.floor(bound))
    return repr(float(bound)).removesuffix(".0")


def main(paths: list[str]) -> int:
    if not paths or len(paths) % 2:
        print(__doc__, file=sys.stderr)
        return 2
    exit_code = 0
    for instance_path, proof_path in zip(paths[::2], paths[1::2], strict=True):
        try:
            instance = read_instance(instance_path)
        except (
            Invalid,
            OSError,
            ValueError,
            LookupError,
            TypeError,
            ArithmeticError,
            RecursionError,
            struct.error,
        ) as error:
            reason = f"the field {error} is missing" if isinstance(error, KeyError) else error
            print(f"{instance_path}: not an instance as `capcover convert` writes it: {reason}", file=sys.stderr)
            return 2
        try:
            with open(proof_path, "rb") as file:
                gzipped = file.peek(1).startswith(b"\x1f")
                print(describe(check_proof(instance, gzip.GzipFile(fileobj=file) if gzipped else file)))
        except Invalid as error:
            print(f"refused: {error}")
            exit_code = 1
        except OSError as error:
            print(f"{proof_path}: cannot read the proof: {error.strerror}", file=sys.stderr)
            return 2
    return exit_code


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
