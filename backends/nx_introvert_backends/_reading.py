"""A graph and its weights, read once for the checks of a call and for the call itself."""

from typing import NamedTuple

from nx_introvert._convert.graphs.named import Named
from nx_introvert._convert.graphs.read import read_graph
from nx_introvert._convert.weights import fit_floats, quiet_weights
from nx_introvert._core.graph import Array


class Reading(NamedTuple):
    source: Named
    weights: Array | None

    def is_exact(self) -> bool:
        """Whether our searches, which add floats, see the weights as NetworkX does."""
        return self.weights is None or fit_floats(self.weights)

    def has_negative_weight(self) -> bool:
        return self.weights is not None and bool((self.weights < 0).any())


def read(G: object, weight: object) -> Reading:
    source = read_graph(G)
    return Reading(source, quiet_weights(source, weight))
