"""The flow network of Lemma 6, beside the graph: ambiguous vertices offer, and faces demand."""

from collections.abc import Collection, Iterator

from windrose_core.measure.text import MIDDLE, wrap
from windrose_core.render import Scene
from windrose_core.render.scene import Disc, Line, Paint, Primitive, Text, magnified
from windrose_core.teaching.steps.plane_drawing import PlaneDrawing

_MOST_ROWS = 14  # a taller network would dwarf the graph
_ROW, _WIDTH, _GAP = 40, 110, 120  # pixels
_SIZE = 13  # pixels of type


def add_network(scene: Scene, shown: PlaneDrawing, large: Collection[int], blamed: Collection[int]) -> None:
    """Faces that need nothing are left out, and so is a network too large to read."""
    faces = [index for index, demand in enumerate(shown.demands) if demand]
    if not faces or max(len(faces), len(shown.ambiguous)) > _MOST_ROWS or scene.extent is None:
        return
    _, top, right, bottom = scene.extent
    zoom = max(1, round((bottom - top) / 480, 1))
    shapes = _network(shown, faces, large, blamed)
    scene.add("notes", magnified(shapes, zoom, (right + _GAP * zoom, (top + bottom) / 2)))


def _network(
    shown: PlaneDrawing, faces: list[int], large: Collection[int], blamed: Collection[int]
) -> Iterator[Primitive]:
    tail = shown.plane.tail
    offers = [(tail[c], face, c in large) for face in faces for c in shown.faces[face] if shown.is_open(c)]
    taker = {vertex: face for vertex, face, taken in sorted(offers, key=lambda offer: offer[2])}
    vertices = sorted(shown.ambiguous, key=lambda vertex: taker.get(vertex, -1))
    height = _ROW * (max(len(faces), len(vertices)) - 1)
    vertex_y, face_y = _rows(vertices, height), _rows(faces, height)

    yield Text((0, -height / 2 - 28), "gives 360°", _SIZE - 1, "muted")
    yield Text((_WIDTH, -height / 2 - 28), "needs", _SIZE - 1, "muted")
    for vertex, face, taken in sorted(offers, key=lambda offer: offer[2]):
        paint = Paint("accent", width=3) if taken else Paint("alert" if face in blamed else "faint", width=1.2)
        yield Line([(0, vertex_y[vertex]), (_WIDTH, face_y[face])], paint, "matched" if taken else "offer")
    for vertex, y in vertex_y.items():
        yield Disc((0, y), 7, Paint("accent", "accent-wash", 2))
        for name in wrap(shown.instance.vertices[vertex].in_words, 7, 1):
            yield Text((-14, y + MIDDLE * _SIZE), name, _SIZE, anchor="end")
    for face, y in face_y.items():
        colour, fill = ("alert", "alert-wash") if face in blamed else ("ink", "wash")
        yield Disc((_WIDTH, y), 12, Paint(colour, fill, 1.2))
        yield Text((_WIDTH, y + MIDDLE * _SIZE), str(shown.demands[face]), _SIZE, colour, bold=True)
        yield Text((_WIDTH + 19, y + MIDDLE * _SIZE), shown.face_name(face), _SIZE, colour, "start", True)


def _rows(items: list[int], height: float) -> dict[int, float]:
    step = min(height / max(1, len(items) - 1), 2 * _ROW)
    return {item: step * (rank - (len(items) - 1) / 2) for rank, item in enumerate(items)}
