from itertools import islice

import pytest

from tests.support.brute_force import drawable_labellings, is_connected
from tests.support.planted import planted
from tests.support.tiny import tiny
from windrose_core import parse
from windrose_core.model.clock import Clock
from windrose_core.search.enumeration import rotation_systems


def cyclic(orders):
    return tuple(min(tuple(order[i:]) + tuple(order[:i]) for i in range(len(order))) for order in orders)


def listed(instance, most=None):
    systems = islice(rotation_systems(instance, Clock()), most)
    return [cyclic(system[vertex] for vertex in sorted(system)) for system in systems]


@pytest.mark.parametrize("first", range(0, 400, 100))
def test_they_are_those_that_brute_force_finds(first):
    counts = set()
    for instance in filter(is_connected, (tiny(seed, 7, 8) for seed in range(first, first + 100))):
        found = listed(instance)
        assert sorted(found) == sorted({cyclic(orders) for orders, _ in drawable_labellings(instance)})
        counts.add(min(len(found), 3))
    assert counts == {0, 1, 2, 3}


def test_components_multiply_and_one_that_fails_leaves_none():
    stars = "a b NE\na c NE\na d NE\np q any\np r any\np s any\np t any\nalone\n"
    assert len(set(listed(parse(stars)))) == len(listed(parse(stars))) == 2 * 6
    assert listed(parse(stars + "x y NE\ny z NE\nz x NE")) == listed(parse("a b NE\nb a NE")) == []


def test_the_first_ones_come_where_there_are_too_many_to_list():
    fan = parse("".join(f"s m{i} NE\nm{i} t NE\n" for i in range(45)))
    assert len(set(listed(fan, 20))) == 20
    assert len(set(listed(planted(3, 100)[0], 20))) == len(listed(planted(3, 100)[0], 20)) > 0
