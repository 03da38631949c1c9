"""A person who uses the window at random: what can be done, doing it, and what must hold meanwhile."""
