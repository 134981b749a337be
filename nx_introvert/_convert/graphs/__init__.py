"""The types of graph."""
