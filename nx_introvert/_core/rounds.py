"""What the local methods cost in the LOCAL model, where a message may have any size."""

from collections.abc import Iterable

TO_TELL_NEIGHBORS = 1


def to_ask_the_root(depth: int) -> int:
    """A cluster is gathered at the root of its tree, and the answer is sent back."""
    return 2 * depth


def of_head_starts(radius: int) -> int:
    """The searches spread, neighbours swap their centres, and each centre trims its cluster."""
    return radius + TO_TELL_NEIGHBORS + to_ask_the_root(radius)


def of_an_application(diameters: Iterable[int]) -> int:
    """In each layer a message goes to the centre and back, each way half the diameter bound."""
    return sum(diameters)
