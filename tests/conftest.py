import gc
import importlib.util
import os
from collections import Counter

import matplotlib
import matplotlib.pyplot as plt
import pytest
from hypothesis import HealthCheck, settings

from nx_introvert._core.coloring.greedy import eviction
from nx_introvert._core.runtime import catalog, jit, signatures

from .compiling import fill_the_cache

matplotlib.use("agg")
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
gc.set_threshold(20_000)  # the usual one spends a twentieth of the time on all the libraries

# Where graph-tool is required, its tests run and fail without it.
HAS_GRAPH_TOOL = "REQUIRE_GRAPH_TOOL" in os.environ or importlib.util.find_spec("graph_tool")


def pytest_sessionstart(session):
    """Under ``-n``, before the workers start. A run of a few tests compiles only what it needs."""
    processes = session.config.getoption("numprocesses", None)
    if processes:
        fill_the_cache(processes)


def pytest_runtest_setup(item):
    if item.get_closest_marker("graph_tool") and not HAS_GRAPH_TOOL:
        pytest.skip("graph-tool is not installed")


@pytest.fixture(autouse=True, scope="session")
def every_signature_is_in_the_catalog():
    """So `precompile` covers each call that any test makes."""
    listed = {entry.version.name for entry in catalog.entries()}
    begin = jit.Version.__init__

    def checked(version, kernel, args):
        begin(version, kernel, args)
        compiled = signatures.as_compiled(args)
        widths = [
            [x.itemsize for x in signatures.arrays_in(own)] for own in (tuple(args), compiled)
        ]
        assert widths[0] == widths[1]
        name = f"{kernel.__module__.removeprefix('nx_introvert.')}.{kernel.__name__}"
        line = name + signatures.signature_of(compiled)
        if kernel.__module__.startswith("nx_introvert.") and "object[" not in line:
            assert version.name in listed, f"pass other types, or add to catalog.txt: {line}"

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(jit.Version, "__init__", checked)
        yield


@pytest.fixture(autouse=True)
def close_figures():
    """Or a drawing would land on the axes of whichever test this process ran before."""
    yield
    plt.close("all")


@pytest.fixture
def set_compiled(monkeypatch):
    return lambda flag: monkeypatch.setattr(jit, "forced", flag)


@pytest.fixture(params=["interpreted", "compiled"])
def both_ways(request, set_compiled):
    set_compiled(request.param == "compiled")


@pytest.fixture
def no_eviction(monkeypatch):
    monkeypatch.setattr(eviction, "EVICTIONS_PER_EDGE", 0)


def pytest_terminal_summary(terminalreporter):
    """One line for each reason to skip, where pytest's own summary has one for each test."""
    reasons = Counter(report.longrepr[-1] for report in terminalreporter.stats.get("skipped", ()))
    for reason, count in reasons.most_common():
        terminalreporter.line(f"{count} skipped: {reason.removeprefix('Skipped: ')}")
