"""A limit over the core's numbers, with the names that a message needs."""

from array import array
from collections import defaultdict
from collections.abc import Hashable
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from ..._core.coloring.state import limits as core
from ..._core.coloring.state.lists import Lists
from ..._core.graph import Array
from ..._types import LimitLike
from ..colors.lists import MAX_WRITTEN_OUT
from ..colors.numbering import Numbering
from ..values.identity import key_of, plain
from ..values.lookalikes import warn_of_lookalikes
from .groups import Grouped
from .periods import periods_of

#: `per` is asked for at most so many colours. A year has half a million minutes.
MAX_COLORS_WITH_PERIODS = 2_000_000


class Numbered(NamedTuple):
    core: core.Limit
    limit: LimitLike | None = None  #: None for a capacity
    groups: list[Any] | None = None  #: their names
    periods: list[Any] | None = None  #: their names; None if each colour is its own
    position: int = 0  #: among the user's limits


def numbered(given: Grouped, lists: Lists, numbering: Numbering, n: int) -> Numbered | None:
    """Number a limit's periods; None if no colouring of a graph on n nodes could break it."""
    limit, (edge, group, names), capacity = given
    can_overflow = np.bincount(group, minlength=len(capacity)) > capacity
    if limit.per is None:
        can_overflow &= capacity < n // 2  # as a colour is a matching
        periods, period_names = np.arange(lists.universe, dtype=np.int32)[:, None], None
    else:
        periods, period_names = _periods(limit, lists, numbering)
    edge, group = edge[can_overflow[group]], group[can_overflow[group]]
    if not len(edge) or not periods.size:
        return None
    if limit.per is not None:
        _require_few(limit, len(edge) * periods.shape[1])
    period_capacity = np.full(periods.max() + 1, core.UNLIMITED, np.int32)
    return Numbered(
        core.limit_of(edge, group, periods, capacity, period_capacity), limit, names, period_names
    )


def _periods(limit: LimitLike, lists: Lists, numbering: Numbering) -> tuple[Array, list[Any]]:
    """A row for each colour, which -1 fills up; and the names."""
    if lists.count_colors() > MAX_COLORS_WITH_PERIODS:
        raise ValueError(
            f"per of {limit!r} must be asked for every colour, but there are more than "
            f"{MAX_COLORS_WITH_PERIODS:,}; end the ranges at the last colour that may be used, or "
            "lower num_colors"
        )
    listed = lists.union()
    number: defaultdict[Hashable, int] = defaultdict(count().__next__)
    name_of: dict[Hashable, object] = {}  # for the periods that are not their own keys
    numbers, sizes = array("i"), array("i")  # which hold no Python object for each entry
    for own in periods_of(limit, numbering.colors(listed).tolist()):
        keys = own
        if not isinstance(own, range):
            named = {key_of(period): plain(period) for period in own}
            name_of.update(
                (key, x) for key, x in named.items() if key is not x and key not in number
            )
            keys = list(named)
        numbers.extend(map(number.__getitem__, keys))
        sizes.append(len(keys))
    names = [name_of.get(key, key) for key in number]
    warn_of_lookalikes(names, "periods")

    size = np.zeros(lists.universe, np.int32)
    size[listed] = sizes
    width = int(size.max(initial=0))
    _require_few(limit, lists.universe * width)
    periods = np.full((lists.universe, width), -1, np.int32)
    periods[np.arange(width, dtype=np.int64) < size[:, None]] = numbers
    return periods, names


def _require_few(limit: LimitLike, entries: int) -> None:
    if entries > MAX_WRITTEN_OUT:
        raise ValueError(
            f"per of {limit!r} puts a colour into so many periods that {entries:,} entries would "
            f"have to be written out, and the most is {MAX_WRITTEN_OUT:,}"
        )
