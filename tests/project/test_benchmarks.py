"""The runner saves only what it measured on an idle machine."""

import subprocess
import sys

import pytest

from benchmarks import load, run, scaling


def test_a_child_that_has_ended_counts_as_our_own_work():
    before = load.read_clocks()
    spin = "import time\nwhile time.process_time() < 0.2: pass"
    subprocess.run([sys.executable, "-c", spin], check=True)
    after = load.read_clocks()
    assert after.ours - before.ours >= 0.15
    assert after.busy - before.busy >= 0.1


@pytest.fixture
def save_while_others_take(monkeypatch):
    """Runs a section of 10 seconds on two processors, of which it takes one."""

    def save(seconds, saved):
        readings = iter([load.Reading(100, 50, 5), load.Reading(110, 60 + seconds, 15)])
        monkeypatch.setattr(load, "read_clocks", lambda: next(readings))
        monkeypatch.setattr(run.os, "cpu_count", lambda: 2)
        monkeypatch.setattr(scaling, "first_use", lambda: [["process"], ["one"]])
        monkeypatch.setattr(run, "save", lambda section, rows: saved.append(section))
        monkeypatch.setattr(sys, "argv", ["run", "first_use", "--save"])
        run.main()

    return save


def test_an_idle_run_is_saved(save_while_others_take, capsys):
    saved = []
    save_while_others_take(0.4, saved)
    assert saved == ["first_use"]
    assert "took 2.0%" in capsys.readouterr().out


def test_a_run_under_load_is_not_saved(save_while_others_take):
    saved = []
    with pytest.raises(SystemExit, match=r"not saved.*over 5%.*first_use"):
        save_while_others_take(1.2, saved)
    assert saved == []
