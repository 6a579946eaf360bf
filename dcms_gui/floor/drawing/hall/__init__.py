"""A hall, drawn to scale as an architect's plan is, with its flows along the aisles."""
