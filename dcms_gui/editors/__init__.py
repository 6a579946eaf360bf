"""The pages on which the planner's data is typed, pasted and imported."""
