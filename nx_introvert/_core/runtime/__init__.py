"""The machinery that runs the algorithms. Nothing here is an idea of the paper.

Read `jit` first: its `kernel` runs a loop interpreted, until `prices` says that compiling it pays.
`source` finds the helpers that such a loop calls, and `signatures` the types that it is given.
Only then is the folder `compiler` imported, and with it Numba. `notice` tells the user, and `cache`
keeps the machine code on disk. `catalog` lists what there is to compile.

A kernel calls `tick` from `slices`, which now and then lets Python handle Ctrl-C and redraw the bar
of `progress`. `threads` runs several kernels at once.

The rest are tools for kernels, which cannot allocate: `randomness`, `bits`, `prefetch`, `sorting`,
and a priority queue in `tournament`.
"""
