"""What both backends share: they work on the user's own graph, never on a copy."""

import contextvars
import functools
import threading
from typing import Any

from .info import OUR_FUNCTIONS, PREFIX


class ThisCall(threading.local):
    """What NetworkX's steps of one call hand on to each other, in each thread."""

    graph: object = None


class LiveBackend:
    """A copy would go stale when a view's parent changes, or an attribute is edited in place.

    NetworkX calls `convert_from_nx`, and then the function with what that returned. It also caches
    that, and warns whoever finds it there, as another thread may at any moment. None counts as
    nothing cached. So None is returned, and the graph waits in `ThisCall` for `live_graph`.
    """

    def __init__(self, name: str) -> None:
        self._name = name
        self._this_call = ThisCall()
        for function in OUR_FUNCTIONS:
            setattr(self, PREFIX + function, functools.partial(self._run, function))

    def convert_from_nx(self, G: object, *args: object, **kwargs: object) -> None:
        self._this_call.graph = G

    @staticmethod
    def convert_to_nx(result: object, *args: object, **kwargs: object) -> object:
        return result

    def live_graph(self, G: object) -> Any:
        """The graph of this call, with NetworkX's cache entry for it removed."""
        if G is None:  # it was "converted"
            G = self._this_call.graph
            self._this_call.graph = None
        cache = getattr(G, "__networkx_cache__", None) or {}
        backends = cache.get("backends")
        if backends is not None:
            backends.pop(self._name, None)
            if not backends:
                cache.pop("backends", None)
        return G

    def prepare(self) -> None:
        """Set the context in which a function of nx-introvert is about to run."""

    def _run(self, function: str, G: object, *args: object, **kwargs: object) -> object:
        import nx_introvert
        from nx_introvert._dispatch import shielded

        G = self.live_graph(G)
        context = contextvars.copy_context()
        context.run(self.prepare)
        undispatched = getattr(nx_introvert, function).orig_func
        return context.run(lambda: shielded(undispatched, G, *args, **kwargs))
