"""Runs side by side, and the what-ifs that make them."""
