"""From the search’s arrays to plans of whole pieces."""
