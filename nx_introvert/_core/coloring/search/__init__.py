"""The search for short lists, where no theorem helps: colour the edges, or prove that none can.

Read in this order:

- `effort` says when to stop. Every loop here takes its turns from it, or is paid for in advance.
- `regions` is the way in. It picks ever larger sets of edges around those that have no colour.
- `part` is such a set, and `solve` lists what is tried on it, which is all that follows.
- `cover` restates the problem as an exact cover, and simplifies it.
- `walk`, guided by `beliefs`, looks for a colouring. `untabled` does so without a cover.
- `packing` is a walk that heeds capacities, and colours as many edges as it can.
- `counting`, `capacities` and `odd_sets` prove that the colours cannot serve so many edges. The
  last two use minimum `cuts`.
- `pieces` decides small problems, by `clauses` for the `sat` solver and `prices` from a linear
  program.
- `conflict` shrinks a proof to the edges that it needs.

`repair` stands apart. It spends effort to stay close to an earlier colouring.
"""
