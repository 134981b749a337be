"""NetworkX's ``louvain_communities``, by the search that extends clusters."""

import numpy as np

from nx_introvert._convert.node_sets import write_clusters
from nx_introvert._convert.parameters import read_seed
from nx_introvert._convert.weights import weighted_graph
from nx_introvert._core.clustering.extending import by_modularity
from nx_introvert._types import Clusters, Seed

from ._reading import Reading


def louvain_communities(reading: Reading, resolution: float, seed: Seed) -> Clusters:
    source, given = reading
    weights = None if given is None or (given == 1).all() else given.astype(np.float64)
    # A self-loop adds twice to its node's strength, and to nothing else that a move can change.
    at_tails, at_heads = (np.bincount(ends, weights, source.n) for ends in source.edges)
    no_clusters = np.full(source.n, -1, np.int32)
    label = by_modularity(
        weighted_graph(source, weights),
        no_clusters,
        strength=at_tails + at_heads,
        resolution=float(resolution),
        seed=read_seed(seed),
    )
    return write_clusters(source, label)
