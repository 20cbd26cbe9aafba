"""Changes that are written into the user's own text."""
