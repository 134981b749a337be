"""Data frames and their columns: those of pandas, Polars and Arrow.

Narwhals gives the three one interface, and is imported when the first of them comes. Where it has
no quick way to do a thing, each library's own is used.

`frames` finds a frame's columns, `columns` reads one, `ends` numbers the nodes in two, and
`results` makes a new one. The type of graph that rests on these is `graphs.table`.
"""
