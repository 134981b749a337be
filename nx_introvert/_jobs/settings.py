"""The arguments of a clustering, and how errors name its hard bounds."""

from .._convert.parameters import HALF, between_zero_and, optional_count, read_seed
from .._core.clustering.settings import Settings
from .._core.recursive.parameters import RecursionParameters
from .._searches import searches
from .._types import ClusteringMethod, Count, Number, Seed


def read_settings(
    epsilon: Number,
    *,
    beta: Number | None = None,
    max_diameter: Count | None = None,
    max_size: Count | None = None,
    method: ClusteringMethod | RecursionParameters,
    seed: Seed,
) -> Settings:
    exact_epsilon = between_zero_and(HALF, "epsilon", epsilon)
    diameter = optional_count("max_diameter", max_diameter, least=1)
    size = optional_count("max_size", max_size, least=1)
    if beta is not None:
        exact_beta = between_zero_and(1, "beta", beta)
    elif diameter is None and size is None:
        exact_beta = HALF
    else:
        exact_beta = None

    is_random = method == "random"
    used_seed = 0
    if is_random:
        used_seed = read_seed(seed)
    elif seed is not None:
        read_seed(seed)  # a bad seed is an error even where it is not used
    return Settings(
        exact_epsilon,
        exact_beta,
        max_diameter=diameter,
        max_size=size,
        random=is_random,
        seed=used_seed,
        search=searches.get().race,
    )


def given_bounds(settings: Settings) -> dict[str, int]:
    bounds = {"max_diameter": settings.max_diameter, "max_size": settings.max_size}
    return {name: value for name, value in bounds.items() if value is not None}


def bounds_with_values(settings: Settings) -> str:
    """Such as "max_diameter=4 and max_size=9"."""
    return " and ".join(f"{name}={value}" for name, value in given_bounds(settings).items())


def bounds_by_name(settings: Settings) -> str:
    """Such as "max_diameter or max_size"."""
    return " or ".join(given_bounds(settings))
