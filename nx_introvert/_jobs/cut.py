"""The locally balanced cut."""

from fractions import Fraction

from .._convert.indexed import Indexed
from .._convert.parameters import between_zero_and
from .._convert.weights import cut_problem, read_weights, weight_across
from .._core.cut import layered as core
from .._types import Answer
from .decomposition import layers_for_application


def locally_balanced_cut(
    source: Indexed,
    epsilon: object,
    weight: object,
    refine: bool,
    method: object,
    decomposition: object,
    seed: object,
) -> tuple[float, Answer]:
    eta = 2 * between_zero_and(Fraction(1, 4), "epsilon", epsilon)
    weights = read_weights(source, weight)
    layers, _ = layers_for_application(source, eta, eta, method, decomposition, seed)
    problem = cut_problem(source, weights)
    side = core.cut_by_layers(problem, layers)
    if refine or weights is not None:
        core.refine(problem, side)
    return weight_across(source, weights, side), source.sides(side < 0)
