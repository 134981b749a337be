"""Colours, and lists of them. The core knows only ints from 0.

`identity` says what a colour is, and when two are the same. `given_lists` brings the many ways to
give lists to one, which the check uses too; `tables` helps it with frames. `lists` then numbers the
colours, with `ranges` for those that must not be written out, and returns a `numbering` for the way
back. `initial` reads an earlier colouring.
"""
