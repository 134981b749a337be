"""One clustering: find clusters of a small diameter, and trim them until they are introvert.

`introvert` is the paper's algorithm, and `settings` its parameters. It takes a low-diameter
clustering from `head_starts`, which is random, from `ball_growing`, which is sequential, or from
`deterministic_local` with `local_carving`, which are neither, and hands it to `trimming`.

Under a hard bound on the diameter or the size, `bounded` finds the clusters instead, and `pieces`
keeps them connected. `modularity` starts from communities, and `extending` gives every node a
cluster; both use the moves of `bounded`.
"""
