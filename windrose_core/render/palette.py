"""The colours that a scene may name, and their values in each theme.

A user's colour is named by its use and its parsed form, such as `rim-teal` or `line-e20613`.
"""

import colorsys
from functools import lru_cache
from typing import Literal

from windrose_core.model.colours import channels, parse_colour
from windrose_core.render.options import Options

# The two diagonals are blue and amber, which stay apart under every common colour blindness.
_COLOURS = {
    # name: light, dark, light in black and white, dark in black and white
    "paper": ("#ffffff", "#14181f", "#ffffff", "#000000"),
    "ink": ("#1d2733", "#e8ecf2", "#000000", "#ffffff"),
    "muted": ("#5f6b7a", "#a0abba", "#555555", "#b0b0b0"),  # lesser text
    "faint": ("#bcc4ce", "#4a5565", "#b8b8b8", "#555555"),  # dimmed marks
    "rule": ("#e6eaef", "#252c37", "#e4e4e4", "#262626"),  # grid lines
    "rising": ("#1769b0", "#62b0f5", "#000000", "#ffffff"),  # NE and SW
    "falling": ("#cf7500", "#f2ab3c", "#000000", "#ffffff"),  # NW and SE
    "alert": ("#c81e4f", "#ff7096", "#000000", "#ffffff"),
    "alert-wash": ("#fde6ec", "#44202e", "#e2e2e2", "#333333"),
    "accent": ("#0b7a5a", "#4fd6a9", "#000000", "#ffffff"),
    "accent-wash": ("#c9f0e0", "#17473a", "#d6d6d6", "#404040"),
    "wash": ("#edf2f8", "#1f2835", "#f0f0f0", "#1e1e1e"),  # shaded areas
}

# Of an edge or a dot, a transit line, an outline, the area inside one, a stated fill, the text on that, and a frame.
Use = Literal["own", "line", "rim", "tint", "fill", "ink", "area"]
Channels = tuple[int, ...]

# Contrasts with the paper, in the light and the dark theme. A broad line needs less than a thin one.
_LEAST_CONTRAST = {"own": (2.0, 4.0), "line": (1.3, 3.0), "rim": (3.0, 4.0)}
_MOST_TINT = {"tint": (1.25, 1.5), "area": (1.16, 1.25)}
# Of 255, between the channels; yellow has little contrast with white, and still glares.
_MOST_VIVID = {"tint": (90, 70), "area": (40, 30), "fill": (135, 90)}
_LEGIBLE = 5.0  # the contrast of text with a fill
_GREY = 24  # of 255: channels that differ by less have no hue


def palette(options: Options) -> dict[str, str]:
    return {name: value_of(name, options) for name in _COLOURS}


def own_colour(use: Use, colour: str | None) -> str | None:
    """The name of a user's colour, or None if it is no colour."""
    parsed = parse_colour(colour) if isinstance(colour, str) else None
    return parsed and f"{use}-{parsed.lstrip('#')}"


def is_own(name: str | None) -> bool:
    return name is not None and name not in _COLOURS


def value_of(name: str, options: Options) -> str:
    """#rrggbb, for a name of either kind."""
    if not is_own(name):
        return _COLOURS[name][2 * options.monochrome + (options.theme == "dark")]
    use, _, colour = name.partition("-")
    if use in ("fill", "ink"):
        return "#" + bytes(_fill_and_ink(colour, options.theme == "dark", options.monochrome)[use == "ink"]).hex()
    if options.monochrome:
        return value_of("wash" if use in _MOST_TINT else "ink", options)
    return _legible(use, colour, options.theme == "dark")


@lru_cache(maxsize=1024)
def _legible(use: str, colour: str, is_dark: bool) -> str:
    """The colour, changed no more than it takes to stand out from the paper, or for text to stand out from it."""
    rgb: Channels = channels(parse_colour(colour) or "black")
    paper = channels(_COLOURS["paper"][is_dark])
    if is_dark and max(rgb) - min(rgb) < _GREY and (use == "tint" or max(rgb) < 128):
        rgb = tuple([value + 255 - max(rgb) - min(rgb) for value in rgb])  # black means ink, and white paper
    if use in _MOST_TINT:
        rgb = _deepened(rgb) if is_dark and use == "area" else rgb
        mixes = [_mixed(rgb, paper, step / 50) for step in range(51)]
        calm = (mix for mix in mixes if max(mix) - min(mix) <= _MOST_VIVID[use][is_dark])
        chosen = next(mix for mix in calm if _contrast(mix, paper) <= _MOST_TINT[use][is_dark])
    else:
        mixes = [_mixed(rgb, (255, 255, 255) if is_dark else (0, 0, 0), step / 50) for step in range(51)]
        chosen = next(mix for mix in mixes if _contrast(mix, paper) >= _LEAST_CONTRAST[use][is_dark])
    return "#" + bytes(chosen).hex()


@lru_cache(maxsize=1024)
def _fill_and_ink(colour: str, is_dark: bool, monochrome: bool) -> tuple[Channels, Channels]:
    """The fill as near to the stated one as is calm and legible. On white paper a dark one stays dark."""
    rgb: Channels = channels(parse_colour(colour) or "black")
    paper, ink = (channels(_COLOURS[name][2 * monochrome + is_dark]) for name in ("paper", "ink"))
    if monochrome:
        rgb = (round(255 * _luminance(rgb) ** (1 / 2.2)),) * 3
    if is_dark:
        rgb = _deepened(rgb) if max(rgb) - min(rgb) >= _GREY else _mixed(paper, ink, min(rgb[0], 255 - rgb[0]) / 400)
    elif _contrast(rgb, paper) >= _LEGIBLE:
        paper, ink = ink, paper
    mixes = (_mixed(rgb, paper, step / 50) for step in range(51))
    calm = (mix for mix in mixes if max(mix) - min(mix) <= _MOST_VIVID["fill"][is_dark])
    return next(mix for mix in calm if _contrast(mix, ink) >= _LEGIBLE), ink


def _deepened(rgb: Channels) -> Channels:
    """For dark paper. Mixed with that, a pastel would lose its hue."""
    hue, lightness, saturation = colorsys.rgb_to_hls(*(value / 255 for value in rgb))
    deep = colorsys.hls_to_rgb(hue, min(lightness, 0.2 + 0.25 * (1 - lightness)), min(saturation, 0.5))
    return tuple([round(255 * value) for value in deep])


def _mixed(a: Channels, b: Channels, share: float) -> Channels:
    return tuple([round(one + share * (other - one)) for one, other in zip(a, b)])


def _contrast(a: Channels, b: Channels) -> float:
    """As WCAG defines it, from 1 to 21."""
    low, high = sorted(map(_luminance, (a, b)))
    return (high + 0.05) / (low + 0.05)


def _luminance(rgb: Channels) -> float:
    linear = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in (value / 255 for value in rgb))
    return sum(weight * value for weight, value in zip((0.2126, 0.7152, 0.0722), linear))
