"""Layouts in a hall, and the operators that change them.

Lengths along a row count half steps. A machine reaches its span to each side of its location, so
edges are even numbers. No work here grows with the number of steps, but a search for a clear place.
"""
