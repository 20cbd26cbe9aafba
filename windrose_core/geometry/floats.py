"""The toolkit in floats, where a point is a complex number. It guides layouts and never decides validity."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from windrose_core.instance import Point

Pair = tuple[int, int]  # indices of two points, such as the ends of a segment


def as_complex(point: Point) -> complex:
    return complex(float(point[0]), float(point[1]))


def as_points(points: Sequence[complex], decimals: int | None) -> Iterator[Point]:
    if decimals is None:
        return ((point.real, point.imag) for point in points)
    # Adding zero turns -0.0 into 0.0.
    return ((round(point.real, decimals) + 0.0, round(point.imag, decimals) + 0.0) for point in points)


def unit(step: complex) -> complex:
    return step / abs(step) if step else 1


def dot(a: complex, b: complex) -> float:
    return a.real * b.real + a.imag * b.imag


def bounds(points: Sequence[complex]) -> tuple[complex, complex]:
    """The south-west and north-east corners."""
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def offset_from_segment(point: complex, a: complex, b: complex) -> complex:
    """The shortest step from a segment to a point."""
    share = ((point - a) / (b - a)).real if a != b else 0
    return point - (a if share <= 0 else b if share >= 1 else a + share * (b - a))


def in_triangle(point: complex, a: complex, b: complex, c: complex) -> bool:
    sides = ((point - a) / (b - a)).imag, ((point - b) / (c - b)).imag, ((point - c) / (a - c)).imag
    return min(sides) > 0 or max(sides) < 0


def crossings_with(start: complex, end: complex, points: Sequence[complex], edges: Sequence[Pair]) -> list[float]:
    """Where edges cross a segment properly, as shares of its length."""
    turn = 1 / (end - start or 1)
    turned = [(point - start) * turn for point in points]
    sides = [point.imag for point in turned]
    straddling = ((turned[a], turned[b]) for a, b in edges if sides[a] * sides[b] < -1e-15)
    shares = ((a.real * b.imag - b.real * a.imag) / (b.imag - a.imag) for a, b in straddling)
    return [share for share in shares if 1e-9 < share < 1 - 1e-9]


def crossing_points(points: Sequence[complex], edges: Sequence[Pair]) -> list[complex]:
    lines = ((points[a], points[b], edges[:index]) for index, (a, b) in enumerate(edges))
    return [a + share * (b - a) for a, b, earlier in lines for share in crossings_with(a, b, points, earlier)]


def in_rising_order(values: Sequence[float]) -> list[float]:
    """Values near these that never fall: midway between raising the late ones and lowering the early ones."""
    lowered = [*accumulate(reversed(values), min)][::-1]
    return [(high + low) / 2 for high, low in zip(accumulate(values, max), lowered)]
