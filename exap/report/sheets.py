"""A table that has a worksheet of its own in the Excel workbook. Every other format prints it as any table."""

from dataclasses import dataclass, field
from typing import NamedTuple

from exap.calculation.exhibits import Chart, Strong, Table


class SheetEntry(NamedTuple):
    """A result, which stays a number in Excel. `mark` is shown after it."""

    value: float
    mark: str = ""


@dataclass(frozen=True, eq=False)
class Worksheet:
    """`lines` stand above the table and `key` under it. `across` names the columns that follow the `labels`."""

    name: str
    lines: tuple[str, ...]
    labels: tuple[str, ...]
    across: str
    columns: tuple[str | float, ...]
    rows: tuple[tuple[str | float | SheetEntry | Strong, ...], ...]
    places: int
    key: tuple[tuple[Strong, str], ...]
    chart: Chart | None


@dataclass(frozen=True)
class SheetTable(Table):
    """Several printed tables may share one worksheet."""

    sheet: Worksheet | None = field(default=None, repr=False)
