"""The constants of the recursion."""

from collections.abc import Callable
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any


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
        ρ, the share of its edges that one clustering may leave out. Between 0 and 1. By
        default the paper's ε/2, or 2εβ if that is smaller.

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
        rules: list[tuple[str, Any, str, Callable[[Any], bool]]] = [
            ("exponent", Real, "a number from 0.5 to 0.9", lambda x: 0.5 <= x <= 0.9),
            ("base_badness", Real, "a number, at least 2", lambda x: x >= 2),
            ("radius", Integral | None, "an int, at least 0", lambda x: x is None or x >= 0),
            ("separation", Integral, "an int, at least 4", lambda x: x >= 4),
            ("hop_degree", Integral, "an int, at least 2", lambda x: x >= 2),
            ("loss", Real | None, "a number between 0 and 1", lambda x: x is None or 0 < x < 1),
        ]
        for name, kind, wanted, holds in rules:
            value = getattr(self, name)
            if not isinstance(value, kind):
                raise TypeError(f"{name} must be {wanted}, not {value!r}")
            if not holds(value):
                raise ValueError(f"{name} must be {wanted}, not {value!r}")
