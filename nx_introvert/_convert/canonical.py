"""An order on hashables that does not depend on ``PYTHONHASHSEED``."""

from numbers import Real
from typing import Any


def canonical_key(value: object) -> tuple[int, Any]:
    if isinstance(value, str):
        return 1, value
    if isinstance(value, int | Real):
        return 0, value
    if isinstance(value, tuple):
        return 2, [canonical_key(part) for part in value]
    if isinstance(value, frozenset):
        return 3, sorted(map(canonical_key, value))
    return 4, repr(value)
