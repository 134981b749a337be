"""The solvers that cannot fail where their theorem applies.

For one palette: `promise` says how many colours suffice, by König, Vizing and Shannon. `kempe` has
their steps, `mending` repeats those, and `palette` is the driver, which `twins` keeps quick on
heavy multigraphs. `balance` evens out the classes, which also meets a capacity.

For lists: `galvin` colours a bipartite graph, and `exact` any graph, after Borodin, Kostochka and
Woodall. These are the two that the paper uses in each cluster.

For the edges at one node: `matching` colours as many as can be, and `hall` proves it.
"""
