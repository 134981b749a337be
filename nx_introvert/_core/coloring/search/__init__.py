"""The search for short lists, where no theorem helps: colour the edges, or prove that none can.

Read in this order: `cover` restates the problem and simplifies it; `walk`, guided by `beliefs`,
looks for a colouring; `backtrack` and `program` decide a small problem; `part` uses them all on
one set of edges; `regions` chooses those sets; and `conflict` shrinks a proof. `effort` says when
to stop.
"""
