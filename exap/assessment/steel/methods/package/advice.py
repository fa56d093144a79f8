"""What the studies need to know about the method 'package'."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from exap.assessment.core.bands import FitBand
from exap.assessment.core.case import Case, Target
from exap.assessment.core.field_rows import Sizer
from exap.assessment.steel.advice import SteelAdviser
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.methods.package.inputs import THIN_COATING
from exap.assessment.steel.methods.package.model import PackageModel, form_of
from exap.assessment.steel.methods.thickness_table import least_thicknesses
from exap.assessment.steel.section import own_beam
from exap.calculation.numbers import round_up
from exap.design.member import OPEN_SECTIONS
from exap.design.thickness_tables import HOLLOW_SECTIONS, ThicknessEntry


class PackageAdviser(SteelAdviser):
    model: PackageModel
    foresees_tests = False
    measure = "Measure the steel temperatures throughout, and heat an unloaded reference beside it."

    def refitted(self, case: Case[SteelBeam]) -> PackageModel:
        return PackageModel(case, self.model.heating if self.used else None)

    def time_from(self, test: SteelBeam, tests: Sequence[SteelBeam]) -> float | None:
        """The heating is fitted to the unloaded specimens, so it is the same whichever loaded beam is left out."""
        return self.model.failure_time(test)

    def band(self) -> FitBand:
        return FitBand("The model is shifted to meet its acceptance criteria, in place of a confidence band.")

    def sizer(self) -> Sizer:
        model = self.model
        thickest = model.heating.thicknesses[1]
        return partial(least_thicknesses, model, thickest_tried=thickest, surcharge=model.surcharge)

    def missing_specimens(self) -> str:
        beams = self.model.missing_beams if self.used else []
        return f"The loaded beams cover only one thickness. Missing: {'; '.join(beams)}." if beams else ""

    def product(
        self, name: str, cells: Iterable[tuple[SteelBeam, int, float, float, float]]
    ) -> tuple[ThicknessEntry, ...]:
        """A row covers every lower section factor, so each thickness needs only its greatest."""
        kinds: dict[int, ThicknessEntry | None] = {}
        greatest: dict[tuple[ThicknessEntry, int, float, float], float] = {}
        for member, minutes, temperature, factor, thickness in cells if self.model.fire.name == "standard" else ():
            if id(member) not in kinds:
                kinds[id(member)] = self._entry(name, member)
            if kind := kinds[id(member)]:
                key = kind, minutes, temperature, thickness
                greatest[key] = max(round_up(factor, 3), greatest.get(key, 0))
        return tuple(
            replace(kind, time=minutes, temperature=temperature, thickness=thickness, section_factor=factor)
            for (kind, minutes, temperature, thickness), factor in greatest.items()
        )

    def _entry(self, name: str, stated: SteelBeam) -> ThicknessEntry | None:
        """What the rows of one member share. A design check has no tables for other shapes than I and hollow."""
        beam = own_beam(Target.of(stated, self.used, 0))
        shape = {"I": OPEN_SECTIONS, "hollow": HOLLOW_SECTIONS}.get(form_of(beam))
        swells = self.model.heating.thicknesses[1] <= THIN_COATING
        if shape is None:
            return None
        return ThicknessEntry(
            product=name,
            type="beam",
            time=0,
            section_factor=0,
            temperature=0,
            thickness=0,
            shape=shape,
            encasement=beam.encasement or "contour",
            exposed_faces=beam.exposed_faces,
            protection_type="intumescent" if swells else "other passive" if beam.hollow_rule else None,
            density=beam.protection_density,
            adaptation=False,
        )
