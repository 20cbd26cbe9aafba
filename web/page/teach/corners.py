"""The controls in the corners of a plane graph, for labelling its angles or assigning its large angles."""

from web.page.ui.dom import create

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Collection

    from web.page.model.client import Message
    from web.page.teach.board import Board
    from web.page.ui.dom import Element

_LARGE = 4  # quarter turns
_CHOICES = '<option value="">?</option>' + "".join([f'<option value="{n}">{90 * n}°</option>' for n in range(5)])


class Corners:
    """A corner is [its vertex, its offset east and north in pixels, its name, the label that is given or None]."""

    def __init__(self, board: "Board", task: "Message", changed: "Callable[[], None]") -> None:
        self._corners, self._changed = task["corners"], changed
        self._labels_all = task["kind"] == "angles"
        self.labels: list[int | None] = [None] * len(self._corners)
        self._controls = [self._control(corner) for corner in range(len(self._corners))]
        for corner in task["order"]:  # round each vertex in turn, for the Tab key
            vertex, east, north = self._corners[corner][:3]
            board.add_beside(vertex, self._controls[corner], east, north)

    def _control(self, corner: int) -> "Element":
        name, given = self._corners[corner][3:]
        if given is not None:
            control = create("span", f"{90 * given}°")
        elif self._labels_all:
            control = create("select")
            control.innerHTML, control.ariaLabel = _CHOICES, "Angle " + name
            control.addEventListener("change", lambda event: self._label(corner, event.target.value))
        else:
            control = create("button")
            control.ariaLabel = "Large angle " + name
            control.addEventListener("click", lambda event: self._make_large(corner))
        control.className = "corner"
        return control

    def _label(self, corner: int, value: str) -> None:
        self.labels[corner] = int(value) if value else None
        self._changed()

    def _make_large(self, corner: int) -> None:
        """A second click takes it back."""
        is_wanted = self.labels[corner] != _LARGE
        for other, each in enumerate(self._corners):
            if each[0] == self._corners[corner][0]:
                self.labels[other] = (_LARGE if other == corner else 0) if is_wanted else None
        self._changed()

    def show(self, labels: "list[int | None]") -> None:
        self.labels = labels
        for control, label in zip(self._controls, labels):
            if control.nodeName == "SELECT":
                control.value = "" if label is None else str(label)
            elif control.nodeName == "BUTTON":
                control.textContent = "?" if label is None else f"{90 * label}°"
                control.ariaPressed = "true" if label == _LARGE else "false"
            control.classList.toggle("open", label is None and control.nodeName != "SPAN")

    def left(self) -> int:
        """How many choices are still to be made: one a corner, or one an ambiguous vertex."""
        unlabelled = [c for c, label in enumerate(self.labels) if label is None and self._corners[c][4] is None]
        return len(unlabelled if self._labels_all else {self._corners[corner][0] for corner in unlabelled})

    def mark(self, corners: "Collection[int]") -> None:
        for corner, control in enumerate(self._controls):
            control.classList.toggle("hinted", corner in corners)
