"""The NetworkX backends of nx-introvert. Reach them through NetworkX, not by import.

``import networkx`` loads `info`, and any dispatched call may load a backend, so these modules
import nothing heavy until one of their functions runs.

`introvert` and `graph_tool` are the two backends, and `_live` is what they share. Their work is in
`_one_exchange` and `_searches`. All of them may import nx_introvert, which never imports them.
"""
