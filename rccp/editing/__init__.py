"""Change a plan by hand, or a little. Plain Python and NumPy, so nothing here waits for the solver."""
