"""What the public API shares. A job reads its arguments, runs the core, and words the errors.

A public function checks the scalar ones by `_constraints`, reads its graph, and calls the job of
its own name in `clustering`, `extending`, `decomposition`, `coloring` or `cut`. A job answers in
the forms of the graph that it got.

`settings` reads the arguments that all clusterings share, and `coloring_errors` explains a failed
colouring.
"""
