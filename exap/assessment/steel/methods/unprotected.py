"""Unprotected steel beams, heated by EN 1993-1-2 (4.25)."""

from collections.abc import Sequence

import numpy as np

from exap.assessment.core.case import Target, names
from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.topics import Topic
from exap.assessment.steel.allowed_load import COVERS
from exap.assessment.steel.hot_resistance import BARE_UNDER_SLAB
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.methods.calculated_heating import CalculatedHeatingModel
from exap.assessment.steel.methods.target_heating import same_basis, span
from exap.assessment.steel.plates import THERMAL
from exap.assessment.steel.section import catalogue_section, section_factor
from exap.assessment.steel.temperatures import PartHistory
from exap.calculation.exhibits import Sym, table
from exap.calculation.numbers import at_most, same, show
from exap.calculation.remedies import Justify, NewTest
from exap.calculation.steps import QUIET, Quantity, Work
from exap.sections import steel_factors
from exap.thermal.fires import nominal
from exap.thermal.lumped import STEP, Bare

# A model that had to be raised by more than this, in K, is not trusted beyond what was tested.
LARGE_CORRECTION = 150.0


def _has_box_value(beam: SteelBeam) -> bool:
    section = catalogue_section(beam)
    return section is not None and beam.exposed_faces in (3, 4) and section.shape != "CHS"


