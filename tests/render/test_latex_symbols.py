import subprocess

import pytest

from tests.render.pictures import kite
from tests.render.test_latex import compiled_text, needs_latex
from windrose_core.render import export
from windrose_core.render.writers.latex import escape
from windrose_core.render.writers.latex_symbols import in_maths


@pytest.mark.parametrize(
    ("text", "source"),
    [
        ("α ≥ −1", r"$\alpha$ $\geq$ $-$1"),
        ("x₁² ⊄ ℝ", r"x${_{1}}{^{2}}$ $\not\subset$ $\mathbf{R}$"),
        ("$≠$", r"\$$\neq$\$"),
        ("Αθήνα Δt", r"Αθήνα $\Delta$t"),
    ],
)
def test_symbols_go_into_maths_mode(text, source):
    assert escape(text) == source


def test_symbols_ask_for_no_other_engine():
    names = ["≥", "≤", "≠", "α", "−"]
    assert "LuaLaTeX" not in export(kite(names), "tikz") and "luatex" not in export(kite(names), "ipe")


@needs_latex
def test_pdflatex_prints_symbols_and_greek_words(tmp_path):
    printed = compiled_text(tmp_path, export(kite(["a≥b", "≤", "α", "−1", "θάλασσα"]), "tikz"))
    assert all(piece in printed.replace(" ", "") for piece in ("a≥b", "≤", "−1", "θαλασσα"))
    assert "Type 3" not in subprocess.check_output(["pdffonts", "main.pdf"], cwd=tmp_path, text=True)


@needs_latex
def test_every_spelling_compiles_without_a_package(tmp_path):
    letters = [letter for letter in map(chr, range(0x80, 0x1D800)) if in_maths(letter)]
    body = "\n".join(escape(2 * letter) for letter in letters)
    assert body.isascii()
    assert "∀∀" in compiled_text(tmp_path, rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}")
