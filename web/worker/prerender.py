"""What the build writes into index.html, so that the opening example shows before any script has run."""

import html

from web.model.state import completed, format_title
from web.worker.drawing import draw
from web.worker.session import Session
from windrose_core import formats
from windrose_core.clock import Clock

EXAMPLE = """\
# From a, go north-east to b. Edit this, or paste a graph.
a -> b NE
a -> d SE
a -> e NE
b -> c SE
b -> f NE
d -> c NE
d -> h SE
e -> b NE
e -> c SE
c -> f NE
c -> g NE
f -> g SE
h -> c NE
h -> g NE

# The sketch. Only the directions bind the drawing.
a at 0, 22
b at 20, 44
c at 52, 14
d at 16, 0
e at 50, 34
f at 40, 50
g at 72, 30
h at 32, 24
"""


def placeholders() -> dict[str, str]:
    steps = draw(Session(), {"state": completed({"text": EXAMPLE})}, Clock())
    report = [step for step in steps if isinstance(step, dict)][-1]
    options = (f'<option value="{name}">{format_title(name)}</option>' for name in formats.READABLE)
    return {
        "text": html.escape(EXAMPLE),
        "picture": report["svg"],
        "heading": html.escape(report["heading"]),
        "detail": html.escape(report["detail"]),
        "formats": "".join(options),
    }
