"""What a plan means to a planner. Only `tables` imports pandas; the rest is quick to load."""
