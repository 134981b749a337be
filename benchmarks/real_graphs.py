"""Readers for the public graphs that the tests and the benchmarks use.

Most carry no licence, so they are not part of the project. They are read from the folder that
``NX_INTROVERT_GRAPHS`` names, by default ``../shared/graphs``.
"""

import functools
import os
from collections.abc import Callable
from pathlib import Path

import networkx as nx

FOLDER = Path(os.environ.get("NX_INTROVERT_GRAPHS") or Path(__file__).parents[2] / "shared/graphs")


def _rows(path: Path) -> list[list[str]]:
    lines = path.read_text().replace(",", " ").splitlines()
    return [line.split() for line in lines if line.strip() and line[0] not in "#%"]


def _edge_list(first_column: int = 0, header: int = 0) -> Callable[[Path], nx.Graph]:
    return lambda path: nx.Graph(
        (int(row[first_column]), int(row[first_column + 1])) for row in _rows(path)[header:]
    )


def _metis(path: Path) -> nx.Graph:
    rows = _rows(path)[1:]
    G = nx.empty_graph(range(1, len(rows) + 1))
    G.add_edges_from((u, int(v)) for u, row in enumerate(rows, 1) for v in row)
    return G


def _gset(path: Path) -> nx.Graph:
    header, *rows = _rows(path)
    G = nx.empty_graph(range(1, int(header[0]) + 1))
    G.add_weighted_edges_from(tuple(map(int, row)) for row in rows)
    return G


def _dimacs(path: Path) -> nx.Graph:
    return nx.Graph((int(row[1]), int(row[2])) for row in _rows(path) if row[0] == "e")


def _two_mode(path: Path) -> nx.Graph:
    return nx.Graph((f"person {row[0]}", f"crime {row[1]}") for row in _rows(path))


READERS: dict[str, Callable[[Path], nx.Graph]] = {
    "cal.cedge": _edge_list(first_column=1),
    "power.gml": lambda path: nx.read_gml(path, label="id"),
    "4elt.graph": _metis,
    "Kdl.graphml": nx.read_graphml,
    "facebook_combined.txt": _edge_list(),
    "CA-GrQc.txt": _edge_list(),
    "lastfm_asia_edges.csv": _edge_list(header=1),
    "out.moreno_crime_crime": _two_mode,
    "school1.col": _dimacs,
    "G11.txt": _gset,
    "G14.txt": _gset,
    "G22.txt": _gset,
    "G55.txt": _gset,
}
BEST_KNOWN_CUTS = {"G11.txt": 564, "G14.txt": 3064, "G22.txt": 13359, "G55.txt": 10299}


@functools.cache
def load(name: str) -> nx.Graph:
    """The graph as its file has it, self-loops and parallel edges included."""
    return nx.freeze(READERS[name](FOLDER / name))
