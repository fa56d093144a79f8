"""The kinds of workbook that `exap new` makes."""

from typing import Any

from exap.assessment.beam_types import beam_type
from exap.calculation.details import BEAM_TYPES, FIGURES, REPORT, REVISIONS, Details
from exap.calculation.parameters import Record, Sheet
from exap.design import schedule
from exap.inputs.reference import sheet_reference
from exap.materials.thermal import MATERIALS
from exap.resources import EXAMPLES
from exap.sections.parts import SECTION
from exap.studies.field.sheet import field_sheet
from exap.studies.sheets import sheets_of
from exap.thermal.conduction import inputs as conduction
from exap.thermal.fire_inputs import FIRE_CURVES, FIRE_SHEETS

# Each kind with its example in reference_tests/.
KINDS = {
    "steel": "steel-annex-b.xlsx",
    "package": "steel-package.xlsx",
    "timber": "timber-annex-c.xlsx",
    "composite": "composite-annex-d.xlsx",
    "concrete": "concrete-annex-e.xlsx",
    "members": "members-office.xlsx",
    "heating": "heating-concrete-beam.xlsx",
}


def sheets(kind: str) -> tuple[Sheet[Record], ...]:
    if kind == "members":
        return (REPORT, *schedule.SHEETS, FIGURES, REVISIONS)
    if kind == "heating":
        return (REPORT, conduction.HEATING, SECTION, conduction.PROBES, MATERIALS, *FIRE_SHEETS)
    return (*sheets_of(beam_type("steel" if kind == "package" else kind)), FIRE_CURVES)


def new_workbook(kind: str, *, example: bool = False) -> bytes:
    """A blank workbook of this kind, or the filled example."""
    from exap.inputs.templates import workbook_bytes

    if example:
        return (EXAMPLES / KINDS[kind]).read_bytes()
    if kind == "package":
        return workbook_bytes(sheets(kind), _package(), kind=kind)
    details = Details(beam_type=kind if kind in BEAM_TYPES else None)
    return workbook_bytes(sheets(kind), {REPORT.name: [details]}, kind=kind)


def _package() -> dict[str, list[Record]]:
    """Two loaded beams, their references and twelve short sections, with a table for a data sheet."""
    steel = beam_type("steel")
    tests = [steel.beam(name=f"L{number}", under_load=True) for number in (1, 2)]
    tests += [steel.beam(name=f"R{number}", under_load=False, reference_for=f"L{number}") for number in (1, 2)]
    tests += [steel.beam(name=f"S{number}", under_load=False) for number in range(1, 13)]
    table: dict[str, Any] = {
        "classification": "R 30; R 60; R 90; R 120",
        "section_factor": "50 to 300 step 10",
        "critical_temperature": "350 to 700 step 50",
    }
    column = field_sheet(steel).record(name="Beams", **table)
    return {REPORT.name: [Details(beam_type="steel")], "Tests": tests, "Field": [column]}


def reference_pages() -> dict[str, str]:
    """The workbook reference as Markdown, by file name. A sheet that several kinds share is given once."""
    listed = {kind: sheets(kind) for kind in KINDS if kind != "package"}
    shared = [
        sheet
        for sheet in dict.fromkeys(sheet for own in listed.values() for sheet in own)
        if sum(sheet in own for own in listed.values()) > 1
    ]
    generated = "Generated from the input declarations; do not edit."
    index = [
        "# Workbook reference\n",
        f"{generated} See also [how workbooks are read](../workbooks.md). An assessment workbook may also have any "
        "sheet of a members workbook.\n",
        "| Kind | Sheets |",
        "|---|---|",
    ]
    pages = {"shared.md": "\n".join([f"# Sheets that kinds share\n\n{generated}\n", *map(sheet_reference, shared)])}
    for kind, own in listed.items():
        links = (
            f"[{sheet.name}]({'shared' if sheet in shared else kind}.md#{sheet.name.lower().replace(' ', '-')})"
            for sheet in own
        )
        index.append(f"| {kind} | {', '.join(links)} |")
        if parts := [sheet_reference(sheet) for sheet in own if sheet not in shared]:
            pages[f"{kind}.md"] = "\n".join([f"# Workbook reference: {kind}\n\n{generated}\n", *parts])
    return pages | {"README.md": "\n".join(index) + "\n"}
