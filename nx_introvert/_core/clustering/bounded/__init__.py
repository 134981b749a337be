"""Introvert clusters under a hard bound on their diameter or size. This is not in the paper.

A ball is the wrong shape under a tight bound, so communities are proposed as well, from dense to
sparse, and the best parts of all proposals are kept. Read in this order:

- `search` is the driver, and `best` holds the best clustering so far, and improves it.
- `density` proposes the communities.
- `width` shaves a set of nodes until it is proved narrow enough.
- `offers` puts a set in the place of other clusters if that gains edges.
- `growth` makes such offers from each cluster and its surroundings.
"""
