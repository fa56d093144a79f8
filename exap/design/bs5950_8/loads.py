"""Forces at the fire limit state (7.1)."""

from collections.abc import Sequence
from typing import NamedTuple

from exap.calculation.exhibits import Cell, Sym, table
from exap.calculation.parameters import Record
from exap.calculation.steps import Work
from exap.codes.bs5950_8.tables import TABLE_5
from exap.design.bs5950_8.sheets import Load
from exap.design.bs5950_8.verdict import clause
from exap.errors import OutOfRange

EFFECTS = {
    "axial_force": ("Axial force", "F_f", "kN"),
    "moment": ("Moment", "M_fx", "kNm"),
    "minor_moment": ("Minor axis moment", "M_fy", "kNm"),
    "shear": ("Shear", "F_v", "kN"),
}


class BritishForces(NamedTuple):
    """In kN and kNm, or None where there is no such input. As in BS 5950, x is the major axis."""

    axial_force: float | None
    moment: float | None
    minor_moment: float | None
    shear: float | None


def load_factor(kind: str, eaves: float | None = None) -> float:
    """γ_f of Table 5. Wind is left out where the height to the `eaves` is at most 8 m."""
    if kind not in TABLE_5:
        raise OutOfRange(f"'{kind}' is not a load of BS 5950-8 Table 5. Use one of {', '.join(TABLE_5)}")
    return 0.0 if kind == "wind" and eaves is not None and eaves <= 8 else TABLE_5[kind]


def forces_in_fire(work: Work, record: Record, loads: Sequence[Load]) -> BritishForces:
    """Those of the record's own columns, or the sums of its unfactored loads."""
    own = [name for name in EFFECTS if getattr(record, name, None) is not None]
    if not loads:
        return BritishForces(
            *(work.entered(record, name, EFFECTS[name][1]) if name in own else None for name in EFFECTS)
        )
    if own:
        raise record.error(
            own[0],
            f"'{record.label(own[0])}' is given, and so are loads at {loads[0].cite('kind')}. Clear one of them.",
        )
    acting = [name for name in EFFECTS if any(getattr(load, name) is not None for load in loads)]
    factors = [load_factor(load.kind, load.eaves) for load in loads]
    rows: list[list[Cell]] = [
        [load.kind.capitalize(), load.cite("kind"), factor, *(getattr(load, name) for name in acting)]
        for load, factor in zip(loads, factors, strict=True)
    ]
    headings = [f"{EFFECTS[name][0]} [{EFFECTS[name][2]}]" for name in acting]
    work.add(table("", ("Unfactored load", "Source", Sym("γ_f"), *headings), rows))
    if any(load.kind == "wind" for load in loads):
        work.assume(
            "A member with a wind load is a primary element of the frame.",
            "7.1 applies wind only to those, and only above 8 m to the eaves.",
        )
    sums = {}
    for name in acting:
        title, symbol, unit = EFFECTS[name]
        total = sum(factor * (getattr(load, name) or 0) for load, factor in zip(loads, factors, strict=True))
        sums[name] = work.look_up(f"{title} in fire", clause("Table 5"), symbol, total, "The factored sum.", unit)
    return BritishForces(*map(sums.get, EFFECTS))
