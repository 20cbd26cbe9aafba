"""Cleaning, measuring and wrapping text in any script, without a font at hand."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Literal

from windrose_core.measure.maths import Run, runs_of
from windrose_core.model.sizes import Label

Alignment = Literal["start", "middle", "end"]

# In ems.
ASCENT, DESCENT = 0.8, 0.24
MIDDLE = 0.35  # from the baseline up to the middle of a digit
LEADING = 1.18
MATHS_SIZE, SCRIPT_SIZE = 1.12, 0.8  # a serif face looks smaller than a sans-serif one

# Close to Helvetica and Arial, which the SVG asks for.
_WIDTH_CLASSES = {
    0.23: "ijl'|’‘′",
    0.28: "\u2009 !,./:;I[\\]ft",
    0.34: '"()-`r{}“”',
    0.5: "Jcksvxyz*^",
    0.56: "#$0123456789?L_abdeghnopqu–",
    0.61: "+<=>~FTZß",
    0.67: "&ABEKPSVXY",
    0.73: "CDHNRUw",
    0.78: "GOQ",
    0.84: "Mm%",
    1.0: "W@…—→←",
}
_WIDTHS = {letter: width for width, letters in _WIDTH_CLASSES.items() for letter in letters}
_SCRIPT_WIDTHS = {"ARABIC": 0.55, "HEBREW": 0.58, "THAI": 0.6, "DEVANAGARI": 0.64, "TAMIL": 1, "MALAYALAM": 1}

_FORBIDDEN = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")
_BREAKS = re.compile(r"(?<=[^\W\d][-/_])(?=\w)|(?<=[;,&|])(?=[^\W\d])|(?<=\w)(?=[\[(]\w)")
_BALANCING_STEPS = 6  # halvings, to find the narrowest width that takes no more lines
_JOINER = "\u200d"
_LEFT_TO_RIGHT_MARK = "\u200e"


class MathsLine(str):
    """A line with formulas in it. As a string it reads as their bare symbols."""

    runs: tuple[Run, ...]

    @classmethod
    def of(cls, runs: Iterable[Run]) -> "MathsLine":
        kept = tuple(runs)
        line = cls("".join(run.text for run in kept))
        line.runs = kept
        return line


def printable(text: str) -> str:
    """The text with a stand-in for each character that XML or UTF-8 cannot hold."""
    if text.isprintable():
        return text
    return _FORBIDDEN.sub("\ufffd", text).replace("\x0b", "\n").replace("\x0c", "\n")


def _is_attached(letter: str) -> bool:
    is_skin_tone = "\U0001f3fb" <= letter <= "\U0001f3ff"
    return is_skin_tone or unicodedata.category(letter) in ("Mn", "Me", "Mc", "Cf")


@lru_cache(maxsize=4096)
def _letter_width(letter: str) -> float:
    usual = _SCRIPT_WIDTHS.get(unicodedata.name(letter, "").partition(" ")[0])
    if _is_attached(letter):
        return 0.6 * (usual or 0.5) if unicodedata.category(letter) == "Mc" else 0
    if letter >= "\U0001f000" and unicodedata.category(letter) == "So":
        return 1.25  # emoji
    if unicodedata.east_asian_width(letter) in "WF":
        return 1
    base = unicodedata.normalize("NFD", letter)[0]
    if base in _WIDTHS:
        return _WIDTHS[base]
    if letter.isupper():
        return 0.74
    return usual or (0.6 if letter.islower() else 0.8)


def text_width(line: str, bold: bool = False) -> float:
    """An estimate, in ems."""
    if isinstance(line, MathsLine):
        return sum(max(map(run_width, column)) for column in columns(line))
    return sum(map(_letter_width, line)) * (1.08 if bold else 1)


def as_label(lines: Sequence[str], size: float) -> Label:
    width = max(map(text_width, lines), default=0)
    return Label(lines, width, size * complex(width, LEADING * len(lines)))


def columns(line: MathsLine) -> Iterator[list[Run]]:
    """Its runs one by one, but a subscript and a superscript together, the narrower first."""
    column: list[Run] = []
    for run in line.runs:
        if column and not (run.level and column[-1].level and run.level != column[-1].level and len(column) < 2):
            yield sorted(column, key=run_width)
            column = []
        column.append(run)
    yield sorted(column, key=run_width)


def run_width(run: Run) -> float:
    return text_width(run.text) * (SCRIPT_SIZE if run.level else MATHS_SIZE if run.is_maths else 1)


def is_right_to_left(line: str) -> bool:
    """Whether the first letter that has a direction runs from the right."""
    if line.isascii():
        return False
    kinds = map(unicodedata.bidirectional, line)
    return next((kind != "L" for kind in kinds if kind in ("L", "R", "AL")), False)


def in_english_order(line: str) -> str:
    """Keep right-to-left names in an English sentence from changing places across an arrow or a comma."""
    if not any(map(is_right_to_left, line)):
        return line
    return _LEFT_TO_RIGHT_MARK + re.sub("([→,:;])", _LEFT_TO_RIGHT_MARK + r"\1" + _LEFT_TO_RIGHT_MARK, line)


def wrap(text: str, width: float, most_lines: int, maths: bool = False, *, balanced: bool = False) -> list[str]:
    """Lines of at most `width` ems, and if `balanced` of about one length. An ellipsis stands for what does not fit."""
    enough = int(8 * width * most_lines)  # spares measuring a huge text
    paragraphs = [" ".join(part.split()) for part in printable(text[:enough]).splitlines()]
    fill = _fill_with_maths if maths else _fill
    lines = [line for paragraph in paragraphs if paragraph for line in fill(paragraph, width, balanced)]
    if lines and (len(lines) > most_lines or len(text) > enough):
        lines = lines[:most_lines]
        if isinstance(last := lines[-1], MathsLine):
            lines[-1] = MathsLine.of([*last.runs, Run("…")])
        else:
            lines[-1] = _fill(last, width - 1)[0] + "…"
    return lines


def _fill_with_maths(paragraph: str, width: float, balanced: bool) -> list[str]:
    """Lines break at the spaces outside formulas."""
    runs = list(runs_of(paragraph))
    if not any(run.is_maths for run in runs):
        return _fill(paragraph, width, balanced)
    words: list[list[Run]] = [[]]
    for run in runs:
        first, *others = run.text.split(" ")
        words[-1] += [run._replace(text=first)] if first else []
        words += [[Run(text)] if text else [] for text in others]
    lines = [MathsLine.of(words[0])]
    for word in words[1:]:
        longer = MathsLine.of([*lines[-1].runs, Run(" "), *word])
        lines[-1:] = [longer] if text_width(longer) <= width else [lines[-1], MathsLine.of(word)]
    return list(lines)


def longest_part(text: str) -> float:
    """The ems of the longest stretch that has no good place to break."""
    return max((text_width(part) for word in text.split() for part in _BREAKS.split(word)), default=0)


def _fill(paragraph: str, width: float, balanced: bool = False) -> list[str]:
    """Lines break at spaces. Only a word that is too long by itself breaks inside."""
    if text_width(paragraph) <= width:
        return [paragraph]
    pieces = []
    for word in re.split("(?<= )", paragraph):
        parts = [word] if text_width(word.rstrip()) <= width else _BREAKS.split(word)
        pieces += [
            (piece, text_width(piece.rstrip()), text_width(piece)) for part in parts for piece in _pieces(part, width)
        ]
    lines, narrow = _lines_of(pieces, width), 0.0
    for _ in range(_BALANCING_STEPS if balanced else 0):
        middle = max((narrow + width) / 2, *(needed for _, needed, _ in pieces))
        if len(evener := _lines_of(pieces, middle)) <= len(lines):
            lines, width = evener, middle
        else:
            narrow = middle
    return lines


def _lines_of(pieces: Sequence[tuple[str, float, float]], width: float) -> list[str]:
    """Each piece comes with its width without the space after it, and with that."""
    lines, used = [""], 0.0
    for piece, needed, taken in pieces:
        if lines[-1] and used + needed > width:
            lines.append("")
            used = 0
        lines[-1] += piece
        used += taken
    return [line.strip() for line in lines if line.strip()]


def _pieces(word: str, width: float) -> list[str]:
    """A word that fits, or else the parts of a CamelCase name, or at worst single letters."""
    if text_width(word.rstrip()) <= width:
        return [word]
    humps = [i for i in range(1, len(word)) if word[i].isupper() and word[i - 1].islower()]
    parts = [word[start:end] for start, end in pairwise([0, *humps, len(word)])]
    return [piece for part in parts for piece in ([part] if text_width(part) <= width else _clusters(part))]


def _clusters(word: str) -> list[str]:
    """The word's letters, each with its marks."""
    clusters: list[str] = []
    for letter in word:
        if clusters and (_is_attached(letter) or clusters[-1].endswith(_JOINER)):
            clusters[-1] += letter
        else:
            clusters.append(letter)
    return clusters
