"""What all formats are built on: bytes, text, numbers, rows, and findings."""
