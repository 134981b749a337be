"""Edge colouring. Graphs here are edge lists without self-loops."""
