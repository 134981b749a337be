"""Check the scalar arguments, and read numbers exactly."""

import math
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real

import networkx as nx
import numpy as np

from .._core.recursive.parameters import RecursionParameters
from .._types import ClusteringMethod, Seed

HALF = Fraction(1, 2)
#: A float stands for a fraction with a denominator up to the first, if one lies within the second.
_SIMPLE_DENOMINATOR = 10**6
_ROUNDING_ERROR = 2e-16


def exact(name: str, value: object) -> Fraction:
    """The number that was meant: 0.3 is 3/10, and so is 0.1 + 0.2."""
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise TypeError(f"{name} must be a number, not {value!r}")
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if not math.isfinite(value):
        raise ValueError(f"{name} must be finite, not {value!r}")
    written = Fraction(str(value))
    simple = written.limit_denominator(_SIMPLE_DENOMINATOR)
    is_rounding_error = simple != 0 and abs(simple - written) < _ROUNDING_ERROR
    return simple if is_rounding_error else written


def positive(name: str, value: object) -> Fraction:
    number = exact(name, value)
    if number <= 0:
        raise ValueError(f"{name} must be positive, not {value!r}")
    return number


def between_zero_and(high: Fraction | int, name: str, value: object) -> Fraction:
    number = exact(name, value)
    if not 0 < number < high:
        raise ValueError(f"{name} must lie strictly between 0 and {high}, not {value!r}")
    return number


def optional_seconds(name: str, value: object) -> float | None:
    if value is None:
        return None
    seconds = math.inf if value == math.inf else float(exact(name, value))
    if seconds < 0:
        raise ValueError(f"{name} must be at least 0 seconds, not {value!r}")
    return seconds


def optional_count(name: str, value: object, *, least: int) -> int | None:
    return None if value is None else read_count(name, value, least=least)


def read_count(name: str, value: object, *, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{name} must be an int, not {value!r}")
    if int(value) < least:
        raise ValueError(f"{name} must be at least {least}, not {value!r}")
    return int(value)


def read_seed(seed: Seed) -> int:
    """One int, from which all random numbers of a call derive."""
    if isinstance(seed, int | np.integer):
        return int(seed) % (2**63 - 1)
    try:
        generator = nx.utils.create_py_random_state(seed)
    except ValueError:
        raise TypeError(
            f"seed must be None, an int, random.Random, RandomState or Generator, not {seed!r}"
        ) from None
    return int(generator.random() * 2**53)


def read_method(method: object) -> ClusteringMethod | RecursionParameters:
    """The same, with "recursive" as the default constants of the recursion."""
    match method:
        case RecursionParameters():
            return method
        case str("recursive"):
            return RecursionParameters()
        case str("random"):
            return "random"
        case str("deterministic"):
            return "deterministic"
        case str("deterministic-local"):
            return "deterministic-local"
    raise ValueError(
        'method must be "random", "deterministic", "deterministic-local", "recursive" or a '
        f"RecursionParameters, not {method!r}"
    )
