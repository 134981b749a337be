"""What a run of the random construction costs in the LOCAL model."""

from collections.abc import Iterable

from .layers import Layer


def construction_rounds(radii: Iterable[int]) -> int:
    """The rounds of draws whose largest clusters have these radii before trimming.

    Head starts flood for R rounds, neighbours swap their centres in one, each cluster is
    gathered at its centre in R, and the trimmed cluster is sent back in R.
    """
    return sum(3 * radius + 1 for radius in radii)


def application_rounds(layers: Iterable[Layer]) -> int:
    """In each layer the clusters are gathered at their centres, and the answers sent back."""
    return sum(layer.diameter for layer in layers)
