"""The parameters of a clustering, or of all the clusterings of a decomposition."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, TypeAlias

from ..graph import Array
from .head_starts import Search, race

#: Head starts, ball growing, or hashed head starts that ball carving finishes.
LowDiameterMethod: TypeAlias = Literal["random", "deterministic", "deterministic-local"]
ClusteringMethod: TypeAlias = LowDiameterMethod | Literal["modularity"]

#: How many draws may miss before something else is done. Each meets β with a good chance.
DRAWS = 16
#: Draws under a bound are slower and more alike: they get so many edges in all, or else just one.
BOUNDED_EDGES_DRAWN = 200_000


@dataclass(frozen=True)
class Settings:
    epsilon: Fraction
    beta: Fraction | None  #: None asks for any progress
    max_diameter: int | None = None
    max_size: int | None = None  #: in the units of `node_size`, which may not be the user's
    node_size: Array | None = None  #: whole numbers, held as floats; None means all 1
    method: ClusteringMethod = "random"  #: under a bound, the search replaces all but modularity
    resolution: float = 1.0  #: of modularity
    seed: int = 0
    search: Search = race

    @property
    def bounded(self) -> bool:
        return self.max_diameter is not None or self.max_size is not None

    @property
    def is_local(self) -> bool:
        """Whether the nodes could run it by messages to their neighbours, so that it has rounds."""
        return self.method in ("random", "deterministic-local") and not self.bounded

    @property
    def lam(self) -> float:
        """The paper's λ = 2εβ: trimming multiplies the edges cut by at most 1/(2ε)."""
        beta = Fraction(1, 2) if self.beta is None else self.beta
        return float(2 * self.epsilon * beta)

    def on(self, nodes: Array) -> "Settings":
        """Return the settings for a graph that has only these nodes, in this order."""
        if self.node_size is None:
            return self
        return replace(self, node_size=self.node_size[nodes])

    def draws(self, m: int) -> int:
        """Return the number of draws on m edges after which we give up, if all have missed."""
        if not self.bounded:
            return DRAWS
        affordable = BOUNDED_EDGES_DRAWN // max(m, 1)
        return min(max(affordable, 1), DRAWS)

    def meets_beta(self, between: float, total: float) -> bool:
        """Whether a clustering may leave this much of the `total` weight between its clusters."""
        return between < total if self.beta is None else between <= self.beta * total

    def accepts_layer(self, between: float, total: float) -> bool:
        """The paper's own layers need meet β only in expectation, so any progress will do."""
        return self.meets_beta(between, total) if self.bounded else between < total

    def allows(self, nodes: Array, *, diameter: int) -> bool:
        """Whether a cluster of these nodes is within the bounds."""
        size = len(nodes) if self.node_size is None else self.node_size[nodes].sum()
        is_narrow = self.max_diameter is None or diameter <= self.max_diameter
        is_small = self.max_size is None or size <= self.max_size
        return is_narrow and is_small
