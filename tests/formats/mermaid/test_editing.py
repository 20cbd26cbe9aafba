import random
from dataclasses import replace

import pytest

from tests.support.mermaid_texts import KINDS
from windrose_core import formats
from windrose_core.errors import InputError
from windrose_core.formats.editing import edit_edge, edit_vertex
from windrose_core.model.directions import ANY, EAST, NORTH, WEST

LABELS = [
    "ok",
    'say "hi"',
    "a|b [c] (d) {e}",
    "k: v; w",
    "one\ntwo",
    "<b>&amp;#35;",
    "`x` \\n",
    "%% no",
    "a --> b",
    "$$",
]
LABELS += ["direction LR", "style a:#f00;", "end note", "two  spaces", "a\n\nb"]


def lines(text):
    return text.replace(" / ", "\n  ")


@pytest.mark.parametrize(
    ("before", "index", "changes", "after"),
    [
        ("p --> q / %% mine / q --> r", 0, {"direction": EAST}, "p --> q / %% windrose: p -> q E / %% mine / q --> r"),
        ("p --> q / %% windrose: q -> p N # why", 0, {"direction": EAST}, "p --> q / %% windrose: q -> p W # why"),
        ("p --> q / %% windrose: p -> q E / r", 0, {"direction": None}, "p --> q / r"),
        ("p --> q & q", 1, {"direction": WEST}, "p --> q & q / %% windrose: p -> q W #2"),
        ("p --> q & q / %% windrose: p -> q E", 0, {"direction": None}, "p --> q & q / %% windrose: p -> q E #2"),
        ("p -. old .-> q", 0, {"label": "new"}, 'p -.->|"new"| q'),
        ("p---|old|oven", 0, {"label": None}, "p--- oven"),
        ("p -- old --> / %% {} / q", 0, {"label": "new"}, 'p --> / %% {} / |"new"| q'),
        ("p --> q & r", 1, {"label": "x"}, 'p --> q / p -->|"x"| r'),
        ("p --> q", 0, {"color": "red"}, "p --> q / linkStyle 0 stroke:red"),
        ("p --> q / linkStyle 0 color:blue,stroke:red;", 0, {"color": None}, "p --> q / linkStyle 0 color:blue;"),
    ],
)
def test_an_edge_of_a_flowchart(before, index, changes, after):
    assert edit_edge(lines(f"graph TD / {before}\n"), index, changes) == lines(f"graph TD / {after}\n")


@pytest.mark.parametrize(
    ("before", "changes", "after"),
    [
        ("graph TD / p:::c --> q", {"label": "A"}, 'graph TD / p["A"]:::c --> q'),
        ("graph TD / p[x] --> q / p{y}", {"label": "A"}, 'graph TD / p[x] --> q / p{"A"}'),
        ("graph TD / p / style p fill:pink", {"color": "red"}, "graph TD / p / style p fill:pink,stroke:red"),
        ("graph TD / p / style p stroke:red", {"color": None}, "graph TD / p"),
        ("graph TD / style p stroke-width:0", {"color": "red"}, "graph TD / style p stroke-width:1px,stroke:red"),
        ("stateDiagram / p : x; q", {"label": None}, "stateDiagram / p ; q"),
        ("stateDiagram / p --> q", {"label": "A"}, "stateDiagram / p --> q / p : A"),
        ('stateDiagram / state "x" as p / p : y', {"label": "A"}, 'stateDiagram / state "A" as p / p'),
        ("architecture-beta / service p(disk)", {"label": "A"}, 'architecture-beta / service p(disk)["A"]'),
        ("architecture-beta / service p", {"color": "red"}, "architecture-beta / service p / %% windrose: p color red"),
    ],
)
def test_a_vertex(before, changes, after):
    assert edit_vertex(lines(before), "p", changes) == lines(after)


def test_a_start_is_written_as_in_the_diagram():
    text = lines("stateDiagram / [*] --> p")
    assert edit_edge(text, 0, {"direction": EAST}) == text + lines(" / %% windrose: [*] -> p E")
    with pytest.raises(InputError, match="no label"):
        edit_vertex(text, "[start]", {"label": "Go"})


def test_an_architecture_says_directions_by_its_sides():
    text = lines("architecture-beta / service p / service q / p:T --> B:q")
    assert edit_edge(text, 0, {"direction": WEST}).endswith("p:L --> R:q")
    assert edit_edge(text, 0, {"direction": NORTH & EAST}).endswith("p:T --> L:q")
    assert edit_edge(text, 0, {"direction": ANY}).endswith("%% windrose: p -> q any")
    with pytest.raises(InputError, match="no flow"):
        edit_edge(text, 0, {"direction": None})


def test_markdown_round_the_diagram_stays():
    page = "# Title\n\n```mermaid\ngraph TD\n  p --> q\n{}```\n\np --> q\n"
    for form in page, page.removeprefix("# Title\n\n"), page.replace("\n", "\r\n"):
        line = "  style q stroke:red" + ("\r\n" if "\r" in form else "\n")
        assert edit_vertex(form.format(""), "q", {"color": "red"}) == form.format(line)


def edited_at_random(text, rng):
    """The text after one edit, which must have changed that and nothing else."""
    before = formats.parse(text)
    vertices, edges = list(before.vertices), list(before.as_written)
    key = rng.choice(["direction", "direction", "label", "color", "dashed"])
    value = rng.choice(
        {"direction": [EAST, NORTH, 1], "label": LABELS, "color": ["red", "#0a0"], "dashed": [True]}[key]
    )
    value = value if rng.random() < 0.7 else False if key == "dashed" else None
    if edges and (key == "direction" or rng.random() < 0.5):
        index = rng.randrange(min(len(edges), 4))
        if key == "direction" and text.startswith("architecture"):
            value = value or ANY
        text = edit_edge(text, index, {key: value})
        found = formats.parse(text).as_written[index]
        if key == "direction" and not value:
            assert not found.stated
            value = found.direction
        edges[index] = edges[index]._replace(**{key: value})
        if key in ("direction", "dashed"):  # dashes take the place of dots
            edges[index] = edges[index]._replace(stated=found.stated, dotted=found.dotted)
    elif vertices and key != "direction":
        index = rng.randrange(min(len(vertices), 4))
        if key == "label" and (vertices[index].label == "" or not value):
            return text
        text = edit_vertex(text, vertices[index].name, {key: value})
        vertices[index] = replace(vertices[index], **{key: value})
    after = formats.parse(text)
    assert (list(after.vertices), list(after.as_written), after.groups) == (vertices, edges, before.groups), text
    return text


@pytest.mark.parametrize("kind", KINDS)
def test_an_edit_changes_one_thing(kind):
    rng = random.Random(2)
    for _ in range(40):
        text = kind(rng)
        remarks = text.count("%% a remark")
        for _ in range(6):
            text = edited_at_random(text, rng)
        assert text.count("%% a remark") == remarks
