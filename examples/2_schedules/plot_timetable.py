"""
A school's week, with rooms, a joint lesson and daily limits
============================================================

A lesson is an edge between a teacher and a class, and a colour is a slot of the week. We begin with
the one rule that no teacher and no class has two lessons at once, and then add the others.
"""

import matplotlib.pyplot as plt
import pandas as pd

import nx_introvert as nxi

DAYS, CLASSES = ["Mon", "Tue", "Wed", "Thu", "Fri"], ["7a", "7b", "8a", "8b"]
week = [(day, hour) for day in DAYS for hour in range(1, 7)]
per_week = {"Ada": 5, "Ben": 5, "Cleo": 4, "Dev": 3, "Eva": 3, "Finn": 3, "Gus": 2}
rows = [(teacher, group) for teacher, count in per_week.items() for group in CLASSES * count]
lessons = pd.DataFrame(rows, columns=["teacher", "class"])
table = nxi.EdgeTable(lessons, "teacher", "class", bipartite=True)
lessons["slot"] = nxi.list_edge_coloring(table, week, seed=1)
print(lessons.head())

# %%
# Two classes have sport together. That is one row, and the column "attending" lists everyone in
# each lesson. Some subjects need a room other than the class's own.

rows = [(teacher, group, [teacher, group]) for teacher, group in rows]
rows += [("Hana", a, ["Hana", a, b]) for a, b in [CLASSES[:2], CLASSES[2:]] * 2]
lessons = pd.DataFrame(rows, columns=["teacher", "class", "attending"])
subjects = ["Maths", "English", "French", "History", "Biology", "Physics", "Art", "Sport"]
lessons["subject"] = lessons["teacher"].map(dict(zip([*per_week, "Hana"], subjects)))
room_of = {"Biology": "lab", "Physics": "lab", "Art": "studio", "Sport": "gym"}
lessons["room"] = lessons["subject"].map(room_of)

# %%
# Cleo is away on Wednesdays, and Gus comes on three days. A class has 27 lessons in its 30 slots,
# so we leave out the last hour of three days. Then its days have no gaps. Limits say the rest.

open_slots = [(day, hour) for day, hour in week if hour < 6 or day in ("Tue", "Thu")]
away = {"Cleo": ["Wed"], "Gus": ["Mon", "Fri"]}
lessons["free"] = [
    [(day, hour) for day, hour in open_slots if day not in away.get(teacher, [])]
    for teacher in lessons["teacher"]
]


def day(slot: tuple[str, int]) -> str:
    return slot[0]


limits = [
    nxi.Limit(1, "room"),  # a room holds one lesson at a time
    nxi.Limit(1, "attending"),  # nobody is in a joint lesson and in another
    nxi.Limit(1, "pair", per=day),  # a class has a subject once a day
    nxi.Limit(4, "teacher", per=day),  # a teacher gives at most four lessons a day
]
table = nxi.EdgeTable(lessons, "teacher", "class", bipartite=True)
lessons["slot"] = nxi.list_edge_coloring(table, "free", limits=limits, seed=1)
assert nxi.is_edge_coloring(table, "slot", "free", limits=limits)

# %%
# The week of a class, and that of a teacher.

shade = dict(zip(lessons["subject"].unique(), plt.colormaps["Pastel1"].colors))
_, axes = plt.subplots(1, 2, figsize=(11, 4.2), layout="constrained")
for ax, who, title in zip(axes, ["7b", "Eva"], ["Class 7b", "Eva, who teaches biology"]):
    own = lessons[[who in names for names in lessons["attending"]]].fillna({"room": ""})
    for lesson in own.itertuples():
        x, y = DAYS.index(lesson.slot[0]), lesson.slot[1]
        others = " + ".join(name for name in lesson.attending if name != who)
        ax.bar(x, 0.92, 0.95, y - 0.46, color=shade[lesson.subject])
        text = f"{lesson.subject}\n{others}" + (f", {lesson.room}" if lesson.room else "")
        ax.text(x, y, text, ha="center", va="center", fontsize=8)
    ax.set_xticks(range(len(DAYS)), DAYS)
    ax.xaxis.tick_top()
    ax.set(title=title, xlim=(-0.5, 4.5), ylim=(6.5, 0.5), ylabel="hour")
plt.show()
