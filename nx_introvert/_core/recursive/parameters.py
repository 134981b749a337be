"""The constants of the recursion."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from numbers import Integral, Real


@dataclass(frozen=True, kw_only=True)
class RecursionParameters:
    """The constants of the paper's recursion. Pass an instance as ``method=``.

    With the paper's own constants the recursion starts only above about 2⁵⁸ edges. These
    defaults, which ``method="recursive"`` uses, make it recurse four deep at a thousand.
    Every choice gives a valid decomposition.

    Parameters
    ----------
    exponent : float, default 0.75
        Each level lowers the badness bound from B to ``B ** exponent``. From 0.5 to 0.9;
        the paper has 1/2 + 1/log² log B.
    base_badness : float, default 10
        A call with B at most this is a base case. At least 2; the paper has log¹⁰ N.
    radius : int, optional
        The distance d up to which badness is measured. By default every distance.
    separation : int, default 6
        The first s to try; it doubles until the loss is at most ρ. At least 4.
    hop_degree : int, default 4
        DEG, the size to which frontiers are reduced. At least 2.
    loss : float, optional
        The share ρ of its edges that one clustering may leave out. Between 0 and 1. By
        default the paper's ε/2, or 2εβ if that is smaller.

    Notes
    -----
    The recursion is that of the appendices of [1]_. :doc:`/reference/paper` says what differs.

    References
    ----------
    .. [1] Yi-Jun Chang and Nima Dolatabadi. "Introvert Clustering for Distributed Graph
       Algorithms".

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> method = nxi.RecursionParameters(base_badness=4)
    >>> layers = nxi.layered_introvert_decomposition(nx.karate_club_graph(), method=method)
    >>> [round(call.badness_bound) for call in layers.trace]
    [79, 26, 12, 6, 4]
    """

    exponent: float = 0.75
    base_badness: float = 10
    radius: int | None = None
    separation: int = 6
    hop_degree: int = 4
    loss: float | None = None

    def __post_init__(self) -> None:
        _check("exponent", self.exponent, Real, "a number from 0.5 to 0.9", _from(0.5, to=0.9))
        _check("base_badness", self.base_badness, Real, "a number, at least 2", _from(2))
        if self.radius is not None:
            _check("radius", self.radius, Integral, "an int, at least 0", _from(0))
        _check("separation", self.separation, Integral, "an int, at least 4", _from(4))
        _check("hop_degree", self.hop_degree, Integral, "an int, at least 2", _from(2))
        if self.loss is not None:
            _check("loss", self.loss, Real, "a number between 0 and 1", lambda x: 0 < x < 1)


def _from(least: float, *, to: float = math.inf) -> Callable[[float], bool]:
    return lambda value: least <= value <= to


def _check(
    name: str, value: float, kind: type, wanted: str, is_in_range: Callable[[float], bool]
) -> None:
    message = f"{name} must be {wanted}, not {value!r}"
    if not isinstance(value, kind):
        raise TypeError(message)
    if not is_in_range(value):
        raise ValueError(message)
