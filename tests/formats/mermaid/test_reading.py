import random
import subprocess
import sys

import pytest

from tests.support.mermaid_texts import KINDS, damaged
from windrose_core import formats
from windrose_core.errors import InputError
from windrose_core.formats.common import limits
from windrose_core.model.directions import direction_name


def flowchart(body):
    return formats.parse(f"flowchart TD\n{body}")


def states(body):
    return formats.parse(f"stateDiagram-v2\n{body}")


def pairs(instance):
    return [" ".join(instance.vertices[end].name for end in edge.ends) for edge in instance.as_written]


def frames(instance):
    return {
        group.name: (
            [instance.vertices[member].name for member in group.members],
            None if group.parent is None else instance.groups[group.parent].name,
        )
        for group in instance.groups
    }


def stated(instance):
    return [direction_name(edge.direction) if edge.stated else None for edge in instance.as_written]


def refusal(text, **options):
    with pytest.raises(InputError) as caught:
        formats.parse(text, **options)
    return str(caught.value)


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("graph LR; p-->q", "mermaid"),
        ("flowchart\n  p --> q", "mermaid"),
        ("graph\n  p{Well?} --> q", "mermaid"),
        ("\ufeff%% mine\r\n%%{init: {\n}}%%\r\nstateDiagram\r\n  p --> q", "mermaid"),
        ("---\ntitle: T\n---\narchitecture-beta\n", "mermaid"),
        ("```mermaid\ngraph TD\np --> q\n```\nSome words.", "mermaid"),
        ('<p align="center">Hi</p>\n\n~~~mermaid\ngraph TD\np --> q\n~~~\n', "mermaid"),
        ("graph TD {\n p -- q }", "dot"),
        ("graph\n{ p -- q }", "dot"),
        ("flowchart\npie\npie -> flowchart NE", "text"),
        ("pie\ncake", "text"),
        ("timeline -> p NE", "text"),
    ],
)
def test_detection(text, format):
    assert formats.detect(text) == format
    formats.parse(text)


def test_other_formats_do_not_import_the_reader():
    script = (
        "import sys; from windrose_core import formats\n"
        "for text in 'a -> b NE', 'graph { a -- b }', 'from,to\\na,b': formats.parse(text)\n"
        "print([name for name in sys.modules if 'mermaid' in name])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[]\n"


def test_markdown_gives_its_first_readable_fence_and_its_own_line_numbers():
    page = "# Notes\n\n```mermaid\npie\n```\n\n- item\n\n  ```mermaid\n  graph LR\n  p --> q{}\n  ```\n"
    assert pairs(formats.parse(page.replace("{}", "") + "```mermaid\ngraph LR\nx --> y\n```")) == ["p q"]
    assert refusal(page.replace("{}", " ?")).startswith("line 11, column 11:")


@pytest.mark.parametrize("text", ["sequenceDiagram\n p->>q: hi", 'pie title Pets\n "Cats" : 3', "xychart-beta\n"])
def test_other_types_are_refused_by_name(text):
    assert f"Mermaid's {text.split()[0]}." in refusal(text)
    assert f"Mermaid's {text.split()[0]}." in refusal(f"Words\n```mermaid\n{text}\n```")


def test_a_file_without_a_first_line():
    assert "flowchart TD" in refusal("p --> q", filename="mine.mmd")


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("p---oven", ["p ven"]),
        ("p--q-->r", ["p r"]),
        ("p&q --> r", ["p&q r"]),
        ("p & q --> r & s --> t", ["p r", "p s", "q r", "q s", "r t", "s t"]),
        ("p e1@--> q\ne1@{ animate: true }", ["p q"]),
        ("p-1-->q.2;q.2 -->\n ü\n --> endless", ["p-1 q.2", "q.2 ü", "ü endless"]),
        ("p --> p\np --> q\np --> q\nq --> p", ["p p", "p q", "p q", "q p"]),
    ],
)
def test_links(body, expected):
    instance = flowchart(body)
    assert pairs(instance) == expected
    assert {vertex.name for vertex in instance.vertices} == set(" ".join(expected).split())


@pytest.mark.parametrize(
    ("link", "expected"),
    [
        ("-->", {"heads": None, "label": None, "stated": False}),
        ("---", {"heads": "none", "directed": True}),
        ("<-- both -->", {"heads": "both", "label": "both"}),
        ("-. so so .->", {"dotted": True, "label": "so so"}),
        ('== "a == b" ==>', {"thick": True, "label": "a == b"}),
        ('--> |"f(x)"|', {"label": "f(x)"}),
        ("~~~", {"hidden": True}),
    ],
)
def test_kinds_of_link(link, expected):
    (edge,) = flowchart(f"p {link} q").as_written
    assert {key: getattr(edge, key) for key in expected} == expected


