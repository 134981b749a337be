"""The public `Limit`, which only holds what it is given. Each call reads it anew."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, dataclass

from ._convert.colors.capacity import is_by_name, read_named_capacities, read_one_capacity
from ._convert.limits.distance_two import AroundEachEdge
from ._convert.values.foreign import full_name, is_collection, is_name
from ._types import AtMost, GraphOrMatrix, GroupsLike, PeriodsLike

#: A longer argument stands in a message only by its type.
_LONGEST_SHOWN = 60


@dataclass(frozen=True, eq=False, repr=False)
class Limit:
    """A rule that allows, in each period, at most so many edges of each group.

    Pass any number of these as `limits` to :func:`list_edge_coloring`, :func:`edge_coloring` and
    :func:`is_edge_coloring`. :ref:`modelling` has the usual ones, and :ref:`limits` further rules.

    Parameters
    ----------
    at_most : int, mapping or Series
        The number of edges. In a mapping from groups to ints, an absent group has no limit.
    by : str, list, mapping, Series, array or property map, optional
        Each edge's groups. By default all edges are one group. It may be the name of a column or of
        an edge attribute, a list of names for their combination, or anything with an entry for each
        edge. A list or a set in an entry is several groups, a tuple is one, and a missing value is
        none. ``"node"`` puts an edge in a group for each of its ends, and ``"pair"`` in one for its
        two ends in any order. ``"source"`` and ``"target"`` are the ends of an arc or of a row.
    per : callable, mapping or Series, optional
        The period of each colour. A list or a range is several periods, a tuple is one, and None is
        none. By default each colour is its own period.

    Examples
    --------
    Four teams meet twice, and the two legs of each tie lie in different halves of the season.

    >>> import networkx as nx, nx_introvert as nxi
    >>> G = nx.complete_graph(4, nx.DiGraph)
    >>> legs_apart = nxi.Limit(1, "pair", per=lambda week: week // 3)
    >>> weeks = nxi.list_edge_coloring(G, 6, limits=[legs_apart])
    >>> sorted([weeks[0, 1] // 3, weeks[1, 0] // 3])
    [0, 1]
    """

    at_most: AtMost
    by: GroupsLike | None = None
    _: KW_ONLY
    per: PeriodsLike | None = None

    def __post_init__(self) -> None:
        if isinstance(self.at_most, str):
            raise TypeError(f"at_most must be an int, and comes first: Limit(1, {self.at_most!r})")
        if not is_by_name(self.at_most):
            read_one_capacity("at_most", self.at_most)
        elif self.by is None:
            raise ValueError(
                "at_most names groups, but there is no `by` to give each edge its group; for a "
                "number of edges in each colour, pass the mapping as capacity="
            )
        else:
            read_named_capacities(self.at_most, "at_most", "group")
        if callable(self.by) and is_name(self.by):
            raise TypeError(
                "by is a function; pass it as per= if it gives the periods, or else pass a mapping "
                "from each edge to its group"
            )
        if not (self.per is None or callable(self.per) or is_by_name(self.per)):
            raise TypeError(
                f"per must be a function or a mapping from a colour to its period, not {self.per!r}"
            )

    @classmethod
    def distance_two(cls, G: GraphOrMatrix) -> Limit:
        """Return the rule that two edges differ if they meet, or if an edge of `G` joins them.

        That is a strong edge colouring. It keeps apart gates that would have crosstalk, and radio
        links that would interfere. For each edge uv of `G`, the edges at u or v are one group, of
        which a colour may have one.

        Parameters
        ----------
        G : graph, table or sparse matrix
            The graph that you colour, or another that has its nodes, such as the whole device on
            which some gates run. Directions do not count. It is read anew with each call.

        Returns
        -------
        Limit
            To be passed in `limits`.

        Notes
        -----
        Memory is linear in the sum of the squares of the degrees. If that is above 10⁸, a call with
        this limit raises a ValueError that names the node that adds most.

        Examples
        --------
        >>> import networkx as nx, nx_introvert as nxi
        >>> G = nx.path_graph(5)
        >>> layer = nxi.edge_coloring(G, limits=[nxi.Limit.distance_two(G)])
        >>> len(set(layer.values()))
        3
        """
        return cls(1, AroundEachEdge(G))

    def __repr__(self) -> str:
        if isinstance(self.by, AroundEachEdge):
            return "Limit.distance_two(G)"
        shown = [_short(self.at_most)]
        if self.by is not None:
            shown.append(_short(self.by))
        if self.per is not None:
            shown.append(f"per={getattr(self.per, '__name__', None) or _short(self.per)}")
        return f"Limit({', '.join(shown)})"


def _short(value: object) -> str:
    is_large = isinstance(value, Mapping | list) and len(value) > _LONGEST_SHOWN
    is_plain = isinstance(value, dict | list) or is_name(value)
    if is_plain and not is_large and len(repr(value)) <= _LONGEST_SHOWN:
        return repr(value)
    return f"<{type(value).__name__}>"


def read_limits(limits: Limit | Iterable[Limit] | None) -> list[Limit]:
    if limits is None:
        return []
    each = list(limits) if is_collection(limits) else [limits]
    for limit in each:
        if not isinstance(limit, Limit):
            raise TypeError(f"limits must be a list of nxi.Limit, but has a {full_name(limit)}")
    return each  # type: ignore[return-value]
