"""The colours that a scene may name, and their values in each theme."""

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


def palette(options: Options) -> dict[str, str]:
    column = 2 * options.monochrome + (options.theme == "dark")
    return {name: values[column] for name, values in _COLOURS.items()}
