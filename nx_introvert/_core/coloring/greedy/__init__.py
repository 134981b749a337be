"""Quick steps that colour nearly every edge. They keep a colouring proper, and promise no more.

`first_fit` gives each edge a free colour, by the bit masks, and is all that most graphs need.
`extend` does the same by the exact tables, and within any limits, and `lowest` where few colours
are to be used within them. Where no colour is free, `eviction` takes one from a neighbour, and
`swaps` does so for many edges at once when all share one small palette.
"""
