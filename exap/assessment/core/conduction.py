"""The conduction solver as the methods use it: a beam's own fire and materials, and each section solved once."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from exap.assessment.core.beams import Beam
from exap.assessment.core.case import Case
from exap.assessment.core.topics import Topic
from exap.calculation.exhibits import Drawing, Paragraph
from exap.calculation.findings import Finding, Status, met
from exap.calculation.numbers import at_most, show
from exap.calculation.parameters import Origin
from exap.calculation.steps import Work, Workings
from exap.materials.designations import Family
from exap.materials.thermal import MATERIALS, MaterialRow
from exap.sections.parts import Part
from exap.thermal.conduction.inputs import FACES, HEATING, Heating
from exap.thermal.fires import Fire, measured, nominal

if TYPE_CHECKING:
    from exap.thermal.conduction.analysis import HeatedSection

SHEETS = (HEATING, MATERIALS)
_CHECKS = ("energy balance", "mesh", "time step")
_MOST_GAIN = 15.0  # min: no target lies further beyond a test (4.2.1).


@dataclass(frozen=True)
class _Problem:
    """All that a solution depends on. `cells` keeps apart two workbooks that would cite different places."""

    parts: tuple[Part, ...]
    fire: Fire
    times: tuple[float, ...]
    heating: Heating
    faces: int
    materials: tuple[MaterialRow, ...]
    expect: Family
    check: bool
    cells: tuple[str, ...]


@lru_cache(maxsize=32)
def _solve(p: _Problem) -> "HeatedSection":
    from exap.thermal.conduction.analysis import heat_section

    return heat_section(
        p.parts, p.fire, p.times, p.heating, faces=p.faces, materials=p.materials, expect=p.expect, check=p.check
    )


class Furnace:
    """Heats the beams of one workbook with the settings of its Heating and Materials sheets."""

    def __init__(self, case: Case[Any], expect: Family = "concrete") -> None:
        self.settings = next(iter(case.tables.of(HEATING)), Heating())
        self.materials = case.tables.of(MATERIALS)
        self.logs, self.expect = case.logs, expect
        self._fires: dict[tuple[str, str | None, float], Fire] = {}

    def end(self, test: Beam) -> float:
        """The end of a test, or of the heating if its log shows that the furnace went on rising."""
        log = self.logs.get(test.name)
        if (furnace := log.furnace() if log else None) is None:
            return test.fire_resistance
        hottest = float(furnace[0][furnace[1].argmax()])
        return min(max(test.fire_resistance, hottest), test.fire_resistance + _MOST_GAIN)

    def fire(self, beam: Beam, minutes: float) -> Fire:
        """The mean furnace temperature of a test that has a log, and otherwise the nominal curve."""
        place = (beam.name, beam.fire_curve, minutes)
        if beam.fire_resistance is None:
            return nominal(beam.fire_curve or "standard")
        if place not in self._fires:
            self._fires[place] = self._test_fire(beam, minutes)
        return self._fires[place]

    def _test_fire(self, test: Beam, minutes: float) -> Fire:
        curve, log = nominal(test.fire_curve or "standard"), self.logs.get(test.name)
        furnace = log.furnace() if log else None
        if log is None or furnace is None or len(furnace[0]) < 2:
            return curve
        times, gas = (values[: np.searchsorted(furnace[0], minutes) + 1] for values in furnace)
        work = Work()
        if not at_most(minutes, times[-1]):
            work.assume(
                f"From {show(times[-1], 'min')} the furnace of {test.name} followed the {curve.name} curve.",
                "Its log has no later furnace temperature.",
            )
            later = np.linspace(times[-1], minutes, 31)[1:]
            times, gas = np.append(times, later), np.append(gas, curve.temperature(later))
        # It keeps the curve's name, because properties that suit a nominal curve suit a furnace that followed it.
        source = f"the mean furnace temperature of {test.name} in {log.source}"
        fire = measured(curve.name, times, gas, convection=curve.convection, source=source)
        work.add(fire.workings)
        return replace(fire, workings=work.done())

    def heat(
        self,
        beam: Beam,
        parts: Sequence[Part],
        times: Sequence[float],
        faces: int,
        own: dict[str, Any],
        materials: Sequence[MaterialRow] = (),
        check: bool = True,
    ) -> "HeatedSection":
        """`own` has the settings that the beam's own entries replace, and `materials` adds to the sheet's."""
        problem = _Problem(
            tuple(replace(part, beam=None) for part in parts),
            self.fire(beam, max(times)),
            tuple(sorted(set(times))),
            replace(self.settings, **own),
            faces,
            (*self.materials, *materials),
            self.expect,
            check,
            tuple(part.cite("part") for part in parts),
        )
        return _solve(problem)


def rectangle_of(beam: Beam, material: str, width: float, depth: float) -> Part:
    """A plain section. A fault in it is placed at the beam's column."""
    origin = Origin(beam.origin.file, beam.origin.sheet, beam.origin.anchor)
    return Part(part="Beam", material=material, top=0, width=width, depth=depth, origin=origin)


def heated_faces(work: Work, beam: Beam, least: int = 1) -> int:
    """1, 3 or 4, and not under `least`."""
    stated = beam.exposed_faces
    if stated is None:
        work.assume(f"{beam.name} is heated on three faces.", "None is stated, and a beam under a floor is so.")
    elif stated == 2 or stated < least:
        work.assume(f"{beam.name} is heated on three faces in the thermal model.", f"That is more than its {stated}.")
    return stated if stated and stated != 2 and stated >= least else 3


def thermal_workings(heated: "HeatedSection", name: str, full: bool) -> Workings:
    """The model of one beam, in full or only as it differs from another's. Each finding names the beam."""
    workings = heated.workings if full else heated.brief_workings
    findings: list[Finding] = []
    passed = []
    for finding in workings.findings:
        if finding.status is Status.MET and finding.topic in _CHECKS:
            passed.append(finding)
        else:
            findings.append(replace(finding, text=f"In the thermal model of {name}: {finding.text}"))
    if passed:
        changes = [abs(change.change) for change in (heated.mesh_change, heated.step_change) if change]
        text = f"The thermal model of {name} passes its checks: {', '.join(finding.topic for finding in passed)}."
        if len(passed) == len(_CHECKS):
            text += f" Cells and time steps twice as large change it by {changes[0]:.1f} K and {changes[1]:.1f} K."
        findings.append(met(passed[0].clause, Topic.THERMAL_MODEL, text))
    items = workings.items
    if len(heated.model.parts) == 1:
        faces = ", ".join(face for face in FACES if face in heated.model.exposure.faces)
        plain = Paragraph(f"The model of {name} is a plain rectangle. The faces in the fire are: {faces}.")
        items = tuple(plain if isinstance(item, Drawing) else item for item in items)
    return replace(workings, items=items, findings=tuple(findings))


def unused_settings(work: Work, case: Case[Any], reason: str) -> None:
    """Say so if the solver's sheets are filled in for a method that does not run it."""
    if case.tables.of(MATERIALS) or any(row != Heating() for row in case.tables.of(HEATING)):
        work.assume("The stated thermal properties and settings of the heating are not used here.", reason)
