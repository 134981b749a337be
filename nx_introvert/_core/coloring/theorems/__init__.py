"""The solvers that cannot fail."""
