"""The locally balanced cut."""

from fractions import Fraction

from .._convert.graphs.indexed import Indexed
from .._convert.parameters import between_zero_and, read_count
from .._convert.weights import cut_problem, read_weights, weight_across
from .._core.cut import layered as core
from .._core.cut.annealing import anneal
from .._types import Answer
from .decomposition import layers_for_application


def locally_balanced_cut(
    source: Indexed,
    epsilon: object,
    weight: object,
    refine: bool,
    sweeps: object,
    method: object,
    decomposition: object,
    seed: object,
) -> tuple[float, Answer]:
    eta = 2 * between_zero_and(Fraction(1, 4), "epsilon", epsilon)
    passes = read_count("sweeps", sweeps, least=0)
    weights = read_weights(source, weight)
    layers, stream = layers_for_application(source, eta, eta, method, decomposition, seed)
    problem = cut_problem(source, weights)
    side = core.cut_by_layers(problem, layers)
    if refine or passes or weights is not None:
        core.refine(problem, side)
    value = weight_across(source, weights, side)
    if passes:
        annealed = anneal(problem, side, passes, stream)
        core.refine(problem, annealed)
        if (larger := weight_across(source, weights, annealed)) > value:
            value, side = larger, annealed
    return value, source.sides(side < 0)
