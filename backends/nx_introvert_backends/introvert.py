"""The ``introvert`` backend: NetworkX's own max cut, compiled."""

from typing import Any

from ._live import LiveBackend


class IntrovertBackend(LiveBackend):
    @staticmethod
    def should_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
        """NetworkX asks this for ``backend_priority``, but not for ``backend=``."""
        if name != "one_exchange":
            return "the default implementation is the same code"
        given = dict(zip(("G", "initial_cut", "seed", "weight"), args)) | kwargs
        if given.get("weight") is None:
            return True
        from nx_introvert._convert.graphs.door import read_graph
        from nx_introvert._convert.weights import fit_floats, quiet_weights

        try:
            weights = quiet_weights(read_graph(given["G"]), given["weight"])
        except (TypeError, ValueError) as error:
            return str(error)
        return weights is None or fit_floats(weights) or "the weights are finer than floats"

    def one_exchange(
        self, G: Any, initial_cut: Any = None, seed: Any = None, weight: Any = None
    ) -> tuple[Any, tuple[set[Any], set[Any]]]:
        """From `initial_cut`, move the node that gains most until none gains."""
        import numpy as np

        from nx_introvert._convert.graphs.door import read_graph
        from nx_introvert._convert.node_sets import positions
        from nx_introvert._convert.parameters import read_seed
        from nx_introvert._convert.weights import cut_problem, quiet_weights, weight_across
        from nx_introvert._core.cut.steepest import steepest_ascent

        source = read_graph(self.live_graph(G))
        weights = quiet_weights(source, weight)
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
