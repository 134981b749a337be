"""The ``introvert`` backend: those of NetworkX's functions for which the library has the code."""

from __future__ import annotations

import math
import threading
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING

from ._calls import MIN_NODES, Graph, arguments_of, networkx_own, unsupported
from ._live import LiveBackend
from .info import PREFIX

if TYPE_CHECKING:
    from nx_introvert._types import Node, Seed, Sides

    from ._one_exchange import Reading


class _Judged(threading.local):
    """The graph as `should_run` has read it, for the call that follows in this thread."""

    reading: Reading | None = None


_judged = _Judged()


class IntrovertBackend(LiveBackend):
    """For each call NetworkX asks `can_run`, under a priority `should_run`, and then calls."""

    def can_run(self, name: str, args: tuple[object, ...], kwargs: dict[str, object]) -> bool | str:
        """True, or the reason why not."""
        _judged.reading = None  # so that none is left from a call that was interrupted
        if name != "diameter":
            return hasattr(self, name)
        arguments = arguments_of(name, args, kwargs)
        if reason := unsupported(name, arguments, ["usebounds"]):
            return reason
        return "the graph is directed" if arguments["G"].is_directed() else True

    def should_run(
        self, name: str, args: tuple[object, ...], kwargs: dict[str, object]
    ) -> bool | str:
        """True, or the reason why not."""
        if name.startswith(PREFIX):
            return "the default implementation is the same code"
        given = arguments_of(name, args, kwargs)
        if name == "diameter":
            return len(given["G"]) >= MIN_NODES or "the graph is small"
        if given["weight"] is None:
            return True
        from ._one_exchange import read

        try:
            reading = read(given["G"], given["weight"])
        except (TypeError, ValueError) as error:
            return str(error)
        if not reading.is_exact():
            return "the weights are finer than floats"
        _judged.reading = reading
        return True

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

    def one_exchange(
        self,
        G: object,
        initial_cut: Iterable[Node] | None = None,
        seed: Seed = None,
        weight: Hashable = None,
    ) -> tuple[float, Sides]:
        """Start from `initial_cut`, and move the node that gains most until none gains."""
        from ._one_exchange import one_exchange, read

        G = self.live_graph(G)
        reading = _judged.reading
        _judged.reading = None
        if reading is None:
            reading = read(G, weight)
        return one_exchange(reading, initial_cut, seed)


backend = IntrovertBackend("introvert")
