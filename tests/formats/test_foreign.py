import pytest

from tests.support.instances import edges_of, refusal


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("GDF", "nodedef>name VARCHAR\np\nq\nedgedef>node1,node2\np,q"),
        ("LEDA", "#header\nLEDA.GRAPH\nstring\nint\n-2\n1\n|{p}|\n0"),
        ("Rome", "7 0\n8 0\n#\n1 0 7 8\n"),
        ("TGF", "p Quay\nq Dock\n#\np q\n"),
        ("TGF", "1 Old quay\n2 Dock\n#\n1 2 ferry\n"),
        ("Mermaid without its first line", "%% mine\n  p -->|no| q"),
        ("Pajek", '*Vertices\t2\n1\t"p"\t0.1\t0.2\n2\t"q"\t0.3\t0.1\n*Edges\n1\t2'),
        ("Trizbort", '<?xml version="1.0"?>\n<trizbort version="1"><map><room id="1"/></map></trizbort>'),
        ("METIS", "% a star\n4 3\n2 3 4\n1\n1\n1"),
        ("METIS", "4 4\n2 4\n1 3\n2 4\n1 3"),
        ("METIS", "2 1 1\n2 9\n1 9"),
        ("UCINET", "DL n=2\nformat = edgelist1\ndata:\n1 2"),
        ("ELK", '{"id": "g", "children": [{"id": "p"}], "edges": [{"sources": ["p"], "targets": ["p"]}]}'),
        ("GTFS", "trip_id,arrival_time,stop_id,stop_sequence\nt,08:00:00,p,1"),
        ("Ipe", '<?xml version="1.0"?>\n<!DOCTYPE ipe SYSTEM "ipe.dtd">\n<ipe version="70218"><page/></ipe>'),
        ("draw.io", '<mxfile host="app"><diagram/></mxfile>'),
        ("TikZ", "\\begin{tikzpicture}\n\\draw (p) -- (q);\n\\end{tikzpicture}"),
        ("PlantUML", "@startuml\np -> q\n@enduml"),
    ],
)
def test_refused_by_name(name, text):
    assert name in refusal(text)
    assert "which Windrose does not read. " in refusal(text)


@pytest.mark.parametrize(
    "text",
    [
        "p q\nq r\n#\np r",
        "p x NE\nq y NE\n#\np q SE",
        "p at 0, 0\nq at 1, 1\n#\np q",
        "flowchart\np q",
        "dl n",
        "graph TDX",
        "c d NE\np edge",
    ],
)
def test_text_that_merely_resembles_one_is_read(text):
    assert edges_of(text)
