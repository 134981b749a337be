from collections import Counter

import matplotlib
import pytest
from hypothesis import HealthCheck, settings

from nx_introvert._core.coloring.greedy import eviction
from nx_introvert._core.runtime import jit

matplotlib.use("agg")
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def set_compiled(monkeypatch):
    return lambda flag: monkeypatch.setattr(jit.kernel, "worth_compiling", lambda *_: flag)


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
