"""The front ends of the RCCP planner: the window, the route sheets and the `rccp` command."""
