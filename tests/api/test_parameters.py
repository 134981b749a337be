"""Every scalar parameter of every public function has a rule."""

import inspect

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import nx_introvert as nxi
import nx_introvert.dask as nxd

NUMBERS = {"epsilon", "beta", "alpha", "max_diameter", "max_size", "num_colors", "sweeps"}
OTHER_SCALARS = {"time_limit", "seed", "method", "resolution"}


def scalar_parameters():
    for module in nxi, nxi.sparse, nxd:
        for function in (getattr(module, name) for name in module.__all__):
            if inspect.isfunction(function) or function is nxi.EdgeTable:
                for name, parameter in inspect.signature(function).parameters.items():
                    if isinstance(parameter.default, bool) or name in NUMBERS | OTHER_SCALARS:
                        label = f"{module.__name__}.{function.__name__}-{name}"
                        yield pytest.param(function, name, id=label)


@pytest.mark.parametrize(("function", "name"), list(scalar_parameters()))
def test_a_string_is_refused_before_anything_is_read(function, name):
    parameters = inspect.signature(function).parameters.values()
    required = {x.name: 0.5 for x in parameters if x.default is x.empty}
    with pytest.raises(ValueError if name == "method" else TypeError, match=f"^{name} must be"):
        function(**required | {name: "no"})


def test_a_rule_holds_for_an_argument_that_is_given_by_position():
    with pytest.raises(ValueError, match=r"^beta must be above 0 and .*, not 2$"):
        nxi.introvert_clustering(nx.path_graph(2), 0.1, 2)


@pytest.mark.parametrize(("yes", "no"), [(1, 0), (np.True_, np.False_), (True, None)])
def test_what_is_plainly_true_or_false_is_a_flag(yes, no):
    table = pd.DataFrame({"source": [0, 1], "target": [1, 2]})
    colors = [nxi.edge_coloring(nxi.EdgeTable(table, bipartite=x)).nunique() for x in (yes, no)]
    assert colors == [1, 2]
