"""What both backends share: they work on the user's own graph, never on a copy."""

import contextvars
import functools
from typing import Any

from .info import OUR_FUNCTIONS


class LiveBackend:
    """A copy would go stale when a view's parent changes, or an attribute is edited in place."""

    def __init__(self, name: str) -> None:
        self._name = name
        for function in OUR_FUNCTIONS:
            setattr(self, function, functools.partial(self._run, function))

    @staticmethod
    def convert_from_nx(G: Any, *args: Any, **kwargs: Any) -> Any:
        return G

    @staticmethod
    def convert_to_nx(result: Any, *args: Any, **kwargs: Any) -> Any:
        return result

    def _prepare(self) -> None:
        """Set the context in which a function of nx-introvert is about to run."""

    def _run(self, function: str, G: Any, *args: Any, **kwargs: Any) -> Any:
        import nx_introvert

        self._uncache(G)
        context = contextvars.copy_context()
        context.run(self._prepare)
        return context.run(getattr(nx_introvert, function), G, *args, **kwargs, backend="networkx")

    def _uncache(self, G: Any) -> None:
        # NetworkX has just cached G inside G, and would warn of that copy at the next call.
        cache = getattr(G, "__networkx_cache__", None) or {}
        if "backends" in cache:
            cache["backends"].pop(self._name, None)
            if not cache["backends"]:
                del cache["backends"]
