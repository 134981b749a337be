"""What each public function allows for its scalar parameters, one table for each job.

The functions for graphs, matrices and Dask share a table, and each has some of its parameters. Its
decorator `checked` names the table. What depends on the graph or on another argument is checked
where that is read.
"""

import functools
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import ParamSpec, TypeVar

from ._convert.parameters import (
    HALF,
    Rule,
    count_from,
    flag,
    jobs,
    number,
    one_of,
    optional,
    random_state,
    seconds,
)
from ._core.recursive.parameters import RecursionParameters

P = ParamSpec("P")
R = TypeVar("R")

_LOW_DIAMETER_METHODS = ("random", "deterministic", "deterministic-local")
_SINGLE_METHODS = (*_LOW_DIAMETER_METHODS, "modularity")
_ANY_METHOD = one_of(*_SINGLE_METHODS, "recursive", RecursionParameters)


def _single_method(*methods: str) -> Rule:
    def rule(name: str, method: object) -> None:
        if isinstance(method, RecursionParameters) or str(method) == "recursive":
            raise ValueError(
                'method="recursive" builds layers, not one clustering; use "deterministic", or '
                "layered_introvert_decomposition"
            )
        one_of(*methods)(name, method)

    return rule


CLUSTERING: dict[str, Rule] = {
    "epsilon": number(above=0, below=HALF),
    "beta": optional(number(above=0, most=1)),  # and 1 only for modularity
    "max_diameter": optional(count_from(1)),
    "max_size": optional(number(least=0)),  # and without `node_size` an int from 1
    "method": _single_method(*_SINGLE_METHODS),
    "resolution": number(above=0),
    "as_partition": flag,
    "seed": random_state,
    "progress": flag,
}
LOW_DIAMETER_CLUSTERING = CLUSTERING | {
    "beta": number(above=0, below=1),
    "method": _single_method(*_LOW_DIAMETER_METHODS),
    "redraw": flag,
}
#: Above -1/2, so that clusters in which nodes keep more than half can be tried.
TRIMMING: dict[str, Rule] = {"epsilon": number(above=-HALF, below=HALF)}
LAYERS = CLUSTERING | {"beta": optional(number(above=0, below=1)), "method": _ANY_METHOD}
COLORING: dict[str, Rule] = {
    "epsilon": number(above=0),
    "num_colors": optional(count_from(0)),
    "method": _ANY_METHOD,
    "fallback": flag,
    "balanced": flag,
    "partial": flag,
    "time_limit": optional(seconds),
    "seed": random_state,
    "progress": flag,
}
CUT: dict[str, Rule] = {
    "epsilon": number(above=0, below=Fraction(1, 4)),
    "refine": flag,
    "sweeps": count_from(0),
    "time_limit": optional(seconds),
    "method": _ANY_METHOD,
    "seed": random_state,
    "progress": flag,
}
SAMPLER: dict[str, Rule] = {
    "num_reads": optional(count_from(1)),
    "num_sweeps": optional(count_from(0)),
    "time_limit": optional(seconds),
    "n_jobs": optional(jobs),
    "seed": random_state,
}
CHECKS: dict[str, Rule] = {
    "epsilon": number(above=0, below=HALF),
    "beta": optional(number(above=0, most=1)),
    "alpha": number(least=0, most=1),
    "max_diameter": optional(count_from(0)),
    "max_size": optional(number(least=0)),  # and without `node_size` an int
    "partial": flag,
}
CLUSTERING_CHECK = CHECKS | TRIMMING
#: For the drawings, the generator and `precompile`.
OTHERS: dict[str, Rule] = {
    "layers": count_from(1),
    "width": count_from(1),
    "legend": flag,
    "progress": flag,
}


def checked(rules: Mapping[str, Rule]) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Raise a `TypeError` or a `ValueError` for any argument that breaks its rule."""

    def decorate(function: Callable[P, R]) -> Callable[P, R]:
        positional = function.__code__.co_varnames[: function.__code__.co_argcount]

        @functools.wraps(function)
        def call(*args: P.args, **kwargs: P.kwargs) -> R:
            for name, value in (*zip(positional, args), *kwargs.items()):
                if name in rules:
                    rules[name](name, value)
            return function(*args, **kwargs)

        return call

    return decorate
