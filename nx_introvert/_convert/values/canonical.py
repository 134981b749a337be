"""An order on hashables that does not depend on ``PYTHONHASHSEED``."""

from numbers import Real


def canonical_key(value: object) -> tuple[int, object]:
    """Numbers come first, then strings, tuples and frozensets, and all else by its `repr`."""
    if isinstance(value, str):
        return 1, value
    if isinstance(value, int | Real):  # an int is found without asking the slow abstract class
        return 0, value
    if isinstance(value, tuple):
        return 2, [canonical_key(part) for part in value]
    if isinstance(value, frozenset):
        return 3, sorted(map(canonical_key, value))
    return 4, repr(value)
