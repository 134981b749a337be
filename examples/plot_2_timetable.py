"""
A timetable with availability and a fixed lesson
================================================

A lesson is an edge between a teacher and a class, and its list holds the periods in which the
teacher is free. No teacher and no class may have two lessons at once.
"""

import matplotlib.pyplot as plt
import networkx as nx

import nx_introvert as nxi

days, hours, classes = ["Mon", "Tue", "Wed"], [9, 10, 11], ["7a", "7b", "8a", "8b"]
periods = [(day, hour) for day in days for hour in hours]
free = {
    "Maths": periods,
    "English": periods,
    "Science": [p for p in periods if p[0] != "Mon"],
    "Art": [p for p in periods if p[1] > 9],
    "Sport": [p for p in periods if p[0] != "Tue"],
}
per_class = {"Maths": 2, "English": 2, "Science": 1, "Art": 1, "Sport": 1}

G = nx.MultiGraph()
G.add_nodes_from(free)  # so that edges come as (teacher, class, key)
for teacher, lessons in per_class.items():
    G.add_edges_from([(teacher, c) for c in classes] * lessons, periods=free[teacher])

# %%
# A list of one fixes a lesson: the pool is booked for 7a on Wednesday at 9.

G.edges["Sport", "7a", 0]["periods"] = [("Wed", 9)]
timetable = nxi.list_edge_coloring(G, "periods", seed=1)
assert nxi.is_edge_coloring(G, timetable, "periods")

_, ax = plt.subplots(figsize=(9, 3.2), layout="constrained")
shade = dict(zip(free, plt.colormaps["Pastel1"].colors))
for (teacher, group, _), period in timetable.items():
    x, y = periods.index(period), classes.index(group)
    border = "black" if (teacher, group) == ("Sport", "7a") else "none"
    ax.bar(x, 0.9, 0.94, y - 0.45, color=shade[teacher], edgecolor=border, linewidth=2)
    ax.text(x, y, teacher, ha="center", va="center")
ax.set_xticks(range(len(periods)), [f"{day} {hour}:00" for day, hour in periods])
ax.set_yticks(range(len(classes)), classes)
ax.set(xlim=(-0.55, len(periods) - 0.45), ylim=(len(classes) - 0.45, -0.55))
plt.show()
