"""The main window around the pages: menus, files, help and errors."""
