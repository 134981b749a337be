"""A proof that no colouring exists."""

from collections.abc import Callable

from ...graph import Array


class Impossible(Exception):
    """The edges `ids` cannot be coloured, even with all the others removed.

    Those of `spare` are probably not needed for that.
    """

    def __init__(self, ids: Array, *, spare: Array | None = None) -> None:
        self.ids = ids
        self.spare = ids[:0] if spare is None else spare


class Overloaded(Impossible):
    """At most `served` of the edges at `node` can get distinct colours.

    The edges `ids` at that node list one colour too few between them, and each is needed.
    """

    def __init__(self, ids: Array, node: int, *, served: int) -> None:
        super().__init__(ids)
        self.node = node
        self.served = served


class Disproved(Impossible):
    """A proof by the search, with the proper partial colouring that it started from.

    It blames more edges than it needs. `shrunk` finds fewer, which takes effort.
    """

    def __init__(
        self, proof: Impossible, color: Array, shrink: Callable[[Impossible], Array]
    ) -> None:
        super().__init__(proof.ids, spare=proof.spare)
        self.color = color
        self._shrink = shrink

    def shrunk(self) -> Array:
        return self._shrink(self)
