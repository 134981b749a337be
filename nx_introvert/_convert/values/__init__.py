"""Single values, be they nodes, colours or labels. Nothing here knows of a graph.

`identity` says when two are the same, with `times` for those on which Python's types disagree.
`lookalikes` warns of those that are distinct but probably were not meant to be.
`coding` numbers many of them, and `native` takes them out of a column exactly. `ticks` reads a
mapping of booleans as a list.

`foreign` recognises the types of optional libraries, `canonical` orders any hashables, and `warn`
points a warning at the user's line.
"""
