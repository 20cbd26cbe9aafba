"""The small panel with the label, colour, shape, dashes and direction of the selected vertex or edge.

It lies over the picture, in a corner away from the selection, so that opening it moves nothing.
"""

import js

from web.page.picture.steering import Steering
from web.page.ui.dom import create, find_all, set_pressed
from windrose_core.formats.common.statements import SHAPES, SIDES
from windrose_core.model.colours import channels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from web.page.picture.parts import Part
    from web.page.ui.dom import Element, Event

_COLOURS = (
    ("crimson", "Red"),
    ("darkorange", "Orange"),
    ("seagreen", "Green"),
    ("royalblue", "Blue"),
    ("darkorchid", "Purple"),
    ("gray", "Grey"),
)
_MARGIN = 8  # pixels
_MARKUP = """
<textarea name="label" rows="1" aria-label="Label" placeholder="Label" autocomplete="off" autocapitalize="off"
  spellcheck="false" enterkeyhint="done" wrap="off"></textarea>
<select name="shape" aria-label="Shape"><option value="">Shape</option>{}</select>
<select name="side" aria-label="Side of the label"><option value="">Side</option>{}</select>
<button name="dashed" class="outlined">Dashed</button>
<div class="colours" role="group" aria-label="Colour">
  <button value="" title="Automatic colour" aria-label="Automatic colour"></button>{}
  <input name="color" type="color" title="Another colour" aria-label="Another colour">
  <button name="close" class="push" title="Close" aria-label="Close"><svg><use href="#i-close"/></svg></button>
</div>
"""


