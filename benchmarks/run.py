"""Run the benchmarks, check every result, and print a table for each."""

import argparse
import importlib
import os
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from nx_introvert._core.runtime import jit

from . import charts, load, overview, saved
from .measure import FIGURES, Row, range_over, table

#: Modules are imported on demand, because no one environment has all the peers.
SECTIONS = {
    "bfs": "peers.beside_bfs",
    "networkx": "peers.beside_the_floor",
    "rustworkx": "peers.beside_rustworkx",
    "lists": "peers.lists_from_networkx",
    "tables": "tables.beside_networkx",
    "table_lists": "tables.with_lists",
    "small_graphs": "peers.small_graphs",
    "others": "peers.beside_other_peers",
    "real": "peers.on_real_graphs",
    "schedules": "solvers.beside_general_solvers",
    "tight": "solvers.small_and_tight",
    "leagues": "capacities.leagues",
    "overbooked": "capacities.overbooked",
    "overbooked_million": "capacities.overbooked_million",
    "limits": "limits.beside_cp_sat",
    "joint_lessons": "limits.joint_lessons",
    "distance_two": "distance_two.beside_dsatur",
    "limits_growth": "limits.from_20_classes_to_200",
    "repairs": "repairs.beside_the_optimum",
    "growth": "budgets.at_ten_times_the_edges",
    "budget": "budgets.the_default_search",
    "clusters": "clusters.beside_leiden",
    "clusters_weighted": "clusters.weighted_beside_leiden",
    "clusters_mesh": "clusters.on_a_large_mesh",
    "clusters_speed": "clusters.speed",
    "communities": "communities.beside_louvain",
    "communities_speed": "communities.speed",
    "extended": "communities.beside_metis",
    "annealing": "annealing.at_equal_sweeps",
    "annealing_weights": "annealing.at_equal_time",
    "sampler": "annealing.the_sampler",
    "contraction": "annealing.contraction",
    "annealing_scale": "annealing.on_ten_million",
    "shapes": "scaling.hubs_and_paths",
    "scale": "scaling.to_ten_million",
    "local": "scaling.deterministic_local",
    "small_scripts": "startup.small_scripts",
    "first_use": "startup.first_use",
    "small_calls": "startup.loops_of_small_calls",
    "interrupts": "interrupts.on_ten_million",
    "dask": "distributed.on_two_workers",
    "dask_blocks": "distributed.with_many_blocks",
    "huge": "scaling.hundred_million",
    "graph_tool": "backend.beside_the_default",
    "diameters": "backend.diameters",
    "searches": "backend.beside_networkx",
    "declined": "backend.declined_calls",
    "property_maps": "backend.property_maps",
}
#: The manual neither shows these nor sums them up.
NOT_SAVED = (
    "lists",
    "table_lists",
    "tight",
    "overbooked_million",
    "limits_growth",
    "growth",
    "budget",
    "contraction",
    "annealing_scale",
    "shapes",
    "small_calls",
    "interrupts",
    "declined",
    "property_maps",
)
#: The time of SciPy's BFS can differ twofold between processes. So the sections that give ratios
#: to it run in so many, and report the range.
PROCESSES = {"bfs": 5, "local": 3, "clusters_mesh": 3, "huge": 3}
#: These run only when named, as they take long or need graph-tool.
ON_REQUEST = ("dask", "dask_blocks", "huge", "graph_tool", "diameters", "searches", "property_maps")


def objection(section: str, rows: list[Row], share_of_others: float) -> str | None:
    """Why this run must not replace the saved table, if anything."""
    if share_of_others > load.NOTABLE_SHARE:
        return f"other processes took over {load.NOTABLE_SHARE:.0%} of the machine"
    if saved.loses_rows(section, rows):
        return "its saved table has more rows; supply the public inputs, or delete that table first"
    return None


def draw() -> None:
    """Replace the manual's tables and charts by those of the saved numbers."""
    for name in saved.shown():
        (FIGURES / f"{name}.txt").write_text(saved.as_text(name), "utf-8")
    (FIGURES / "overview.txt").write_text(overview.as_text(), "utf-8")
    charts.draw()


def measure(section: str) -> list[Row]:
    jit.forced = True  # a warm-up then compiles all; `startup` measures what users wait for
    module, function = SECTIONS[section].split(".")
    return list(getattr(importlib.import_module(f"benchmarks.{module}"), function)())


def measure_in_processes(section: str, count: int) -> list[Row]:
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        runs = list(pool.map(measure, [section] * count))
    return [[range_over(cells) for cells in zip(*rows)] for rows in zip(*runs)]


def run(section: str) -> tuple[list[Row], float]:
    """The section's table, and the share of the machine that other processes took meanwhile."""
    before = load.read_clocks()
    if section in PROCESSES:
        rows = measure_in_processes(section, PROCESSES[section])
    else:
        rows = measure(section)
    return rows, load.share_of_others(before, load.read_clocks(), processors=os.cpu_count() or 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)}")
    parser.add_argument("--save", action="store_true", help="replace the manual's tables")
    arguments = parser.parse_args()
    if unknown := set(arguments.sections) - SECTIONS.keys():
        parser.error(f"no section {unknown.pop()!r}; choose from {', '.join(SECTIONS)}")

    refusals = []
    for section in arguments.sections or [x for x in SECTIONS if x not in ON_REQUEST]:
        print(f"\n{section}", flush=True)
        rows, others = run(section)
        print(f"{table(rows)}Other processes took {others:.1%} of the machine.", flush=True)
        if not arguments.save or section in NOT_SAVED:
            continue
        if reason := objection(section, rows, others):
            refusals.append(f"{section} was not saved: {reason}")
        else:
            saved.write(section, rows)
    if arguments.save:
        draw()
    if refusals:
        raise SystemExit("\n".join(refusals))


if __name__ == "__main__":
    main()
