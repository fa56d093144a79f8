"""`exap heat`: the temperatures in a cross-section."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from exap.calculation.details import REPORT, Provenance
from exap.calculation.findings import Status, worst
from exap.calculation.names import name_key
from exap.calculation.numbers import show
from exap.calculation.parameters import Record, Sheet
from exap.calculation.progress import Progress, silent
from exap.errors import OutOfRange
from exap.inputs.files import Files
from exap.inputs.workbook import Book
from exap.jobs.findings import findings_json
from exap.materials.thermal import MATERIALS
from exap.report.document import Document
from exap.report.heat import heat_document
from exap.sections.overlay import rows_of
from exap.sections.parts import SECTION, Part
from exap.thermal.conduction.analysis import HeatedSection, heat_section
from exap.thermal.conduction.checks import Refinement
from exap.thermal.conduction.inputs import HEATING, PROBES, Heating
from exap.thermal.conduction.results import part_temperatures, present, probe_temperatures
from exap.thermal.fire_inputs import FIRE_SHEETS, fire_named
from exap.version import FORMAT

SHEETS: tuple[Sheet[Record], ...] = (
    REPORT,
    replace(HEATING, required=True),
    replace(SECTION, required=True),
    PROBES,
    MATERIALS,
    *FIRE_SHEETS,
)
_MOST_LISTED = 10


@dataclass(frozen=True)
class HeatResult:
    section: HeatedSection
    provenance: Provenance


def run(files: Files, progress: Progress = silent) -> HeatResult:
    book = Book(files)
    tables = book.read_all(SHEETS)
    for heating in tables.of(HEATING):
        for name, example in (("exposed_faces", "3"), ("times", "30; 60")):
            if getattr(heating, name) is None:
                book.add(heating.problem(name, f"'{heating.label(name)}' is not given. Enter it, such as {example}."))
    used = {name_key(part.material) for part in tables.of(SECTION)}
    for row in tables.of(MATERIALS):
        if name_key(row.material) not in used:
            book.note(
                f"The material '{row.material}' on the Materials sheet is not in the section, so it was not used."
            )
    provenance = book.finish()
    (heating,) = tables.of(HEATING)
    try:
        fire = fire_named(heating.fire_curve or "standard", tables)
    except OutOfRange as error:
        raise heating.error("fire_curve", str(error)) from None
    times = heating.times or ()
    if not fire.covers(max(times)):
        raise heating.error("times", f"{fire.not_covered(max(times))}. Ask for earlier times, or extend the curve.")
    try:
        section = heat_section(
            _rows(tables.of(SECTION), heating),
            fire,
            times,
            heating,
            materials=tables.of(MATERIALS),
            probes=tables.of(PROBES),
            expect="timber" if provenance.details.beam_type == "timber" else "concrete",
            progress=progress,
        )
    except OutOfRange as error:
        raise heating.error("mesh", f"{error}.") from None
    return HeatResult(section, provenance)


def _rows(parts: Sequence[Part], heating: Heating) -> Sequence[Part]:
    beams = {name_key(part.beam): part.beam for part in parts if part.beam}
    if heating.beam is None and len(beams) < 2:
        return parts
    if heating.beam is None or name_key(heating.beam) not in beams:
        found = f"is '{heating.beam}'" if heating.beam else "is not given"
        fix = f"Enter one of the Section sheet's beams: {', '.join(beams.values())}."
        raise heating.error("beam", f"'Beam' {found}. {fix if beams else 'No Section row names a beam, so clear it.'}")
    return rows_of(parts, heating.beam)


def as_json(result: HeatResult) -> dict[str, Any]:
    section = result.section
    times, at_probes = [f"{time:.12g}" for time in section.times], probe_temperatures(section)

    def by_time(values: Sequence[float]) -> dict[str, float]:
        return dict(zip(times, values, strict=True))

    return {
        "format": FORMAT,
        "fire": section.model.fire.name,
        "gas_temperatures_C": by_time([section.model.fire.temperature(time) for time in section.times]),
        "probes": [
            {"name": p.name, "offset_mm": p.offset, "top_mm": p.top, "temperatures_C": by_time(at_probes[p.name])}
            for p in section.probes
        ],
        "parts": [
            {"name": name, "mean_temperatures_C": by_time(values)}
            for name, values in part_temperatures(section).items()
        ],
        "nodes": section.mesh.unknowns,
        "time_steps": len(section.minutes) - 1,
        "mesh_change_K": _kelvin(section.mesh_change),
        "time_step_change_K": _kelvin(section.step_change),
        "findings": findings_json(section.workings.findings),
        "notes": list(result.provenance.notes),
    }


def _kelvin(found: Refinement | None) -> float | None:
    return None if found is None else abs(found.change)


def document(result: HeatResult) -> Document:
    return heat_document(result.section, present(result.section), result.provenance)


def summary(result: HeatResult) -> list[str]:
    section = result.section
    values = probe_temperatures(section) or {f"{name} (mean)": row for name, row in part_temperatures(section).items()}
    lines = [
        f"{name}: "
        + ", ".join(f"{theta:.0f} °C at {show(t, 'min')}" for t, theta in zip(section.times, row, strict=True))
        for name, row in list(values.items())[:_MOST_LISTED]
    ]
    if len(values) > _MOST_LISTED:
        lines.append(f"The report lists the other {len(values) - _MOST_LISTED}.")
    doubts = [f"{found.text} {found.remedy}" for found in section.workings.findings if found.status is not Status.MET]
    return [*lines, *(doubts or ["The mesh, time step and energy checks are met."])]


def passed(result: HeatResult) -> bool:
    return worst(result.section.workings.findings) is Status.MET
