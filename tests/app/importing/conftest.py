"""Importing is tested where it happens: in the real window."""

from ..window.conftest import endless, new_window, person, solved, solving, theme, window

__all__ = ["endless", "new_window", "person", "solved", "solving", "theme", "window"]
