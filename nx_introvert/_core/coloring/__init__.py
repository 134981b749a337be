"""Edge colouring. Graphs here are edge lists without self-loops, and colours are ints from 0.

`layered` is the paper's algorithm. `solvers` is the way in, and says what is tried in which order.
Read those two first. `booking` follows them where colours have capacities, or edges may be left
out. They draw on four folders, each of which uses only those above it here:

- `state`: the lists, and partial colourings.
- `greedy`: quick steps that colour nearly every edge, and promise nothing.
- `theorems`: the solvers that cannot fail where their theorem applies.
- `search`: for short lists, where none does; also proofs, and the repair of an old colouring.
"""
