"""Reading input: types of graph, colours, and doubtful values."""
