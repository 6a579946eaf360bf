"""What a plan means to a planner. Only `tables` uses pandas; the rest is plain records."""
