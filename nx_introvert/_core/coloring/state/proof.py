"""A proof that no colouring exists. Where simple counting shows that, a subclass says how."""

from ...graph import Array


class Impossible(Exception):
    """The edges `ids` cannot be coloured, even with all the others removed.

    Those of `spare` are probably not needed for that.
    """

    def __init__(self, ids: Array, *, spare: Array | None = None) -> None:
        self.ids = ids
        self.spare = ids[:0] if spare is None else spare


class EmptyList(Impossible):
    """The one edge lists no colour."""


class Overloaded(Impossible):
    """At most `served` of the edges at `node` can get distinct colours.

    The edges `ids` at that node list one colour too few between them, and each is needed.
    """

    def __init__(self, ids: Array, node: int, *, served: int) -> None:
        super().__init__(ids)
        self.node = node
        self.served = served


class Overfull(Impossible):
    """The edges are more than their colours can serve, each with one edge for every two nodes."""


class OverLimit(Impossible):
    """The edges are in one `group` of a `limit`, and their periods have room for one fewer."""

    def __init__(self, ids: Array, limit: int, group: int) -> None:
        super().__init__(ids)
        self.limit = limit
        self.group = group


class Clash(Impossible):
    """No count shows it. The `items` of limits bear on it, each as (limit, group, period).

    They are None if they are too many to list.
    """

    def __init__(self, ids: Array, items: list[tuple[int, int, int]] | None) -> None:
        super().__init__(ids)
        self.items = items
