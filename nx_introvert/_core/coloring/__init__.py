"""Edge colouring. Graphs here are edge lists without self-loops, and colours are ints from 0.

`ladder` is the way in: it takes one `Problem` down the solvers, until one has coloured it.
`reverse_walk`, the first of those, is the paper's algorithm. Read those two first. `special_edges`
has what the paper lacks, and `fewest` what it takes to use few colours. `distance_two` lists the
groups of one kind of limit. They draw on four folders, each of which uses only those above it here:

- `state`: the problem, and partial colourings of it.
- `greedy`: quick steps that colour nearly every edge, and promise nothing.
- `theorems`: the solvers that cannot fail where their theorem applies.
- `search`: for short lists and limits, where none does; also proofs, and repairs.
"""
