"""Small results to draw, and ways to read a picture back."""

import xml.etree.ElementTree as ElementTree
from dataclasses import replace
from fractions import Fraction
from itertools import chain, repeat

from windrose_core.instance import Edge, Instance, Vertex
from windrose_core.model.answer import Conflict
from windrose_core.model.directions import NE, direction_between
from windrose_core.model.drawing import Drawing, given_drawing
from windrose_core.render import Options, export
from windrose_core.render.scene import Text, primitives
from windrose_core.result import Result

SVG = "{http://www.w3.org/2000/svg}"
HOSTILE = ["<b>x</b>", "a&b %_#", r"\input{x}", '"]]>--', "^^5c $~{"]


def drawn(points, pairs, names=None):
    """A "yes" whose edges head the way they are drawn."""
    names = names or [chr(ord("a") + index) for index in range(len(points))]
    vertices = tuple(Vertex(name, position=point) for name, point in zip(names, points))
    edges = tuple(Edge(u, v, direction_between(points[u], points[v])) for u, v in pairs)
    instance = Instance(vertices, edges)
    return Result(instance, "yes", drawing=given_drawing(instance), style="tidy")


def dressed(result, vertices=(), edges=()):
    """The same drawing, with these fields changed on its first vertices and edges."""
    instance = result.instance
    vertices = tuple(replace(v, **fields) for v, fields in zip(instance.vertices, chain(vertices, repeat({}))))
    edges = tuple(e._replace(**fields) for e, fields in zip(instance.edges, chain(edges, repeat({}))))
    return replace(result, instance=replace(instance, vertices=vertices, edges=edges), sizes=None)


def kite(names=None):
    points = [(0, 0), (1.0, 0.8), (2.1, 0.1), (1.1, -0.8), (3.0, 1.0)]
    return drawn(points, [(0, 1), (1, 2), (2, 3), (3, 0), (2, 4)], names)


def lattice(side, name=str):
    points = [(0.7 * (a - b), 0.7 * (a + b)) for a in range(side) for b in range(side)]
    pairs = [(i, i + 1) for i in range(side * side) if (i + 1) % side]
    pairs += [(i, i + side) for i in range(side * side - side)]
    return drawn(points, pairs, [name(index) for index in range(len(points))])


def sliver(digits):
    """A triangle so thin that it is flat in fewer decimals."""
    thin = Fraction(1, 10**digits)
    return drawn([(0, 0), (Fraction(1, 3), Fraction(1, 3) + thin), (1, 1)], [(0, 1), (1, 2), (0, 2)])


def northward_cycle():
    """A "no": a, b and c in a row, an edge back from c that should head north-east, and a leaf."""
    instance = drawn([(0, 0), (1, 1), (2, 2), (2, 0)], [(0, 1), (1, 2), (1, 3)]).instance
    instance = replace(instance, edges=(Edge(2, 0, 1 << NE), *instance.edges))
    conflict = Conflict("cycle", (0, 1, 2), "the cycle only heads north")
    return Result(instance, "no", conflict.reason, conflict=conflict, diagram=given_drawing(instance))


def svg_of(result, **options):
    return ElementTree.fromstring(export(result, "svg", Options(**options)))


def with_class(root, name):
    return [element for element in root.iter() if name in element.get("class", "").split()]


def indices(elements):
    return sorted(int(element.get("data-index")) for element in elements)


def words(root, layer):
    return " ".join(text.text for group in with_class(root, layer) for text in group.iter(SVG + "text"))


def texts(scene, role):
    shapes = primitives(shape for layer in scene.layers.values() for shape in layer)
    return [shape for shape in shapes if isinstance(shape, Text) and shape.role == role]


def read_back(root):
    """The exact drawing in an SVG, with north up again."""

    def in_order(name):
        return sorted(with_class(root, name), key=lambda group: int(group.get("data-index")))

    circles = [group.find(SVG + "circle") for group in in_order("vertex")]
    points = [(Fraction(circle.get("cx")), -Fraction(circle.get("cy"))) for circle in circles]
    bends = []
    for group in in_order("edge"):
        pairs = [pair.split(",") for pair in group.find(SVG + "polyline").get("points").split()]
        first, *between, last = [(Fraction(x), -Fraction(y)) for x, y in pairs]
        assert (first, last) == (points[int(group.get("data-source"))], points[int(group.get("data-target"))])
        bends.append(tuple(between))
    return Drawing(points, bends)
