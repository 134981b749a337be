"""Cuts. A side is +1 or -1, and 0 means that the node is not placed yet.

`forward_walk` is the paper's cut. It rests on `local_search`, which moves single nodes, and that on
`problem`, which allows for rounding. The rest is not in the paper. `annealing` makes a cut larger,
on the graph that `contraction` leaves and at the temperatures of `schedule`; `reads` runs it many
times. `steepest` is the search of NetworkX's ``one_exchange``.
"""
