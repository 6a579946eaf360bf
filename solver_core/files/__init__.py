"""Problems, plans and projects, to and from files."""
