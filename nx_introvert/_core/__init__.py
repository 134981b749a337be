"""The algorithms, on integer arrays. Nothing here imports NetworkX."""
