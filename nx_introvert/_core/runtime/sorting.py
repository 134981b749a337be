"""Sorting inside a kernel, where NumPy's sorts are out of reach because they allocate."""

from .jit import Array, helper


@helper
def sort(values: Array) -> None:
    """Shell's sort, which needs no memory and is quick on the short arrays that it gets."""
    gap = 1
    while 9 * gap < len(values):
        gap = 3 * gap + 1
    while gap:
        for i in range(gap, len(values)):
            value = values[i]
            j = i
            while j >= gap and values[j - gap] > value:
                values[j] = values[j - gap]
                j -= gap
            values[j] = value
        gap //= 3
