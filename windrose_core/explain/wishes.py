"""Breaking as few wishes as possible, by the core-guided method known as MSU3."""

from collections.abc import Callable, Iterator, Sequence

from windrose_core.plane.darts import Embedding
from windrose_core.search.chords import ChordSearch
from windrose_core.search.sat import Formula


def ever_fewer_broken(
    search: ChordSearch, formula: Formula, wishes: Sequence[int], broken_by: Callable[[Embedding], list[int]]
) -> Iterator[Embedding]:
    """Yield solutions that break ever fewer of these literals; once it ends, the last is the best.

    It yields nothing if there is no solution at all.
    """
    firm = set(wishes)
    fewest = 0  # every solution breaks this many of the wishes that are no longer firm
    while (best := search.solve(sorted(firm))) is None:
        if not (core := formula.failed_assumptions()):
            return
        firm.difference_update(core)
        fewest += 1
    yield best

    # Win single wishes back first, so that the answer is good even if its proof runs out of time.
    broken = set(broken_by(best))
    for wish in sorted(broken):
        if len(broken) > fewest and wish in broken:
            better = search.solve([w for w in wishes if w == wish or w not in broken])
            if better:
                broken = set(broken_by(better))
                yield better

    while fewest < len(broken):
        limit = formula.at_most([-wish for wish in wishes if wish not in firm], fewest)
        if optimum := search.solve([*sorted(firm), limit]):
            yield optimum
            return
        firm.difference_update(formula.failed_assumptions())
        fewest += 1
