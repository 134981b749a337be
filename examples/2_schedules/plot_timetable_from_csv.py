"""
From a CSV file of lessons to a timetable
=========================================

If a file is tidy and has a row for each lesson, three lines make the timetable.
"""

import io

import matplotlib.pyplot as plt
import pandas as pd

import nx_introvert as nxi

tidy = pd.read_csv(io.StringIO("teacher,class\nMaths,7a\nMaths,7b\nSport,7a"))
table = nxi.EdgeTable(tidy, "teacher", "class", bipartite=True)
tidy["hour"] = nxi.list_edge_coloring(table, [9, 10], seed=1)
print(tidy)

# %%
# Real files are less tidy. In this one, each row says how many lessons a teacher gives a class, and
# on which days. The days fill as many cells as they need, and a row without any may use them all.

CSV = """teacher,class,lessons,day 1,day 2
Maths,7a,3,,
Maths ,7B,3,,
Maths,8a,2,Mon,Wednesday
English,7a,2,Tue,Wed
English,7b,2,,
English,8a,3,,
Science,7a,2,Mon,Tue
Science,7b,0,,
Science,8a,2,tue,
Sport,7a,1,Wed,
Sport,7b,2,Mon,Wed
"""
DAYS, HOURS = ["Monday", "Tuesday", "Wednesday"], [9, 10, 11]

# %%
# People type such files, so clean it first: ``"Maths "`` is ``"Maths"``, and ``"7B"`` is ``"7b"``.
# Without this, nx-introvert would warn that it takes them as different.


def cleaned(cells: pd.Series) -> pd.Series:
    words = cells.fillna("").str.normalize("NFKC").str.lower().str.split()
    return words.str.join(" ").str.rstrip(".")


rows = pd.read_csv(
    io.StringIO(CSV),
    sep=None,  # commas, semicolons or tabs
    engine="python",
    encoding="utf-8-sig",  # with or without the mark that Excel puts first
    header=None,  # so that the headings are cleaned like any other row
    dtype=str,
).apply(cleaned)
rows = rows.set_axis(rows.iloc[0], axis=1).iloc[1:]
rows = rows[(rows != "").any(axis=1)]

# %%
# Then check what only you can know. A day that is not recognised must not be dropped in silence,
# and neither must a count.

if not {"teacher", "class", "lessons"} <= set(rows):
    raise ValueError(f"the first line must name teacher, class and lessons, but has {list(rows)}")
day_of = {name.lower(): day for day in DAYS for name in (day, day[:3])}
days = rows.drop(columns=["teacher", "class", "lessons"])
if unknown := set(days.to_numpy().ravel()) - {"", *day_of}:
    raise ValueError(f"these are not among the days {DAYS}: {sorted(unknown)}")
counts = rows["lessons"].str.replace(r"[.,]0+$", "", regex=True)  # "2.0" is 2
if wrong := set(counts[~counts.str.isdecimal()]):
    raise ValueError(f"these are no numbers of lessons: {sorted(wrong)}")

named_days = [[day_of[name] for name in row if name] for row in days.to_numpy()]
rows["free"] = [[(day, hour) for day in own or DAYS for hour in HOURS] for own in named_days]

# %%
# From the frame to the timetable. A row of the table is one lesson, so a count becomes that many
# rows. Teachers and classes are different things, hence ``bipartite=True``. A blank teacher or
# class is an error that names its row.

lessons = rows.loc[rows.index.repeat(counts.astype(int))].copy()
table = nxi.EdgeTable(lessons, "teacher", "class", bipartite=True)
lessons["slot"] = nxi.list_edge_coloring(table, "free", seed=1)
timetable = lessons.pivot(index="slot", columns="class", values="teacher")

# %%
# Check it, and show it with the empty periods too.

assert nxi.is_edge_coloring(table, "slot", "free")
timetable = timetable.reindex([(day, hour) for day in DAYS for hour in HOURS]).fillna("")
print(timetable)

_, ax = plt.subplots(figsize=(5, 3), layout="constrained")
ax.set_axis_off()
labels = [f"{day} {hour}:00" for day, hour in timetable.index]
ax.table(timetable.to_numpy(), rowLabels=labels, colLabels=timetable.columns, loc="center")
plt.show()
