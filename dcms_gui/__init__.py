"""The DCMS Planner window and command line."""
