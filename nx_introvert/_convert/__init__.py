"""The one door: what a user gives becomes arrays here, and results go back the same way.

`graphs` reads a graph into an `Indexed`, which the other readers are given. Start there.

Then each kind of argument has its reader: `parameters` for numbers and seeds, `colors` for lists,
`weights`, `edge_values` for any value on each edge, and `node_sets` for clusterings and cuts.
`stored` is the state of a pickled decomposition, and `reuse` matches one to a graph.
`tables` reads the frames and Series that any of these may be given.

The readers take an `object`, since a user may pass anything, and say what is wrong with it.
`coding` numbers any values, `times` says when two times are the same, and `native` takes exact
values out of a column. `foreign` recognises the types of optional libraries, `canonical` orders any
hashables, and `warn` points a warning at the user's line.
"""
