"""What the layouts under search have in common, on equal places and in a hall."""
