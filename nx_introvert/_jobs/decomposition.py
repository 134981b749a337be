"""The layered decomposition, for its own sake and for the two applications."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from .._convert.graphs.indexed import Indexed
from .._convert.parameters import read_method
from .._convert.reuse import carried_over
from .._convert.stored import Contents
from .._core.clustering.introvert import OutOfReach
from .._core.clustering.settings import Settings
from .._core.graph import Graph
from .._core.layers import Layer, decompose
from .._core.recursive.components import decompose_recursively
from .._core.recursive.parameters import RecursionParameters
from .._errors import BoundNotReached, raise_alone
from .._layered_decomposition import LayeredDecomposition, contents_of
from .._types import ClusteringMethod, Method, Number, Seed, Weight
from .settings import GivenBounds, read_bounded_settings, read_settings, read_weighted


def layered_introvert_decomposition(
    source: Indexed,
    *,
    epsilon: Number,
    beta: Number | None,
    bounds: GivenBounds,
    weight: Weight,
    method: Method,
    resolution: Number,
    seed: Seed,
) -> LayeredDecomposition:
    chosen = read_method(method)
    settings = read_bounded_settings(
        source, bounds, epsilon=epsilon, beta=beta, method=chosen, resolution=resolution, seed=seed
    )
    _require_each_edge_to_fit(source, settings, bounds)
    graph = read_weighted(source, weight, chosen)
    try:
        contents = _build(source, graph, settings, chosen)
    except OutOfReach as stall:
        raise_alone(_stalled(stall, settings, bounds))
    return LayeredDecomposition(replace(contents, source=source.detached()))


def _require_each_edge_to_fit(source: Indexed, settings: Settings, bounds: GivenBounds) -> None:
    if settings.node_size is None:
        return
    tails, heads = source.edges
    pair_size = settings.node_size[tails] + settings.node_size[heads]
    is_too_large = (pair_size > settings.max_size) & (tails != heads)
    if is_too_large.any():
        raise BoundNotReached(
            f"the edge {source.edge_key(int(is_too_large.argmax()))!r} can be in no layer, as the "
            f"sizes of its two ends add up to more than max_size={bounds.max_size}"
        )


class Groundwork(NamedTuple):
    """What an application starts from."""

    layers: Callable[[], list[Layer]]  #: which builds them, as a repair may need none
    seed: int  #: for the solver; 0 unless the method is random
    epsilon: Fraction  #: of the layers


def layers_for_application(
    source: Indexed,
    decomposition: LayeredDecomposition | None,
    *,
    epsilon: Fraction,
    largest_epsilon: Fraction,
    method: Method,
    seed: Seed,
    takes_weighted: bool = False,
) -> Groundwork:
    """New layers with `epsilon`; or the user's, if theirs is at most `largest_epsilon`.

    Only a weighted cut `takes_weighted` layers, as its guarantee does not rest on them.
    """
    chosen = read_method(method)
    settings = read_settings(epsilon, method=chosen, seed=seed)
    if decomposition is None:
        return Groundwork(
            lambda: _build(source, source.graph, settings, chosen).layers, settings.seed, epsilon
        )
    if not isinstance(decomposition, LayeredDecomposition):
        raise TypeError(
            f"decomposition must be a LayeredDecomposition, not {type(decomposition).__name__}"
        )
    contents = contents_of(decomposition)
    if contents.is_weighted and not takes_weighted:
        raise ValueError(
            "the decomposition is weighted, so its nodes keep a share of their weight, but a "
            "colouring or an unweighted cut needs a share of their edges; make one without weight="
        )
    if contents.epsilon > largest_epsilon:
        raise ValueError(
            f"the decomposition has epsilon={decomposition.epsilon:g}, but the guarantee asked "
            f"for needs one with epsilon at most {float(largest_epsilon):g}"
        )
    layers = carried_over(contents, source)
    return Groundwork(lambda: layers, settings.seed, contents.epsilon)


def _build(
    source: Indexed,
    graph: Graph,
    settings: Settings,
    method: ClusteringMethod | RecursionParameters,
) -> Contents:
    """`graph` is that of `source`, with any weights. May raise `OutOfReach`."""
    is_weighted = graph.weights is not None
    rounds = trace = None
    if isinstance(method, RecursionParameters):
        layers, trace = decompose_recursively(graph, settings, method)
    else:
        layers, rounds = decompose(graph, settings)
    return Contents(source, layers, settings.epsilon, is_weighted, rounds, trace)


def _stalled(stall: OutOfReach, settings: Settings, bounds: GivenBounds) -> BoundNotReached:
    other = "epsilon" if settings.beta is None else "beta"
    without = " and ".join(f"{name}=None" for name in bounds.names())
    return BoundNotReached(
        f"the layers stalled with {stall.left:,} of {stall.total:,} edges left: too few "
        f"introvert clusters were found within {bounds.with_values()}; "
        f"raise {bounds.by_name()} or {other}, or pass {without}"
    )
