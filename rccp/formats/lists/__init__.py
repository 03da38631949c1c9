"""Site lists of any format: from sheets of text to sites, with all that was guessed on the way."""
