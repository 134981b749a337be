"""Private names that are gone, but that pickles of earlier releases still hold.

Two classes have moved. The others were the context of a public error, which is pickled with it when
`distributed` is imported. Nobody reads that, so a stand-in serves.
"""

import sys
from importlib import import_module
from types import ModuleType

from ._convert.limits.distance_two import AroundEachEdge
from ._errors import Malformed, Retired
from ._layered_decomposition import LayerView

_NAMES: dict[str, type] = {
    "_convert.graphs.indexed.Malformed": Malformed,
    "_convert.indexed.Malformed": Malformed,
    "_convert.limits.limit.AroundEachEdge": AroundEachEdge,
    "_core.clustering.OutOfReach": Retired,
    "_core.coloring.hall.Overloaded": Retired,
    "_core.coloring.proof.Disproved": Retired,
    "_core.coloring.proof.Impossible": Retired,
    "_core.coloring.proof.Overloaded": Retired,
    "_core.coloring.search.conflict.shrink": Retired,
    "_core.coloring.search.effort.Effort": Retired,
    "_core.coloring.state.instance.Instance": Retired,
    "_core.coloring.state.proof.Disproved": Retired,
    "_layered.LayerView": LayerView,
}


def provide_retired_names() -> None:
    """Put each stand-in where pickle looks for it, in an empty module if its own is gone."""
    for path, stand_in in _NAMES.items():
        module_name, _, name = f"{__package__}.{path}".rpartition(".")
        try:
            module = import_module(module_name)
        except ModuleNotFoundError:
            module = sys.modules[module_name] = ModuleType(module_name)
        vars(module).setdefault(name, stand_in)  # a name that is in use again stays as it is
