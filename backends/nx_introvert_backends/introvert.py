"""The ``introvert`` backend: NetworkX's own max cut, compiled."""

from typing import Any

from ._live import LiveBackend


class IntrovertBackend(LiveBackend):
    @staticmethod
    def should_run(name: str, args: Any, kwargs: Any) -> bool | str:
        return name == "one_exchange" or "the default implementation is the same code"

    def one_exchange(
        self, G: Any, initial_cut: Any = None, seed: Any = None, weight: Any = None
    ) -> tuple[Any, tuple[set[Any], set[Any]]]:
        """From `initial_cut`, move the node that gains most until none gains."""
        import numpy as np

        from nx_introvert._convert.graphs import read_graph
        from nx_introvert._convert.node_sets import positions
        from nx_introvert._convert.parameters import read_seed
        from nx_introvert._convert.weights import cut_problem, read_weights, weight_across
        from nx_introvert._core.cut.local_search import steepest_ascent

        self._uncache(G)
        source = read_graph(G)
        weights = read_weights(source, weight, signed=True)
        cut = set() if initial_cut is None else set(initial_cut)
        side = np.full(source.n, -1, np.int8)
        side[positions(source, cut & source.index.keys())] = 1
        problem = cut_problem(source, weights)
        steepest_ascent(problem, side, read_seed(seed))
        rest = set(source.names(side < 0))
        # As in NetworkX, members of `initial_cut` that are not nodes stay in the cut.
        cut = (cut - rest).union(source.names(side > 0))
        return weight_across(source, weights, side), (cut, rest)


backend = IntrovertBackend("introvert")
