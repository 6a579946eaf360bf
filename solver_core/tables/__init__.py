"""The planner's tables: their description, the draft that holds them, its edits and checks."""
