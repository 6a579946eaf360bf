"""The Python that decides which compiled step runs next, how hot, and for how long."""
