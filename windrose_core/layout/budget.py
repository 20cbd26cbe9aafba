"""How much work a layout may do. Work is counted and not timed, so that every machine draws the same."""

from dataclasses import dataclass

from windrose_core.clock import Clock


@dataclass(slots=True)
class Budget:
    work: float  # a unit is roughly a microsecond of CPython
    clock: Clock

    def is_spent(self) -> bool:
        return self.work <= 0 or self.clock.remaining() <= 0
