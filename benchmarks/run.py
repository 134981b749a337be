"""Run the benchmarks, check every result, and print a table for each."""

import argparse
import importlib
from pathlib import Path

from .measure import table

#: Modules are imported on demand, because no one environment has all the peers.
SECTIONS = {
    "bfs": "peers.beside_bfs",
    "networkx": "peers.beside_listing_edges",
    "rustworkx": "peers.beside_rustworkx",
    "others": "peers.beside_other_peers",
    "real": "peers.on_real_graphs",
    "schedules": "solvers.beside_general_solvers",
    "clusters": "clusters.beside_leiden",
    "clusters_speed": "clusters.speed",
    "shapes": "scaling.hubs_and_paths",
    "scale": "scaling.to_ten_million",
    "first_use": "scaling.first_use",
    "interrupts": "interrupts.on_ten_million",
    "huge": "scaling.hundred_million",
    "graph_tool": "backend.beside_the_default",
    "diameters": "backend.diameters",
}
ON_REQUEST = ("huge", "graph_tool", "diameters")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)}")
    parser.add_argument("--save", action="store_true", help="replace the manual's tables")
    arguments = parser.parse_args()
    if unknown := set(arguments.sections) - SECTIONS.keys():
        parser.error(f"no section {unknown.pop()!r}; choose from {', '.join(SECTIONS)}")
    for section in arguments.sections or [x for x in SECTIONS if x not in ON_REQUEST]:
        print(f"\n{section}", flush=True)
        module, function = SECTIONS[section].split(".")
        text = table(getattr(importlib.import_module(f"benchmarks.{module}"), function)())
        print(text, flush=True)
        if arguments.save:
            (Path(__file__).parents[1] / f"docs/figures/{section}.txt").write_text(text)


if __name__ == "__main__":
    main()
