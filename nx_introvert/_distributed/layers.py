"""Head starts, trimming and layers on blocks. For one seed they equal those of one machine."""

import itertools
from dataclasses import dataclass
from fractions import Fraction

import dask.dataframe as dd
import numpy as np
import pandas as pd

from .._core.clustering.head_starts import paper_rate_and_cap, shifts
from .._core.clustering.resumed import Claims, resume_race
from .._core.clustering.settings import Settings
from .._core.clustering.trimming import trim
from .._core.graph import Array
from .._core.runtime.randomness import derive
from . import frames
from .blocks import Block, Network, Rows, mirror, with_ghosts
from .steps import Letter, Outbox, Sized, Tasks, attribute, column, each, exchange, fetch, keep
from .tally import ranks, tally


@dataclass
class _Race(Sized):
    arrival: Array
    start: Array
    center: Array
    untold: Array  #: the nodes whose claims the other blocks have yet to hear
    told: Array  #: those that they hear in this superstep


def _begin(block: Block, seed: int, rate: float, cap: int) -> _Race:
    start = -shifts(seed, block.nodes, rate, cap).astype(np.int64)
    claims, fresh = Claims(start.copy(), start, block.nodes.copy()), np.ones(len(start), np.bool_)
    resume_race(block.graph, claims, Claims(*(x[:0] for x in claims)), np.empty(0, np.int32), fresh)
    return _Race(*claims, fresh, np.zeros_like(fresh))


def _advance(block: Block, race: _Race, letters: list[Letter], horizon: float) -> _Race:
    claims, fresh = Claims(race.arrival, race.start, race.center), np.zeros_like(race.untold)
    if letters:
        claims, heard = Claims(*(x.copy() for x in claims)), np.full(block.ghosts[-1], -1, np.int32)
        ghosts = [
            block.ghosts[x.sender] + np.flatnonzero(np.unpackbits(x["which"])) for x in letters
        ]
        news = Claims(*(column(letters, name) for name in Claims._fields))
        heard[np.concatenate(ghosts)] = np.arange(len(news.center), dtype=np.int64)
        resume_race(block.graph, claims, news, heard, fresh)
    untold = race.untold | fresh
    # Late claims are mostly beaten soon. Where ghosts are many, it pays to hold them back a while.
    told = untold & (claims.arrival <= horizon) if block.ghosts[-1] > block.graph.n else untold
    return _Race(*claims, untold & ~told, told)


def _tell_claims(block: Block, race: _Race) -> Outbox:
    letters = {}
    for j, shared in block.shared.items():
        if (which := race.told[shared]).any():
            claims = {name: getattr(race, name)[shared[which]] for name in Claims._fields}
            letters[j] = Letter(block.number, claims | {"which": np.packbits(which)})
    return Outbox(letters, bool(race.untold.any()))


def _earliest(race: _Race) -> int:
    return int(race.start.min(initial=0))


def head_starts(blocks: Tasks, seed: int, lam: float, n: int) -> Tasks:
    """Each node's centre."""
    rate, cap = paper_rate_and_cap(lam, n)
    races = keep(each(_begin, blocks, seed=seed, rate=rate, cap=cap))
    earliest = min(fetch(each(_earliest, races)))
    letters: Tasks = [[] for _ in blocks]
    for step in itertools.count(1):
        races = keep(
            each(_advance, blocks, races, letters, horizon=earliest + step**2 / (4 * rate))
        )
        letters, held_back = exchange(each(_tell_claims, blocks, races))
        if not any(letters) and not any(held_back):
            break
    return keep(attribute(races, "center"))


@dataclass
class Drawn(Sized):
    """A clustering of one block."""

    center: Array  #: per node, or -1
    inside: Array  #: per arc, whether it lies inside a cluster; packed in bits
    between: int  #: the other arcs
    is_final: bool  #: whether no node was dropped that another block knows


def _trim(block: Block, center: Array, letters: list[Letter], epsilon: Fraction) -> Drawn:
    label = trim(block.graph, with_ghosts(center, letters), epsilon).label
    at_tail = np.repeat(label[: len(center)], block.graph.degrees())
    inside, dropped = (
        (at_tail == label[block.graph.indices]) & (at_tail >= 0),
        label[: len(center)] != center,
    )
    is_final = not any(dropped[shared].any() for shared in block.shared.values())
    return Drawn(
        label[: len(center)].copy(), np.packbits(inside), int(np.count_nonzero(~inside)), is_final
    )


def _outcome(drawn: Drawn) -> tuple[int, bool]:
    return drawn.between, drawn.is_final


