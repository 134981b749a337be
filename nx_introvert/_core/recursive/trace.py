"""The record of one run of the recursion."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, overload


class Call(NamedTuple):
    """One call (A, U, N_U, B, h)."""

    component: int
    depth: int
    branch: int  #: 1 or 2 for the first or second recursive call, 0 at the root
    badness_bound: float  #: B
    size_bound: float  #: N_U
    active: int  #: |A|
    handled: int  #: |U|
    badness: int  #: the largest measured in U
    active_invariant: bool
    badness_invariant: bool
    deferred: int = 0  #: the edges of U that sampling left too bad
    layers: int = 0  #: made by this call and those under it


@dataclass(frozen=True)
class Trace(Sequence[Call]):
    """The calls in the order they began, and how many edges they left unassigned."""

    calls: tuple[Call, ...]
    leftover: int

    @overload
    def __getitem__(self, index: int) -> Call: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Call, ...]: ...
    def __getitem__(self, index: int | slice) -> Call | tuple[Call, ...]:
        return self.calls[index]

    def __len__(self) -> int:
        return len(self.calls)
