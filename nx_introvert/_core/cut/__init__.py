"""Cuts. A side is +1 or -1, and 0 means that the node is not placed yet."""
