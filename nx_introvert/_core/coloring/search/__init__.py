"""The search, where no theorem helps: colour the edges, or prove that it cannot be done.

`rungs` is what the ladder calls: a local search, and then the exact one. `budget` says when to
stop. Every loop here takes its turns from it, or is paid for in advance.

Four searches are made of the one `move`, which heeds limits and old colours:

- `local` colours as many edges as it can.
- `growing` adds the edges one at a time, to find the patterns of lattices.
- `repair` stays close to the old colours.
- `balancing` makes the colour classes even.

The exact search can also prove. Read it in this order:

- `regions` is the way in. It picks ever larger parts around the edges that have no colour.
- `solve` lists what is tried on a part, which is all that follows.
- `peeling` sets the easy edges aside.
- `counting`, `capacity_bound` and `odd_sets` prove that the colours cannot serve so many edges. The
  last two rest on a `max_flow`.
- `cover` restates the part as an exact cover, and simplifies it.
- `walk`, guided by `belief_propagation`, looks for a cover. Where nodes have no colour to spare, it
  is far stronger than `local`.
- `pieces` decides small covers, by `clauses` for the `sat` solver and by the `lp_bound`.
- `conflict` shrinks a proof to the edges that it needs.
"""