class UnprotectedModel(CalculatedHeatingModel[bool]):
    """Its law is whether the shadow effect is taken."""

    title = "Unprotected steel (EN 1993-1-2 4.2.5.1)"
    source = (
        "EN 1993-1-2, as 4.2.4 requires. The steel heats by (4.25), with the shadow effect of (4.26), and fails at the "
        "critical temperature of (4.22). The tests give the benefit of a slab, the modelling factor and, where "
        "they had thermocouples, the correction of A.6."
    )
    remedies = (NewTest("of an unprotected carbon steel beam of a known section and exposure"),)
    covers = COVERS | dict.fromkeys(("section_factor", "exposed_faces", "fire_curve"), "Heating by (4.25) (4.3)")
    step = STEP
    under_slab = BARE_UNDER_SLAB

    @staticmethod
    def unsuitable(test: SteelBeam, history: PartHistory | None) -> str:
        if test.protected:
            return "(4.25) is for unprotected steel, and this beam is protected"
        return "" if section_factor(QUIET, test) else "its section factor is not known"

    def _learn(self, tests: Sequence[SteelBeam]) -> bool:
        # A test calculated without the shadow looks hotter and so stronger than it was. No target may then take it.
        convex = [(section := catalogue_section(test)) is not None and section.is_hollow for test in tests]
        return all(hollow or _has_box_value(test) for test, hollow in zip(tests, convex, strict=True))

    def _member(self, work: Work, law: bool, beam: SteelBeam, factor: float) -> Bare:
        section = catalogue_section(beam)
        if not (law and section and beam.exposed_faces and _has_box_value(beam)):
            return Bare(factor)
        box = steel_factors.record_section_factor(work, section, beam.exposed_faces, "box", "[A_m/V]_b")
        profile = steel_factors.section_factor(section, beam.exposed_faces)
        if not at_most(factor, profile):
            method = f"Raised as much as the section factor is above that of {section.name}, {show(profile, '1/m')}"
            raised = Quantity("[A_m/V]_b", box * factor / profile, "1/m")
            box = work.record("solution", "Box value used", THERMAL, raised, method)
        return Bare(factor, box, section.is_I)

    def _record_law(self, work: Work) -> None:
        rows = []
        for test in self.used:
            factor, end = self.section_factors[test.name], test.fire_resistance
            member = self._member(QUIET, self.heating.law, test, factor)
            shadow = float(member.shadow(self.records[test.name].fire))
            calculated = float(self.calculated(self.heating.law, test, np.array([end]))[0])
            box = float(member.box_factor) if np.isfinite(member.box_factor) else None
            rows.append((test.name, factor, box, shadow, end, calculated))
        header = ("Test", (Sym("A_m/V"), " [1/m]"), "Box value [1/m]", Sym("k_sh"), "End [min]", "Calculated [°C]")
        work.add(table("The tests by EN 1993-1-2 (4.25)", header, rows))
        if not self.heating.law:
            work.assume(
                "The shadow effect is ignored in the tests and the target alike.",
                "The section and the exposed faces, which give the box value, are not known for every test.",
            )
        if not self.heating.comparisons:
            work.assume(
                "The steel heats as EN 1993-1-2 (4.25) calculates, with no correction.",
                "No steel temperature was measured. The modelling factor takes up the error in heating as well.",
            )
        if silent := [test for test in self.used if test.protection is None]:
            work.assume(f"There was no protection on {names(silent)}.", "None is stated.")

    def _justification(self) -> str:
        factors = span(self.tested_factors, "1/m")
        measured = [test for test in self.used if self.records[test.name].history is not None]
        return (
            f"The beams of {names(self.used)} were of unprotected carbon steel, with a section factor of "
            f"{factors}. EN 1993-1-2 4.2.5.1 holds for such steel in any nominal fire. "
            + (
                f"Its temperatures are checked against those measured in {names(measured)}."
                if measured
                else "No steel temperatures were measured, so only the loads and times check it."
            )
        )

    def check_reach(
        self,
        work: Work,
        target: Target[SteelBeam],
        beam: SteelBeam,
        factor: float,
        temperature: float,
        credit: bool = False,
    ) -> None:
        tested, correction = self.tested_factors, self.heating.correction.hot
        fire, was = (nominal(item.fire_curve or "standard") for item in (beam, target.tests[0]))
        text = (
            f"By (4.25), with a section factor of {show(factor, '1/m')} against {span(tested, '1/m')} tested, the "
            f"steel reaches {show(temperature, '°C')} after {target.minutes} min of the {fire.name} curve."
        )
        alike = any(same(factor, value) for value in tested) and not target.changed("exposed_faces")
        if correction > LARGE_CORRECTION and not (alike and fire is was):
            text += f" The model was {show(correction, 'K', 3)} too cool in the tests, so it describes them poorly."
            remedy = Justify("that the correction is enough for this section, exposure and fire")
            work.add(needs_judgement(THERMAL, Topic.HEATING, text, remedy))
        else:
            work.add(met(THERMAL, Topic.HEATING, text))
        work.add(*same_basis(beam, factor, self.used))
        if not self.heating.law and (section := catalogue_section(beam)) and section.is_hollow:
            text = (
                "The target is a hollow section, which has no shadow effect. A test may have gained from one that "
                "could not be calculated, and so looks stronger than it was."
            )
            remedy = Justify("the modelling factor for a hollow section")
            work.add(needs_judgement(THERMAL, Topic.SHAPE, text, remedy))
        if target.changed("exposed_faces") and any(item.exposed_faces in (1, 2) for item in (beam, *target.tests)):
            text = "The exposure changes, and a beam heated on one or two faces is far from one uniform temperature."
            remedy = Justify(
                "the section factor, and that the temperature gradient does no more harm than in the tests"
            )
            work.add(needs_judgement(THERMAL, Topic.EXPOSED_FACES, text, remedy))
        if fire is was:
            return
        times = np.linspace(0, target.minutes, 121)
        excess = float((fire.temperature(times) - was.temperature(times))[times >= 5].max())
        compared = f"From 5 min on, the {fire.name} curve is"
        if excess > 50:
            text = f"{compared} up to {show(excess, 'K', 3)} hotter than the tested {was.name} curve."
            remedy = Justify("that faster heating, with steeper gradients, leaves the mode of failure as tested")
            work.add(needs_judgement(THERMAL, Topic.FIRE_CURVE, text, remedy))
        else:
            text = f"{compared} nowhere more than 50 K above the tested {was.name} curve, and (4.25) holds for both."
            work.add(met(THERMAL, Topic.FIRE_CURVE, text))
