"""What an exercise needs: somewhere to start, every fault of an attempt, and hints."""

from windrose_core.geometry.faults import Faults, find_faults
from windrose_core.teaching.exercise.hints import Hint, hint
from windrose_core.teaching.exercise.start import rules_of, starting_drawing

__all__ = ["Faults", "Hint", "find_faults", "hint", "rules_of", "starting_drawing"]
