"""Which earlier row of the calculation workbook a step's input comes from.

A step records the very float object that it was given, so an input comes from the row that holds that object. Two
numbers that are merely equal are different objects, and are not linked. A value that a calculation copied on the way
is linked only where its section has one step with its symbol and unit, and that step has this value. A value that was
calculated twice is linked to the only step that gives it, if it has too many digits to be equal by chance.
"""

from collections import defaultdict
from dataclasses import dataclass

from exap.calculation.steps import Quantity


@dataclass(frozen=True)
class LinkSource:
    row: int
    name: str
    quantity: Quantity
    is_step: bool


class CellLinks:
    def __init__(self) -> None:
        self._origins: defaultdict[tuple[int, str], list[LinkSource]] = defaultdict(list)
        self._in_section: defaultdict[tuple[str, str], list[LinkSource]] = defaultdict(list)
        self._long: defaultdict[tuple[float, str], list[LinkSource]] = defaultdict(list)
        self._section_start = 0
        self._last_row = 0

    def next_section(self) -> None:
        self._in_section.clear()
        self._section_start = self._last_row

    def add(self, origin: LinkSource) -> None:
        value, self._last_row = origin.quantity.value, origin.row
        if origin.is_step and value != float(f"{value:.12g}"):
            self._long[value, origin.quantity.unit].append(origin)
        if origin.is_step:
            self._in_section[origin.quantity.symbol, origin.quantity.unit].append(origin)
        self._origins[id(origin.quantity.value), origin.quantity.unit].append(origin)

    def find(self, quantity: Quantity) -> LinkSource | None:
        steps = self._in_section[quantity.symbol, quantity.unit]
        copied = steps[0] if [step.quantity for step in steps] == [quantity] else None
        return self.holder(quantity) or copied or self._recalculated(quantity)

    def _recalculated(self, quantity: Quantity) -> LinkSource | None:
        """Only within the section, since another target's step may give the same number from other cells."""
        steps = [step for step in self._long[quantity.value, quantity.unit] if step.row > self._section_start]
        return steps[0] if len(steps) == 1 else None

    def source_of(self, given: Quantity) -> LinkSource | None:
        """The earlier row that a given value repeats. Targets with the same class do not share its time."""
        return None if given.value in (0, 1) or given.symbol == "t_target" else self.holder(given)

    def holder(self, quantity: Quantity) -> LinkSource | None:
        """The row that holds this very object."""
        origins = self._origins[id(quantity.value), quantity.unit]
        named = [origin for origin in origins if origin.quantity.symbol == quantity.symbol]
        # Python shares one object among the equal constants of a module, so 0 and 1 must have the same symbol too.
        steps = [origin for origin in origins if origin.is_step and quantity.value not in (0, 1)]
        return next(reversed(named or steps), None)
