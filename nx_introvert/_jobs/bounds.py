"""The hard bounds on a cluster, as the errors name them."""

from .._core.clustering.settings import Settings


def given_bounds(settings: Settings) -> dict[str, int]:
    bounds = {"max_diameter": settings.max_diameter, "max_size": settings.max_size}
    return {name: value for name, value in bounds.items() if value is not None}


def within(settings: Settings) -> str:
    return " and ".join(f"{name}={value}" for name, value in given_bounds(settings).items())


def knobs(settings: Settings) -> str:
    return " or ".join(given_bounds(settings))
