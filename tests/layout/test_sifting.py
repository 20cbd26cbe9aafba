from random import Random

import pytest

from windrose_core.layout.layered.sifting import Sifter
from windrose_core.model.budget import Budget
from windrose_core.model.clock import Clock


@pytest.mark.parametrize("seed", range(20))
def test_the_running_cost_is_the_true_one_after_any_moves(seed):
    random = Random(seed)
    uprights = [(thing, thing, random.randint(1, 4)) for thing in (10, 11)]
    zones = [[*uprights, *((random.randrange(5), random.randrange(5, 10), random.randint(1, 3)) for _ in range(9))]]
    pairs = [(*random.sample(range(12), 2), random.randint(-5, 9)) for _ in range(8)]
    sifter = Sifter(12, zones, pairs, Budget(1e9, Clock()))
    sifter.start_from(random.sample(range(12), 12))
    for _ in range(30):
        before = sifter.cost
        sifter.move(random.sample(range(12), random.randint(1, 4)), random)
        running = sifter.cost
        sifter.start_from(sifter.order)
        assert running == sifter.cost <= before
