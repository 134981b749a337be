"""One clustering: find clusters of a small diameter, and trim them until they are introvert."""
