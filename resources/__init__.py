"""Icons and example documents, reached through `importlib.resources`."""
