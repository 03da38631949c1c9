"""The main window: what starts it, where its parts stand, its menus, and its files."""
