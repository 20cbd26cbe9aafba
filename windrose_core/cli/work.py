"""What `draw`, `test` and `repair` compute for one instance."""

from argparse import Namespace
from collections.abc import Callable

from windrose_core import pipeline
from windrose_core.instance import Instance
from windrose_core.model.clock import Clock
from windrose_core.model.sizes import Lettering
from windrose_core.result import Result, Style


def compute(
    instance: Instance,
    arguments: Namespace,
    is_picture: bool,
    announce: Callable[[Result], None] = lambda _: None,
) -> Result:
    """`announce` hears the verdict before any explaining or tidying starts."""
    clock, keep = Clock(arguments.time_limit), arguments.keep_embedding
    if arguments.command == "test":
        result = pipeline.decide(instance, clock, keep_embedding=keep)
        announce(result)
        return pipeline.explain(result, clock, with_picture=False)
    style: Style = arguments.style or ("layered" if instance.is_diagram and arguments.command == "draw" else "tidy")
    wishes = pipeline.Wishes(style, lettering=Lettering(not arguments.no_labels, arguments.math))
    if arguments.command == "repair":
        result = pipeline.repair(instance, clock, keep_embedding=keep)
        return pipeline.present(result, wishes, clock) if result.verdict == "yes" else result
    result = pipeline.solve(instance, clock, keep_embedding=keep)
    announce(result)
    wishes = wishes._replace(anyway=arguments.anyway, crossings=arguments.crossings, diagram=is_picture)
    return pipeline.present(result, wishes, clock)
