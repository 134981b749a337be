"""What the solvers work on."""
