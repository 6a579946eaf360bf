"""The compiled steps of the search, and the arrays that they work on. They never read a clock."""
