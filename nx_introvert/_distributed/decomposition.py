"""Trimming and layers on blocks. For one seed they equal those of one machine."""

import itertools
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from .._core.clustering.settings import Settings
from .._core.clustering.trimming import trim
from .._core.graph import Array
from .._core.runtime.randomness import derive
from .blocks import Block, mirror, with_ghosts
from .head_starts import head_starts
from .messages import Inbox
from .network import Network
from .tally import tally
from .tasks import PerBlock, Sized, compute, field, map_blocks, persist


@dataclass
class Drawn(Sized):
    """What one block has of a clustering."""

    center: Array  #: per node, or -1
    inside: Array  #: per arc, whether it lies inside a cluster; packed in bits
    arcs_between: int
    is_final: bool  #: whether no node was dropped that another block knows


@dataclass
class LayerInBlocks(Sized):
    """What one block has of a layer."""

    nodes: Array  #: the clustered nodes that have an edge inside, by their numbers in the network
    center: Array  #: of each one's cluster
    degree: Array  #: its edges inside
    inside: Array  #: as in `Drawn`, over the arcs that earlier layers left


def draw(
    blocks: PerBlock[Block], n: int, settings: Settings, number: int
) -> tuple[PerBlock[Drawn], int]:
    """Return the run's draw `number`, and its edges between clusters.

    The blocks trim until none has dropped a node at its border.
    """
    centers = head_starts(blocks, derive(settings.seed, number), settings.lam, n)
    while True:
        ghosts = mirror(blocks, centers)
        drawn = persist(map_blocks(_trim, blocks, centers, ghosts, epsilon=settings.epsilon))
        if all(compute(field(drawn, "is_final"))):
            return drawn, sum(compute(field(drawn, "arcs_between"))) // 2
        centers = field(drawn, "center")


def _trim(block: Block, center: Array, ghosts: Inbox, epsilon: Fraction) -> Drawn:
    label = trim(block.graph, with_ghosts(center, ghosts), epsilon).label
    own_label = label[: block.n].copy()
    at_tail = np.repeat(own_label, block.graph.degrees())
    is_inside = (at_tail == label[block.graph.indices]) & (at_tail >= 0)
    is_dropped = own_label != center
    is_final = not (is_dropped & block.is_on_border()).any()
    return Drawn(own_label, np.packbits(is_inside), int(np.count_nonzero(~is_inside)), is_final)


def introvert_clustering(network: Network, settings: Settings) -> PerBlock[Drawn]:
    """Draw until β is met."""
    draws = (draw(network.blocks, network.ids.limit, settings, i) for i in itertools.count())
    return next(drawn for drawn, between in draws if settings.meets_beta(between, network.m))


def decompose(network: Network, settings: Settings) -> list[PerBlock[LayerInBlocks]]:
    """Draw clusterings of the edges that remain until none do."""
    blocks, remaining = network.blocks, network.m
    layers = []
    number = 0
    while remaining:
        drawn, between = draw(blocks, network.ids.limit, settings, number)
        number += 1
        if settings.accepts_layer(between, remaining):
            layers.append(persist(map_blocks(_layer, blocks, drawn)))
            remaining = between
            if remaining:
                blocks = persist(map_blocks(_remainder, blocks, drawn))
    return layers


def _unpacked(bits: Array, count: int) -> Array:
    return np.unpackbits(bits, count=count).view(np.bool_)


def _layer(block: Block, drawn: Drawn) -> LayerInBlocks:
    tails = block.graph.tails()
    degree = np.bincount(tails[_unpacked(drawn.inside, len(tails))], minlength=block.n)
    members = np.flatnonzero(degree)
    return LayerInBlocks(
        block.nodes[members], drawn.center[members], degree[members].astype(np.int32), drawn.inside
    )


def _remainder(block: Block, drawn: Drawn) -> Block:
    return block.restricted(~_unpacked(drawn.inside, len(block.graph.indices)))


def arc_layers(network: Network, layers: list[PerBlock[LayerInBlocks]]) -> PerBlock[Array]:
    """The layer of each arc."""
    return persist(map_blocks(_arc_layers, network.blocks, *layers))


def _arc_layers(block: Block, *layers: LayerInBlocks) -> Array:
    remaining = np.arange(len(block.graph.indices), dtype=np.int32)
    narrowest_signed = np.min_scalar_type(-len(layers) - 1)
    arc_layer = np.empty(len(remaining), narrowest_signed)
    for index, layer in enumerate(layers):
        is_inside = _unpacked(layer.inside, len(remaining))
        arc_layer[remaining[is_inside]] = index
        remaining = remaining[~is_inside]
    return arc_layer


def fitting(network: Network, layer: PerBlock[LayerInBlocks]) -> PerBlock[Array]:
    """Tell for each node of a layer whether its cluster fits a task."""
    arcs = tally(network.ids.splits, field(layer, "center"), field(layer, "degree"), np.add)
    return map_blocks(_is_at_most, arcs, limit=2 * network.task_edges)


def _is_at_most(values: Array, limit: int) -> Array:
    return values <= limit
