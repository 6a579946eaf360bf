"""A floor of equal places, drawn as the paper's Fig. 9 is: a grid of tiles, with arrows."""
