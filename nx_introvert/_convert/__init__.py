"""The one door: graphs, lists, weights and parameters to arrays, and results back."""
