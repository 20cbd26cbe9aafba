"""The requests that several jobs take, and the replies that several give. A job's own types stand beside it."""

from typing import NotRequired, TypedDict

from web.shared.state import State
from windrose_core.render.writers.svg import Element


class Envelope(TypedDict):
    """What every request has beside its job's own keys. One with a lane alone only drops that lane's job."""

    lane: str
    id: NotRequired[int]
    kind: str


class AboutState(TypedDict):
    state: State


class ShowRequest(AboutState, total=False):
    glide: bool  # animate from the picture before


class ExportRequest(AboutState):
    format: str
    theme: str


class Failure(TypedDict):
    failure: str
    line: NotRequired[int | None]
    column: NotRequired[int | None]


class Download(TypedDict):
    text: str
    suffix: NotRequired[str]  # of the file's name


class Opened(TypedDict):
    graph: State
    note: NotRequired[list[str]]


class Rewritten(TypedDict):
    changes: State
    note: list[str]  # a heading, and then details


class Carried(TypedDict, total=False):
    """The answer that an embed shows."""

    state: State  # the question that was answered; if the embed asks another, the rest is ignored
    verdict: str  # a step and an exercise have none
    reason: str
    tree: Element  # the picture, as render.svg_tree gives it
    words: str  # what stands under the picture
    illustration: bool  # the picture is a step, an exercise or a gallery's comparison, and not the answer itself
    notice: str
