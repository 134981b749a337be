"""Clusterings, layers and the recursion."""
