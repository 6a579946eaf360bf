"""The three methods of `solve`, and what they share while they run."""
