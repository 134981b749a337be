"""The temperatures of annealing, from the weights and from what a move would lose.

A node's *strength* is here the root of the sum of its squared weights, which is the size of its
pull in a random cut. On a spin glass a move loses about that, and the temperatures follow the
strengths.

In a QUBO with penalties the large weights cancel. The few nodes that are *in play*, such as the
chosen items, lose only their profit when they move, and the cut freezes only well below that. So
the last temperature is capped by their loss, and most sweeps are spent below that loss. The others
stay above it, since a constraint with unequal terms, as in a knapsack, is settled there.

The constants are not derived. They did best over the kinds of input in the benchmarks.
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
#: The last temperature is at most this share of the loss in play, which is then rarely taken.
COLD_CAP = 0.1
#: At most this share of the sweeps is above the loss in play.
MOST_ABOVE = 0.3
#: The share of the nodes in play is about the typical ratio of loss to strength: in a largest
#: independent set of degree 100, both are near 0.06. The quantile at this part of that share
#: lies safely among them.
PART_OF_SHARE = 1 / 3
#: The losses of so many nodes tell their quantiles well enough, and take little memory.
SAMPLE_NODES = 2**16


class Schedule(NamedTuple):
    """The temperature falls geometrically from `hot` to `warm` and on to `cold`, times `scale`.

    The scale is a power of two, so that no square overflows and scaling the weights changes no
    digit.
    """

    hot: float
    warm: float
    cold: float
    scale: float

    def at(self, progress: Array) -> Array:
        logs = np.log([self.hot, self.warm, self.cold])
        at_an_even_pace = (logs[0] - logs[1]) / (logs[0] - logs[2])
        turn = min(at_an_even_pace, MOST_ABOVE)
        return self.scale * np.exp(np.interp(progress, [0, turn, 1], logs))


def schedule_for(cut: Cut) -> Schedule | None:
    """Choose the temperatures from a local maximum whose pulls are summed.

    Return None if no edge has any weight.
    """
    scale = _scale(cut.graph)
    squares = np.zeros(cut.graph.n, np.float64)
    _sum_squares(cut.graph, scale, squares)
    has_weight = squares > 0
    if not has_weight.any():
        return None
    hot = HOT * math.sqrt(squares.mean(where=has_weight))
    weak = math.sqrt(np.quantile(squares[has_weight], WEAK, overwrite_input=True))
    cold = COLD * weak  # below `hot`, as a low quantile is never far above the mean

    nodes = _sample(cut.graph.n)
    loss = -cut.side[nodes] * cut.pulls[nodes]
    would_lose = has_weight[nodes] & (loss > cut.slack[nodes])  # more than rounding explains
    if not would_lose.any():
        return Schedule(hot, hot, cold, scale)
    scaled_loss = loss[would_lose] / scale
    strength = np.sqrt(squares[nodes[would_lose]])
    in_play = _loss_in_play(scaled_loss, strength)
    return Schedule(hot, min(hot, in_play), min(cold, COLD_CAP * in_play), scale)


def _sample(n: int) -> Array:
    nodes = np.arange(min(n, SAMPLE_NODES), dtype=np.int64)
    return nodes if n <= SAMPLE_NODES else (n * uniform(0, nodes)).astype(np.int64)


def _loss_in_play(loss: Array, strength: Array) -> float:
    """Estimate what a move in play loses: a low quantile with penalties, and at most the median."""
    share_in_play = float(np.median(loss / strength, overwrite_input=True))
    return float(np.quantile(loss, min(PART_OF_SHARE * share_in_play, 1 / 2)))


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
