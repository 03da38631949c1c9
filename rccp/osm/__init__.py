"""What the planner takes from OpenStreetMap files."""
