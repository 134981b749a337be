"""The layered decomposition, for its own sake and for the two applications."""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from .._convert.graphs.indexed import Indexed
from .._convert.parameters import read_method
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
from .._types import (
    ClusteringMethod,
    ClustersT,
    Count,
    EdgesT,
    Method,
    Number,
    Seed,
    SidesT,
    ValuesT,
)
from .settings import bounds_by_name, bounds_with_values, given_bounds, read_settings


def layered_introvert_decomposition(
    source: Indexed[ClustersT, EdgesT, ValuesT, SidesT],
    *,
    epsilon: Number,
    beta: Number | None,
    max_diameter: Count | None,
    max_size: Count | None,
    method: Method,
    seed: Seed,
) -> LayeredDecomposition[ClustersT, EdgesT]:
    chosen = read_method(method)
    settings = read_settings(
        epsilon, beta=beta, max_diameter=max_diameter, max_size=max_size, method=chosen, seed=seed
    )
    contents = _build(source, settings, chosen)
    return LayeredDecomposition(replace(contents, source=source.detached()))


class Groundwork(NamedTuple):
    """What an application starts from."""

    layers: list[Layer]
    seed: int  #: for the solver; 0 unless the method is random


def layers_for_application(
    source: Indexed,
    decomposition: LayeredDecomposition | None,
    *,
    epsilon: Fraction,
    largest_epsilon: Fraction,
    method: Method,
    seed: Seed,
) -> Groundwork:
    """New layers with `epsilon`; or the user's, if theirs is at most `largest_epsilon`."""
    chosen = read_method(method)
    settings = read_settings(epsilon, method=chosen, seed=seed)
    if decomposition is None:
        return Groundwork(_build(source, settings, chosen).layers, settings.seed)
    if not isinstance(decomposition, LayeredDecomposition):
        raise TypeError(
            f"decomposition must be a LayeredDecomposition, not {type(decomposition).__name__}"
        )
    contents = contents_of(decomposition)
    if contents.epsilon > largest_epsilon:
        raise ValueError(
            f"the decomposition has epsilon={decomposition.epsilon:g}, but the guarantee asked "
            f"for needs one with epsilon at most {float(largest_epsilon):g}"
        )
    return Groundwork(carried_over(contents, source), settings.seed)


def _build(
    source: Indexed[ClustersT, EdgesT, ValuesT, SidesT],
    settings: Settings,
    method: ClusteringMethod | RecursionParameters,
) -> Contents[ClustersT, EdgesT, ValuesT]:
    rounds = trace = None
    try:
        if isinstance(method, RecursionParameters):
            layers, trace = decompose_recursively(source.graph, settings, method)
        else:
            layers, radii = decompose(source.graph, settings)
            if settings.random and not settings.bounded:
                rounds = construction_rounds(radii)
    except OutOfReach as stall:
        raise _stalled(stall, settings) from None
    return Contents(source, layers, settings.epsilon, rounds, trace)


def _stalled(stall: OutOfReach, settings: Settings) -> BoundNotReached:
    other = "epsilon" if settings.beta is None else "beta"
    without = " and ".join(f"{name}=None" for name in given_bounds(settings))
    return BoundNotReached(
        f"the layers stalled with {stall.left:,} of {stall.total:,} edges left: too few "
        f"introvert clusters were found within {bounds_with_values(settings)}; "
        f"raise {bounds_by_name(settings)} or {other}, or pass {without}"
    )
