"""What the TikZ and Ipe writers share: users' text made safe for LaTeX, and lengths in points."""

import re
import unicodedata
from decimal import MAX_PREC, Context, Decimal
from itertools import groupby

from windrose_core.measure.maths import COMMANDS, THIN_SPACE, Run
from windrose_core.measure.text import MathsLine, columns, printable
from windrose_core.place.transform import written
from windrose_core.render.options import parse_length
from windrose_core.render.scene import Scene, Text, primitives
from windrose_core.render.writers.latex_symbols import in_maths, with_symbols

HALO_OPACITY = 0.7
POINTS_A_PIXEL = Decimal("0.75")
TEX_POINTS_AN_INCH, PDF_POINTS_AN_INCH = 72.27, 72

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
_RIGHT_TO_LEFT_WORD = "[\u0590-\u065f\u066d-\u06ef\u06fa-\u08ff\u200c]+"  # digits run from the left
_RIGHT_TO_LEFT_RUN = re.compile(f"{_RIGHT_TO_LEFT_WORD}(?: {_RIGHT_TO_LEFT_WORD})*")

# Under pdfLaTeX, a letter that the document's fonts lack is an error. This makes it a warning and a stand-in.
_STAND_IN = r"""\def\windroseLetter#1#2{\ifdefined\Umathchar\else\ifcsname u8:\detokenize{#1}\endcsname\else
  \PackageWarning{windrose}{No font for \detokenize{#1}; use LuaLaTeX or XeLaTeX}%
  \expandafter\def\csname u8:\detokenize{#1}\endcsname{#2}\fi\fi}"""

# Without Latin Modern, TeX has outlines only for the fonts of its first encoding. Others come as bitmaps, which
# Ipe refuses, so the few symbols that would need them are taken from elsewhere.
_LATIN_FONTS = r"""\ifdefined\Umathchar\else\IfFileExists{lmodern.sty}{\usepackage[T1]{fontenc}\usepackage{lmodern}}{%
  \RequirePackage{fix-cm}\def\textdollar{\char36\relax}\def\textasciigrave{\char18\relax}%
  \def\textquotesingle{{\ttfamily\char13}}\def\textdegree{$^\circ$}\def\textrightarrow{$\rightarrow$}%
LETTERS}\fi"""
_BOX = r"\frame{\phantom{x}}"
_FIRST_ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327"
_FIRST_LETTERS = "ßæÆœŒøØłŁı¡¿–—‘’“”\xa0\xad"
_LIKENESSES = {"đ": "d", "Đ": "D", "ð": "d", "Ð": "D", "þ": "th", "Þ": "Th", "„": ",,", "«": r"$\ll$", "»": r"$\gg$"}

# LuaLaTeX takes each letter from the first of these fonts that is installed and has it.
_FALLBACK_FONTS = r"""\ifdefined\directlua
  \usepackage{fontspec}\def\windroseFonts{}
  \def\windroseFont#1{\IfFontExistsTF{#1}{\edef\windroseFonts{\windroseFonts"name:#1:mode=node;script=arab;",}}{}}
  \windroseFont{Arial}\windroseFont{DejaVu Sans}\windroseFont{Noto Sans CJK SC}
  \windroseFont{Arial Unicode MS}\windroseFont{Microsoft YaHei}
  \directlua{luaotfload.add_fallback("windrose", {\windroseFonts})}
  \ifx\windroseFonts\empty\else\setsansfont{Latin Modern Sans}[RawFeature={fallback=windrose}]\fi
\fi"""


def escape(text: str) -> str:
    """LaTeX that prints exactly this text, on one line."""
    if isinstance(text, MathsLine):
        return _with_maths(text)
    return _escaped(" ".join(printable(text).split()))


