"""The schematic style: every segment is level, upright or diagonal. `passes.py` has the steps in order."""

from windrose_core.layout.schematic.dragging import Snapped, snapped
from windrose_core.layout.schematic.passes import schematic

__all__ = ["Snapped", "schematic", "snapped"]
