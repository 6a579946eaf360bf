"""The layouts under search, the operators that change them, and their costs by delta."""
