"""The algorithms, on integer arrays. Nothing here imports NetworkX.

Start with `graph`, which has the two forms of a graph. Then follow the paper: `clustering` makes
one introvert clustering, `layers` repeats it until no edge is left, and `coloring` and `cut` walk
those layers. `recursive` is the construction of the appendices, and `rounds` counts LOCAL rounds.

`diameter` measures clusters: for the checks, for extending, and for layers made by hand. `grouping`
has what all do with labels, and `runtime` compiles their loops.
"""
