"""The planner overrules the solver: edits by hand, what they cost, and pins."""
