"""Layouts on a floor of equal places, and the operators that change them."""
