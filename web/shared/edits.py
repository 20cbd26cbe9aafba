"""Moved to the core."""

from windrose_core.formats.editing.text import Edit as Edit
