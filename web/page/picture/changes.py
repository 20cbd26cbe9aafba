"""The course of each change to the picture: the worker tells a region, a preview moves in it, the worker writes
the text, and the next picture takes the preview's place."""

from web.page.picture.frame import Frame
from web.page.picture.moves import Move, SnappingMove, SteeringMove
from web.page.picture.requests import Requests
from web.page.ui.dom import toast
from web.shared.state import DEFAULTS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from web.page.model.app import App
    from web.page.model.client import Listener, Message
    from web.page.picture.parts import Part, Parts
    from web.page.ui.dom import Element
    from web.shared.state import State

_BORDER = 14  # pixels of the pane that nothing is dragged into


class Changes:
    def __init__(self, app: "App", pane: "Element", repaint: "Callable[[], None]") -> None:
        self.parts: Parts | None = None
        self.move: Move | None = None  # in the user's hand
        self.dropped: Move | None = None  # its preview stands until the next picture
        self.awaits_picture = False  # of one of these changes; a rougher one would make things jump
        self.frame, self.requests = Frame(pane), Requests(app, self._on_reply)
        self._app, self._pane, self._repaint = app, pane, repaint
        self._early: list[Move] = []  # dropped before their regions were known
        self._is_current = False  # the picture is the final one of the state
        app.on("state", self._on_state)

    @property
    def is_in_step(self) -> bool:
        """Whether the picture is of the state's graph, or differs only by these changes."""
        return self._is_current or self.awaits_picture

    def take_picture(self, parts: "Parts | None", is_final: bool) -> None:
        if self.move:
            self.move.take_back()
        self.parts, self.dropped = parts, None
        self._is_current, self.awaits_picture = is_final, False
        self.frame.carry_over(parts)
        self._early = [move for move in self._early if self._is_shown(move)]
        if self.move and not self._is_shown(self.move):
            self.move = None
        self._ask_for_region()

    def move_of(self, part: "Part") -> Move:
        """Of a vertex or a bend, as the picture's style has it."""
        if self.parts and self.parts.are_snapped:
            return SnappingMove(part, self._ask_for_snap)
        return SteeringMove(part) if self.parts and self.parts.are_steered else Move(part)

    def _ask_for_snap(self, request: "Message", listener: "Listener") -> None:
        def receive(reply: "Message") -> None:
            listener(reply)
            self._repaint()

        self._app.worker.request("snap", dict(request, state=self._app.state), receive)

    def pick_up(self, move: "Move") -> None:
        self.move = move
        self._ask_for_region()

    def drop(self) -> None:
        move, self.move = self.move, None
        if move and move.wanted:
            if move.has_begun:
                self._commit(move)
            else:
                self._early.append(move)
            self._repaint()

    def abort(self) -> None:
        if self.move:
            self.move.take_back()
            self.move = None
            self._repaint()

    def describe(self, part: "Part", fields: "dict[str, Any]") -> None:
        if self.is_in_step and self.parts and self.parts.element(part):
            self.drop()
            self.requests.add("describe", dict(part, fields=fields))
        else:  # the text has moved on, and may no longer have this part
            toast("The picture is not up to date, so nothing was changed.")

    def reset(self) -> None:
        self.abort()
        self.requests.add("reset", {})

    def _is_shown(self, move: "Move") -> bool:
        return bool(self.parts and self.parts.can_move(move.part) and self.parts.element(move.part))

    @property
    def _next_move(self) -> "Move | None":
        """The one that may begin: its region depends on all changes before it."""
        move = self._early[0] if self._early else self.move
        return move if move and not move.has_begun and self._is_current and not self.requests.are_pending else None

    def _ask_for_region(self) -> None:
        move, parts = self._next_move, self.parts
        if not (move and parts):
            return
        if not move.has_region:
            self._on_region(move, {"corners": []})
            return
        view = parts.view_in(self._pane)
        x, y = view.show(parts.position(move.part))
        right, bottom = self._pane.clientWidth - _BORDER, self._pane.clientHeight - _BORDER
        bounds = [side / view.scale for side in (_BORDER - x, _BORDER - y, right - x, bottom - y)]
        request = dict(move.part, state=self._app.state, bounds=bounds)
        self._app.worker.request("region", request, lambda reply: self._on_region(move, reply))

    def _on_region(self, move: "Move", reply: "Message") -> None:
        if move is not self._next_move or self.parts is None:
            return
        if "failure" in reply:
            self._give_up()
            toast(reply["failure"])
            self._app.emit("retry")
        else:
            move.begin(self.parts, reply["corners"])
            if self._early:
                self._commit(self._early.pop(0))
            self._repaint()

    def _commit(self, move: "Move") -> None:
        request = move.request()
        if request and self.parts:
            self.dropped = move
            if not self.parts.are_steered:
                self.frame.hold(self.parts, move.part)
            self.requests.add(move.job, request)
        else:
            move.take_back()
            self._ask_for_region()

    def _on_reply(self, note: str) -> None:
        if note:
            toast(note)
        if self._is_current:  # nothing came of it
            if self.dropped:
                self.dropped.take_back()
            self.dropped = None
            self._ask_for_region()
            self._repaint()

    def _on_state(self, before: "State") -> None:
        state = self._app.state
        if any(before[key] != state[key] for key in DEFAULTS):
            self._is_current, self.awaits_picture = False, self.requests.is_editing
            if not self.awaits_picture:
                self._give_up()

    def _give_up(self) -> None:
        self._early = []
        self.requests.forget()
        self.abort()
