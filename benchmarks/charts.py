"""The manual's charts, drawn from its saved tables."""

from .measure import FIGURES
from .saved import number, read

BLUE, GREY, DARK = "#0072b2", "#b0b0b0", "#606060"


def draw() -> None:
    import matplotlib.pyplot as plt

    rows = read("rustworkx")
    figure, axes = plt.subplots(1, 2, figsize=(9, 3), sharex=True, layout="constrained")
    for ax, given, title in zip(
        axes, ["own", "NetworkX"], ["Each on its own arrays", "NetworkX in, dict out"]
    ):
        own = [row for row in rows if (row["input"] == "NetworkX") == (given == "NetworkX")]
        for shift, (column, color) in enumerate([("ours, ms", BLUE), ("peer, ms", GREY)]):
            places, times = (
                [i + 0.38 * shift for i in range(len(own))],
                [number(x[column]) for x in own],
            )
            bars = ax.barh(
                places, times, 0.36, color=color, label=["nx-introvert", "rustworkx"][shift]
            )
            ax.bar_label(bars, [f"{x:,.0f}" for x in times], padding=3)
        ax.set_yticks([i + 0.19 for i in range(len(own))], [row["graph"] for row in own])
        ax.set(title=title, xlabel="milliseconds to colour 1M edges", ylim=(len(own) - 0.3, -0.4))
        ax.margins(x=0.18)
        ax.locator_params(axis="x", nbins=4)
        ax.spines[["top", "right"]].set_visible(False)
    axes[0].legend(frameon=False, loc="upper right")
    figure.savefig(FIGURES / "beside_rustworkx.png", dpi=110)

    figure, axes = plt.subplots(1, 2, figsize=(9, 3.6), sharey=True, layout="constrained")
    for ax, graph in zip(axes, ["grid", "regular"]):
        for row in (row for row in read("scale") if row["graph"] == graph):
            sizes = [column for column in row if column.startswith("ms at")]
            edges = [number(x.split()[-1].replace("K", "e3").replace("M", "e6")) for x in sizes]
            style = {"color": DARK, "linestyle": "--"} if "BFS" in row["function"] else {}
            ax.loglog(
                edges, [number(row[x]) for x in sizes], marker="o", label=row["function"], **style
            )
        ax.set(title=graph, xlabel="edges")
        ax.spines[["top", "right"]].set_visible(False)
    axes[0].set_ylabel("milliseconds")
    axes[0].legend(frameon=False, fontsize="small")
    figure.savefig(FIGURES / "by_size.png", dpi=110)
    plt.close("all")
