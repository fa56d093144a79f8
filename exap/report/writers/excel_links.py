"""Which earlier row of the calculation workbook a step's input comes from.

A step records the very float object that it was given, so an input comes from the row that holds that object. Two
numbers that are merely equal are different objects, and are not linked.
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

    def add(self, origin: Origin) -> None:
        self._origins[id(origin.quantity.value), origin.quantity.unit].append(origin)

    def find(self, quantity: Quantity) -> Origin | None:
        origins = self._origins[id(quantity.value), quantity.unit]
        named = [origin for origin in origins if origin.quantity.symbol == quantity.symbol]
        # Python shares one object among the equal constants of a module, so 0 and 1 must have the same symbol too.
        steps = [origin for origin in origins if origin.is_step and quantity.value not in (0, 1)]
        return next(reversed(named or steps), None)
