"""The DCMS Planner engine."""
