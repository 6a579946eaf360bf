"""What is worked out before a search: the kind of problem, a fleet, and a first layout."""
