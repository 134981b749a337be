"""The paper's random method on Dask. Most kernels are the core's, and all else is Dask's.

The nodes are split into *blocks*. In a *superstep* each block works alone, and then sends messages
to others. This is one superstep of trimming, from `decomposition.draw`::

    ghosts = mirror(blocks, centers)
    drawn = persist(map_blocks(_trim, blocks, centers, ghosts, epsilon=epsilon))
    are_final = compute(field(drawn, "is_final"))

1. `blocks` and `centers` are `PerBlock`: lists that have a Dask task for each block.
2. `mirror` has each block write its border nodes' centres to the blocks next to it. It calls
   `exchange`, which runs those tasks and returns an `Inbox` for each block.
3. `map_blocks` makes a task for each block, here ``_trim(block, center, inbox, epsilon=epsilon)``.
   `persist` starts them, and the workers hold their results.
4. `compute` brings something small to the client, which decides whether another superstep follows.

No task changes what it is given, so Dask can compute again whatever a lost worker held.

Some words: an *id* is what the user calls a node, and its *number* is the int that `ids` gives it.
A *ghost* is a neighbour in another block, and the *border* has the nodes next to one. A *row* is an
edge of the user's frame, kept by the owner of its lower end, and has an *arc* at each end.

Read in this order:

- The machinery: `tasks`, `messages`, `steps`.
- From a frame to blocks and back: `frames`, `lists`, `ids`, `blocks`, `network`.
- The decomposition: `head_starts` with `resumed_race`, `decomposition`, `numbered`, and `tally`
  for facts about clusters.
- The cut: `cut`, `settling`, `bidding`.
- The colouring: `coloring`, `palettes`, `pairs`, `leftovers`, `regions`.
"""
