"""The ``introvert`` backend: NetworkX's own max cut, compiled."""

from __future__ import annotations

import threading
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING

from ._live import LiveBackend

if TYPE_CHECKING:
    from nx_introvert._types import Node, Seed, Sides

    from ._one_exchange import Reading


class _Judged(threading.local):
    """The graph as `should_run` has read it, for the call that follows in this thread."""

    reading: Reading | None = None


_judged = _Judged()


class IntrovertBackend(LiveBackend):
    """For each call NetworkX asks `can_run`, under a priority `should_run`, and then calls."""

    def can_run(self, name: str, args: tuple[object, ...], kwargs: dict[str, object]) -> bool:
        _judged.reading = None  # so that none is left from a call that was interrupted
        return hasattr(self, name)

    def should_run(
        self, name: str, args: tuple[object, ...], kwargs: dict[str, object]
    ) -> bool | str:
        """True, or the reason why not."""
        if name != "one_exchange":
            return "the default implementation is the same code"
        given = dict(zip(("G", "initial_cut", "seed", "weight"), args)) | kwargs
        if given.get("weight") is None:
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
