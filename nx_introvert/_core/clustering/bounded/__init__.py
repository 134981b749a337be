"""Introvert clusters under a hard bound on their diameter or size. This is not in the paper.

A ball is the wrong shape under a tight bound, so other clusterings are proposed as well, and the
best parts of all proposals are kept. Read in this order:

- `search` is the driver, and `best` holds the best clustering so far, and improves it.
- `levels` contracts groups of nodes, for the two ways to make a proposal: `density` finds
  communities, and `packing` fills clusters up to the bound on their size.
- `width` shaves a set of nodes until it is proved narrow enough.
- `offers` puts a set in the place of other clusters if that gains weight.
- `growth` makes such offers from each cluster and its surroundings.

Every edge has a positive weight here, and every node a size; `prepared` sees to that. Both are 1 if
the user gave none, so one code serves all graphs.
"""