def _with_maths(line: MathsLine) -> str:
    """An empty group stands wherever TeX would otherwise see two superscripts or subscripts on one symbol."""
    parts = []
    for is_maths, stretch in groupby(columns(line), key=lambda column: column[0].is_maths):
        if not is_maths:
            parts.append(_escaped("".join(column[0].text for column in stretch)))
            continue
        source = ""
        for column in stretch:
            if source.endswith(("}", "'")) and (column[0].level or column[0].text.startswith("′")):
                source += "{}"
            source += "".join(f"{run.level}{{{_symbols(run)}}}" if run.level else _symbols(run) for run in column)
        parts.append(f"${source.rstrip()}$")
    return "".join(parts)


def _symbols(run: Run) -> str:
    spellings = {"−": "-"} if run.level == "^" and not run.text.strip("′") else {"−": "-", "′": "'"}
    return "".join(
        spellings.get(s) or (f"\\{COMMANDS[s]} " if s in COMMANDS else s) for s in run.text if s != THIN_SPACE
    )


def _escaped(text: str) -> str:
    plain = unicodedata.normalize("NFC", text)
    source = _LIGATURES.sub(r"\1\\kern0pt", with_symbols(plain.translate(_ESCAPES)))
    return _RIGHT_TO_LEFT_RUN.sub(r"\\mbox{\\ifdefined\\textdir\\textdir TRT\\fi{}\g<0>}", source)


def special_letters(scene: Scene) -> list[str]:
    """The letters beyond ASCII that LaTeX will meet."""
    shapes = (shape for layer in scene.layers.values() for shape in primitives(layer))
    texts = (escape(shape.text) for shape in shapes if isinstance(shape, Text) and not shape.text.isascii())
    return sorted({letter for text in texts for letter in text if not letter.isascii()})


def goes_beyond_latin(letters: list[str]) -> bool:
    return any(not unicodedata.name(letter, "").startswith("LATIN") and letter > "\xff" for letter in letters)


def font_preamble(letters: list[str]) -> list[str]:
    latin = _LATIN_FONTS.replace("LETTERS", "".join(map(_without_latin_modern, letters)))
    return [latin, _FALLBACK_FONTS] if goes_beyond_latin(letters) else [latin]


def _without_latin_modern(letter: str) -> str:
    """A line that lets the nearest plain letter, or a box, stand for one that the first encoding lacks."""
    base, *accents = list(unicodedata.normalize("NFD", letter))
    is_plain = base.isascii() and base.isalpha()
    if letter in _FIRST_LETTERS or (is_plain and len(accents) == 1 and accents[0] in _FIRST_ACCENTS):
        return ""
    likeness = _LIKENESSES.get(letter) or (base if is_plain else _stand_in(letter))
    return f"  \\DeclareUnicodeCharacter{{{ord(letter):04X}}}{{{likeness}}}%\n"


def stand_ins(letters: list[str]) -> list[str]:
    """Lines of LaTeX after which none of these letters can stop a run."""
    lines = [rf"\windroseLetter{{{letter}}}{{{_stand_in(letter)}}}%" for letter in letters]
    return [_STAND_IN, *lines] if lines else []


def _stand_in(letter: str) -> str:
    """A Greek word's letter from the maths fonts, without its accent. Otherwise a box."""
    spelling = in_maths(unicodedata.normalize("NFD", letter)[0])
    return f"${spelling}$" if spelling else _BOX


def points_a_pixel(scene: Scene) -> Decimal:
    """The usual size, halved until the picture fits a page."""
    factor = POINTS_A_PIXEL
    while max(scene.page[2:]) * factor > _LARGEST_SIDE:
        factor /= 2
    return factor


def scale_to_width(scene: Scene, points_an_inch: float) -> Decimal:
    """The further factor that gives the picture the width that was asked for."""
    if scene.options.width is None:
        return Decimal(1)
    _, _, width, height = scene.page
    wanted = min(parse_length(scene.options.width).pixels * points_an_inch / 96, _LARGEST_SIDE * width / height)
    return Decimal(f"{wanted / (width * float(points_a_pixel(scene))):.5g}")


def times(number: float, factor: Decimal) -> str:
    """A page coordinate scaled without rounding, so that a valid drawing stays valid."""
    product = _UNROUNDED.multiply(Decimal(written(number)), factor)
    return f"{product.normalize(_UNROUNDED):f}" if product else "0"
