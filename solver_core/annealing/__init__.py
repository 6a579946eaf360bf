"""Simulated annealing of layouts and flows: the compiled search and the chains that run it."""
