"""The problems that variants and sheets are made from: those that were kept, and the graph on the page.

The kept ones are stored under "windrose.problems" as {"version": 1, "problems": [...]}. Each is the part of a state
that sets its task.
"""

import json

from web.page.model.long_texts import is_handle
from web.page.ui.dom import by_id, create, on_click, storage

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from web.page.model.app import App
    from web.page.model.client import Message
    from web.page.ui.dom import Element
    from web.shared.state import State

_KEY, _VERSION = "windrose.problems", 1
_GRAPH = ("text", "format", "filename", "flipY", "keepEmbedding")
_KINDS = (
    ("draw", "Draw it"),
    ("angles", "Label the angles"),
    ("large-angles", "Assign the large angles"),
    ("conflict", "Select a conflict"),
)


class Problems:
    """`changed` hears that what was made of the problems is out of date."""

    def __init__(self, app: "App", set_exercise: "Callable[[State], None]", changed: "Callable[[], None]") -> None:
        self._app, self._set_exercise, self._changed = app, set_exercise, changed
        self._kept: list[State] = []
        self._own: State = {}  # the graph on the page
        self._is_own_wanted = True
        on_click("course-keep", lambda: self.add(self._own))

    def chosen(self) -> "list[State]":
        return self._kept + [self._own] * self._is_own_listed()

    def refresh(self) -> None:
        """Another tab may have kept problems since."""
        before = self.chosen()
        self._kept = _stored() + [problem for problem in self._kept if is_handle(problem["text"])]
        graph = {key: self._app.state[key] for key in _GRAPH}
        if any(self._own.get(key) != graph[key] for key in _GRAPH):
            self._own, self._is_own_wanted = dict(graph, exercise=self._own.get("exercise", "draw")), True
        if self.chosen() != before:
            self._changed()
        self._show()

    def add(self, graph: "State") -> None:
        problem = {"exercise": "draw"}
        problem.update(graph)
        self._kept.append(problem)
        self._save()

    def _is_own_listed(self) -> bool:
        is_kept = any(problem["text"] == self._own["text"] for problem in self._kept) if self._own else True
        return not is_kept and (self._is_own_wanted or not self._kept)

    def _remove(self, index: int) -> None:
        if index < len(self._kept):
            del self._kept[index]
        else:
            self._is_own_wanted = False
        self._save()

    def _set_kind(self, problem: "State", kind: str) -> None:
        problem["exercise"] = kind
        self._save(redraws=False)

    def _try(self, problem: "State") -> None:
        kind = problem["exercise"]
        self._set_exercise(dict(problem, exercise=True if kind == "draw" else kind))

    def _save(self, redraws: bool = True) -> None:
        short = [problem for problem in self._kept if not is_handle(problem["text"])]
        storage.write(_KEY, json.dumps({"version": _VERSION, "problems": short}))
        self._changed()
        if redraws:
            self._show()
        else:
            self._describe()

    def _show(self) -> None:
        chosen = self.chosen()
        rows = [self._row(index, problem, len(chosen) > 1) for index, problem in enumerate(chosen)]
        by_id("course-problems").replaceChildren(*rows)
        self._describe()

    def _row(self, index: int, problem: "State", is_one_of_several: bool) -> "Element":
        name = "This graph" if problem is self._own else problem.get("filename") or f"Problem {index + 1}"
        row, words, kinds = create("li"), create("p"), create("select")
        words.append(create("strong", name), create("small"))
        for value, title in _KINDS:
            option = create("option", title)
            option.value = value
            kinds.append(option)
        kinds.value, kinds.ariaLabel = problem["exercise"], "Task for " + name
        kinds.addEventListener("change", lambda event: self._set_kind(problem, event.target.value))
        attempt, remove = create("button", "Try it"), create("button")
        attempt.title = "Open it as an exercise, whose link or embed you can then copy"
        attempt.addEventListener("click", lambda event: self._try(problem))
        remove.innerHTML, remove.ariaLabel = '<svg><use href="#i-close"/></svg>', "Remove " + name
        remove.disabled = problem is self._own and not is_one_of_several
        remove.addEventListener("click", lambda event: self._remove(index))
        row.append(words, kinds, attempt, remove)
        return row

    def _describe(self) -> None:
        def receive(reply: "Message") -> None:
            for index, (words, is_usable) in enumerate(reply.get("problems", ())):
                small = by_id("course-problems").children.item(index).querySelector("small")
                small.textContent, small.className = words, "" if is_usable else "wrong"

        self._app.worker.request("course-problems", {"problems": self.chosen()}, receive)


def _stored() -> "list[State]":
    try:
        stored = json.loads(storage.read(_KEY))
        problems = stored["problems"] if stored["version"] == _VERSION else []
        return [each for each in problems if isinstance(each["text"], str) and isinstance(each["exercise"], str)]
    except (KeyError, TypeError, ValueError):
        return []
