"""Importing is tested where it happens: in the real window."""

from ..window.conftest import new_window, person, theme, window

__all__ = ["new_window", "person", "theme", "window"]
