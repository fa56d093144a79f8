"""A table's cells in rows and columns, the same in every output."""

from dataclasses import dataclass
from typing import Any

from exap.studies.field.plans import Axis, Point
from exap.studies.field.results import FieldCell, FieldTable


@dataclass(frozen=True)
class Row:
    """`labels` has a value for each axis that runs down."""

    labels: Point
    cells: tuple[FieldCell, ...]

    @property
    def section_factor(self) -> float | None:
        return next((cell.section_factor for cell in self.cells if cell.section_factor), None)


@dataclass(frozen=True)
class Layout:
    """`fixed` are the axes with one value. If the class runs down, it is the first to."""

    across: Axis
    down: tuple[Axis, ...]
    fixed: tuple[Axis, ...]
    rows: tuple[Row, ...]


def lay_out(table: FieldTable) -> Layout:
    axes = table.plan.axes
    varied = {axis.name: index for index, axis in enumerate(axes) if len(axis.values) > 1}
    # The classes go across, unless that would leave several other quantities to run down.
    several = len(set(varied.values()) - {0}) > 1
    options = (*table.plan.rows.loads, "protection_thickness", "span") if several else ()
    across = next((varied[name] for name in options if name in varied), 0)
    down = [index for index in varied.values() if index != across]
    rows: dict[tuple[Any, ...], list[FieldCell]] = {}
    for labels, cell in zip(table.plan.along(down), table.cells, strict=True):
        rows.setdefault(labels, []).append(cell)
    return Layout(
        axes[across],
        tuple(axes[index] for index in down),
        tuple(axis for index, axis in enumerate(axes) if index != across and index not in down),
        tuple(Row(labels, tuple(cells)) for labels, cells in rows.items()),
    )
