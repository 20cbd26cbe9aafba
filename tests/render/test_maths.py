import xml.etree.ElementTree as ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.render.pictures import SVG, kite, svg_of, with_class
from windrose_core.measure.maths import COMMANDS
from windrose_core.measure.text import wrap
from windrose_core.render import Options, export
from windrose_core.render.writers.latex import escape


def as_latex(label):
    return escape(wrap(label, 99, 1, maths=True)[0])


@pytest.mark.parametrize(
    ("label", "source"),
    [
        ("$v_1$", "$v_{1}$"),
        ("$x^{n-1}_i + 2$", "$x_{i}^{n-1}+2$"),
        ("at $u''$ & $\\alpha$", r"at $u''$ \& $\alpha$"),
        ("$λx$", r"$\lambda x$"),
        ("$x^2'$", "$x^{2}{}'$"),
        ("$a_1$$_2$", "$a_{1}{}_{2}$"),
    ],
)
def test_a_formula_is_written_afresh(label, source):
    assert as_latex(label) == source


@pytest.mark.parametrize("label", ["$5 or $6", r"$\input{x}$", "$x_1_2$", "$x^{2$", "$x_$", "$^^5c$", "$a%b$", "$x"])
def test_all_else_stays_text(label):
    assert as_latex(label) == escape(label)


@given(st.lists(st.sampled_from([*"$$$_^{}'x1+ %#&\\", r"\alpha", r"\input", r"\def"]), min_size=1, max_size=12))
def test_no_label_brings_a_command_of_its_own(pieces):
    label = "a" + "".join(pieces)
    formulas = as_latex(label).replace(r"\$", "").split("$")[1::2]
    for formula in formulas:
        assert all(command.startswith(tuple(COMMANDS.values())) for command in formula.split("\\")[1:])
        assert formula.count("{") == formula.count("}")
        assert not set(formula) & set("%#&")
    ElementTree.fromstring(export(kite([label, *"bcde"]), "svg", Options(math=True)))


def test_maths_is_off_unless_asked_for():
    result = kite(["$v_1$", *"bcde"])
    assert with_class(svg_of(result), "label")[0].text == "$v_1$"
    letter, index = with_class(svg_of(result, math=True), "label")[0].iter(SVG + "tspan")
    assert (letter.text, letter.get("font-style"), index.text, index.get("font-style")) == ("v", "italic", "1", None)
    assert float(index.get("dy")) > 0
