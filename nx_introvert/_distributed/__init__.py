"""The paper's random method on Dask. The kernels are the core's, and all else is Dask's.

`steps` runs supersteps, `frames` reads and writes DataFrames, and `blocks` holds a graph in ranges
of nodes. `layers`, `cut` and `coloring` are the algorithms. A list here has a task for each block,
and no task changes what it is given, so Dask can compute again whatever a lost worker held.
"""
