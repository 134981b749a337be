"""Rules for the scalar arguments, which `_constraints` puts into tables; and their exact values."""

import math
import os
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from numbers import Integral, Rational, Real
from typing import Any, TypeAlias

import networkx as nx
import numpy as np

from .._core.cut.annealing import Length
from .._core.recursive.parameters import RecursionParameters
from .._types import ClusteringMethod, Count, Method, Number, Seed

HALF = Fraction(1, 2)
#: A float stands for a fraction with a denominator up to the first, if one lies within the second.
_SIMPLE_DENOMINATOR = 10**6
_ROUNDING_ERROR = 2e-16

#: Given an argument's name and its value, it raises an error if the value is not allowed.
Rule: TypeAlias = Callable[[str, Any], object]


def optional(rule: Rule) -> Rule:
    return lambda name, value: None if value is None else rule(name, value)


def flag(name: str, value: object) -> None:
    """A number or None has a plain meaning too. A string such as "no" would count as true."""
    if not isinstance(value, Real | np.bool_ | None):
        raise TypeError(f"{name} must be True or False, not {value!r}")


def count_from(least: int) -> Rule:
    return lambda name, value: read_count(name, value, least=least)


def read_count(name: str, value: object, *, least: float) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{name} must be an int, not {value!r}")
    if int(value) < least:
        raise ValueError(f"{name} must be at least {least}, not {value!r}")
    return int(value)


def number(
    *,
    above: float | Fraction = -math.inf,
    least: float = -math.inf,
    most: float = math.inf,
    below: float | Fraction = math.inf,
) -> Rule:
    bounds = {"above": above, "at least": least, "at most": most, "below": below}
    wanted = " and ".join(f"{words} {x}" for words, x in bounds.items() if math.isfinite(x))

    def rule(name: str, value: Any) -> None:
        if isinstance(value, bool) or not isinstance(value, Real | Decimal):
            raise TypeError(f"{name} must be a number, not {value!r}")
        if not isinstance(value, Rational) and not math.isfinite(value):
            raise ValueError(f"{name} must be finite, not {value!r}")
        meant = exact(value)
        if not (above < meant < below and least <= meant <= most):
            raise ValueError(f"{name} must be {wanted}, not {value!r}")

    return rule


def seconds(name: str, value: object) -> None:
    if value != math.inf:
        number(least=0)(name, value)


def jobs(name: str, value: object) -> None:
    if read_count(name, value, least=-math.inf) == 0:
        raise ValueError(f"{name} must not be 0; pass 1 for one thread, or -1 for all processors")


def one_of(*choices: str | type) -> Rule:
    """Each choice is a string, or a class whose instances are allowed."""
    words = [x for x in choices if isinstance(x, str)]
    classes = tuple(x for x in choices if isinstance(x, type))
    wanted = ", ".join([*(f'"{x}"' for x in words), *(f"a {x.__name__}" for x in classes)])

    def rule(name: str, value: object) -> None:
        if not (isinstance(value, classes) or (isinstance(value, str) and value in words)):
            raise ValueError(f"{name} must be one of {wanted}, not {value!r}")

    return rule


def random_state(name: str, value: Any) -> None:
    if isinstance(value, int | np.integer):
        return
    try:
        nx.utils.create_py_random_state(value)
    except ValueError:
        raise TypeError(
            f"{name} must be None, an int, random.Random, RandomState or Generator, not {value!r}"
        ) from None


def exact(value: Any) -> Fraction:
    """The number that was meant: 0.3 is 3/10, and so is 0.1 + 0.2."""
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    return _meant_by(str(value))


@lru_cache(maxsize=64)  # as a loop of small calls asks for the same few
def _meant_by(text: str) -> Fraction:
    written = Fraction(text)
    simple = written.limit_denominator(_SIMPLE_DENOMINATOR)
    is_rounding_error = simple != 0 and abs(simple - written) < _ROUNDING_ERROR
    return simple if is_rounding_error else written


def read_seed(seed: Seed) -> int:
    """One int, from which all random numbers of a call derive."""
    if isinstance(seed, int | np.integer):
        return int(seed) % (2**63 - 1)
    return int(nx.utils.create_py_random_state(seed).random() * 2**53)


def read_method(method: Method) -> ClusteringMethod | RecursionParameters:
    """Return the method, with the recursion's default constants in the place of "recursive"."""
    return RecursionParameters() if method == "recursive" else method


def read_length(sweeps: Count | None, time_limit: Number | None) -> Length:
    """Read for how long to anneal. None is no limit."""
    length = Length(
        sweeps=math.inf if sweeps is None else int(sweeps),
        seconds=math.inf if time_limit is None else float(time_limit),
    )
    if min(length) == math.inf:
        raise ValueError("with time_limit=inf the annealing would never end; give the sweeps too")
    return length


def read_threads(n_jobs: Count | None) -> int:
    """As in joblib, -1 is a thread for each processor that we may use, and -2 is one fewer."""
    if n_jobs is None or n_jobs > 0:
        return int(n_jobs or 1)
    processors = (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    )
    return max((processors or 1) + 1 + int(n_jobs), 1)
