"""NetworkX's ``one_exchange``, on the library's compiled search."""

from collections.abc import Iterable

import numpy as np

from nx_introvert._convert.node_sets import positions
from nx_introvert._convert.parameters import read_seed
from nx_introvert._convert.weights import cut_problem, weight_across
from nx_introvert._core.cut.steepest import steepest_ascent
from nx_introvert._types import Node, Seed, Sides

from ._reading import Reading


def one_exchange(
    reading: Reading, initial_cut: Iterable[Node] | None, seed: Seed
) -> tuple[float, Sides]:
    source, weights = reading
    given = set() if initial_cut is None else set(initial_cut)
    side = np.full(source.n, -1, np.int8)
    side[positions(source, given & source.index.keys())] = 1
    steepest_ascent(cut_problem(source, weights), side, read_seed(seed))

    rest = set(source.names(side < 0))
    # As in NetworkX, members of `initial_cut` that are not nodes stay in the cut.
    cut = (given - rest).union(source.names(side > 0))
    return weight_across(source, weights, side), (cut, rest)
