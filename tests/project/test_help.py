"""What ``help`` shows, and ``??`` in IPython."""

import inspect
import typing

import pytest

import nx_introvert as nxi
import nx_introvert.dask as nxd
from nx_introvert.dimod import IntrovertSampler

EXPORTED = [getattr(module, name) for module in (nxi, nxi.sparse, nxd) for name in module.__all__]
PUBLIC = [
    *filter(callable, EXPORTED),
    IntrovertSampler.sample,
    nxi.Limit.distance_two,
    nxi.LayeredDecomposition.from_clusters,
]
each_public = pytest.mark.parametrize("public", PUBLIC, ids=lambda public: public.__qualname__)


@each_public
def test_a_signature_shows_the_names_of_our_types(public):
    signature = str(inspect.signature(public))
    assert "numpy." not in signature
    assert "_types." not in signature


@each_public
def test_the_source_can_be_found(public):
    assert f" {public.__name__}" in inspect.getsource(public)


def test_the_names_still_lead_to_the_types():
    hints = typing.get_type_hints(nxi.introvert_clustering)
    assert hints["return"] == list[set[typing.Any]]
    assert "modularity" in str(hints["method"])
