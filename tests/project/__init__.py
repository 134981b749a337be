"""Rules for the source as a whole, and what was released."""
