"""What the build writes into index.html, so that the opening example shows before any script has run."""

import html
from typing import cast

from web.shared.state import completed, format_title
from web.worker.drawing import draw
from web.worker.report import Report
from web.worker.session import Session
from windrose_core import formats
from windrose_core.model.clock import Clock

EXAMPLE = """\
# From a, go north-east to b.
# Edit this, or paste a graph.
a -> b NE
a -> c SE
b -> g SE
b -> h SE
c -> f NE
d -> b NE
d -> g NE
e -> b NE
e -> c SE
e -> d SE
f -> g NE
f -> h SE

# The sketch. Crossings are welcome.
a at 0, 15
b at 35, 45
c at 20, 0
d at 20, 20
e at 5, 35
f at 40, 15
g at 55, 30
h at 60, 0
"""


def placeholders() -> dict[str, str]:
    steps = draw(Session(), {"state": completed({"text": EXAMPLE})}, Clock())
    report = cast(Report, [step for step in steps if isinstance(step, dict)][-1])
    options = (f'<option value="{name}">{format_title(name)}</option>' for name in formats.READABLE)
    return {
        "text": html.escape(EXAMPLE),
        "picture": report["svg"],
        "heading": html.escape(report["heading"]),
        "detail": html.escape(report["detail"]),
        "formats": "".join(options),
    }
