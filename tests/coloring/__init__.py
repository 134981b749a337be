"""Edge colouring: the guarantees, the search, and repairs."""
