"""Read a `Limit`.

`groups` reads its ``by`` and ``at_most``, with `distance_two` for one kind of ``by``, and `periods`
reads its ``per``. The solver and the check both use those. `numbered` makes the core's limit of
them.
"""
