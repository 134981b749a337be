"""Number Python objects in the order met, so that later steps see only the distinct ones."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from itertools import chain, count
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from ..._core.graph import Array
from ..._core.runtime.slices import OBJECTS_PER_SLICE, read_ints, spans
from .identity import are_own_keys, key_of
from .times import is_ambiguous


class Coded(NamedTuple):
    """Entry i has the value ``values[codes[i]]``, or is null if its code is -1.

    Entries with one code are the same value. Two codes may still stand for one value, as with a
    date and its midnight; `first_places` finds those.
    """

    codes: Array
    values: list[Any]  #: in the order met


def coded_values(values: Sequence[Any]) -> Coded:
    slices = [values[some] for some in spans(len(values))]  # between which Ctrl-C is heard
    _, coded = coded_lists(slices)
    return coded


def coded_lists(lists: Sequence[Collection[Any]]) -> tuple[Array, Coded]:
    """Return the offsets of the lists, and all their entries end to end."""
    offsets = offsets_of(read_ints(map(len, lists), len(lists)))
    coded = _coded_by_equality(lists, offsets)
    if are_own_keys(coded.values) or not any(map(is_ambiguous, coded.values)):
        return offsets, coded
    return offsets, _coded_by_key(list(chain.from_iterable(lists)))


def _coded_by_key(values: list[Any]) -> Coded:
    """Code values whose equality in Python cannot be trusted.

    A key is slow to make, so each object gets one. Two objects share a code if both they and their
    keys are equal, so each spelling of a value keeps its own.
    """
    objects = dict(zip(map(id, values), values))
    met: dict[tuple[Any, Hashable], int] = {}
    code_by_id = {id(x): met.setdefault((x, key_of(x)), len(met)) for x in objects.values()}
    codes = read_ints(map(code_by_id.__getitem__, map(id, values)), len(values))
    return Coded(codes, [value for value, _ in met])


def _coded_by_equality(lists: Sequence[Collection[Any]], offsets: Array) -> Coded:
    """This is the one pass over all the user's values, so it runs at the speed of a dict."""
    met: defaultdict[Any, int] = defaultdict(count().__next__)
    codes = np.empty(offsets[-1], np.int32)
    lists_per_slice = OBJECTS_PER_SLICE * len(lists) // (len(codes) + 1) + 1
    for some in spans(len(lists), lists_per_slice):
        values: list[Any] = []
        for own in lists[some]:
            values += own
        # One `itemgetter` is twice as fast as a look-up for each, but needs two values or more.
        found = itemgetter(*values)(met) if len(values) > 1 else [met[value] for value in values]
        if len(met) <= 256:  # NumPy reads bytes twice as fast as ints
            found = np.frombuffer(bytes(found), np.uint8)
        start = offsets[some.start]
        codes[start : start + len(values)] = found
    return Coded(codes, list(met))


def first_places(values: Sequence[Any]) -> Array:
    """Return, for each value, the place of the first that is the same."""
    keys = values if are_own_keys(values) else map(key_of, values)
    first_place: dict[Hashable, int] = {}
    return read_ints(map(first_place.setdefault, keys, count()), len(values))


class PlacesByKey(Mapping[Any, int]):
    """The place of each of some distinct values, where Python's equality cannot be trusted."""

    def __init__(self, values: Sequence[Any]) -> None:
        self._values = values
        self._place = dict(zip(map(key_of, values), count()))

    def __getitem__(self, value: Any) -> int:
        place = self._place.get(key_of(value))
        if place is None:
            raise KeyError(value)
        return place

    def __iter__(self) -> Iterator[Any]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)


def offsets_of(sizes: Array) -> Array:
    offsets = np.zeros(len(sizes) + 1, np.int64)
    np.cumsum(sizes, out=offsets[1:])
    return offsets
