"""Which earlier row of the calculation workbook a step's input comes from.

A step records the values that it was given and not where they came from, so the source is found by value, unit and
symbol. Where that leaves doubt there is no link: a number to overtype is better than a link to the wrong cell.
"""

from collections import defaultdict
from dataclasses import dataclass

from exap.calculation.steps import Quantity
from exap.calculation.symbols import split_symbol


@dataclass(frozen=True)
class _Origin:
    row: int
    symbol: str
    kind: str
    section: int


class CellLinks:
    def __init__(self) -> None:
        self._origins: defaultdict[tuple[float, str], list[_Origin]] = defaultdict(list)
        self._section = 0

    def next_section(self) -> None:
        self._section += 1

    def add(self, row: int, quantity: Quantity, kind: str) -> None:
        """`kind` is a step's, or "input" for a number that first appears as a step's input."""
        self._origins[quantity.value, quantity.unit].append(_Origin(row, quantity.symbol, kind, self._section))

    def find(self, quantity: Quantity) -> int | None:
        equal = self._origins[quantity.value, quantity.unit]
        near = [origin for origin in equal if origin.section == self._section]
        far = [origin for origin in equal if origin.kind != "input"]
        telling = float(f"{quantity.value:.3g}") != quantity.value  # Four figures or more are no coincidence.
        for origins in (near, far):
            if named := [origin for origin in origins if origin.symbol == quantity.symbol]:
                return named[-1].row
            steps = [origin for origin in origins if origin.kind != "input"]
            if telling and (worked := [origin for origin in steps if origin.kind != "given"]):
                return worked[-1].row
            if not telling:
                usable = origins is near and quantity.value not in (0, 1)
                steps = [origin for origin in origins if usable and _akin(origin.symbol, quantity.symbol)]
            if steps:
                return steps[-1].row if len({origin.symbol for origin in steps}) == 1 else None
        return None


def _akin(source: str, argument: str) -> bool:
    """Whether one is the other with a further subscript: t_req for t, and t_ref for t_ref,1, but not t_w for t_f."""
    (base, subscript), (wanted, general) = split_symbol(source), split_symbol(argument)
    return base == wanted and (
        not general or subscript.startswith(f"{general},") or general.startswith(f"{subscript},")
    )
