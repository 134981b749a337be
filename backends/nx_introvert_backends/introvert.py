"""The ``introvert`` backend: those of NetworkX's functions for which the library has the code."""

from __future__ import annotations

import math
import threading
from collections.abc import Hashable, Iterable
from numbers import Real
from typing import TYPE_CHECKING, Any

from ._calls import MIN_NODES, Arguments, Graph, arguments_of, networkx_own, unsupported
from ._live import LiveBackend
from .info import PREFIX

if TYPE_CHECKING:
    from nx_introvert._types import Clusters, Node, Seed, Sides

    from ._reading import Reading


#: The arguments beside G that these functions take.
_SUPPORTED = {"diameter": ["usebounds"], "louvain_communities": ["weight", "resolution", "seed"]}

_PINNED = "it expects one partition, and ours may be another"
#: Among NetworkX's own tests of Louvain's method.
_EXPECTED_TO_FAIL = {
    "test_karate_club_partition": _PINNED,
    "test_undirected_selfloops": _PINNED,
    "test_none_weight_param": _PINNED,
    "test_multigraph": "it expects one partition for two graphs whose weights differ",
    "test_inf_loops": _PINNED,
    "test_petersen": _PINNED,
    "test_threshold": "threshold is declined",
    "test_max_level": "max_level is declined",
}


class _Judged(threading.local):
    """The graph as it was read to judge a call, for the rest of that call in this thread."""

    reading: Any = None  #: a `Reading`, or None


_judged = _Judged()


def _read_ahead(G: object, weight: object) -> str | None:
    """Leave the graph in `_judged`, or return why it cannot be read."""
    from ._reading import read

    try:
        _judged.reading = read(G, weight)
    except (TypeError, ValueError) as error:
        return str(error)
    return None


def _has_plain_weights(arguments: Arguments) -> bool:
    if not isinstance(arguments["weight"], str):
        return arguments["weight"] is None
    edges = arguments["G"].edges(data=arguments["weight"], default=1)
    return all(type(w) in (int, float) and 0 <= w < 2**53 for *_, w in edges)


class IntrovertBackend(LiveBackend):
    """For each call NetworkX asks `can_run`, under a priority `should_run`, and then calls."""

    def can_run(self, name: str, args: tuple[object, ...], kwargs: dict[str, object]) -> bool | str:
        """True, or the reason why not."""
        _judged.reading = None  # so that none is left from a call that was interrupted
        if name not in _SUPPORTED:
            return hasattr(self, name)
        arguments = arguments_of(name, args, kwargs)
        if reason := unsupported(name, arguments, _SUPPORTED[name]):
            return reason
        if arguments["G"].is_directed():
            return "the graph is directed"
        if name == "diameter":
            return True
        resolution = arguments["resolution"]
        if not isinstance(resolution, Real) or not 0 <= float(resolution) < math.inf:
            return "the resolution is not a finite number from 0 up"
        if len(arguments["G"]) < MIN_NODES and _has_plain_weights(arguments):
            return True  # without loading the library, as a priority will decline it
        if reason := _read_ahead(arguments["G"], arguments["weight"]):
            return reason
        if _judged.reading.has_negative_weight():
            _judged.reading = None
            return "a weight is negative"
        return True

    def should_run(
        self, name: str, args: tuple[object, ...], kwargs: dict[str, object]
    ) -> bool | str:
        """True, or the reason why not."""
        if name.startswith(PREFIX):
            return "the default implementation is the same code"
        given = arguments_of(name, args, kwargs)
        if name in _SUPPORTED:
            return len(given["G"]) >= MIN_NODES or "the graph is small"
        if given["weight"] is None:
            return True
        if reason := _read_ahead(given["G"], given["weight"]):
            return reason
        return _judged.reading.is_exact() or "the weights are finer than floats"

    def _reading_of(self, G: object, weight: object) -> Reading:
        from ._reading import read

        G = self.live_graph(G)
        reading, _judged.reading = _judged.reading, None
        return read(G, weight) if reading is None else reading

    def diameter(self, G: Graph, *args: object, **kwargs: object) -> float:
        """The weak diameter of all nodes. Where there is none, NetworkX raises its own error."""
        import numpy as np

        from nx_introvert._convert.graphs.read import read_graph
        from nx_introvert._core.diameter import Diameters, compiled_sweep

        G = self.live_graph(G)
        graph = read_graph(G).graph
        diameter = Diameters(graph.n, compiled_sweep(graph)).exact(
            np.arange(graph.n, dtype=np.int64)
        )
        if not graph.n or diameter == math.inf:
            return networkx_own("diameter")(G, *args, **kwargs)
        return diameter

    def louvain_communities(self, G: object, *args: object, **kwargs: object) -> Clusters:
        """A partition of high modularity, which may be another than NetworkX's."""
        from ._louvain import louvain_communities

        given = arguments_of("louvain_communities", (G, *args), kwargs)
        reading = self._reading_of(G, given["weight"])
        return louvain_communities(reading, given["resolution"], given["seed"])

    def on_start_tests(self, items: Iterable[Any]) -> None:
        """Mark those of NetworkX's own tests that another right answer may fail."""
        import pytest

        for item in items:
            if item.path.name == "test_louvain.py" and item.name in _EXPECTED_TO_FAIL:
                item.add_marker(
                    pytest.mark.xfail(reason=_EXPECTED_TO_FAIL[item.name], strict=False)
                )

    def one_exchange(
        self,
        G: object,
        initial_cut: Iterable[Node] | None = None,
        seed: Seed = None,
        weight: Hashable = None,
    ) -> tuple[float, Sides]:
        """Start from `initial_cut`, and move the node that gains most until none gains."""
        from ._one_exchange import one_exchange

        return one_exchange(self._reading_of(G, weight), initial_cut, seed)


backend = IntrovertBackend("introvert")
