"""The machinery that runs the algorithms. Nothing here is an idea of the paper."""
