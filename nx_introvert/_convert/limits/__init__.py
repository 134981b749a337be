"""Limits on a colouring.

`limit` is the public class. `groups` reads its ``by`` and ``at_most``, and `periods` its ``per``;
the solver and the check both use those. `numbered` makes the core's limit of them.
"""
