"""The two NetworkX backends."""
