"""Schedules with limited rooms, and overbooked ones, beside CP-SAT."""

import time
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

import nx_introvert as nxi

from . import large_graphs, schedules
from .measure import Row, at_least, at_most, figure, once, require
from .schedules import Instance

LIMIT = 10


class Optimum(NamedTuple):
    found: int  #: the most edges that CP-SAT coloured
    bound: int  #: the most that it could not rule out
    seconds: float


def _cp_sat(instance: Instance, capacity: int | None, *, all_edges: bool) -> Optimum:
    from ortools.sat.python import cp_model

    started = time.perf_counter()
    _, lists = instance
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    at_slot, of_color = defaultdict(list), defaultdict(list)
    for edge, colors in lists.items():
        own = [model.new_bool_var("") for _ in colors]
        (model.add_exactly_one if all_edges else model.add_at_most_one)(own)
        for color, variable in zip(colors, own):
            of_color[color].append(variable)
            at_slot[edge[0], color].append(variable)
            at_slot[edge[1], color].append(variable)
    for rivals in at_slot.values():
        model.add_at_most_one(rivals)
    if capacity is not None:
        for variables in of_color.values():
            model.add(sum(variables) <= capacity)
    if not all_edges:
        model.maximize(sum(map(sum, of_color.values())))
    # An optimum needs the portfolio, with its linear programs. A schedule is found by one worker.
    solver.parameters.num_workers = 1 if all_edges else 8
    solver.parameters.max_time_in_seconds = LIMIT
    has_result = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    seconds = time.perf_counter() - started
    if all_edges:
        return Optimum(len(lists) * has_result, len(lists), seconds)
    return Optimum(round(solver.objective_value), int(solver.best_objective_bound), seconds)


def _ours(instance: Instance, **options: Any) -> tuple[int, float]:
    """The edges that are coloured, and the seconds."""
    G, lists = instance
    started = time.perf_counter()
    try:
        coloring = nxi.list_edge_coloring(G, lists, seed=1, **options)
    except nxi.ColoringNotFound:
        coloring = {}
    seconds = time.perf_counter() - started
    holds = nxi.is_edge_coloring(G, coloring, lists, capacity=options["capacity"], partial=True)
    require(holds, "a schedule")
    return len(coloring), seconds


def leagues() -> Iterator[Row]:
    yield (
        "teams",
        "rooms",
        "leagues",
        "we solve",
        "our longest, s",
        "CP-SAT solves",
        "its longest, s",
        "only it",
    )
    _ours(schedules.league_with_rooms(20, 5, 0), capacity=5)  # compiles
    for teams in range(8, 21, 2):
        matches = teams * (teams - 1) // 2
        each_rooms = [rooms for rooms in range(2, teams // 2 + 1) if matches % rooms == 0]
        ours, peer = [], []
        for rooms in each_rooms:
            for seed in (101, 102):
                instance = schedules.league_with_rooms(teams, rooms, seed)
                ours.append(_ours(instance, capacity=rooms, time_limit=LIMIT))
                found, _, seconds = _cp_sat(instance, rooms, all_edges=True)
                peer.append((found, seconds))
        only_peer = sum(own < other for (own, _), (other, _) in zip(ours, peer))
        shown = ", ".join(map(str, each_rooms))
        yield (
            teams,
            shown,
            len(ours),
            *_solved(ours),
            *_solved(peer),
            at_most(only_peer, target=0, digits=0),
        )


def _solved(runs: list[tuple[int, float]]) -> Row:
    times = [seconds for found, seconds in runs if found]
    return len(times), figure("{:.2f}", max(times, default=0))


def _overbooked() -> Iterator[tuple[str, Instance, int | None]]:
    lists_on, gnm = partial(schedules.overbooked, seed=1), partial(nx.gnm_random_graph, seed=1)
    yield "random, 7 colours", lists_on(gnm(50, 130), 7, 7), None
    yield "random, 3 of 6", lists_on(gnm(30, 100), 6, 3), None
    yield "league, 3 of 15", lists_on(nx.complete_graph(16), 15, 3), None
    yield "league, 4 of 36, 5 rooms", lists_on(nx.complete_graph(20), 36, 4), 5
    yield "random, 3 of 10", lists_on(gnm(100, 500), 10, 3), None
    yield "random, 2 of 12, 40 rooms", lists_on(gnm(100, 500), 12, 2), 40
    yield "school, 4 of 20", lists_on(nx.bipartite.gnmk_random_graph(50, 50, 1000, 1), 20, 4), None
    yield "hubs, 4 of 8", lists_on(nx.barabasi_albert_graph(500, 4, seed=1), 8, 4), None
    yield "random, 3 of 8", lists_on(gnm(500, 2000), 8, 3), None
    yield "random, 8 colours", lists_on(gnm(500, 2000), 8, 8), None


def overbooked() -> Iterator[Row]:
    yield (
        "graph and lists",
        "edges",
        "we keep",
        "our time, s",
        "CP-SAT keeps",
        "its bound",
        "% of CP-SAT",
    )
    _ours(
        schedules.overbooked(nx.complete_graph(99), 9, 3, 0), capacity=9, partial=True
    )  # compiles
    for name, instance, capacity in _overbooked():
        kept, seconds = _ours(instance, capacity=capacity, partial=True)
        found, bound, _ = _cp_sat(instance, capacity, all_edges=False)
        require(kept <= bound, "more edges than the bound")
        share = at_least(100 * kept / found, target=99)
        yield (
            name,
            figure("{:,}", len(instance[1])),
            kept,
            figure("{:.1f}", seconds),
            found,
            bound,
            share,
        )


def overbooked_million() -> Iterator[Row]:
    yield "lists on a 20-regular graph", "capacity", "edges kept", "s"
    A = large_graphs.cycles(100_000, 10)
    own = np.random.default_rng(0).integers(0, 20, (A.nnz // 2, 4))
    for name, lists, capacity in [
        ("16 colours", 16, None),
        ("4 of 20", own, None),
        ("4 of 20", own, 40_000),
    ]:
        color = partial(nxi.sparse.list_edge_coloring, capacity=capacity, partial=True, seed=1)
        color(A, lists, time_limit=0.1)  # compiles
        run = once(partial(color, A, lists))
        holds = nxi.is_edge_coloring(A, run.result, lists, capacity=capacity, partial=True)
        require(holds, "a partial colouring")
        kept = np.count_nonzero(run.result >= 0)
        yield (
            name,
            capacity or "none",
            figure("{:,}", kept),
            at_most(run.seconds, target=10, digits=1),
        )
