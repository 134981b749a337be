"""The ``graph_tool`` backend: NetworkX's searches from every node, and ours, run by graph-tool."""

import functools
from collections.abc import Callable, Mapping

from ._calls import arguments_of, networkx_own
from ._declining import has_few_sources, inexact_arguments, inexact_weights, slower
from ._live import LiveBackend
from .info import SEARCHES_FROM_EVERY_NODE


class Unavailable(ImportError, NotImplementedError):
    """The second base makes NetworkX go on to the next backend, unless this one was asked for."""


@functools.cache
def _import_failure() -> Exception | None:
    try:
        from . import _conversion  # noqa: F401
    except Exception as error:  # under the wrong NumPy, graph-tool raises AttributeError
        return error
    return None


def _require_graph_tool() -> None:
    error = _import_failure()
    if error is not None:
        raise Unavailable(
            f"the graph_tool backend cannot import graph-tool ({type(error).__name__}: "
            f"{error}). graph-tool is not on PyPI: install it with `conda install -c "
            "conda-forge graph-tool` or `apt install python3-graph-tool`, and keep the NumPy "
            "that it was built for"
        ) from error


def _implementation(name: str) -> Callable[..., object]:
    from . import _betweenness, _closeness, _distances

    (module,) = (x for x in (_betweenness, _closeness, _distances) if hasattr(x, name))
    return getattr(module, name)


class GraphToolBackend(LiveBackend):
    """For each call NetworkX asks `can_run`, under a priority `should_run`, and then calls."""

    def __init__(self) -> None:
        super().__init__("graph_tool")
        for name in SEARCHES_FROM_EVERY_NODE:
            setattr(self, name, functools.partial(self._run_for_networkx, name))

    def can_run(
        self, name: str, args: tuple[object, ...], kwargs: Mapping[str, object]
    ) -> bool | str:
        """True, or the reason why the result could differ from NetworkX's."""
        if name not in SEARCHES_FROM_EVERY_NODE:
            return hasattr(self, name)
        arguments = arguments_of(name, args, kwargs)
        if reason := inexact_arguments(name, arguments):
            return reason
        if has_few_sources(arguments):
            # `should_run` declines these, so a priority need not pay for reading the weights. If
            # this backend was named, `_run_for_networkx` checks them.
            return True
        return inexact_weights(name, arguments) or True

    def should_run(
        self, name: str, args: tuple[object, ...], kwargs: Mapping[str, object]
    ) -> bool | str:
        """True, or the reason why NetworkX is faster."""
        if name not in SEARCHES_FROM_EVERY_NODE:
            return True
        return slower(name, arguments_of(name, args, kwargs)) or True

    def _run_for_networkx(self, name: str, G: object, *args: object, **kwargs: object) -> object:
        G = self.live_graph(G)
        _require_graph_tool()
        arguments = arguments_of(name, (G, *args), kwargs)
        if has_few_sources(arguments) and (reason := inexact_weights(name, arguments)):
            raise NotImplementedError(reason)
        if len(arguments["G"]) < 3:  # NetworkX has special cases for those
            return networkx_own(name)(G, *args, **kwargs)
        supported = {key: arguments[key] for key in SEARCHES_FROM_EVERY_NODE[name]}
        return _implementation(name)(G, **supported)

    def prepare(self) -> None:
        _require_graph_tool()
        from nx_introvert._bfs import Searches, searches

        from . import _bfs

        searches.set(Searches(_bfs.race, _bfs.sweep, _bfs.in_place))


backend = GraphToolBackend()
