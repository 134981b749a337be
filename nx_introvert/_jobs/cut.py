"""The locally balanced cut."""

from fractions import Fraction
from typing import Any

import numpy as np

from .._convert.graphs.indexed import Indexed
from .._convert.node_sets import read_cut_or_side
from .._convert.parameters import exact, read_length
from .._convert.weights import cut_problem, read_weights, warn_of_linear_terms, weight_across
from .._core.cut import forward_walk as core
from .._core.cut.annealing import Annealer
from .._core.cut.local_search import climbed
from .._core.graph import Array
from .._errors import Malformed, raise_alone
from .._layered_decomposition import LayeredDecomposition
from .._types import Count, CutLike, Method, Number, Seed, Weight
from .decomposition import layers_for_application


def locally_balanced_cut(
    source: Indexed,
    *,
    epsilon: Number,
    weight: Weight,
    refine: bool,
    sweeps: Count,
    initial: CutLike | None,
    time_limit: Number | None,
    method: Method,
    decomposition: LayeredDecomposition | None,
    seed: Seed,
) -> tuple[float, Any]:
    layer_epsilon = layer_epsilon_for_cut(epsilon)
    # The default of 0 sweeps is no limit beside a time limit.
    anneals = bool(sweeps) or time_limit is not None
    length = read_length(sweeps or None, time_limit) if anneals else None
    weights = read_weights(source, weight)
    warn_of_linear_terms(source, weights)
    groundwork = layers_for_application(
        source,
        decomposition,
        epsilon=layer_epsilon,
        largest_epsilon=layer_epsilon,
        method=method,
        seed=seed,
        takes_weighted=weights is not None,
    )

    problem = cut_problem(source, weights)
    if initial is not None:
        side = climbed(problem, _read_initial(source, initial))
    else:
        side = core.cut_by_layers(problem, groundwork.layers())
        if refine or anneals or weights is not None:
            core.refine(problem, side)
    value = weight_across(source, weights, side)
    if length is not None:
        annealer = Annealer(problem, side, groundwork.seed)
        if time_limit is not None:
            annealer.compile()
        annealed = annealer.run(side, length, groundwork.seed)
        annealed_value = weight_across(source, weights, annealed)
        if annealed_value > value:
            value, side = annealed_value, annealed
    return value, source.sides(side < 0)


def _read_initial(source: Indexed, initial: CutLike) -> Array:
    try:
        is_second = read_cut_or_side(source, initial)
    except Malformed as error:
        advice = "if the nodes have changed, pass those of the first side that are still there"
        raise_alone(ValueError(f"initial is no cut of this graph: {error}; {advice}"))
    return np.where(is_second, np.int8(-1), np.int8(1))


def layer_epsilon_for_cut(epsilon: Number) -> Fraction:
    """Half of 1/2 - 2ε is the 1/4 - ε that the cut promises."""
    return 2 * exact(epsilon)
