"""The names by which people and desktops know the planner."""

PRODUCT = "RCCP Planner"
PURPOSE = "Plan security patrols"
DESKTOP_NAME = "rccp-planner"  # Linux matches windows to a launcher `rccp-planner.desktop` by it
WINDOWS_ID = "RCCP.Planner"  # without one, Windows groups the window with Python and shows Python's icon
