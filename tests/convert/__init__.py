"""The door: types of graph, colours, and advice."""
