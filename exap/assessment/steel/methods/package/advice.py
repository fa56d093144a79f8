"""What the studies need to know about the method 'package'."""

from collections.abc import Sequence
from functools import partial

from exap.assessment.core.bands import FitBand
from exap.assessment.core.case import Case
from exap.assessment.core.field_rows import Sizer
from exap.assessment.steel.advice import SteelAdviser
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.methods.package.model import PackageModel
from exap.assessment.steel.methods.thickness_table import least_thicknesses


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
