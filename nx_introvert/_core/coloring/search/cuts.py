"""The minimum cut of a network, on which two of the proofs rest."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from ...graph import Array


def minimum_cut(network: csr_array, s: int, t: int) -> tuple[int, Array]:
    """Its size, and a mask of the nodes on the side of s."""
    result = maximum_flow(network, s, t)
    has_room = (network - result.flow) > 0
    with_s = np.zeros(network.shape[0], np.bool_)
    with_s[breadth_first_order(has_room, s, return_predecessors=False)] = True
    return int(result.flow_value), with_s
