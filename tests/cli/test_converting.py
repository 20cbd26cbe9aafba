"""PNG and PDF from the command."""

import struct
import sys

import pytest
from pypdf import PdfReader

from windrose_core.cli import main


@pytest.fixture
def draw(tmp_path):
    (tmp_path / "map.txt").write_text("Harbour -> Mühle E line 1 red\nMühle -> Tower N line 1 red", encoding="utf-8")

    def run(name, *flags):
        status = main(["draw", str(tmp_path / "map.txt"), "--style", "schematic", "-o", str(tmp_path / name), *flags])
        return status, tmp_path / name

    return run


@pytest.mark.parametrize(("width", "pixels"), [("801px", 801), ("2in", 600), ("10cm", 1181)])
def test_a_png_has_its_width(draw, width, pixels):
    status, path = draw("map.png", "--width", width)
    assert status == 0
    assert path.read_bytes()[:4] == b"\x89PNG"
    assert struct.unpack(">I", path.read_bytes()[16:20]) == (pixels,)


def test_a_pdf_has_its_width_and_keeps_its_text(draw):
    status, path = draw("map.pdf", "--width", "5in")
    (page,) = PdfReader(path).pages
    assert status == 0
    assert float(page.mediabox.width) == pytest.approx(360)
    assert "Mühle" in page.extract_text()


def test_a_png_that_is_too_large_is_refused(draw, capsys):
    status, path = draw("map.png", "--width", "160in")
    assert (status, path.exists()) == (2, False)
    assert "smaller --width" in capsys.readouterr().err


def test_without_the_extra_the_error_says_what_to_install(draw, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "vl_convert", None)
    status, path = draw("map.pdf")
    assert (status, path.exists()) == (2, False)
    assert "windrose-planarity[print]" in capsys.readouterr().err
