"""
A school's week, with rooms, a joint lesson and daily limits
============================================================

A lesson is an edge between a teacher and a class, and its list holds the slots in which the teacher
is in school. No teacher and no class has two lessons at once. Limits say the rest.
"""

import matplotlib.pyplot as plt
import pandas as pd

import nx_introvert as nxi

DAYS, HOURS, CLASSES = ["Mon", "Tue", "Wed", "Thu", "Fri"], range(1, 7), ["7a", "7b", "8a", "8b"]
week = [(day, hour) for day in DAYS for hour in HOURS]

# The subject, its teacher, its lessons in a week, and its room if it is not the class's own.
courses = [
    ("Maths", "Ada", 5, None),
    ("English", "Ben", 5, None),
    ("French", "Cleo", 4, None),
    ("History", "Dev", 3, None),
    ("Biology", "Eva", 3, "lab"),
    ("Physics", "Finn", 3, "lab"),
    ("Art", "Gus", 2, "studio"),
]
rows = [
    (subject, teacher, group, room, [teacher, group])
    for subject, teacher, count, room in courses
    for group in CLASSES * count
]
# Two classes have sport together. That is one row, and "attending" lists them both.
rows += [("Sport", "Hana", a, "gym", ["Hana", a, b]) for a, b in [CLASSES[:2], CLASSES[2:]] * 2]
lessons = pd.DataFrame(rows, columns=["subject", "teacher", "class", "room", "attending"])

# %%
# Cleo is away on Wednesdays, and Gus comes on three days. A class has 27 lessons in its 30 slots,
# so we leave out the last hour of three days. Then its days have no gaps.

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
