"""The spots and trails of an adjusted picture, as an attribute in JSON and the formats of other tools."""

from typing import Any

from windrose_core.errors import InputError
from windrose_core.formats.common.coordinates import read_point, written
from windrose_core.formats.common.statements import MOST_ASIDE
from windrose_core.instance import Point, Spot, Trail

KEY = "windrose_drawn"


def spot_json(spot: Spot) -> dict[str, Any]:
    return {"at": list(map(written, spot.point))} | ({"by_hand": True} if spot.by_hand else {})


def trail_json(trail: Trail) -> dict[str, Any]:
    values = {"via": [list(map(written, bend)) for bend in trail.bends], "label_at": trail.share}
    return {name: value for name, value in (values | {"aside": trail.aside}).items() if value is not None}


def read_spot(value: object) -> Spot | None:
    return Spot(_point(value.get("at")), value.get("by_hand") is True) if isinstance(value, dict) else None


def read_trail(value: object) -> Trail | None:
    if not isinstance(value, dict):
        return None
    bends = tuple(map(_point, via if isinstance(via := value.get("via", []), list) else [via]))
    return Trail(bends, _number(value, "label_at", 0, 1), _number(value, "aside", -MOST_ASIDE, MOST_ASIDE))


def _point(value: object) -> Point:
    if not isinstance(value, list) or len(value) != 2:
        raise InputError(f"Expected each point in “{KEY}” to be a list of x and y.")
    return read_point(*value)


def _number(values: dict[str, Any], name: str, low: float, high: float) -> float | None:
    value = values.get(name)
    if value is not None and not (isinstance(value, int | float) and low <= value <= high):
        raise InputError(f"Expected “{name}” in “{KEY}” to be a number from {low} to {high}.")
    return None if value is None else float(value)
