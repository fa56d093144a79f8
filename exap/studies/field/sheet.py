"""The Field sheet. Its rows are parameters of the Targets sheet, each taking a list in place of one value."""

from dataclasses import dataclass, field, make_dataclass
from functools import cache
from typing import Any

from exap.assessment.core.beams import Beam
from exap.assessment.core.model import BeamType
from exap.calculation.parameters import Parameter, Record, Sheet, choice, number, parameters, text


@dataclass(frozen=True)
class Sought:
    """What a table holds. `parameter` is the target's field that the value stands for, and `step` its rounding."""

    name: str
    title: str
    parameter: str
    unit: str
    step: float
    spellings: tuple[str, ...]

    @property
    def heading(self) -> str:
        return f"{self.title} [{self.unit}]" if self.unit else self.title


UTILISATION = Sought(
    "utilisation", "Greatest degree of utilisation", "utilisation", "", 0.01, ("degree of utilisation", "utilization")
)
THICKNESS = Sought(
    "thickness", "Least protection thickness", "protection_thickness", "mm", 0.1, ("protection thickness",)
)
LOAD = Sought("load", "Greatest uniform load", "line_load", "kN/m", 0.1, ("line load", "uniform load", "udl"))
MOMENT = Sought("moment", "Greatest moment", "applied_moment", "kNm", 0.1, ("bending moment",))
RESULTS = {"steel": (UTILISATION, THICKNESS), "timber": (LOAD, MOMENT), "composite": (LOAD,), "concrete": (LOAD,)}

CLASS, SIZE = "classification", "size"
STEEL_LOADS = ("utilisation", "critical_temperature")
_CLASSES = {CLASS: "R 30; R 60, or R 30 to R 120."}
_SPANS = {"span": "4; 6; 9, or 4 to 12 step 0.5."}
# What each beam type may vary, outermost first, with an example of an entry.
VARIED = {
    "steel": {
        **_CLASSES,
        "grade": "S275; S355.",
        "exposed_faces": "3; 4.",
        "encasement": "contour; box.",
        "laterally_restrained": "yes; no.",
        "section": "IPE 300; HEA 200, or IPE 200 to IPE 400, or the families UB; UC; IPE; HEA; HEB; HEM, or all.",
        "section_factor": "50 to 300 step 10. In place of sections.",
        **_SPANS,
        "protection_thickness": "10 to 40 step 5. For a table of utilisation.",
        "utilisation": "0.4; 0.5; 0.6. For a table of thickness.",
        "critical_temperature": "350 to 700 step 50. For a table of thickness, in place of the utilisation.",
    },
    "timber": {
        **_CLASSES,
        "strength_class": "GL24h; GL28h.",
        "exposed_faces": "3; 4.",
        "laterally_restrained": "yes; no.",
        SIZE: "140x400; 160x480. Or give widths and depths, for every combination of them.",
        "width": "140; 160; 200.",
        "depth": "400 to 800 step 80.",
        **_SPANS,
    },
    "composite": _CLASSES | _SPANS,
    "concrete": {
        **_CLASSES,
        "concrete_class": "C30/37; C40/50.",
        "width": "300; 400.",
        "depth": "500 to 800 step 100.",
        "reinforcement_area": "1257; 1963.",
        **_SPANS,
    },
}
_SIZE = Parameter("number", "Size", "Width by depth.", "mm", aliases=("Sizes", "Section", "Section size"))
_RESULT_HELP = {
    "steel": "The greatest utilisation, or the least protection thickness. If empty: thickness if the table has a "
    "utilisation or a critical temperature, otherwise utilisation.",
    "timber": "The greatest uniform load, or the greatest moment. If empty: load.",
}


@dataclass(frozen=True, kw_only=True)
class FieldColumn(Record):
    """One table, as typed. A beam type adds the rows of `VARIED`, which hold text."""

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
    step: float | None = number(
        "Rounding step",
        help="Results go to the safe multiple of this, in their own unit. If empty: 0.1 mm, kNm or kN/m, and 0.01 of "
        "utilisation.",
        aliases=("Rounding", "Round to", "Resolution"),
        least=0.001,
        most=50,
        group="Table",
    )


def single(beam: type[Beam], name: str) -> Parameter:
    """The declaration of one value in a list."""
    return _SIZE if name == SIZE else parameters(beam)[name]


def field_sheet(kind: BeamType[Any]) -> Sheet[FieldColumn]:
    beam: type = kind.beam
    return _sheet(kind.name, beam)


@cache
def _sheet(kind: str, beam: type[Beam]) -> Sheet[FieldColumn]:
    results = {sought.name: sought.spellings for sought in RESULTS[kind]}
    explained = _RESULT_HELP.get(kind, "The greatest uniform load.")
    methods = parameters(beam)["method"].choices
    rows: list[tuple[str, Any, Any]] = [
        ("result", str, choice("Result", results, help=explained, aliases=("Find", "Tabulate"), group="Table")),
        ("method", str, choice("Method", methods, help="If empty: as for a target.", group="Table")),
    ]
    for name, example in VARIED[kind].items():
        one = single(beam, name)
        listed = Parameter("text", one.label, f"For example {example}", one.unit, one.aliases, group="What to vary")
        rows.append((name, str, field(default=None, metadata={"parameter": listed})))
    record = make_dataclass(f"{kind.title()}FieldColumn", rows, bases=(FieldColumn,), frozen=True, kw_only=True)
    return Sheet(
        "Field",
        record,
        "columns",
        "A column for each table. Give one value, a list with semicolons or a range; every combination is assessed.",
        aliases=("Fields", "Field tables"),
    )
