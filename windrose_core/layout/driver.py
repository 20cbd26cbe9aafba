"""The passes of a layout, in order. It is the same list with and without crossings.

    bundle      repeated edges become one                                   bundles.py
    split       into components, each with its hints and sizes
    embed       a component gets a plane graph: its own, or a planarization components.py
    arrange     that is drawn in rows, or relaxed                           engines.py
    style       pins, straight edges or stubs; then packing and the check   styles.py
    unbundle    the repeated edges bow apart
    hold        the picture is held to its pins, and edits are mended in    holding.py
    schematic   that style turns the tidy drawing onto eight headings       schematic/

Before: a checked grid drawing, or else directions that form no cycle. After: a checked drawing.
"""

from collections.abc import Generator, Sequence
from contextlib import suppress

from windrose_core.instance import Instance
from windrose_core.layout.bundles import Bundles
from windrose_core.layout.common.hints import Hints, extents_of
from windrose_core.layout.components import arrange_all, reduce_crossings, tasks_of
from windrose_core.layout.holding import Holding
from windrose_core.layout.styles import Styled, styled
from windrose_core.model.answer import Style
from windrose_core.model.clock import Clock, OutOfTime
from windrose_core.model.drawing import Drawing
from windrose_core.model.sizes import Sizes


def lay_out(
    instance: Instance,
    sizes: Sizes,
    style: Style,
    clock: Clock,
    *,
    grid: Drawing | None = None,
    held: Sequence[int] = (),
    previews: bool = False,
) -> Generator[Styled | None, None, Styled | None]:
    """It yields None to pause, and with `previews` each better drawing on the way.

    With the `grid` drawing there is always an answer, if only the best so far. Without it edges may cross, `held` has
    directions that straight edges can all keep, and there is no answer if time runs out too soon.
    """
    if style == "schematic":
        from windrose_core.layout.schematic import schematic  # few visits need it

        def tidied(led: Instance, start: Drawing | None, own: Clock) -> Generator[Styled | None, None, Styled | None]:
            return lay_out(led, sizes, "tidy", own, grid=start, held=held, previews=previews)

        return (yield from schematic(instance, grid, tidied, sizes.lettering, clock))
    style = style if grid else "tidy"  # the other styles cannot cross
    holding = Holding(instance, sizes, style, clock, may_cross=grid is None)
    if pinned := (yield from holding.without_layout()):
        return pinned
    bundles = Bundles(instance, held, extents_of(sizes))
    hints = Hints.of(instance, bundles.extents)
    tasks = tasks_of(bundles.simple, hints)

    def drawn() -> Generator[None, None, Styled | None]:
        found = yield from styled(bundles.simple, tasks, style, hints, clock, grid)
        opened = found and bundles.opened(found.drawing, found.crossings)
        return found._replace(drawing=opened[0], crossings=opened[1]) if found and opened else None

    # The other styles build on the tidy one, and need time of their own.
    own_clock = clock if style == "tidy" else clock.within(clock.remaining() / 2)
    with suppress(OutOfTime):
        yield from arrange_all(tasks if style != "grid" else (), grid, bundles.held, style, own_clock)
        for is_better in reduce_crossings(tasks, clock, previews):
            yield (yield from drawn()) if is_better else None
    fresh = yield from drawn()
    return fresh and (yield from holding.given(fresh))
