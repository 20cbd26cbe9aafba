"""Reading a walk around the spanning tree as brackets, to find the chords that offend."""

from collections.abc import Callable, Iterator


def crossing_pairs(ends: list[int]) -> list[tuple[int, int]]:
    """Some pairs of chords whose ends interleave; none only if the chords nest."""
    pairs = []
    top = -1  # the open chords form a stack from which any can leave
    below: dict[int, int] = {}
    above: dict[int, int] = {}
    for end in ends:
        chord = end & ~1
        if chord not in below:
            below[chord], above[top] = top, chord
            top = chord
        elif chord == top:
            top = below[chord]
        else:
            upper, lower = above[chord], below[chord]
            pairs.append((chord, top))
            if upper != top:
                pairs.append((chord, upper))
            below[upper], above[lower] = lower, upper
    return pairs


def enclosing_pairs(ends: list[int], wraps: Callable[[int], bool]) -> Iterator[tuple[int, int]]:
    """Among nested chords, pairs that each lie inside the other's cycle, so that no face is outside both.

    A chord wraps if its inside is what its brackets leave out. Such chords must form a single chain.
    """
    # For each open chord: another chord whose inside holds all that opens here, if there is one.
    stack: list[tuple[int, int | None]] = [(-1, None)]
    for end in ends:
        chord = end & ~1
        parent, container = stack[-1]
        if chord == parent:
            stack.pop()
        elif wraps(end):
            if container is not None:
                yield container, chord
            stack[-1] = parent, chord
            stack.append((chord, None))
        else:
            stack.append((chord, chord))
