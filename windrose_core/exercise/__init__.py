"""What an exercise needs: somewhere to start, every fault of an attempt, and hints."""

from windrose_core.exercise.faults import Faults, find_faults
from windrose_core.exercise.hints import Hint, hint
from windrose_core.exercise.start import BOARD, starting_drawing

__all__ = ["BOARD", "Faults", "Hint", "find_faults", "hint", "starting_drawing"]
