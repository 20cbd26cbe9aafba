import os
import re
import shutil
import subprocess
import unicodedata
import xml.etree.ElementTree as ElementTree
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.render.pictures import HOSTILE, drawn, dressed, kite, northward_cycle, sliver
from windrose_core.geometry.check import find_fault
from windrose_core.instance import TransitLine
from windrose_core.model.drawing import Drawing
from windrose_core.render import Options, export
from windrose_core.render.writers.latex import escape
from windrose_core.render.writers.latex_symbols import in_maths

OWN_COMMANDS = re.compile(
    r"\\mbox\{\\ifdefined\\textdir\\textdir TRT\\fi\{\}[^\x00-\x1f!-\x7f]*\}"
    r"|\\text[a-z]+\{\}|\\dots\{\}|\\kern0pt|\{\\ttfamily\\char34\}|\\[#$%&_{}]"
)


def has_latex():
    files = ["standalone.cls", "tikz.sty"]
    tools = all(map(shutil.which, ["pdflatex", "pdftotext", "kpsewhich"]))
    return tools and subprocess.run(["kpsewhich", *files], capture_output=True).returncode == 0


needs_latex = pytest.mark.skipif(not has_latex(), reason="needs pdfLaTeX, TikZ and pdftotext")


def compiled_text(folder, source):
    (folder / "main.tex").write_text(source, encoding="utf-8")
    subprocess.run(["pdflatex", "-interaction=batchmode", "main"], cwd=folder, check=True, capture_output=True)
    return subprocess.check_output(["pdftotext", "-raw", "main.pdf", "-"], cwd=folder, encoding="utf-8")


def tikz_vertices(text):
    discs = re.findall(r"\) at \((\S+),(\S+)\)", text.split("% vertices")[1].split("% edges")[0])
    return [(Fraction(x), Fraction(y)) for x, y in discs]


def ipe_vertices(text):
    paths = ElementTree.fromstring(text).findall("page/group[@layer='vertices']/path")
    return [tuple(map(Fraction, path.text.split()[4:6])) for path in paths]


@given(st.text(st.sampled_from("\\{}%$#&^_~ \n\rinputא") | st.characters()))
def test_escaped_text_holds_no_command_of_the_user_s(text):
    text = "".join(letter for letter in unicodedata.normalize("NFC", text) if not in_maths(letter))
    assert not set(OWN_COMMANDS.sub("", escape(text))) & set("\\{}%$#&^_~\n\r")


@pytest.mark.parametrize(("format", "read"), [("tikz", tikz_vertices), ("ipe", ipe_vertices)])
@pytest.mark.parametrize("digits", [1, 9, 60])
def test_the_coordinates_are_a_valid_drawing(format, read, digits):
    result = sliver(digits)
    text = export(result, format)
    assert find_fault(result.instance, Drawing(read(text), [()] * 3)) is None
    assert ("may" in text and "touch or cross" in text) == (digits > 1)


def test_a_long_drawing_stays_within_tex_s_largest_length():
    path = drawn([(i, i % 2) for i in range(900)], [(i, i + 1) for i in range(899)], list(map(str, range(900))))
    assert 4000 < 0.75 * max(x for x, _ in tikz_vertices(export(path, "tikz"))) < 14_000


def test_ipe_labels_are_escaped_for_latex_and_for_xml():
    root = ElementTree.fromstring(export(kite(HOSTILE), "ipe"))
    labels = [text.text for text in root.findall("page/group[@layer='vertices']/text")]
    assert labels == [rf"\textsf{{{escape(name)}}}" for name in HOSTILE]


@needs_latex
def test_tikz_compiles_alone_and_prints_hostile_labels(tmp_path):
    printed = compiled_text(tmp_path, export(kite([*HOSTILE[:4], "京 ^^5c $~{"]), "tikz"))
    assert printed.count("\f") == 1
    assert all(piece in printed for piece in ("<b>x</b>", "a&b", r"\input{x}", "5c $"))


