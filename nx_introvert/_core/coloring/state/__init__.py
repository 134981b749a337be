"""What the solvers work on.

An `instance` is edges with their `lists`. A partial colouring of it is kept in one of two forms:
`masks` are small and quick but only say that a colour is surely free, while the tables of `partial`
say exactly which edge has it. `rooms` adds the edges of each colour, where that has a capacity.
`proof` is what is raised when there is no colouring.
"""
