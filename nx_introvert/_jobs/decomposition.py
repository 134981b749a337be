"""The layered decomposition, for its own sake and for the two applications."""

from dataclasses import replace
from fractions import Fraction

from .._convert.graphs.indexed import Indexed
from .._convert.parameters import read_method, read_settings
from .._convert.reuse import carried_over
from .._convert.stored import Contents
from .._core.clustering.introvert import OutOfReach
from .._core.clustering.settings import Settings
from .._core.layers import Layer, decompose
from .._core.recursive.components import decompose_recursively
from .._core.recursive.parameters import RecursionParameters
from .._core.rounds import construction_rounds
from .._errors import BoundNotReached
from .._layered import LayeredDecomposition, contents_of
from .._searches import searches
from .._types import Method
from .bounds import given_bounds, knobs, within


def layered_introvert_decomposition(
    source: Indexed,
    epsilon: object,
    beta: object,
    max_diameter: object,
    max_size: object,
    method: object,
    seed: object,
) -> LayeredDecomposition:
    chosen = read_method(method)
    settings = read_settings(
        epsilon, beta, max_diameter, max_size, chosen, seed, searches.get().race
    )
    return LayeredDecomposition(replace(_build(source, settings, chosen), source=source.detached()))


def _build(source: Indexed, settings: Settings, method: Method) -> Contents:
    rounds = trace = None
    try:
        if isinstance(method, RecursionParameters):
            layers, trace = decompose_recursively(source.graph, settings, method)
        else:
            layers, radii = decompose(source.graph, settings)
            if settings.random and not settings.bounded:
                rounds = construction_rounds(radii)
    except OutOfReach as stall:
        other = "epsilon" if settings.beta is None else "beta"
        without = " and ".join(f"{name}=None" for name in given_bounds(settings))
        raise BoundNotReached(
            f"the layers stalled with {stall.left:,} of {stall.total:,} edges left: too few "
            f"introvert clusters were found within {within(settings)}; "
            f"raise {knobs(settings)} or {other}, or pass {without}"
        ) from None
    return Contents(source, layers, settings.epsilon, rounds, trace)


def layers_for_application(
    source: Indexed,
    eta: Fraction,
    needed: Fraction,
    method: object,
    decomposition: object,
    seed: object,
) -> tuple[list[Layer], int]:
    """Layers with ε = `eta`, or the user's if their ε is at most `needed`; and a solver's seed."""
    chosen = read_method(method)
    settings = read_settings(eta, None, None, None, chosen, seed, searches.get().race)
    if decomposition is None:
        return _build(source, settings, chosen).layers, settings.seed
    if not isinstance(decomposition, LayeredDecomposition):
        raise TypeError(
            f"decomposition must be a LayeredDecomposition, not {type(decomposition).__name__}"
        )
    if contents_of(decomposition).epsilon > needed:
        raise ValueError(
            f"the decomposition has epsilon={decomposition.epsilon:g}, but the guarantee asked "
            f"for needs one with epsilon at most {float(needed):g}"
        )
    return carried_over(contents_of(decomposition), source), settings.seed
