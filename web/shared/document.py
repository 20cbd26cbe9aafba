"""Moved to the core."""

from windrose_core.formats.editing.document import Document as Document