class Panel:
    """`on_change` gets a part and the fields to set in it."""

    def __init__(
        self, stage: "Element", on_change: "Callable[[Part, dict[str, Any]], None]", on_close: "Callable[[], None]"
    ) -> None:
        self._stage, self._on_change, self._on_close = stage, on_change, on_close
        self._part: Part | None = None
        self._label = ""  # as the text has it
        self._is_below = True
        self._element = panel = create("div")
        panel.id, panel.hidden = "appearance", True
        panel.setAttribute("role", "group")
        panel.innerHTML = _MARKUP.format(
            "".join([f'<option value="{shape}">{shape[0].upper()}{shape[1:]}</option>' for shape in SHAPES]),
            "".join([f"<option>{side}</option>" for side in SIDES]),
            "".join(
                [f'<button value="{colour}" title="{name}" aria-label="{name}"></button>' for colour, name in _COLOURS]
            ),
        )
        self._swatches = find_all("button[value]", panel)
        for swatch in self._swatches:
            swatch.style.setProperty("--swatch", swatch.value or "var(--paper)")
        self._steering = Steering(panel, self._steer)
        stage.append(panel)
        panel.addEventListener("click", self._on_click)
        panel.addEventListener("change", self._on_choice)
        panel.addEventListener("keydown", self._on_key)
        js.window.addEventListener("scroll", lambda event: self.place(), passive=True)

    def open(self, part: "Part", element: "Element", y: float) -> None:
        """`y` is where the part lies, from the top of the stage."""
        self.close()
        self._part, self._element.hidden = part, False
        is_vertex = "vertex" in part
        self._element.setAttribute("aria-label", "Appearance of the " + ("vertex" if is_vertex else "edge"))
        self._control("shape").hidden = self._control("side").hidden = not is_vertex
        self._control("dashed").hidden = is_vertex
        self.show(element)
        self._choose_corner(element, 2 * y < sum(self._in_sight()))

    def _choose_corner(self, element: "Element", is_below: bool) -> None:
        """The first that leaves the part, and an edge's ends, in sight. Failing that, the one that hides least."""
        ends = [element.getAttribute("data-" + end) for end in ("source", "target")]
        shown = [element.closest("svg").querySelector(f'.vertices > [data-index="{end}"]') for end in ends if end]
        boxes = [each.getBoundingClientRect() for each in shown + [element]]  # noqa: RUF005 (MicroPython)

        def hidden_from(corner: "tuple[bool, bool]") -> float:
            self._is_below = corner[0]
            self._element.classList.toggle("left", corner[1])
            self.place()
            own = self._element.getBoundingClientRect()
            return sum([_overlap(own, box) for box in boxes])

        corners = [(is_below, False), (is_below, True), (not is_below, False), (not is_below, True)]
        hidden_from(min(corners, key=hidden_from))

    def close(self) -> None:
        """A label that is still being typed is kept."""
        if self._part:
            self._take_label()
            self._part, self._element.hidden = None, True

    def show(self, element: "Element") -> None:
        """Take the values from the part's element in the picture."""
        field, label = self._control("label"), element.getAttribute("data-label")
        if field.value == self._label:
            field.value = (element.getAttribute("data-name") or "") if label is None else label
            self._label = field.value
        for name in "shape", "side":
            self._control(name).value = element.getAttribute("data-" + name) or ""
        set_pressed(self._control("dashed"), element.hasAttribute("data-dashed"))
        self._steering.show(element)
        self._show_colour(element.getAttribute("data-color") or "")

    def focus_label(self) -> None:
        self._control("label").focus(preventScroll=True)
        self._control("label").select()

    def place(self) -> None:
        if self._part:
            (top, bottom), height = self._in_sight(), self._element.offsetHeight + _MARGIN
            y = bottom - height if self._is_below else top + _MARGIN
            self._element.style.top = f"{max(_MARGIN, min(y, self._stage.clientHeight - height)):.0f}px"

    def _in_sight(self) -> "tuple[float, float]":
        """The part of the stage that is on the screen, from the stage's top."""
        box = self._stage.getBoundingClientRect()
        return max(0, -box.top), min(box.height, js.window.innerHeight - box.top)

    def _control(self, name: str) -> "Element":
        return self._element.querySelector(f"[name={name}]")

    def _show_colour(self, colour: str) -> None:
        for swatch in self._swatches:
            set_pressed(swatch, swatch.value == colour)
        own = self._control("color")
        own.value = "#{:02x}{:02x}{:02x}".format(*channels(colour or "teal"))
        own.classList.toggle("chosen", all(swatch.value != colour for swatch in self._swatches))

    def _set(self, name: str, value: object) -> None:
        if self._part:
            self._on_change(self._part, {name: value})

    def _steer(self, direction: "int | None") -> None:
        self._take_label()
        self._set("direction", direction)

    def _take_label(self) -> None:
        label = self._control("label").value
        if self._part and label != self._label:
            self._label = label
            self._set("label", None if label == self._part.get("vertex", "") else label)

    def _on_click(self, event: "Event") -> None:
        button = event.target.closest("button")
        if not button or button.closest(".steering"):
            return
        self._take_label()
        if button.name == "close":
            self._on_close()
        elif button.name == "dashed":
            is_dashed = button.getAttribute("aria-pressed") != "true"
            set_pressed(button, is_dashed)
            self._set("dashed", is_dashed)
        else:
            self._show_colour(button.value)
            self._set("color", button.value or None)

    def _on_choice(self, event: "Event") -> None:
        self._take_label()
        if event.target.name != "label":
            self._set(event.target.name, event.target.value or None)

    def _on_key(self, event: "Event") -> None:
        field, is_label = self._control("label"), event.target.name == "label"
        if event.key == "Escape":
            field.value = self._label
            self._on_close()
        elif is_label and event.key == "Enter" and not (event.shiftKey or event.isComposing):
            event.preventDefault()
            self._take_label()
        elif is_label and field.value != self._label:
            event.stopPropagation()  # undo belongs to the field


def _overlap(one: "Any", other: "Any") -> float:
    """The area that two DOM rectangles share."""
    width = min(one.right, other.right) - max(one.left, other.left)
    return float(max(0, width) * max(0, min(one.bottom, other.bottom) - max(one.top, other.top)))
