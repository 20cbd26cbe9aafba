"""From a verdict to a drawing that is made to be read. `driver.py` lists the passes.

Lengths are in units of about one edge, angles in radians, and work in the units of `Budget`.
"""

from windrose_core.layout.diagram import diagram
from windrose_core.layout.driver import lay_out
from windrose_core.layout.styles import Styled, carry_over

__all__ = ["Styled", "carry_over", "diagram", "lay_out"]
