"""The published figures are those of a run on an idle machine."""

import subprocess
import sys
from pathlib import Path

import pytest

import nx_introvert as nxi
from benchmarks import load, overview, run, saved, startup
from benchmarks.measure import FIGURES
from nx_introvert._core.runtime import jit

ROOT = Path(__file__).parents[2]


def test_a_child_that_has_ended_counts_as_our_own_work():
    before = load.read_clocks()
    spin = "import time\nwhile time.process_time() < 0.2: pass"
    subprocess.run([sys.executable, "-c", spin], check=True)
    after = load.read_clocks()
    assert after.ours - before.ours >= 0.15
    assert after.busy - before.busy >= 0.1


@pytest.fixture
def try_to_save(monkeypatch, tmp_path):
    """Runs a section of 10 seconds on two processors, of which it takes one."""
    monkeypatch.setattr(saved, "FIGURES", tmp_path)
    monkeypatch.setattr(run, "save", saved.write)
    saved.write("first_use", [["process"], ["old"], ["old"]])

    def save(*, seconds_of_others, rows=2):
        readings = iter([load.Reading(100, 50, 5), load.Reading(110, 60 + seconds_of_others, 15)])
        monkeypatch.setattr(load, "read_clocks", lambda: next(readings))
        monkeypatch.setattr(run.os, "cpu_count", lambda: 2)
        monkeypatch.setattr(startup, "first_use", lambda: [["process"], *[["new"]] * rows])
        monkeypatch.setattr(jit, "forced", None)  # which the runner sets
        monkeypatch.setattr(sys, "argv", ["run", "first_use", "--save"])
        run.main()

    return save


def test_an_idle_run_is_saved(try_to_save, capsys):
    try_to_save(seconds_of_others=0.4)
    assert saved.read("first_use") == [{"process": "new"}] * 2
    assert "took 2.0%" in capsys.readouterr().out


def test_a_run_under_load_is_not_saved(try_to_save):
    with pytest.raises(SystemExit, match=r"first_use was not saved.*over 5%"):
        try_to_save(seconds_of_others=1.2)
    assert saved.read("first_use") == [{"process": "old"}] * 2


def test_a_run_without_some_inputs_is_not_saved(try_to_save):
    with pytest.raises(SystemExit, match=r"first_use was not saved.*public inputs"):
        try_to_save(seconds_of_others=0, rows=1)
    assert saved.read("first_use") == [{"process": "old"}] * 2


def test_figures_are_rounded_against_us():
    assert overview.speed([59.9, 1289]) == "59 to 1,200 times as fast"
    assert overview.speed([0.9, 0.3]) == "1.2 to 3.4 times as slow"
    assert overview.speed([0.5, 8.49]) == "from 2 times as slow to 8.4 times as fast"
    assert overview.quality([[2, 1], [1, 1], [0, 1]], more="more", less="less") == (
        "more in 1 of 3 cases and less in 1"
    )


@pytest.mark.parametrize(
    ("cell", "low", "high"),
    [("4.3", 4.25, 4.35), ("46.0", 45.95, 46.05), ("1,200", 1199.5, 1200.5)],
)
def test_a_saved_figure_stands_for_all_that_round_to_it(cell, low, high):
    assert (saved.lowest(cell), saved.highest(cell)) == pytest.approx((low, high))


def test_the_manuals_overview_is_that_of_the_saved_run():
    assert (FIGURES / "overview.txt").read_text() == overview.as_text()


def test_the_readme_repeats_rows_of_the_overview():
    speed = (ROOT / "README.md").read_text().split("## Speed")[1].split("## ")[0]
    _header, _rule, *rows = (line for line in speed.splitlines() if line.startswith("|"))
    saved_rows = [f"| {' | '.join(line)} |".replace("``", "`") for line in overview.lines()]
    assert rows
    assert set(rows) <= set(saved_rows)


def test_the_citation_names_this_version():
    assert f"\nversion: {nxi.__version__}\n" in (ROOT / "CITATION.cff").read_text()
