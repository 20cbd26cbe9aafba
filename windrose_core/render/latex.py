"""What the TikZ and Ipe writers share: users' text made safe for LaTeX, and lengths in points."""

import re
import unicodedata
from decimal import MAX_PREC, Context, Decimal

from windrose_core.render.frame import written
from windrose_core.render.scene import Scene, Text, primitives
from windrose_core.render.text import printable

HALO_OPACITY = 0.7

_POINTS_A_PIXEL = Decimal("0.75")
_LARGEST_SIDE = 12_000  # points; PDF pages end at 14,400 and TeX's lengths at 16,383
_UNROUNDED = Context(prec=MAX_PREC)

_ESCAPES = str.maketrans(
    {
        **{letter: "\\" + letter for letter in "#$%&_{}"},
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "`": r"\textasciigrave{}",
        "'": r"\textquotesingle{}",
        '"': r"{\ttfamily\char34}",  # the one straight double quote that every font encoding has
        "°": r"\textdegree{}",
        "→": r"\textrightarrow{}",
        "…": r"\dots{}",
        "\u200e": "",
    }
)
_LIGATURES = re.compile(r"([-,])(?=\1)")

# Under pdfLaTeX, a letter that the document's fonts lack is an error. This makes it a warning and a box.
_STAND_IN = r"""\def\windroseLetter#1{\ifdefined\Umathchar\else\ifcsname u8:\detokenize{#1}\endcsname\else
  \PackageWarning{windrose}{No font for \detokenize{#1}; use LuaLaTeX or XeLaTeX}%
  \expandafter\def\csname u8:\detokenize{#1}\endcsname{\frame{\phantom{x}}}\fi\fi}"""

FONT_PREAMBLE = r"""\ifdefined\Umathchar
  \usepackage{fontspec}
  \IfFontExistsTF{Arial}{\setsansfont{Arial}}{%
    \IfFontExistsTF{Liberation Sans}{\setsansfont{Liberation Sans}}{}}
\else
  \usepackage[T1]{fontenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\fi"""


def escape(text: str) -> str:
    """LaTeX that prints exactly this text, on one line."""
    plain = " ".join(unicodedata.normalize("NFC", printable(text)).split())
    return _LIGATURES.sub(r"\1\\kern0pt", plain.translate(_ESCAPES))


def special_letters(scene: Scene) -> list[str]:
    """The letters beyond ASCII that LaTeX will meet."""
    shapes = (shape for layer in scene.layers.values() for shape in primitives(layer))
    texts = (escape(shape.text) for shape in shapes if isinstance(shape, Text) and not shape.text.isascii())
    return sorted({letter for text in texts for letter in text if not letter.isascii()})


def stand_ins(letters: list[str]) -> list[str]:
    """Lines of LaTeX after which none of these letters can stop a run."""
    return [_STAND_IN, *(rf"\windroseLetter{{{letter}}}%" for letter in letters)] if letters else []


def points_a_pixel(scene: Scene) -> Decimal:
    """The usual size, halved until the picture fits a page."""
    factor = _POINTS_A_PIXEL
    while max(scene.page[2:]) * factor > _LARGEST_SIDE:
        factor /= 2
    return factor


def times(number: float, factor: Decimal) -> str:
    """A page coordinate scaled without rounding, so that a valid drawing stays valid."""
    product = _UNROUNDED.multiply(Decimal(written(number)), factor)
    return f"{product.normalize(_UNROUNDED):f}" if product else "0"
