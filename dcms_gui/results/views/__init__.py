"""The tables, heat maps and charts that the result pages are made of."""
