"""The NetworkX backends of nx-introvert. Reach them through NetworkX, not by import.

``import networkx`` loads `info`, and any dispatched call may load a backend, so these modules
import nothing heavy until one of their functions runs. All of them may import nx_introvert, which
never imports them.

`introvert` and `graph_tool` are the two backends. They share `_live`, which hands them the user's
graph, and `_calls`, which reads the other arguments.

`introvert` has its cut in `_one_exchange` and its communities in `_louvain`, which both start
from a `_reading`.

`graph_tool` asks `_declining` which calls to leave to NetworkX. For the others `_conversion` builds
the graph, on which `_distances` (with `_eccentricities`), `_closeness` and `_betweenness` work.
`_bfs` serves the library's own functions.
"""