@needs_latex
def test_tikz_can_be_input_into_a_document(tmp_path):
    (tmp_path / "figure.tex").write_text(export(northward_cycle(), "tikz"), encoding="utf-8")
    document = r"\documentclass{article}\usepackage{tikz}\begin{document}\input{figure}Afterword\end{document}"
    printed = compiled_text(tmp_path, document)
    assert "cannot be drawn" in printed
    assert "Afterword" in printed


def everything():
    """Each shape and kind of label, with hostile words and with letters beyond TeX's first encoding."""
    labels = [{"label": "[a]\n[b]\n*c"}, {"label": "it's `90°` $5 ąþ©"}, {"label": "$v'_1^2 \\le x^2'$"}, {}, {}]
    shapes = ["box", "diamond", "circle", "dot", None]
    vertices = [label | {"shape": shape, "color": "teal"} for label, shape in zip(labels, shapes)]
    edges = [{"label": label, "color": "#c00", "dashed": True} for label in HOSTILE[:4]]
    return dressed(kite(HOSTILE), vertices, [*edges, {"lines": (TransitLine("%}", "red"), TransitLine("2", "blue"))}])


def pdf_facts(folder, name):
    """Its width in centimetres, and whether any font is a bitmap."""
    info, fonts = (subprocess.check_output([tool, name], cwd=folder, text=True) for tool in ("pdfinfo", "pdffonts"))
    return round(float(re.search(r"Page size: +(\S+)", info)[1]) * 2.54 / 72, 2), "Type 3" in fonts


def without_latin_modern(source):
    assert "{lmodern.sty}" in source
    return source.replace("{lmodern.sty}", "{absent.sty}")


def test_tikz_joins_named_nodes():
    text = export(dressed(kite(["a", "b", "Old Town", "old.town", "Old-Town"]), edges=[{"color": "red"}]), "tikz")
    assert "\n\\draw[->] (b) -- (Old-Town);\n" in text
    assert re.search(r"\\node\[vertex\] \(a\) at \(\S+\) \{a\};", text)
    assert len(set(re.findall(r"\] \((\S+)\) at", text))) == 5
    assert text.count("/.style") <= 5


@needs_latex
def test_tikz_has_the_width_asked_for_and_needs_no_latin_modern(tmp_path):
    source = export(everything(), "tikz", Options(math=True, rounded=True, width="9cm"))
    printed = compiled_text(tmp_path, without_latin_modern(source))
    assert all(piece in printed for piece in ("<b>x</b>", "[b]", "*c", r"\input{x}", "$5", "%}"))
    assert pdf_facts(tmp_path, "main.pdf") == (9, False)


@needs_latex
def test_two_figures_with_diamonds_can_be_input_in_boxes(tmp_path):
    (tmp_path / "figure.tex").write_text(export(dressed(kite(), [{"shape": "diamond", "label": "Why"}]), "tikz"))
    figures = r"\resizebox{5cm}{!}{\input{figure}}" * 2
    document = rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{figures}\end{{document}}"
    assert compiled_text(tmp_path, document).count("Why") == 2


@needs_latex
@pytest.mark.skipif(not shutil.which("ipetoipe"), reason="needs Ipe")
@pytest.mark.parametrize("edit", [str, without_latin_modern])
def test_ipe_opens_the_file(tmp_path, edit):
    source = export(everything(), "ipe", Options(math=True, rounded=True, width="9cm"))
    (tmp_path / "figure.ipe").write_text(edit(source), encoding="utf-8")
    environment = os.environ | {"IPELATEXDIR": str(tmp_path)}
    subprocess.run(["ipetoipe", "-pdf", "figure.ipe"], cwd=tmp_path, env=environment, check=True)
    assert r"\input{x}" in subprocess.check_output(["pdftotext", "figure.pdf", "-"], cwd=tmp_path, text=True)
    assert pdf_facts(tmp_path, "figure.pdf") == (9, False)
