"""Route sheets, as CSV and on paper. Importing this package, or its CSV writer, does not import Qt."""