def draw(blocks: Tasks, n: int, settings: Settings, number: int) -> tuple[Tasks, int]:
    """The run's draw `number`, and the edges that it leaves between clusters."""
    center = head_starts(blocks, derive(settings.seed, number), settings.lam, n)
    while True:
        drawn = keep(each(_trim, blocks, center, mirror(blocks, center), epsilon=settings.epsilon))
        between, is_final = zip(*fetch(each(_outcome, drawn)))
        if all(is_final):
            return drawn, sum(between) // 2
        center = attribute(drawn, "center")


def introvert_clustering(network: Network, settings: Settings) -> dd.DataFrame:
    for number in itertools.count():
        drawn, between = draw(network.blocks, network.n, settings, number)
        if settings.meets_beta(between, network.m):
            break
    numbers = ranks(network.splits, keep(each(_clustered, drawn)))
    parts = each(_node_frame, network.blocks, drawn, numbers)
    return frames.frame_of(parts, node=np.int64, cluster=np.int64)


def _clustered(drawn: Drawn) -> Array:
    return drawn.center[drawn.center >= 0]


def _node_frame(block: Block, drawn: Drawn, numbers: Array) -> pd.DataFrame:
    cluster = np.full(len(block.nodes), -1, np.int64)
    cluster[drawn.center >= 0] = numbers
    return pd.DataFrame({"node": block.nodes, "cluster": cluster})


@dataclass
class Layer(Sized):
    """What one layer has of a block."""

    nodes: Array  #: the ids of the clustered nodes that have an edge inside
    center: Array  #: of each one's cluster
    degree: Array  #: its edges inside
    inside: Array  #: as in `Drawn`, over the arcs that earlier layers left


def _bits(packed: Array, count: int) -> Array:
    return np.unpackbits(packed, count=count).view(np.bool_)


def _layer(block: Block, drawn: Drawn) -> Layer:
    tails = block.graph.tails()
    degree = np.bincount(tails[_bits(drawn.inside, len(tails))], minlength=block.graph.n)
    own = degree > 0
    return Layer(block.nodes[own], drawn.center[own], degree[own].astype(np.int32), drawn.inside)


def _remainder(block: Block, drawn: Drawn) -> Block:
    return block.restricted(~_bits(drawn.inside, len(block.graph.indices)))


def decompose(network: Network, settings: Settings) -> list[Tasks]:
    blocks, left, layers = network.blocks, network.m, []
    for number in itertools.count():
        if not left:
            break
        drawn, between = draw(blocks, network.n, settings, number)
        if settings.accepts_layer(between, left):
            layers.append(keep(each(_layer, blocks, drawn)))
            blocks, left = keep(each(_remainder, blocks, drawn)) if between else [], between
    return layers


def arc_layers(network: Network, layers: list[Tasks]) -> Tasks:
    """The layer of each arc."""
    return keep(each(_arc_layers, network.blocks, *layers))


def _arc_layers(block: Block, *layers: Layer) -> Array:
    left = np.arange(len(block.graph.indices), dtype=np.int32)
    index = np.empty(len(left), np.min_scalar_type(-len(layers) - 1))
    for i, layer in enumerate(layers):
        inside = _bits(layer.inside, len(left))
        index[left[inside]], left = i, left[~inside]
    return index


def layered_frame(network: Network, layers: list[Tasks]) -> dd.DataFrame:
    numbers = []
    for layer in layers:  # as on one machine, clusters are numbered by their lowest nodes
        lowest = tally(
            network.splits, attribute(layer, "center"), attribute(layer, "nodes"), np.minimum
        )
        numbers += [attribute(layer, "nodes"), ranks(network.splits, lowest)]
    tables = each(_row_layers, network.blocks, network.rows, arc_layers(network, layers), *numbers)
    return network.per_row(tables, "layer", "cluster")


def _row_layers(block: Block, rows: Rows, arc_layer: Array, *nodes_and_numbers: Array) -> Letter:
    layer, cluster = np.full((2, len(rows.arc)), -1, np.int64)
    proper = np.flatnonzero(rows.arc >= 0)
    layer[proper], tails = arc_layer[rows.arc[proper]], block.graph.tails()
    for i, (nodes, numbers) in enumerate(zip(nodes_and_numbers[::2], nodes_and_numbers[1::2])):
        of_node, own = np.empty(len(block.nodes), np.int64), np.flatnonzero(layer == i)
        of_node[np.searchsorted(block.nodes, nodes)] = numbers
        cluster[own] = of_node[tails[rows.arc[own]]]
    return Letter(block.number, {"layer": layer, "cluster": cluster})


def fitting(network: Network, layer: Tasks) -> Tasks:
    """For each node of a layer, whether its cluster fits a task."""
    arcs = tally(network.splits, attribute(layer, "center"), attribute(layer, "degree"), np.add)
    return each(np.less_equal, arcs, [2 * network.task_edges] * len(arcs))
