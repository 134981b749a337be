"""The machinery that runs the algorithms. Nothing here is an idea of the paper.

Read `jit` first: its `kernel` runs a loop interpreted or compiled, and its `helper` marks what such
a loop may call. `compiler` hands both to Numba, and `cache` keeps the machine code on disk.
`lowering` names the objects that Numba hands to our own instructions.

A kernel calls `tick` from `slices`, which now and then lets Python handle Ctrl-C and redraw the bar
of `progress`.

The rest are tools for kernels, which cannot allocate: `randomness`, `bits`, `prefetch`, `sorting`,
and a priority queue in `tournament`.
"""
