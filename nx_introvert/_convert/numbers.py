"""Numbers that a user gives for each edge or node, as an array that rounds no int."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from numbers import Integral, Real
from typing import NamedTuple

import numpy as np

from .._core.graph import Array
from .._core.weights import EXACT_SUMS
from .graphs.indexed import Values

#: Twice a sum below this still fits int64, as when each edge is counted at both ends.
_INT64_SUMS = 2**61


class Quantity(NamedTuple):
    """How errors speak of the numbers, as in "the weight of edge (0, 1)"."""

    noun: str
    owner: str
    names: Callable[[], Iterable[object]]  #: lists the owners, in the order of the numbers

    @property
    def plural(self) -> str:
        return self.noun + ("es" if self.noun.endswith("s") else "s")

    def of(self, position: int) -> str:
        name = next(islice(self.names(), position, None))
        return f"the {self.noun} of {self.owner} {name!r}"


def finite_numbers(values: Values, what: Quantity) -> Array:
    """The values, if all are finite real numbers whose sum is a float."""
    if isinstance(values, np.ndarray) and (values.dtype.hasobject or np.ma.is_masked(values)):
        values = values.tolist()
    kinds = {values.dtype.type} if isinstance(values, np.ndarray) else set(map(type, values))
    if not all(map(_is_real, kinds)):
        for i, value in enumerate(values):
            if not _is_real(type(value)):
                raise TypeError(f"{what.of(i)} is {value!r}, not a real number")
    numbers = _exact_array(values, kinds)

    too_large = f"the {what.plural} are too large to add up as floats; scale them down"
    try:
        floats = numbers.astype(np.float64, copy=False)
    except OverflowError:
        raise ValueError(too_large) from None
    wrong = ~np.isfinite(floats)
    if wrong.any():
        i = int(wrong.argmax())
        raise ValueError(f"{what.of(i)} is {numbers[i]}, but {what.plural} must be finite")
    if float(np.abs(floats).max(initial=0)) * len(floats) > 1e307:
        raise ValueError(too_large)
    return numbers


def require_not_negative(numbers: Array, what: Quantity) -> None:
    wrong = numbers < 0
    if wrong.any():
        i = int(wrong.argmax())
        raise ValueError(
            f"{what.of(i)} is {numbers[i]}, but the {what.plural} of a clustering must not be "
            "negative"
        )


def for_exact_sums(numbers: Array) -> Array:
    """Whole numbers as int64, or as Python's ints if their sum needs that; others as float64."""
    floats = numbers.astype(np.float64, copy=False)
    if numbers.dtype.kind == "O":
        are_whole = all(number == int(number) for number in numbers)
    else:
        are_whole = bool((floats == np.floor(floats)).all())
    if not are_whole:
        return floats
    if floats.sum() < _INT64_SUMS:
        return numbers.astype(np.int64)
    if numbers.dtype.kind == "f":  # floats so large are whole only by accident
        return floats
    return np.fromiter(map(int, numbers), object, len(numbers))


def _is_real(kind: type) -> bool:
    return kind is not np.timedelta64 and issubclass(kind, Real | Decimal | np.bool_)


def _exact_array(values: Values, kinds: set[type]) -> Array:
    """The values in an array that rounds no int; of Python's own numbers if no dtype will do."""
    array = np.asarray(values)
    if array.dtype.kind != "O" and not _has_rounded_ints(array, kinds):
        return array
    numbers = [value.item() if isinstance(value, np.generic) else value for value in values]
    if any(isinstance(number, float | Fraction) for number in numbers):  # no Decimal adds to those
        numbers = [float(x) if isinstance(x, Decimal) else x for x in numbers]
    return np.fromiter(numbers, object, len(numbers))


def _has_rounded_ints(array: Array, kinds: set[type]) -> bool:
    """NumPy makes floats of ints that stand beside floats, or that share no type: 2**63 and -1."""
    is_int = [issubclass(kind, Integral | np.bool_) for kind in kinds]
    if array.dtype.kind != "f" or not any(is_int):
        return False
    return all(is_int) or float(np.abs(array).max()) >= EXACT_SUMS
