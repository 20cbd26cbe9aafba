"""The frames of groups."""

from collections.abc import Sequence
from typing import NamedTuple

from windrose_core.geometry.pixels import Box
from windrose_core.model.drawing import Frame, Pixel
from windrose_core.place.transform import Transform


class PlacedFrame(NamedTuple):
    box: Box
    title: Pixel | None = None  # the middle of it


def given_frames(frames: Sequence[Frame | None], transform: Transform) -> dict[int, PlacedFrame]:
    placed = {}
    for group, frame in enumerate(frames):
        if frame:
            (left, bottom), (right, top) = transform.to_pixel(frame.low), transform.to_pixel(frame.high)
            placed[group] = PlacedFrame((left, top, right, bottom), frame.title and transform.to_pixel(frame.title))
    return placed
