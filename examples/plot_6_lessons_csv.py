"""
From a CSV file of lessons to a timetable
=========================================

Each row says how many lessons a teacher gives a class, and on which days. The days fill as many
cells as they need, so the other cells are blank. A row without any day may use them all.
"""

import io

import matplotlib.pyplot as plt
import networkx as nx
import pandas as pd

import nx_introvert as nxi

CSV = """teacher,class,lessons,day 1,day 2
Maths,7a,3,,
Maths,7b,3,,
Maths,8a,2,Mon,Wed
English,7a,2,Tue,Wed
English,7b,2,,
English,8a,3,,
Science,7a,2,Mon,Tue
Science,7b,,,
Science,8a,2,Tue,
Sport,7a,1,Wed,
Sport,7b,2,Mon,Wed
"""
table = pd.read_csv(io.StringIO(CSV))
days, hours = ["Mon", "Tue", "Wed"], [9, 10, 11]

# %%
# A lesson is an edge, so a count becomes that many parallel edges. Here a blank count means none.

lessons = table.loc[table.index.repeat(table["lessons"].fillna(0).astype(int))]
G = nx.from_pandas_edgelist(lessons, "teacher", "class", create_using=nx.MultiGraph)

# %%
# A blank is no time slot, so drop the blanks; any that are left raise an error. A Series that is
# indexed by the two ends gives its list to all the lessons between them.

free_days = table.set_index(["teacher", "class"]).filter(like="day")
periods = free_days.apply(
    lambda row: [(day, hour) for day in list(row.dropna()) or days for hour in hours], axis=1
)
slots = nxi.list_edge_coloring(G, periods, seed=1)
assert nxi.is_edge_coloring(G, slots, periods)
assert len(slots) == table["lessons"].sum()

# %%
# An undirected edge may come with either end first.

teachers = set(table["teacher"])
rows = [(*((u, v) if u in teachers else (v, u)), *slot) for (u, v, _), slot in slots.items()]
timetable = (
    pd.DataFrame(rows, columns=["teacher", "class", "day", "hour"])
    .pivot(index=["day", "hour"], columns="class", values="teacher")
    .reindex(pd.MultiIndex.from_product([days, hours]))
    .fillna("")
)
print(timetable)

_, ax = plt.subplots(figsize=(5, 3), layout="constrained")
ax.set_axis_off()
labels = [f"{day} {hour}:00" for day, hour in timetable.index]
ax.table(timetable.to_numpy(), rowLabels=labels, colLabels=timetable.columns, loc="center")
plt.show()
