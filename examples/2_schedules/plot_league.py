"""
A season with the legs apart, and few breaks
============================================

Twelve teams each play every other at home and away, in 22 rounds.
"""

from itertools import permutations

import matplotlib.pyplot as plt
import networkx as nx
import pandas as pd

import nx_introvert as nxi

teams = ["Ash", "Bay", "Cove", "Dale", "Elm", "Ford", "Glen", "Hill", "Ings", "Kirk", "Lea", "Moor"]
half = len(teams) - 1
rounds = range(2 * half)
matches = pd.DataFrame(permutations(teams, 2), columns=["home", "away"])
league = nxi.EdgeTable(matches, "home", "away")
matches["round"] = nxi.list_edge_coloring(league, rounds, seed=1)

# %%
# That season is valid, but a league asks for more. The two legs of a tie should lie in different
# halves, and at least five rounds apart. A *break* is two home games running, or two away games.
# Limits keep the breaks from piling up.


def half_of(r: int) -> int:
    return r // half


def any_five(r: int) -> range:
    return range(r - 4, r + 1)


def any_three(r: int) -> range:
    return range(r - 2, r + 1)


legs_apart = [nxi.Limit(1, "pair", per=half_of), nxi.Limit(1, "pair", per=any_five)]
never_three = [nxi.Limit(2, "home", per=any_three), nxi.Limit(2, "away", per=any_three)]
limits = legs_apart + never_three
matches["free draw"] = nxi.list_edge_coloring(league, rounds, limits=limits, seed=1)

# %%
# That is fair, but has many breaks. For few, decide first when each team is at home, and let a
# match list the rounds that suit both. In these patterns, after de Werra, the teams alternate.
# Each two of them are opposites, and have their breaks in rounds of their own.
#
# Only the first half is coloured, which stays easy up to about two dozen teams. The second
# half repeats it with home and away swapped, and with its first round last, so that no team has
# three home games running.


def is_at_home(team: str, r: int) -> bool:
    number = teams.index(team)
    has_had_its_break = r >= number // 2 * 2
    return (number + r + has_had_its_break) % 2 == 1


def suits(tie: tuple[str, str]) -> list[int]:
    return [r for r in range(half) if is_at_home(tie[0], r) != is_at_home(tie[1], r)]


round_of = {}
for (one, other), r in nxi.list_edge_coloring(nx.complete_graph(teams), suits, seed=1).items():
    home, away = (one, other) if is_at_home(one, r) else (other, one)
    round_of[home, away] = r
    round_of[away, home] = half + (r - 1) % half

matches["with patterns"] = [round_of[match] for match in zip(matches["home"], matches["away"])]
assert nxi.is_edge_coloring(league, "with patterns", rounds, limits=limits)

# %%
# Each cell names the opponent, and is dark at home.

_, axes = plt.subplots(2, figsize=(10, 8), layout="constrained")
for ax, season in zip(axes, ["free draw", "with patterns"]):
    guest = matches.pivot(index="home", columns=season, values="away")
    host = matches.pivot(index="away", columns=season, values="home")
    is_home = guest.notna().to_numpy()
    ax.imshow(is_home, cmap="Blues", vmin=-0.1, vmax=1.3, aspect="auto")
    for y, opponents in enumerate(guest.fillna(host).to_numpy()):
        for x, name in enumerate(opponents):
            color = "white" if is_home[y, x] else "black"
            ax.text(x, y, name, ha="center", va="center", fontsize=8, color=color)
    ax.axvline(half - 0.5, color="black", linewidth=2)
    ax.set_xticks(rounds, [r + 1 for r in rounds])
    ax.set_yticks(range(len(teams)), guest.index)
    breaks = (is_home[:, 1:] == is_home[:, :-1]).sum()
    ax.set(xlabel="round", title=f"{season.capitalize()}: {breaks} breaks")
plt.show()
