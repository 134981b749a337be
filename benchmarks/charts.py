"""The manual's charts, drawn from the saved numbers."""

from typing import TYPE_CHECKING

import numpy as np

from .measure import FIGURES
from .saved import Rows, column, numbers, read_where

if TYPE_CHECKING:
    from matplotlib.axes import Axes

BLUE, GREY, DARK = "#0072b2", "#b0b0b0", "#606060"
#: As a share of the distance from one graph's pair of bars to the next.
BAR_HEIGHT = 0.38
EDGES_OF_COLUMN = {"ms at 100K": 10**5, "ms at 1M": 10**6, "ms at 10M": 10**7}


def draw() -> None:
    _beside_rustworkx()
    _by_size()


def _beside_rustworkx() -> None:
    from matplotlib.figure import Figure

    titles = {"prebuilt": "Each on its own arrays", "NetworkX": "NetworkX in, dict out"}
    figure = Figure(figsize=(9, 3), layout="constrained")
    axes = figure.subplots(1, 2, sharex=True)
    for ax, (given, title) in zip(axes, titles.items()):
        _pairs_of_bars(ax, read_where("rustworkx", "input", given))
        ax.set(title=title, xlabel="milliseconds to colour 1M edges")
    axes[0].legend(frameon=False, loc="upper right")
    figure.savefig(FIGURES / "beside_rustworkx.png", dpi=110)


def _pairs_of_bars(ax: "Axes", rows: Rows) -> None:
    middles = np.arange(len(rows))
    for name, label, color, places in [
        ("ours, ms", "nx-introvert", BLUE, middles - BAR_HEIGHT / 2),
        ("peer, ms", "rustworkx", GREY, middles + BAR_HEIGHT / 2),
    ]:
        bars = ax.barh(places, column(rows, name), BAR_HEIGHT, color=color, label=label)
        ax.bar_label(bars, fmt="{:,.0f}", padding=3)
    ax.set_yticks(middles, [row["graph"] for row in rows])
    ax.invert_yaxis()
    ax.margins(x=0.18)  # room for the labels
    ax.locator_params(axis="x", nbins=4)
    ax.spines[["top", "right"]].set_visible(False)


def _by_size() -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 3.6), layout="constrained")
    axes = figure.subplots(1, 2, sharey=True)
    for ax, graph in zip(axes, ["grid", "regular"]):
        _line_for_each_function(ax, read_where("scale", "graph", graph))
        ax.set(title=graph, xlabel="edges")
    axes[0].set_ylabel("milliseconds")
    axes[1].legend(frameon=False, fontsize="small", loc="center left", bbox_to_anchor=(1, 0.5))
    figure.savefig(FIGURES / "by_size.png", dpi=110)


def _line_for_each_function(ax: "Axes", rows: Rows) -> None:
    edges = list(EDGES_OF_COLUMN.values())
    for row in rows:
        times = [numbers(row[name])[0] for name in EDGES_OF_COLUMN]
        label = row["function"].strip("`")
        if "BFS" in label:
            ax.loglog(edges, times, "o--", color=DARK, label=label)
        else:
            ax.loglog(edges, times, "o-", label=label)
    ax.spines[["top", "right"]].set_visible(False)
