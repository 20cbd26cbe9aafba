"""Styles: from the paper's grid drawing to one that is made to be read."""

from windrose_core.layout.styles import Styled, apply_style, carry_over
from windrose_core.layout.tangle import diagram

__all__ = ["Styled", "apply_style", "carry_over", "diagram"]
