"""Colours, and lists of them. The core knows only ints from 0.

`given_lists` brings the many ways to give lists to one, which the check uses too. `readings` tells
it a palette from a list for each edge, and `grids` reads the rows of a frame. `lists` then numbers
the colours, with `ranges` for those that must not be written out, and returns a `numbering` for the
way back. `initial` reads an earlier colouring, and `capacity` the most edges of a colour.
"""
