"""Turning the search into machine code, and keeping that between launches."""
