"""The panels are tested where they stand: in the real window."""

from ..window.conftest import endless, new_window, person, solved, solving, theme, window

__all__ = ["endless", "new_window", "person", "solved", "solving", "theme", "window"]
