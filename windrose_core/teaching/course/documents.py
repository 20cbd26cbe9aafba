"""What sheets and slides share: a LaTeX document's fonts, and words and pictures that fit their places."""

from collections.abc import Iterable
from dataclasses import replace

from windrose_core.render import Scene
from windrose_core.render.writers import latex
from windrose_core.render.writers.tikz import tikz_picture

CM_A_PIXEL = 2.54 / 96
_LONGEST_WORD = 16  # letters, after which a line may break within it


def words(text: str) -> str:
    """LaTeX for running text, in which no name is too long for a line."""
    return " ".join(map(_breakable, text.split()))


def _breakable(word: str) -> str:
    pieces = (word[start : start + _LONGEST_WORD] for start in range(0, len(word), _LONGEST_WORD))
    return r"\allowbreak{}".join(map(latex.escape, pieces))


def fonts_for(body: str) -> list[str]:
    """Lines for the preamble, after which no letter of the body can stop a run."""
    letters = sorted({letter for letter in body if not letter.isascii()})
    return [*latex.font_preamble(letters), *latex.stand_ins(letters)]


def fitting_scale(scenes: Iterable[Scene], width: float, height: float, most: float) -> float:
    """The largest at which each fits so many centimetres. At 1, a pixel is a 96th of an inch."""
    return min(most, *(min(width / scene.page[2], height / scene.page[3]) / CM_A_PIXEL for scene in scenes))


def picture(scene: Scene, scale: float) -> str:
    scene.options = replace(scene.options, width=max(scene.page[2] * scale, 16))
    return tikz_picture(scene)
