"""Run the recursion on each component, and finish what it leaves by the deterministic method."""

import itertools
import logging

import numpy as np

from ..clustering.introvert import OutOfReach
from ..clustering.settings import Settings
from ..graph import Array, Graph, edges_of, graph_of
from ..grouping import groups
from ..layers import Layer, decompose, layer_of
from .parameters import RecursionParameters
from .recursion import Recursion
from .trace import Call, Trace

logger = logging.getLogger("nx_introvert.recursive")

#: The line graph's distances are a dense matrix, so time and memory are quadratic.
MAX_EDGES = 5000


def decompose_recursively(
    graph: Graph, settings: Settings, constants: RecursionParameters
) -> tuple[list[Layer], Trace]:
    edges = edges_of(graph, loops=0)
    # Sorting makes the result independent of the order in which edges were stored.
    edges = edges.take(np.argsort(edges.pairs()))
    component = graph.components()[edges.tails]
    _require_small(component)
    parts = sorted(groups(component), key=lambda ids: ids[0])

    stacks: list[list[Layer]] = []  # the layers of each component
    calls: list[Call] = []
    leftover = 0
    for number, ids in enumerate(parts):
        local, nodes = edges.take(ids).compact()
        recursion = Recursion(local, len(nodes), settings.on(nodes), constants)
        recursion.run()
        rest = graph_of(local.take(recursion.A), len(nodes))
        try:
            layers = recursion.layers + decompose(rest, settings.on(nodes)).layers
        except OutOfReach as stall:
            raise OutOfReach(stall.left, graph.m) from None
        stacks.append([layer.renamed(nodes) for layer in layers])
        calls += [call._replace(component=number) for call in recursion.calls]
        leftover += rest.m
    logger.info("the recursion left %d of %d edges to ball growing", leftover, graph.m)
    merged = [_side_by_side(row, graph.n) for row in itertools.zip_longest(*stacks)]
    return merged, Trace(tuple(calls), leftover)


def _require_small(component_of_edge: Array) -> None:
    largest = int(np.bincount(component_of_edge).max(initial=0))
    if largest > MAX_EDGES:
        raise ValueError(
            f'method="recursive" is quadratic and takes at most {MAX_EDGES:,} edges per '
            f'component, but one has {largest:,}; use method="deterministic"'
        )


def _side_by_side(row: tuple[Layer | None, ...], n: int) -> Layer:
    """One layer from a layer of each component that still has one."""
    layers = [layer for layer in row if layer is not None]
    label = np.full(n, -1, np.int32)
    for layer in layers:
        label[layer.nodes] = layer.centers[layer.cluster]
    widest = max(layer.diameter for layer in layers)
    return layer_of(label, label >= 0, np.arange(n, dtype=np.int32), widest)
