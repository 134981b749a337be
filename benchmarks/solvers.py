"""Short lists beside two general solvers, with the building of their models counted."""

import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import combinations
from multiprocessing import get_context
from multiprocessing.connection import Connection
from typing import Any

import networkx as nx

import nx_introvert as nxi

from . import schedules
from .measure import Figure, Row, figure, require
from .schedules import Instance

LIMIT, SEEDS = 10, 5

#: A solver returns a colouring, False if there is none, or None if it could not tell.
Verdict = dict[Any, int] | bool | None


def _ours(instance: Instance, **options: Any) -> Verdict:
    try:
        return nxi.list_edge_coloring(*instance, **options)
    except nxi.ColoringImpossible:
        return False
    except nxi.ColoringNotFound:
        return None


def _by_slot(variables: dict[Any, Any]) -> list[list[Any]]:
    slots = defaultdict(list)
    for (edge, color), variable in variables.items():
        for v in edge[:2]:
            slots[v, color].append(variable)
    return list(slots.values())


def _without_the_fixed_colors(lists: dict[Any, list[int]]) -> dict[Any, list[int]]:
    """Any modeller would leave out the colours that a neighbour is fixed to."""
    taken = {(v, x[0]) for e, x in lists.items() if len(x) == 1 for v in e[:2]}
    return {
        e: [c for c in x if len(x) == 1 or not ((e[0], c) in taken or (e[1], c) in taken)]
        for e, x in lists.items()
    }


def _cp_sat(lists: dict[Any, list[int]]) -> Verdict:
    from ortools.sat.python import cp_model

    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    chosen = {(e, c): model.new_bool_var("") for e, colors in lists.items() for c in colors}
    for e, colors in lists.items():
        model.add_exactly_one(chosen[e, c] for c in colors)
    for rivals in _by_slot(chosen):
        model.add_at_most_one(rivals)
    solver.parameters.num_workers = 1
    if solver.solve(model) == cp_model.INFEASIBLE:
        return False
    return {e: c for (e, c), variable in chosen.items() if solver.value(variable)}


def _cadical(lists: dict[Any, list[int]]) -> Verdict:
    from pysat.solvers import Cadical195

    options = [(e, c) for e, colors in lists.items() for c in colors]
    number, solver = {option: i for i, option in enumerate(options, 1)}, Cadical195()
    solver.append_formula([number[e, c] for c in colors] for e, colors in lists.items())
    for rivals in _by_slot(number):
        solver.append_formula([-a, -b] for a, b in combinations(rivals, 2))
    # At a node with no colour to spare, each one is used. Solvers gain much from knowing that.
    edges, slots = defaultdict(set), defaultdict(lambda: defaultdict(list))
    for (e, c), i in number.items():
        for v in e[:2]:
            edges[v].add(e)
            slots[v][c].append(i)
    solver.append_formula(
        x for v in edges if len(slots[v]) == len(edges[v]) for x in slots[v].values()
    )
    return solver.solve() and dict(options[i - 1] for i in solver.get_model() if i > 0)


def _child(solver: Callable[[Any], Verdict], lists: dict[Any, list[int]], pipe: Connection) -> None:
    solver({(0, 1): [0]})  # loads its library
    pipe.send(None)
    started = time.perf_counter()
    verdict = solver(_without_the_fixed_colors(lists))
    pipe.send((verdict, time.perf_counter() - started))


def _peer(
    solver: Callable[[Any], Verdict], instance: Instance, *, limit: float = LIMIT
) -> tuple[Verdict, float]:
    """In a process of its own, since CaDiCaL takes no time limit."""
    context = get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_child, args=(solver, instance[1], theirs))
    process.start()
    ours.recv()
    outcome = ours.recv() if ours.poll(limit) else (None, limit)
    process.kill()
    process.join()
    return outcome


def _timed(instance: Instance, **options: Any) -> tuple[Verdict, float]:
    started = time.perf_counter()
    return _ours(instance, **options), time.perf_counter() - started


def _cell(instance: Instance, runs: list[tuple[Verdict, float]]) -> Figure:
    """The median time of the runs that decided it, and how many did if not all."""
    for verdict, _ in runs:
        require(
            not verdict or nxi.is_edge_coloring(instance[0], verdict, instance[1]), "a schedule"
        )
    times = sorted(seconds for verdict, seconds in runs if verdict is not None)
    if not times:
        return figure("no", 0, 0, len(runs))
    form = "{:.3f}" if len(times) == len(runs) else "{:.3f} ({} of {})"
    return figure(form, times[len(times) // 2], len(times), len(runs))


def beside_general_solvers() -> Iterator[Row]:
    yield (
        "instance",
        "edges",
        "answer",
        "default, s",
        "``time_limit=10``, s",
        "CP-SAT, s",
        "CaDiCaL, s",
    )
    snark = schedules.flower_snark(31)
    made = {"league of 16": schedules.league(16, 1)}
    made["flower snark J31"] = snark, {e: [0, 1, 2] for e in snark.edges}
    made["K15, 14 colours"] = (K := nx.complete_graph(15)), {e: list(range(14)) for e in K.edges}
    longest = [0.0, 0.0]
    for name, instance in (made | {x: schedules.load(x) for x in schedules.names()}).items():
        _ours(instance, seed=0)  # compiles
        short = [_timed(instance, seed=seed) for seed in range(SEEDS)]
        long = [_timed(instance, seed=seed, time_limit=LIMIT) for seed in range(SEEDS)]
        columns = [short, long, [_peer(_cp_sat, instance)], [_peer(_cadical, instance)]]
        answers = {bool(x) for runs in columns for x, _ in runs if x is not None}
        require(len(answers) < 2, f"the solvers disagree on {name}")
        answer = "" if not answers else "colourable" if answers.pop() else "impossible"
        longest = [max(x, *(t for _, t in runs)) for x, runs in zip(longest, columns)]
        yield (
            name,
            figure("{:,}", len(instance[1])),
            answer,
            *(_cell(instance, runs) for runs in columns),
        )
    yield "longest call", "", "", *(figure("{:.1f}", x) for x in longest), "", ""


def small_and_tight() -> Iterator[Row]:
    yield "nodes", "matchings", "instances", "we solve in 5 s", "CaDiCaL solves in 5 s"
    _ours(schedules.planted_matchings(56, 7, 0), seed=0)  # compiles
    for n, d in (56, 7), (64, 8), (60, 7), (80, 8), (80, 6):
        instances = [schedules.planted_matchings(n, d, seed) for seed in range(201, 205)]
        ours = sum(bool(_ours(instance, seed=1, time_limit=5)) for instance in instances)
        peer = sum(bool(_peer(_cadical, instance, limit=5)[0]) for instance in instances)
        yield n, d, len(instances), ours, peer
