"""The library's own errors. Pickles name this file, so errors that reach a caller live here."""

from typing import Any, NoReturn

import networkx as nx


def raise_alone(error: Exception) -> NoReturn:
    """Raise a public error in the place of the private one that is being handled.

    ``from None`` would only hide that one. It would still be there, and be pickled too.
    """
    try:
        raise error from None
    finally:
        error.__context__ = None


class Malformed(ValueError):
    """An answer has the wrong shape for this graph."""


class Retired(Exception):
    """Stands in a pickle for a private class of an earlier release."""


class BoundNotReached(nx.NetworkXAlgorithmError):
    """No clusters were found within `max_diameter` and `max_size`, or too few for `beta`."""


# The attributes are `Any`, since their form follows the graph, which an `except` cannot know.


class ColoringNotFound(nx.NetworkXAlgorithmError):
    """The search for a colouring ended without one.

    One may exist, unless the error is a :class:`ColoringImpossible` too, as a proof by the search
    is. A longer `time_limit` may help. The message says which lists are short, and how many colours
    would make a colouring certain.

    Attributes
    ----------
    partial : dict
        A proper colouring of the other edges, from their lists. For a matrix, an array with
        -1 at the uncoloured edges. For a table, a Series with a null at those. It can be passed on
        as `initial`.
    uncolored : list
        The edges left. For a matrix, an array with the two ends of each.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> try:
    ...     nxi.list_edge_coloring(nx.cycle_graph(3), ["early", "late"], time_limit=0)
    ... except nxi.ColoringNotFound as error:
    ...     print(len(error.partial), len(error.uncolored))
    2 1
    """

    def __init__(self, message: str, partial: Any = None, uncolored: Any = None) -> None:
        super().__init__(message)
        self.partial = partial
        self.uncolored = uncolored


class ColoringImpossible(nx.NetworkXUnfeasible):
    """It is proved that no colouring exists.

    The message says why, in the graph's own nodes and colours.

    Attributes
    ----------
    edges : list
        Edges that cannot be coloured even with all the others removed, so one of them needs a
        longer list or must go. They are shrunk, for a limited time, until each is needed for
        that. For a matrix, an array with the two ends of each.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> G = nx.Graph([(0, 1), (0, 2), (1, 2), (3, 4)])
    >>> try:
    ...     nxi.list_edge_coloring(G, ["early", "late"])
    ... except nxi.ColoringImpossible as error:
    ...     print(error.edges)
    [(0, 1), (0, 2), (1, 2)]
    """

    def __init__(self, message: str, edges: Any = None) -> None:
        super().__init__(message)
        self.edges = edges


class ColoringImpossibleAfterSearch(ColoringImpossible, ColoringNotFound):
    """A proof by the search. Programs that catch `ColoringNotFound` for such input still work."""
