"""Examples that each make one point of the paper. tests/gallery proves what they claim."""

from windrose_core.gallery.catalogue import EXAMPLES, Example

__all__ = ["EXAMPLES", "Example"]
