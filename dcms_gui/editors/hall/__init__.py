"""The editor of a hall: its drawing, its tables, its quick start, and the drawing beneath."""
