"""A clustering or the layers as a frame, with the clusters numbered as on one machine."""

from dataclasses import dataclass

import dask.dataframe as dd
import numpy as np

from .._core.graph import Array
from .blocks import Block
from .decomposition import Drawn, LayerInBlocks, arc_layers
from .messages import Message
from .network import Network, Rows
from .tally import ranks, tally
from .tasks import PerBlock, Sized, field, map_blocks, persist

LAYER_COLUMNS = ("layer", "cluster")


def cluster_frame(network: Network, drawn: PerBlock[Drawn]) -> dd.DataFrame:
    """Clusters are numbered in the order of their centres."""
    numbers = ranks(network.ids.splits, persist(map_blocks(_centers_of_the_clustered, drawn)))
    return network.node_frame("cluster", map_blocks(_labels, drawn, numbers), np.int64)


def _centers_of_the_clustered(drawn: Drawn) -> Array:
    return drawn.center[drawn.center >= 0]


def _labels(drawn: Drawn, numbers: Array) -> Array:
    label = np.full(len(drawn.center), -1, np.int64)
    label[drawn.center >= 0] = numbers
    return label


@dataclass
class _Clusters(Sized):
    """The nodes of one layer in one block, and the number of each one's cluster."""

    nodes: Array
    number: Array


def layered_frame(network: Network, layers: list[PerBlock[LayerInBlocks]]) -> dd.DataFrame:
    """Add each row's layer and cluster. A layer numbers its clusters by their lowest nodes."""
    splits = network.ids.splits
    clusters = []
    for layer in layers:
        nodes = field(layer, "nodes")
        lowest = tally(splits, field(layer, "center"), nodes, np.minimum)
        clusters.append(map_blocks(_Clusters, nodes, ranks(splits, lowest)))
    results = map_blocks(
        _by_row, network.blocks, network.rows, arc_layers(network, layers), *clusters
    )
    return network.with_columns(results, LAYER_COLUMNS)


def _by_row(block: Block, rows: Rows, arc_layer: Array, *clusters: _Clusters) -> Message:
    layer = np.full(len(rows.arc), -1, np.int64)  # which stays for the self-loops
    is_proper = rows.arc >= 0
    layer[is_proper] = arc_layer[rows.arc[is_proper]]

    cluster = np.full(len(rows.arc), -1, np.int64)
    cluster_of_node = np.empty(block.n, np.int64)
    tails = block.graph.tails()
    for index, own in enumerate(clusters):
        cluster_of_node[block.places(own.nodes)] = own.number
        in_layer = np.flatnonzero(layer == index)
        cluster[in_layer] = cluster_of_node[tails[rows.arc[in_layer]]]
    return Message({"layer": layer, "cluster": cluster})
