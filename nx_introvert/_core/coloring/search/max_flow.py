"""A maximum flow and its minimum cut, on which two of the proofs rest."""

from typing import TYPE_CHECKING

import numpy as np

from ...graph import Array

if TYPE_CHECKING:
    from scipy.sparse import csr_array


def minimum_cut(network: "csr_array", s: int, t: int) -> tuple[int, Array]:
    """Return the size of a minimum cut, and a mask of the nodes on the side of s."""
    from scipy.sparse.csgraph import breadth_first_order, maximum_flow

    result = maximum_flow(network, s, t)
    is_residual = (network - result.flow) > 0
    with_s = np.zeros(network.shape[0], np.bool_)
    with_s[breadth_first_order(is_residual, s, return_predecessors=False)] = True
    return int(result.flow_value), with_s
