"""Ask for memory before a loop needs it.

A breadth-first search spends most of its time waiting for memory, and its queue says what it
will read next. These hints change no result.
"""

import numpy as np
from numpy.typing import NDArray


def prefetch(array: NDArray[np.generic], index: int) -> None:
    """Start loading ``array[index]``, which need not exist. Interpreted, this does nothing."""
