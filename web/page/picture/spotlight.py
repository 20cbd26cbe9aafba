"""One vertex's four quadrants and its neighbours, drawn over the picture, which stays untouched."""

from web.page.ui.dom import find_all
from windrose_core.model.directions import QUADRANT_NAMES, SIGNS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from web.page.model.view import Point
    from web.page.ui.dom import Element

_MOST_NEIGHBOURS = 100  # marked; more would stall the page
_FAR = 10_000  # pixels; beyond any screen
_LABEL_OFFSET = 64  # pixels from the vertex to a quadrant's name


def quadrants_around(centre: "Point", size: "Point") -> str:
    """Four tinted quadrants, as SVG. Their names stand far out, towards the corners of the pane."""
    (x, y), parts = centre, []
    for quadrant, (east, north) in enumerate(SIGNS):
        hue = "falling" if quadrant % 2 else "rising"
        parts.append(f'<path class="quadrant {hue}" d="M{x} {y}h{east * _FAR}v{-north * _FAR}H{x}z"/>')
        at = x + east * _LABEL_OFFSET / 2, 22 if north > 0 else size[1] - 12
        parts.append(f'<text class="quadrant-name {hue}" x="{at[0]}" y="{at[1]}">{QUADRANT_NAMES[quadrant]}</text>')
    parts.append(f'<path class="axes" d="M{x} 0V{size[1]}M0 {y}H{size[0]}"/>')
    return "".join(parts)


class Spotlight:
    def __init__(self, picture: "Element", overlay: "Element") -> None:
        self._picture, self._overlay = picture, overlay
        self._index: str | None = None

    def clear(self) -> None:
        if self._index is not None:
            self._index = None
            self._overlay.replaceChildren()

    def next_vertex(self, by: int) -> "Element":
        count = self._picture.querySelectorAll(".vertex").length
        index = int(self._index) + by if self._index else min(by, 0)
        return self._vertex(str(index % count)) if count else None

    def pixel_of(self, vertex: "Element") -> "Point":
        box, own = self._overlay.getBoundingClientRect(), vertex.querySelector("circle").getBoundingClientRect()
        return own.left + own.width / 2 - box.left, own.top + own.height / 2 - box.top

    def shine_on(self, vertex: "Element") -> None:
        index = vertex.getAttribute("data-index") if vertex else None
        if index is None:
            self.clear()
        elif index != self._index:
            self._index = index
            self._overlay.innerHTML = self._markup(index, vertex.querySelector("circle"))

    def _vertex(self, index: str) -> "Element":
        return self._picture.querySelector(f'.vertex[data-index="{index}"]')

    def _markup(self, index: str, disc: "Element") -> str:
        box, matrix = self._overlay.getBoundingClientRect(), disc.getScreenCTM()
        scale, left, top = matrix.a, matrix.e - box.left, matrix.f - box.top
        centre = scale * float(disc.getAttribute("cx")) + left, scale * float(disc.getAttribute("cy")) + top
        edges = find_all(f'.edge[data-source="{index}"], .edge[data-target="{index}"]', self._picture)
        edges = edges[:_MOST_NEIGHBOURS]
        ends = {edge.getAttribute(end) for edge in edges for end in ("data-source", "data-target")} | {index}
        vertices = find_all(",".join([f'.vertex[data-index="{end}"]' for end in ends]), self._picture)
        copies = "".join([element.innerHTML for element in edges + vertices])
        return (
            '<rect class="veil" width="100%" height="100%"/>'
            + quadrants_around(centre, (box.width, box.height))
            + f'<g class="lit" transform="translate({left} {top}) scale({scale})">{copies}</g>'
        )
