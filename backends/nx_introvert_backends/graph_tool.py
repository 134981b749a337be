"""The ``graph_tool`` backend: the same algorithms, with graph-tool's breadth-first search."""

import functools

from ._live import LiveBackend


class Unavailable(ImportError, NotImplementedError):
    """The second base makes NetworkX go on to the next backend, unless this one was asked for."""


@functools.cache
def _import_failure() -> Exception | None:
    try:
        from . import _searches  # noqa: F401
    except Exception as error:  # under the wrong NumPy, graph-tool raises AttributeError
        return error
    return None


class GraphToolBackend(LiveBackend):
    def prepare(self) -> None:
        error = _import_failure()
        if error is not None:
            raise Unavailable(
                f"the graph_tool backend cannot import graph-tool ({type(error).__name__}: "
                f"{error}). graph-tool is not on PyPI: install it with `conda install -c "
                "conda-forge graph-tool` or `apt install python3-graph-tool`, and keep the NumPy "
                "that it was built for"
            ) from error
        from nx_introvert._searches import Searches, searches

        from . import _searches

        searches.set(Searches(_searches.race, _searches.sweep, _searches.in_place))


backend = GraphToolBackend("graph_tool")