@pytest.mark.parametrize(
    ("written", "shape", "caption"),
    [
        ("", "box", "p"),
        ("(Go)", "rounded", "Go"),
        ("([Go])", "stadium", "Go"),
        ("[(Go)]", "cylinder", "Go"),
        ("(((Go)))", "doublecircle", "Go"),
        ("{{Go}}", "hexagon", "Go"),
        ("[/in/out/]", "parallelogram", "in/out"),
        ("[old]\np{new}\np", "diamond", "new"),
        ('@{ shape: db, label: "a, b}" }', "cylinder", "a, b}"),
        ("@{\n shape: doc\n label: a, b\n}", "note", "a, b"),
        ("@{ shape: fork }", "bar", ""),
        ('["one<br/>two\n   three"]', "box", "one\ntwo\nthree"),
        ('["#quot;#9829;#quot; &lt;b&gt; #nothing;"]', "box", '"♥" <b> #nothing;'),
        ('["`**bold _and_** snake_case_name`"]', "box", "bold and snake_case_name"),
        ('["**as typed** List<T>"]', "box", "**as typed** List<T>"),
        ('(<a href="javascript:f">fa:fa-car Go</a>)', "rounded", "Go"),
        ('["$$x \\neq y$$"]', "box", "$x \\neq y$"),
    ],
)
def test_nodes(written, shape, caption):
    (vertex,) = flowchart(f"p{written}").vertices
    assert (vertex.shape, vertex.caption) == (shape, caption)


def test_flow_and_title():
    instance = formats.parse('---\nconfig:\n  title: no\ntitle: "Orders: 2"\n---\ngraph RL\np --> q')
    assert (instance.title, instance.flow, direction_name(instance.edges[0].direction)) == ("Orders: 2", "W", "W")
    assert formats.parse("flowchart\np --> q").flow == states("p").flow == "S"


def test_styles_cascade():
    instance = flowchart(
        "p:::hot --> q --> r e@--> s\n"
        "classDef default stroke:gray\nclassDef hot fill:#F00,stroke:#00000080,stroke-dasharray: 5 5;\n"
        "class q,e hot\nstyle q fill:gold,stroke-width:4px\nlinkStyle default stroke:navy\nlinkStyle 1 stroke:teal"
    )
    assert [(v.fill, v.color, v.dashed, v.thick) for v in instance.vertices[:3]] == [
        ("#f00", "#7f7f7f", True, False),
        ("gold", "#7f7f7f", True, True),
        (None, "gray", False, False),
    ]
    assert [(e.color, e.dashed) for e in instance.edges] == [("navy", False), ("teal", False), ("#7f7f7f", True)]


def test_what_is_left_out_is_named():
    notices = " ".join(flowchart('p[[x]] --x q\nclick p "https://example.org/a;b"\nstyle q color:red').notices)
    assert all(what in notices for what in ("subroutine", "crosses", "click", "text styles"))
    assert "example.org" not in notices


def test_a_node_belongs_to_the_first_subgraph_to_end():
    instance = flowchart(
        "subgraph out [Outer]\np --> q\nsubgraph In here\ndirection LR\nq\nend\nend\nsubgraph z\np\nr\nend"
    )
    assert frames(instance) == {"out": (["p"], None), "subGraph0": (["q"], "out"), "z": (["r"], None)}
    assert {(group.label, group.flow) for group in instance.groups} == {("Outer", None), ("In here", "E"), ("z", None)}


def test_links_to_a_subgraph_arrive_at_its_first_and_leave_its_last():
    instance = flowchart("p --> box --> q --> bare\nsubgraph box\nlast\nfirst --> last\nend\nsubgraph bare[Nil]\nend")
    assert pairs(instance) == ["p first", "last q", "q bare", "first last"]
    assert [edge.groups for edge in instance.as_written[:3]] == [(None, 0), (0, None), (None, None)]
    assert "Nil" in [vertex.caption for vertex in instance.vertices]


def test_each_composite_and_region_has_its_own_start():
    instance = states("[*] --> On\nstate On {\n[*] --> p\n--\n[*] --> q\nq --> [*]\n}\nOn --> [*]")
    assert frames(instance) == {
        "On": ([], None),
        "region 1 of On": (["[start of region 1 of On]", "p"], "On"),
        "region 2 of On": (["[start of region 2 of On]", "q", "[end of region 2 of On]"], "On"),
    }
    assert [(group.label, group.dashed) for group in instance.groups] == [("On", False), (None, True), (None, True)]
    assert pairs(instance)[0] == "[start] [start of region 1 of On]"
    assert pairs(instance)[-1] == "[end of region 2 of On] [end]"


