"""
A league with two pitches
=========================

Eight teams each play every other once. There are two pitches, and 14 Saturdays, which is just
enough for the 28 matches. But teams have dates on which they cannot play, and on one day a pitch is
closed. So we ask for as many matches as fit, and list the others.
"""

from itertools import combinations

import matplotlib.pyplot as plt
import pandas as pd

import nx_introvert as nxi

dates = list(pd.date_range("2027-04-03", periods=14, freq="7D"))
away = {
    "Ashford": dates[:5],
    "Brook": dates[5:9],
    "Castle": dates[:2] + dates[10:],
    "Dale": dates[:2],
    "Elm": dates[:2],
    "Ford": dates[:1] + dates[7:9],
    "Glen": dates[12:],
    "Heath": [],
}
matches = pd.DataFrame(combinations(away, 2), columns=["home", "guest"])
matches["free"] = [
    [date for date in dates if date not in away[home] + away[guest]]
    for home, guest in combinations(away, 2)
]
league = nxi.EdgeTable(matches, "home", "guest")
pitches = dict.fromkeys(dates, 2) | {dates[6]: 1}

# %%
# ``capacity`` is the number of matches that a date can hold. With ``partial=True``, a match that
# does not fit gets no date, where otherwise there would be an error.

matches["date"] = nxi.list_edge_coloring(league, "free", capacity=pitches, partial=True, seed=1)
assert nxi.is_edge_coloring(league, "date", "free", capacity=pitches, partial=True)

matches["match"] = matches["home"] + " v " + matches["guest"]
print("These did not fit:", *matches["match"][matches["date"].isna()], sep="\n  ")

# %%
# The fixtures, with a column for each pitch.

played = matches.dropna(subset="date")
played = played.assign(pitch=played.groupby("date").cumcount() + 1)
fixtures = played.pivot(index="date", columns="pitch", values="match").reindex(dates).fillna("")

_, ax = plt.subplots(figsize=(5, 3.5), layout="constrained")
ax.set_axis_off()
days = [f"{date:%d %b}" for date in dates]
ax.table(fixtures.to_numpy(), rowLabels=days, colLabels=["pitch 1", "pitch 2"], loc="center")
plt.show()
