"""Which earlier row of the calculation workbook a step's input comes from.

A step records the very float object that it was given, so an input comes from the row that holds that object. Two
numbers that are merely equal are different objects, and are not linked. A value that a calculation copied on the way
is linked only where its section has one step with its symbol and unit, and that step has this value.
"""

from collections import defaultdict
from dataclasses import dataclass

from exap.calculation.steps import Quantity


@dataclass(frozen=True)
class Origin:
    row: int
    name: str
    quantity: Quantity
    is_step: bool


class CellLinks:
    def __init__(self) -> None:
        self._origins: defaultdict[tuple[int, str], list[Origin]] = defaultdict(list)
        self._in_section: defaultdict[tuple[str, str], list[Origin]] = defaultdict(list)

    def next_section(self) -> None:
        self._in_section.clear()

    def add(self, origin: Origin) -> None:
        if origin.is_step:
            self._in_section[origin.quantity.symbol, origin.quantity.unit].append(origin)
        self._origins[id(origin.quantity.value), origin.quantity.unit].append(origin)

    def find(self, quantity: Quantity) -> Origin | None:
        steps = self._in_section[quantity.symbol, quantity.unit]
        return self.holder(quantity) or (steps[0] if [step.quantity for step in steps] == [quantity] else None)

    def source_of(self, given: Quantity) -> Origin | None:
        """The earlier row that a given value repeats. Targets with the same class do not share its time."""
        return None if given.value in (0, 1) or given.symbol == "t_target" else self.holder(given)

    def holder(self, quantity: Quantity) -> Origin | None:
        """The row that holds this very object."""
        origins = self._origins[id(quantity.value), quantity.unit]
        named = [origin for origin in origins if origin.quantity.symbol == quantity.symbol]
        # Python shares one object among the equal constants of a module, so 0 and 1 must have the same symbol too.
        steps = [origin for origin in origins if origin.is_step and quantity.value not in (0, 1)]
        return next(reversed(named or steps), None)
