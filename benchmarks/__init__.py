"""Measurements of speed and of the paper's claims. Run them from the project's root."""
