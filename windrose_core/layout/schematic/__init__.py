"""The schematic style: every segment is level, upright or diagonal. `passes.py` has the steps in order."""

from windrose_core.layout.schematic.embedding import along_words
from windrose_core.layout.schematic.passes import schematic

__all__ = ["along_words", "schematic"]
