"""The Field sheet. Its rows are parameters of the Targets sheet, each taking a list in place of one value."""

from dataclasses import dataclass, field, make_dataclass
from typing import Any

from exap.assessment.beam_types import beam_type
from exap.assessment.core.beams import Beam
from exap.assessment.core.field_rows import CLASS, SIZE, THICKNESS
from exap.assessment.core.model import BeamType
from exap.calculation.parameters import Parameter, Record, Sheet, choice, number, numbers, parameters, text

_SIZE = Parameter("number", "Size", "Width by depth.", "mm", aliases=("Sizes", "Section", "Section size"))


@dataclass(frozen=True, kw_only=True)
class FieldColumn(Record):
    """One table, as typed. A beam type adds the rows that it may vary, which hold text."""

    name: str
    result: str | None = None
    based_on: str | None = text(
        "Based on",
        help="A target that gives the other values, with its rows on other sheets and its judgements. If empty: the "
        "other values are as tested.",
        aliases=("Target", "Based on target", "Base"),
        group="Table",
    )
    method: str | None = None
    sold: tuple[float, ...] | None = None
    step: float | None = number(
        "Rounding step",
        help="Results go to the safe multiple of this, in their own unit. If empty: 0.1 mm, kNm or kN/m; 0.01 of "
        "utilisation; and 0.01 mm for a test package of a thin coating.",
        aliases=("Rounding", "Round to", "Resolution"),
        least=0.001,
        most=50,
        group="Table",
    )


_SHEETS: dict[str, Sheet[FieldColumn]] = {}


def single(beam: type[Beam], name: str) -> Parameter:
    """The declaration of one value in a list."""
    return _SIZE if name == SIZE else parameters(beam)[name]


def varied(kind: BeamType[Any]) -> dict[str, str]:
    """The rows that take a list, outermost first, each with an example of an entry."""
    return {CLASS: "R 30; R 60, or R 30 to R 120.", **kind.advice.rows.varied}


def field_sheet(kind: BeamType[Any]) -> Sheet[FieldColumn]:
    if kind.name not in _SHEETS:
        _SHEETS[kind.name] = _sheet(kind)
    return _SHEETS[kind.name]


def _sheet(kind: BeamType[Any]) -> Sheet[FieldColumn]:
    beam, explained = kind.beam, kind.advice.rows.result_help
    results = {sought.name: sought.spellings for sought in kind.advice.rows.results}
    methods = parameters(beam)["method"].choices
    rows: list[tuple[str, Any, Any]] = [
        ("result", str, choice("Result", results, help=explained, aliases=("Find", "Tabulate"), group="Table")),
        ("method", str, choice("Method", methods, help="If empty: as for a target.", group="Table")),
    ]
    if THICKNESS in kind.advice.rows.results:
        about = "For a table of thickness, as in 15; 20; 25. Results go up to the next of these, in place of the step."
        sold = numbers(
            "Thicknesses sold", "mm", help=about, aliases=("Board thicknesses",), above=0, most=300, group="Table"
        )
        rows.append(("sold", tuple, sold))
    for name, example in varied(kind).items():
        one = single(beam, name)
        listed = Parameter("text", one.label, f"For example {example}", one.unit, one.aliases, group="What to vary")
        rows.append((name, str, field(default=None, metadata={"parameter": listed})))
    # A class that is made here cannot be pickled by its name.
    pickled = {"__reduce__": lambda column: (_blank_column, (kind.name,), vars(column))}
    title = f"{kind.name.title()}FieldColumn"
    record = make_dataclass(title, rows, bases=(FieldColumn,), namespace=pickled, frozen=True, kw_only=True)
    return Sheet(
        "Field",
        record,
        "columns",
        "A column for each table. Give one value, a list with semicolons or a range; every combination is assessed.",
        aliases=("Fields", "Field tables"),
    )


def _blank_column(type_name: str) -> FieldColumn:
    return object.__new__(field_sheet(beam_type(type_name)).record)
