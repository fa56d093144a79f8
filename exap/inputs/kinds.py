"""The kinds of workbook that `exap new` makes."""

from exap.assessment.beam_types import beam_type
from exap.calculation.details import BEAM_TYPES, FIGURES, REPORT, REVISIONS, Details
from exap.calculation.parameters import Record, Sheet
from exap.design import schedule
from exap.inputs.reference import sheet_reference
from exap.materials.thermal import MATERIALS
from exap.resources import EXAMPLES
from exap.sections.parts import SECTION
from exap.studies.sheets import sheets_of
from exap.thermal.conduction import inputs as conduction
from exap.thermal.fire_inputs import FIRE_SHEETS

# Each kind with its example in reference_tests/.
KINDS = {
    "steel": "steel-annex-b.xlsx",
    "timber": "timber-annex-c.xlsx",
    "composite": "composite-annex-d.xlsx",
    "concrete": "concrete-annex-e.xlsx",
    "members": "members-office.xlsx",
    "heating": "heating-concrete-beam.xlsx",
}
_TEST = "Start with Test report, Fire resistance, Failure mode, Span, a load, "
# A blank sheet has many rows, and these are the few that a first run turns on.
_STARTS = {
    "steel": {"Tests": f"{_TEST}Section, Steel grade, Protection and Stickability evidence."},
    "timber": {"Tests": f"{_TEST}Exposed faces, Width, Depth, Strength class and Char depth."},
    "composite": {"Tests": f"{_TEST}Steel grade and Concrete class, and fill in the Section sheet."},
    "concrete": {"Tests": f"{_TEST}Width, Depth, Concrete class, Axis distance, Reinforcement area and its strength."},
    "members": {
        "Members": "Start with the columns marked *, Required time and a force. A beam also needs Laterally "
        "restrained, a column its Buckling length, and protection its Encasement."
    },
    "heating": {"Heating": "Start with Exposed faces and Times, and fill in the Section sheet."},
}


def sheets(kind: str) -> tuple[Sheet[Record], ...]:
    if kind == "members":
        return (REPORT, *schedule.SHEETS, FIGURES, REVISIONS)
    if kind == "heating":
        return (REPORT, conduction.HEATING, SECTION, conduction.PROBES, MATERIALS, *FIRE_SHEETS)
    return sheets_of(beam_type(kind))


def new_workbook(kind: str, *, example: bool = False) -> bytes:
    """A blank workbook of this kind, or the filled example."""
    from exap.inputs.templates import workbook_bytes

    if example:
        return (EXAMPLES / KINDS[kind]).read_bytes()
    details = Details(beam_type=kind if kind in BEAM_TYPES else None)
    return workbook_bytes(sheets(kind), {REPORT.name: [details]}, starts=_STARTS[kind])


def reference_pages() -> dict[str, str]:
    """The workbook reference as Markdown, by file name. A sheet that several kinds share is given once."""
    listed = {kind: sheets(kind) for kind in KINDS}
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
