"""Readers for the public scheduling instances, and generators of instances like them.

The files state no licence, so they are not part of the project. They are read from the folder that
``NX_INTROVERT_SCHEDULES`` names, by default ``../shared/schedules``. A line has an edge's two nodes
and then its colours, where ``3-7`` is 3 to 7 inclusive.
"""

import math
import os
import random
from pathlib import Path

import networkx as nx
import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array

import nx_introvert as nxi

_DEFAULT = Path(__file__).parents[2] / "shared/schedules"
FOLDER = Path(os.environ.get("NX_INTROVERT_SCHEDULES") or _DEFAULT)
#: Schools with joint lessons lie beside it. A line has the numbers of all who attend one lesson.
LESSONS = FOLDER.with_name("lessons")

Instance = tuple[nx.Graph, dict[tuple[int, ...], list[int]]]


def names(*prefixes: str) -> list[str]:
    return sorted(x.stem for x in FOLDER.glob("*.txt") if x.name.startswith(prefixes or ""))


def load(name: str) -> Instance:
    G = nx.MultiGraph()
    for u, v, *words in map(str.split, (FOLDER / f"{name}.txt").read_text().splitlines()):
        ends = [list(map(int, word.split("-"))) for word in words]
        G.add_edge(int(u), int(v), colors=[c for x in ends for c in range(x[0], x[-1] + 1)])
    return G, nx.get_edge_attributes(G, "colors")


def league(teams: int, seed: int) -> Instance:
    """A round robin in which a match keeps its week in a known schedule, and half of the others."""
    G, rng, weeks = nx.complete_graph(teams), random.Random(seed), teams - 1
    known = {(u, v): (u + (u if v == weeks else v)) % weeks for u, v in G.edges}
    return G, {e: [w for w in range(weeks) if w == known[e] or rng.random() < 0.5] for e in known}


def flower_snark(petals: int) -> nx.Graph:
    """Isaacs' cubic graph, which needs four colours if `petals` is odd."""
    G = nx.Graph((4 * i, 4 * i + j) for i in range(petals) for j in (1, 2, 3))
    nx.add_cycle(G, range(1, 4 * petals, 4))
    nx.add_cycle(G, [*range(2, 4 * petals, 4), *range(3, 4 * petals, 4)])
    return G


def barred(instance: Instance, coloring: dict, count: int, seed: int) -> Instance:
    """The instance after `count` slots in use, each a node and a colour, have been barred."""
    (G, lists), rng = instance, random.Random(seed)
    slots = [(rng.choice(e[:2]), coloring[e]) for e in rng.sample(list(lists), count)]
    return G, {
        e: [c for c in x if not any((v, c) in slots for v in e[:2])] for e, x in lists.items()
    }


def fewest_changes(instance: Instance, old: dict) -> int | None:
    """The true minimum, by an integer program of its own; None if there is no colouring."""
    _, lists = instance
    options = [(e, c) for e, colors in lists.items() for c in colors]
    row: dict[object, int] = {e: i for i, e in enumerate(lists)}
    items = [x for e, c in options for x in (e, ("slot", e[0], c), ("slot", e[1], c))]
    rows = np.array([row.setdefault(item, len(row)) for item in items], np.int32)
    matrix = csr_array((np.ones(len(rows)), (rows, np.arange(len(rows), dtype=np.int32) // 3)))
    result = milp(
        [c != old[e] for e, c in options],
        integrality=np.ones(len(options)),
        bounds=Bounds(0, 1),
        constraints=LinearConstraint(matrix, np.arange(len(row)) < len(lists), 1),
    )
    return round(result.fun) if result.success else None


def planted_matchings(n: int, d: int, seed: int) -> Instance:
    """A small, tight instance: d disjoint perfect matchings on n nodes, in a random order.

    Each edge lists its own matching and three others, so there is a colouring.
    """
    rng, lists = random.Random(seed), {}
    for color in range(d):
        matching = None
        while matching is None or any(edge in lists for edge in matching):
            nodes = rng.sample(range(n), n)
            matching = [tuple(sorted(nodes[i : i + 2])) for i in range(0, n, 2)]
        others = [other for other in range(d) if other != color]
        lists |= {edge: sorted([color, *rng.sample(others, 3)]) for edge in matching}
    G = nx.Graph(rng.sample(list(lists), len(lists)))
    return G, {e: lists[min(e), max(e)] for e in G.edges}


def league_with_rooms(teams: int, rooms: int, seed: int) -> Instance:
    """A round robin with just enough slots of so many `rooms`, which must divide the matches.

    A match lists its slot in a known schedule, and others up to a quarter of all.
    """
    G, rng = nx.complete_graph(teams), random.Random(seed)
    slots = G.size() // rooms
    known = nxi.edge_coloring(G, num_colors=slots, balanced=True, seed=seed)
    lists = {}
    for edge, slot in known.items():
        others = [other for other in range(slots) if other != slot]
        lists[edge] = sorted([slot, *rng.sample(others, math.ceil(slots / 4) - 1)])
    return G, lists


def overbooked(G: nx.Graph, colors: int, size: int, seed: int) -> Instance:
    """Each edge lists `size` random ones of so many `colors`."""
    rng = random.Random(seed)
    return G, {e: sorted(rng.sample(range(colors), size)) for e in G.edges}
