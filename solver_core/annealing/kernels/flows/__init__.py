"""The best flows through given layouts: a warm simplex on routes, and its rounding."""
