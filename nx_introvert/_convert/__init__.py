"""What a user gives becomes arrays here, and results go back the same way.

Input is read; or it is read with a warning, because a second reading would give another result; or
it is refused, with the cause. The readers take an `object`, since a user may pass anything.

Each of these imports only those before it:

- `parameters` has the rules for scalar arguments.
- `values` says when two nodes or colours are the same, and when they only look alike.
- `tables` reads the columns of frames.
- `graphs` reads a graph into an `Indexed`, which the other readers are given. Start there.
- `matching` gives an argument's values to the edges or the nodes, by position or by name.
- Then each kind of argument has its reader: `weights` and `node_sizes` with `numbers`,
  `edge_values` for colourings, `colors` for lists, `limits`, `node_sets` for clusterings and cuts,
  `given_layers` for layers made by hand, and `models` for those of dimod.

`stored` is the state of a pickled decomposition, `reuse` matches one to a graph, and
`layer_clusters` writes its clusters one by one.
"""
