"""The paper's two appendices: Ghaffari and Grunau's recursion, made introvert.

Read in this order: `line_graph`, `badness`, `sampling`, `frontiers`, `carving`, `small_loss`,
`recursion`, `components`. As in the paper, H is the line graph, its nodes are the edges of
G, and h holds their head starts. Here H is the matrix of all distances in it, and U is a set of
its nodes. `parameters` has the constants, and `trace` the record of a run.
"""