def test_kinds_of_state():
    instance = states(
        'state c <<choice>>\nstate f <<fork>>\nstate "One" as p\np : two\n[*] --> p\np --> [*] : at 9:30\n'
        "note left of p\n  Mind\n  this\nend note\nclass p hot\nclassDef hot fill:pink"
    )
    assert [(vertex.shape, vertex.caption) for vertex in instance.vertices] == [
        ("diamond", ""),
        ("bar", ""),
        ("rounded", "One\ntwo"),
        ("point", ""),
        ("doublecircle", ""),
        ("note", "Mind\nthis"),
    ]
    _, last, note = instance.as_written
    assert (last.label, note.dotted, note.heads, note.stated) == ("at 9:30", True, "none", False)
    assert instance.vertices[2].fill == "pink"


def test_the_sides_of_an_architecture_state_directions():
    instance = formats.parse(
        "architecture-beta\nservice p(database)[Store] in g\ngroup g(cloud)[Site]\nservice q\nservice r\njunction j\n"
        "p{group}:R --> L:q\nq:R -[feeds]- T:r\nr:B <-- T:j\nj:L -- L:p"
    )
    assert stated(instance) == ["E", "SE", "S", "any"]
    assert [(edge.directed, edge.heads) for edge in instance.as_written[:3]] == [
        (True, None),
        (False, None),
        (True, "source"),
    ]
    assert (instance.as_written[0].groups, instance.as_written[1].label) == ((0, None), "feeds")
    assert frames(instance) == {"g": (["p"], None)}


def test_comments_state_directions():
    instance = flowchart(
        "%% windrose: q -> p east\np --> q --> r\nr --> s\nr --> s\nr --> g\nsubgraph g\nt\nend\n"
        "%% windrose: r -> s SE #2\n%%windrose: r -> s S\n%% windrose: r -> g W color red\n%% windrose: p -> gone N"
    )
    assert stated(instance) == ["W", None, "S", "SE", "W"]
    assert instance.as_written[-1].color == "red"
    assert any("p -> gone N" in notice for notice in instance.notices)
    assert stated(states("[*] --> p\np --> [*]\n%% windrose: p -> [*] E")) == [None, "E"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("graph TD\n  p[f(x)] --> q", "line 2, column 6: Expected “]”"),
        ("graph TD\n  p[open --> q\n  q --> r", "line 2, column 4: Expected a “]” to close"),
        ("graph TD\n  p -> q", "line 2, column 5: Expected a link"),
        ("graph TD\n  p -- what q", "line 2, column 5: Expected the link that starts here to end"),
        ("graph TD\n  p --> end", "line 2, column 9: Mermaid keeps “end”"),
        ("graph TD\n  subgraph g\n  p", "line 2, column 3: Expected an “end”"),
        ("graph TD\n  p --> q\n  linkStyle 1 stroke:red", "line 3, column 13: No link has the number “1”"),
        ("graph TD\n  p --> q\n  %% windrose: p -> q sideways", "line 3, column 23: Expected a direction"),
        ("graph TD\n  style p", "line 2, column 10: Expected a style"),
        ("stateDiagram\n  state p {\n  q", "line 2, column 3: Expected a “}”"),
        ("stateDiagram\n  p-q --> r", "line 2, column 4: Expected “-->”"),
        ("architecture-beta\n  service p\n  p:R -- L:q", "line 3, column 12: No service or junction is named “q”"),
        ("architecture-beta\n  group g in g", "line 2, column 14: The group “g” would lie within itself"),
    ],
)
def test_errors_have_their_place(text, message):
    assert refusal(text).startswith(message)


def test_limits():
    many = " & ".join(f"n{number}" for number in range(800))
    assert limits.TOO_MANY_EDGES in refusal(f"graph TD\n{many} --> {many}")
    assert limits.TOO_MANY_EDGES in refusal("graph TD\np" + "==>p" * (limits.MAX_EDGES + 1))
    assert len(flowchart('p["' + "--> " * (limits.MAX_EDGES + 1) + '"]').vertices) == 1
    assert limits.TOO_DEEP in refusal("graph TD\n" + "subgraph g\n" * 5000)
    assert limits.TOO_DEEP in refusal("stateDiagram\n" + "state g {\n" * 5000)
    for order in range(300), range(300, 0, -1):
        assert limits.TOO_DEEP in refusal("graph TD\n" + "".join(f"subgraph g{k}\ng{k + 1}\nend\n" for k in order))
    deepest = "".join(f"subgraph g{k}\n" for k in range(limits.MAX_DEPTH)) + "p\n" + "end\n" * limits.MAX_DEPTH
    assert len(flowchart(deepest).groups) == limits.MAX_DEPTH


@pytest.mark.parametrize("kind", KINDS)
def test_damaged_texts_are_read_or_refused_with_a_place(kind):
    rng, refusals = random.Random(1), []
    for _ in range(400):
        text = kind(rng)
        formats.parse(text)
        try:
            formats.parse(damaged(text, rng), "mermaid")
        except InputError as error:
            refusals.append(error)
    assert refusals
    assert all(error.line and error.column for error in refusals)
