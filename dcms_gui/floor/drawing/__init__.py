"""The one drawing of a floor, for screen, paper and picture files. It needs no widget."""
