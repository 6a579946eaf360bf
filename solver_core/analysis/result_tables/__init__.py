"""A plan as pandas tables. The result pages and the Excel export show the very same ones."""
