"""Maths symbols and Greek letters in plain text, spelt for LaTeX's maths mode. pdfLaTeX has them nowhere else.

Only commands that need no package are used, since a picture may be input into any document.
"""

import re
import unicodedata
from functools import lru_cache
from itertools import groupby

from windrose_core.measure.maths import COMMANDS

_NAMED = """
    ≈approx ≡equiv ≅cong ≃simeq ∼sim ∝propto ≪ll ≫gg ≺prec ≻succ ⪯preceq ⪰succeq ⩽leq ⩾geq ≦leq ≧geq ⊥perp ⊤top
    ∥parallel ∣mid ⊢vdash ⊣dashv ⊨models ∉notin ∋ni ⊂subset ⊃supset ⊆subseteq ⊇supseteq ⊑sqsubseteq ⊒sqsupseteq
    ∪cup ∩cap ⊔sqcup ⊓sqcap ⊎uplus ∖setminus ∅emptyset ∀forall ∃exists ¬neg ∧wedge ∨vee ⊕oplus ⊖ominus ⊗otimes ⊙odot
    ∓mp ÷div ⋅cdot ∘circ ∙bullet ∗ast ⋆star ⋄diamond ⋈bowtie ∑sum ∏prod ∫int ∮oint √surd ∂partial ∇nabla ∆Delta
    ∠angle △triangle ℵaleph ℏhbar ℘wp ℜRe ℑIm ⋯cdots ⋮vdots ⟨langle ⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil
    ←leftarrow ↑uparrow ↓downarrow ↔leftrightarrow ↕updownarrow ↗nearrow ↘searrow ↙swarrow ↖nwarrow ↦mapsto
    ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ⇑Uparrow ⇓Downarrow ⟶longrightarrow ⟵longleftarrow ⟹Longrightarrow
    ⟺Longleftrightarrow ↪hookrightarrow ⇌rightleftharpoons ςvarsigma ϱvarrho ϖvarpi µmu
"""
_SPELLINGS = {symbol: f"\\{name}" for symbol, name in COMMANDS.items() if symbol not in "→…"}  # text has those two
_SPELLINGS |= {entry[0]: f"\\{entry[1:]}" for entry in _NAMED.split()}
_SPELLINGS |= {greek: rf"\mathrm{{{latin}}}" for greek, latin in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX")}
_SPELLINGS |= {"ο": "o", "−": "-", "′": "'", "″": "''"}
_VARIANTS = {"<super>": "^{%s}", "<sub>": "_{%s}", "<font>": r"\mathbf{%s}"}

_GREEK_WORD = re.compile("([\u0386-\u03ce\u1f00-\u1ffc]{4,})")


@lru_cache(maxsize=1024)
def in_maths(letter: str) -> str | None:
    """Its spelling in maths mode, if it has one."""
    if letter in _SPELLINGS:
        return _SPELLINGS[letter]
    kind, *parts = unicodedata.decomposition(letter).split() or [""]
    if not parts or letter in "ªº":
        return None
    base = chr(int(parts[0], 16))
    if kind in _VARIANTS:
        inner = base if base.isascii() else _SPELLINGS.get(base)
        variant = "%s" if "ITALIC" in unicodedata.name(letter) else _VARIANTS[kind]
        return variant % inner if inner and len(parts) == 1 else None
    negated = _SPELLINGS.get(chr(int(kind, 16))) if base == "\u0338" else None
    return negated and rf"\not{negated}"


def with_symbols(source: str) -> str:
    """LaTeX source with its symbols in maths mode. A Greek word stays text, for the engines that have its font."""
    if source.isascii():
        return source
    pieces = _GREEK_WORD.split(source)
    pieces[::2] = map(_spelt, pieces[::2])
    return "".join(pieces)


def _spelt(source: str) -> str:
    """Braces keep TeX from adding space that was not measured, and from seeing two superscripts on one symbol."""
    pieces = []
    for is_maths, run in groupby(source, lambda letter: in_maths(letter) is not None):
        letters = list(run)
        each = "{%s}" if len(letters) > 1 else "%s"
        pieces += ["$", *(each % in_maths(letter) for letter in letters), "$"] if is_maths else letters
    return "".join(pieces)
