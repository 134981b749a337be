"""The temperatures of annealing, from the weights and from what a move would lose.

A node's *strength* is here the root of the sum of its squared weights, which is the size of its
pull in a random cut. On a spin glass a move loses about that, and the temperatures follow the
strengths. In a QUBO with penalties the large weights cancel: the few nodes that are in play, such
as the chosen items, lose far less. Their loss then caps both temperatures, or nothing would freeze.
"""

import math
from typing import NamedTuple

import numpy as np

from ..graph import Array, Graph, degree_of, weight_of
from ..runtime.jit import kernel
from ..runtime.randomness import uniform
from ..runtime.slices import tick
from .local_search import Cut

#: The first temperature, as a share of the nodes' root mean square strength.
HOT = 0.5
#: The last, as a share of a weak node's strength, so that light edges get their turn too.
COLD = 0.09
#: The share of the nodes that count as weak.
WEAK = 0.1
#: The caps of the first and the last temperature, as shares of the loss of a node in play.
HOT_CAP = 1.0
COLD_CAP = 0.1
#: The share of the nodes that are in play is about the typical ratio of loss to strength: in an
#: independent set both fall as the degree grows. This part of that share lies well among them.
IN_PLAY = 1 / 3
#: The losses of so many nodes tell their quantiles well enough, and take little memory.
SAMPLE_NODES = 2**16


class Schedule(NamedTuple):
    """The temperature falls geometrically from `hot` to `cold`, in units of `scale`.

    The scale is a power of two, so that no square overflows and scaling the weights changes no
    digit.
    """

    hot: float
    cold: float
    scale: float

    def at(self, progress: Array) -> Array:
        return self.scale * (self.hot * (self.cold / self.hot) ** progress)


def schedule_for(cut: Cut) -> Schedule | None:
    """For a local maximum whose pulls are summed. None if no edge has any weight."""
    scale = _scale(cut.graph)
    squares = np.zeros(cut.graph.n, np.float64)
    _sum_squares(cut.graph, scale, squares)
    has_weight = squares > 0
    if not has_weight.any():
        return None
    hot = HOT * math.sqrt(squares.mean(where=has_weight))
    cold = COLD * math.sqrt(np.quantile(squares[has_weight], WEAK, overwrite_input=True))

    nodes = _sample(cut.graph.n)
    loss = -cut.side[nodes] * cut.pulls[nodes]
    would_lose = has_weight[nodes] & (loss > cut.slack[nodes])
    if would_lose.any():
        in_play = _loss_in_play(loss[would_lose] / scale, np.sqrt(squares[nodes[would_lose]]))
        hot = min(hot, HOT_CAP * in_play)
        cold = min(cold, COLD_CAP * in_play)
    return Schedule(hot, cold, scale)


def _sample(n: int) -> Array:
    nodes = np.arange(min(n, SAMPLE_NODES), dtype=np.int64)
    return nodes if n <= SAMPLE_NODES else (n * uniform(0, nodes)).astype(np.int64)


def _loss_in_play(loss: Array, strength: Array) -> float:
    """A quantile of the losses: near the median on a spin glass, and a low one with penalties."""
    typical_ratio = float(np.median(loss / strength, overwrite_input=True))
    return float(np.quantile(loss, min(IN_PLAY * typical_ratio, 0.5)))


def _scale(graph: Graph) -> float:
    if graph.weights is None:
        return 1.0
    largest = max(graph.weights.max(initial=0), -graph.weights.min(initial=0))
    _, exponent = math.frexp(largest)
    return math.ldexp(1, exponent - 1)


@kernel
def _sum_squares(graph: Graph, scale: float, squares: Array) -> None:
    for v in range(len(squares)):
        tick(1 + degree_of(graph, v))
        for arc in range(graph.indptr[v], graph.indptr[v + 1]):
            weight = weight_of(graph.weights, arc) / scale
            squares[v] += weight * weight
