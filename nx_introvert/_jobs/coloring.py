"""Edge colouring, from lists or from as few colours as possible."""

import math
import time
from fractions import Fraction

import numpy as np

from .._convert.colors.initial import read_initial
from .._convert.colors.lists import read_lists
from .._convert.colors.numbering import Numbering
from .._convert.graphs.indexed import MAX_INDEX, Indexed
from .._convert.parameters import HALF, optional_count, optional_seconds, positive, read_seed
from .._core.coloring import solvers
from .._core.coloring.state.instance import Instance, with_pendant_loops
from .._core.coloring.state.lists import one_palette
from .._core.coloring.state.proof import Impossible
from .._core.coloring.theorems import balance
from .._core.coloring.theorems.promise import papers_list_size, promised_colors
from .._types import Answer
from .coloring_errors import Problem, more_time
from .decomposition import layers_for_application


def list_edge_coloring(
    source: Indexed,
    lists: object,
    epsilon: object,
    method: object,
    decomposition: object,
    fallback: bool,
    initial: object,
    time_limit: object,
    seed: object,
) -> Answer:
    slack, seconds = positive("epsilon", epsilon), optional_seconds("time_limit", time_limit)
    edges, degree = with_pendant_loops(source.edges, source.with_loops.degrees(), source.loops)
    delta, earlier = int(degree.max(initial=0)), read_initial(source, initial)
    given = papers_list_size(delta, slack) if lists is None else lists
    allowed, colors = read_lists(source, given, plenty=2 * delta, wished=earlier.colors)
    problem = Problem(source, edges, degree, allowed, colors)
    eta = min(slack, HALF) / 2
    layers, stream = layers_for_application(source, eta, slack / 2, method, decomposition, seed)
    if not source.m:
        return source.per_edge(np.zeros(0, np.int32))

    instance, old = Instance(edges, degree, allowed), earlier.numbered(colors.number)
    started = time.monotonic()
    try:
        if old is None:
            color = solvers.color_from_lists(
                instance, layers, fallback=fallback, time_limit=seconds, seed=stream
            )
        else:
            color = solvers.repair_from_lists(
                instance, layers, old, fallback=fallback, time_limit=seconds, seed=stream
            )
    except Impossible as proof:
        raise problem.impossible(proof) from None
    if color.min() < 0:
        raise problem.not_found(
            color, _advice(problem, slack, fallback, more_time(seconds, started))
        )
    return source.per_edge(color, colors.edge_colors(color))


def _advice(problem: Problem, slack: Fraction, fallback: bool, longer: str) -> str:
    delta, shared = int(problem.degree.max()), promised_colors(problem.edges, problem.degree)
    bipartite = shared == delta  # no other graph is promised Δ
    enough = delta if bipartite else 3 * delta // 2
    certain = f"lists of {enough} colours always succeed on this graph"
    if shared < enough:
        certain += f", as does one palette of {shared}"
    if fallback:
        return f"{longer}. While {certain}, {problem.short_lists(enough)}"
    local = Fraction(3, 2) + slack if bipartite else Fraction(7, 4) + slack / 4
    return (
        f"fallback=True allows a search, for up to time_limit seconds, and then {certain}; "
        f"without it, lists of {math.ceil(local * delta)} do"
    )


def edge_coloring(
    source: Indexed,
    num_colors: object,
    balanced: bool,
    initial: object,
    time_limit: object,
    seed: object,
) -> Answer:
    limit, stream = optional_count("num_colors", num_colors, least=0), read_seed(seed)
    seconds = optional_seconds("time_limit", time_limit)
    old = read_initial(source, initial).numbered(Numbering(MAX_INDEX).number)
    edges, degree = with_pendant_loops(source.edges, source.with_loops.degrees(), source.loops)
    if not edges.m:
        return source.per_edge(np.zeros(0, np.int32))
    if balanced and old is not None:
        old[old >= edges.m] = -1  # so that there are no more classes than edges

    def problem() -> tuple[Problem, str]:
        k = min(limit or 0, MAX_INDEX)
        advice = f"num_colors={promised_colors(edges, degree)} always succeeds on this graph"
        return Problem(source, edges, degree, one_palette(edges.m, k), Numbering(k)), advice

    started = time.monotonic()
    try:
        if old is None:
            color = solvers.color_with_few(
                edges, degree, limit=limit, time_limit=seconds, seed=stream
            )
        else:
            color = solvers.repair_with_few(
                edges, degree, old, limit=limit, time_limit=seconds, seed=stream
            )
    except Impossible as proof:
        failed, advice = problem()
        raise failed.impossible(proof, f"; {advice}") from None
    if color.min() < 0:
        failed, advice = problem()
        raise failed.not_found(color, f"{more_time(seconds, started)}; {advice}")
    if balanced:
        classes = max(int(color.max()) + 1, min(limit or 0, edges.m))
        color = balance.balanced(edges, degree, color, classes)
    return source.per_edge(color)
