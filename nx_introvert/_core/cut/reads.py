"""Many independent runs of the annealer on one problem, which a sampler calls its *reads*."""

import math
from time import perf_counter

import numpy as np

from ..graph import Array
from ..runtime.randomness import derive, uniform
from ..runtime.threads import map_in_threads
from .annealing import Annealer, Length
from .local_search import climbed
from .problem import Problem


def random_sides(n: int, count: int, seed: int) -> Array:
    """A row for each of `count` cuts. A row does not depend on how many there are."""
    coins = uniform(seed, np.arange(count * n, dtype=np.int64)).reshape(count, n)
    return np.where(coins < 0.5, np.int8(-1), np.int8(1))


def anneal_each(
    problem: Problem, starts: Array, length: Length, *, threads: int, seed: int
) -> Array:
    """A local maximum from each row of `starts`. The rows share the seconds of `length`."""
    annealer = Annealer(problem, climbed(problem, starts[0]), seed, keep_all_optima=True)
    if length.seconds < math.inf:
        annealer.compile()
    deadline = perf_counter() + length.seconds

    def read(number: int) -> Array:
        turns_left = math.ceil((len(starts) - number) / threads)
        own = length._replace(seconds=(deadline - perf_counter()) / turns_left)
        return annealer.run(starts[number], own, derive(seed, number))

    return np.stack(map_in_threads(read, len(starts), threads=threads))
