"""The functions that scripts call.

A graph is an Instance, or a networkx graph with `quadrant` on its edges.
"""

import os
from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import partial
from numbers import Real
from typing import TYPE_CHECKING, Any

from windrose_core import formats, pipeline
from windrose_core.errors import InputError
from windrose_core.formats.sources import read_limited
from windrose_core.instance import Instance
from windrose_core.model.answer import STYLES, Style
from windrose_core.model.clock import DEFAULT_TIME_LIMIT, Clock
from windrose_core.result import Result, planar_embedding

if TYPE_CHECKING:
    import networkx


def read(
    path: str | os.PathLike[str], format: str | None = None, *, flow: str | None = None, flip_y: bool = False
) -> Instance:
    """The graph in a file. Its structure tells the format, unless one is named."""
    with open(path, "rb") as file:
        return formats.parse(read_limited(file), format, os.fspath(path), flow=flow, flip_y=flip_y)


def parse(text: str | bytes, format: str | None = None, *, flow: str | None = None, flip_y: bool = False) -> Instance:
    """The graph in a text, in any format that `read` knows."""
    if not isinstance(text, str | bytes | bytearray):
        raise TypeError(f"expected a string or bytes, not {type(text).__name__}")
    return formats.parse(text, format, flow=flow, flip_y=flip_y)


def decide(graph: Any, *, keep_embedding: bool = False, time_limit: float | None = DEFAULT_TIME_LIMIT) -> Result:
    """The verdict, as soon as it is known. The picture is worked out only if the result is asked for it."""
    result = pipeline.decide(_as_instance(graph), _clock(time_limit), keep_embedding=keep_embedding)
    if result.verdict == "unknown":
        return result
    return replace(result, _complete=partial(_pictured, result, time_limit))


def _pictured(decided: Result, time_limit: float | None) -> Result:
    drawn = draw(decided.instance, time_limit=time_limit)
    if drawn.verdict == decided.verdict:
        return drawn
    return replace(decided, notices=(*decided.notices, "The time limit passed before it was drawn."))


def draw(
    graph: Any,
    style: Style | None = None,
    *,
    keep_embedding: bool = False,
    anyway: bool = False,
    crossings: bool = False,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> Result:
    """A checked drawing, or else a minimal conflict. The usual style is "tidy", and for Mermaid "layered".

    With `crossings`, a "no" is drawn with its directions and few crossings; with `anyway`, but for a few edges.
    """
    if anyway and crossings:
        raise InputError("Choose one way to draw a “no”: with crossings, or anyway with edges set aside.")
    instance = _as_instance(graph)
    if style is None:
        style = "layered" if instance.is_diagram else "tidy"
    _require_style(style)
    clock = _clock(time_limit)
    result = pipeline.solve(instance, clock, keep_embedding=keep_embedding)
    return pipeline.present(result, pipeline.Wishes(style, anyway, crossings), clock)


def repair(
    graph: Any,
    style: Style = "tidy",
    *,
    keep_embedding: bool = False,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> Result:
    """A drawing after changing the directions of the fewest edges, which `changes` lists."""
    _require_style(style)
    clock = _clock(time_limit)
    result = pipeline.repair(_as_instance(graph), clock, keep_embedding=keep_embedding)
    return pipeline.present(result, pipeline.Wishes(style), clock) if result.verdict == "yes" else result


def check(graph: Any) -> list[str]:
    """The faults, in words, of the drawing that the graph's own positions and bends make. A valid one has none."""
    from windrose_core.geometry.faults import faults_of_positions

    return faults_of_positions(_as_instance(graph))


def embeddings(graph: Any) -> "Iterator[networkx.PlanarEmbedding[Hashable]]":
    """Each rotation system that can be drawn, once. Each is searched for only when it is asked for."""
    from windrose_core.search.enumeration import rotation_systems

    instance = _as_instance(graph)
    return (planar_embedding(instance, rotations) for rotations in rotation_systems(instance, Clock()))


def _as_instance(graph: Any) -> Instance:
    if isinstance(graph, Instance):
        return graph
    if not hasattr(graph, "is_directed"):
        raise TypeError(f"expected what read() or parse() returns, or a networkx graph, not {type(graph).__name__}")
    return formats.from_networkx(graph)


def _require_style(style: str) -> None:
    if style not in STYLES:
        raise InputError(f"The style is one of {', '.join(STYLES)}, not {style!r}.")


def _clock(time_limit: float | None) -> Clock:
    if time_limit is not None and not (isinstance(time_limit, Real) and float(time_limit) >= 0):
        raise InputError(f"The time limit is a number of seconds, not {time_limit!r}.")
    return Clock(time_limit)
