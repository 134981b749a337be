"""The deterministic local clustering: head starts from a fixed hash, and carving for the rest.

Head starts take few rounds, but bound the edges cut only in expectation. So each cluster checks its
own share: it is *finished* if its edges to other unfinished nodes are at most λ/2 of its *volume*,
the sum of its nodes' degrees. The nodes of the other clusters try again with another hash.

The ball carving takes any nodes that all attempts leave, and cuts at most λ/2 of their volume too.
The volumes add up to 2m, so at most λm edges are cut, whatever the hash does.
"""

import numpy as np

from .. import rounds
from ..graph import Array, Graph, induced
from ..runtime.randomness import derive
from .head_starts import Clustering, Search, mpx_clustering
from .local_carving import carved_clustering
from .trimming import untrimmed

#: As measured, each attempt finishes most nodes, so that ordinary input never reaches the carving.
ATTEMPTS = 16


def local_clustering(
    graph: Graph, nodes: Array, n: int, *, lam: float, seed: int, search: Search
) -> tuple[Clustering, int]:
    """Connected clusters that cut at most a share `lam` of the edges; and the rounds.

    `nodes` are the indices that the nodes of `graph` had among the first `n`, and serve as their
    labels. The `seed` is a constant that all nodes know.
    """
    degree = graph.degrees()
    unfinished = np.arange(graph.n, dtype=np.int32)
    result = Clustering(center=unfinished.copy(), depth=np.zeros(graph.n, np.int32))
    spent = 0
    for attempt in range(ATTEMPTS):
        if not graph.m:
            break
        balls = mpx_clustering(graph, nodes[unfinished], n, lam, derive(seed, attempt), search)
        _write(balls, result, unfinished)
        spent += rounds.of_head_starts(int(balls.depth.max())) + rounds.TO_TELL_NEIGHBORS

        edges_inside = untrimmed(graph, balls.center).inside
        leaving = graph.degrees() - edges_inside
        boundary = np.bincount(balls.center, leaving)
        volume = np.bincount(balls.center, degree[unfinished])
        is_finished = 2 * boundary <= lam * volume
        others = np.flatnonzero(~is_finished[balls.center]).astype(np.int32)
        graph, unfinished = induced(graph, others), unfinished[others]

    balls, carving_rounds = carved_clustering(graph, nodes[unfinished], n, lam)
    _write(balls, result, unfinished)
    return result, spent + carving_rounds


def _write(part: Clustering, whole: Clustering, nodes: Array) -> None:
    """Node i of the `part` is ``nodes[i]`` of the `whole`."""
    whole.center[nodes] = nodes[part.center]
    whole.depth[nodes] = part.depth
