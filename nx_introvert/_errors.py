"""The errors for a bound that was not reached."""

import networkx as nx

from ._types import Answer


class BoundNotReached(nx.NetworkXAlgorithmError):  # type: ignore[misc]
    """No clusters were found within `max_diameter`, or too few for `beta`."""


class ColoringNotFound(nx.NetworkXAlgorithmError):  # type: ignore[misc]
    """The search for a colouring ended without one, though one may exist.

    The message says how many colours would make a colouring certain.

    Attributes
    ----------
    partial : dict
        A proper colouring of the other edges, from their lists. For a matrix, an array with
        -1 at the uncoloured edges.
    uncolored : list
        The edges left. For a matrix, an array with the two ends of each.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> try:
    ...     nxi.list_edge_coloring(nx.cycle_graph(3), ["early", "late"], seed=0)
    ... except nxi.ColoringNotFound as error:
    ...     print(len(error.partial), len(error.uncolored))
    2 1
    """

    def __init__(self, message: str, partial: Answer = None, uncolored: Answer = None) -> None:
        super().__init__(message)
        self.partial, self.uncolored = partial, uncolored
