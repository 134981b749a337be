"""What the solvers work on.

A `problem` is edges with their `lists`, any `limits`, and any old colours. `proof` is raised
when it has no colouring.

A partial colouring is kept in one of two forms. `masks` are small and quick, but only say that a
colour is surely free. `partial` says exactly which edge has it, by a `table` at each node.
`handover` leads from the one form to the other. `rings` hold the edges of a class, or of an item.
"""
