"""The types of graph.

`indexed` says what each type must do: give its edges as arrays, read the forms of input that only
it has, and write results in its own forms. `read` picks the type, or refuses the input.

`matrix` answers with arrays. The types with `named` nodes answer with sets:
`networkx_graph` and `graph_tool_graph`, whose colourings are dicts, and `table`, whose colourings
are columns.
"""
