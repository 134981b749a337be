"""The published figures are those of a run on an idle machine."""

import subprocess
import sys
from pathlib import Path

import pytest

import nx_introvert as nxi
from benchmarks import load, overview, run, saved, startup
from benchmarks.measure import FIGURES, at_most, figure, range_over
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
    monkeypatch.setattr(saved, "RESULTS", tmp_path)
    monkeypatch.setattr(run, "draw", lambda: None)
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


def test_figures_are_rounded_in_the_peers_favour():
    assert overview.speed([59.9, 1289]) == "59 to 1,200 times as fast"
    assert overview.speed([0.9, 0.3]) == "1.2 to 3.4 times as slow"
    assert overview.speed([0.5, 8.49]) == "from 2 times as slow to 8.4 times as fast"
    assert overview.quality([[2, 1], [1, 1], [0, 1]], more="more", less="less") == (
        "more in 1 of 3 cases and less in 1"
    )


def test_numbers_are_saved_as_numbers_and_without_their_targets(monkeypatch, tmp_path):
    monkeypatch.setattr(saved, "RESULTS", tmp_path)
    cells = ["grid", 1200, at_most(4.3219, target=4, digits=1), figure("{} / {}", 21, 22)]
    assert str(cells[2]) == "4.3 (**missed** ≤ 4)"
    saved.write("some", [list("abcd"), cells])
    assert [saved.column(saved.read("some"), x) for x in "abcd"] == [[], [1200], [4.3219], [21, 22]]
    assert saved.as_text("some").splitlines()[3].split("  ") == ["grid", "1,200", "4.3", "21 / 22"]


def test_several_processes_give_a_range_that_is_judged_by_its_worse_end():
    cells = [at_most(x, target=6, digits=1) for x in (5.5, 3.21, 6.4)]
    assert str(range_over(cells)) == "3.2 to 6.4 (**missed** ≤ 6)"
    assert str(range_over([figure("{:.0f}", x) for x in (7.1, 6.9)])) == "7"
    assert range_over(["grid", "grid"]) == "grid"


def test_the_manuals_tables_are_drawn_from_the_saved_numbers():
    drawn = {name: saved.as_text(name) for name in saved.shown()} | {"overview": overview.as_text()}
    assert {path.stem: path.read_text("utf-8") for path in FIGURES.glob("*.txt")} == drawn


def test_the_readme_repeats_rows_of_the_overview():
    speed = (ROOT / "README.md").read_text().split("## Speed")[1].split("## ")[0]
    _header, _rule, *rows = (line for line in speed.splitlines() if line.startswith("|"))
    saved_rows = [f"| {' | '.join(line)} |".replace("``", "`") for line in overview.lines()]
    assert rows
    assert set(rows) <= set(saved_rows)


def test_the_citation_names_this_version():
    assert f"\nversion: {nxi.__version__}\n" in (ROOT / "CITATION.cff").read_text()
