"""Introvert clusters under a hard bound on their diameter or size. This is not in the paper.

A ball is the wrong shape under a tight bound, so `density` proposes communities as well, from
dense to sparse. `width` shaves a proposal until it is proved narrow enough, `offers` puts it in
place of other clusters if that gains edges, and `search` runs the three.
"""
