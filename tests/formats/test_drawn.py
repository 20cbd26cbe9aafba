import json
from pathlib import Path

import pytest

from windrose_core import formats
from windrose_core.errors import InputError
from windrose_core.formats.editing.document import Document
from windrose_core.formats.editing.text import Edit
from windrose_core.instance import Spot, Trail
from windrose_core.model.directions import NORTH

SAVED = (Path(__file__).parent / "frozen" / "v1-drawn.txt").read_text()


@pytest.mark.parametrize("format", ["text", "json", "dot", "graphml"])
def test_a_saved_drag_opens_and_changes_nothing_of_the_graph(format):
    instance = formats.parse(formats.write(formats.parse(SAVED), format))
    assert [vertex.spot for vertex in instance.vertices] == [Spot((0, 0)), Spot((42.25, 96), True), Spot((40, 170))]
    assert [edge.trail for edge in instance.as_written] == [Trail(((31.5, 48),), 0.4, -12), Trail(((31.5, 48),)), None]
    assert {edge.direction for edge in instance.edges} == {NORTH}


def test_renaming_and_deleting_reach_the_drawn_lines():
    edit = Edit(Document(SAVED))
    edit.rename("b", "new")
    edit.delete(["a"], [])
    assert (
        edit.text == 'scale: 1\nnew -> e\ndrawn: new at 42.25, 96 by-hand\ndrawn: "e" at 40, 170\ndrawn: gone at 5, 5\n'
    )


@pytest.mark.parametrize("line", ["drawn: a", "drawn: a at 1", "drawn: a -> b label-at 2", "drawn: a -> b aside 1e9"])
def test_a_faulty_line_is_named(line):
    with pytest.raises(InputError) as caught:
        formats.parse("a -> b\n" + line)
    assert caught.value.line == 2


@pytest.mark.parametrize("value", [{"via": 3}, {"via": [[1, "x"]]}, {"label_at": "half"}])
def test_a_faulty_attribute_is_refused(value):
    edges = [{"source": "a", "target": "b", "windrose_drawn": value}]
    with pytest.raises(InputError):
        formats.parse(json.dumps({"nodes": [{"id": "a"}, {"id": "b"}], "edges": edges}))
