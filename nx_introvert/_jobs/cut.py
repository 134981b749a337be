"""The locally balanced cut."""

from fractions import Fraction
from typing import Any

from .._convert.graphs.indexed import Indexed
from .._convert.parameters import exact
from .._convert.weights import cut_problem, read_weights, warn_of_linear_terms, weight_across
from .._core.cut import layered as core
from .._core.cut.annealing import anneal
from .._layered import LayeredDecomposition
from .._types import Count, Method, Number, Seed, Weight
from .decomposition import layers_for_application


def locally_balanced_cut(
    source: Indexed,
    *,
    epsilon: Number,
    weight: Weight,
    refine: bool,
    sweeps: Count,
    method: Method,
    decomposition: LayeredDecomposition | None,
    seed: Seed,
) -> tuple[float, Any]:
    layer_epsilon = layer_epsilon_for_cut(epsilon)
    sweeps = int(sweeps)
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
    side = core.cut_by_layers(problem, groundwork.layers())
    if refine or sweeps or weights is not None:
        core.refine(problem, side)
    value = weight_across(source, weights, side)
    if sweeps:
        annealed = anneal(problem, side, sweeps, groundwork.seed)
        core.refine(problem, annealed)
        annealed_value = weight_across(source, weights, annealed)
        if annealed_value > value:
            value, side = annealed_value, annealed
    return value, source.sides(side < 0)


def layer_epsilon_for_cut(epsilon: Number) -> Fraction:
    """Half of 1/2 - 2ε is the 1/4 - ε that the cut promises."""
    return 2 * exact(epsilon)
