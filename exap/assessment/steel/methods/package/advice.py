"""What the studies need to know about the method 'package'."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from exap.assessment.core.bands import FitBand
from exap.assessment.core.case import Case, distinct
from exap.assessment.core.field_rows import Sizer
from exap.assessment.steel.advice import SteelAdviser
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.methods.package.inputs import THIN_COATING
from exap.assessment.steel.methods.package.model import PackageModel, form_of
from exap.assessment.steel.methods.thickness_table import least_thicknesses
from exap.assessment.steel.section import catalogue_section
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
        return self.model.shortfall if self.used else ""

    def product(
        self, name: str, cells: Iterable[tuple[SteelBeam, int, float, float, float]]
    ) -> tuple[ThicknessEntry, ...]:
        """A row covers every lower section factor, so each thickness needs only its greatest."""
        kinds: dict[tuple[tuple[str, Any], ...], dict[tuple[int, float, float], float]] = {}
        of_member: dict[int, dict[tuple[int, float, float], float]] = {}
        for member, minutes, theta, factor, mm in cells if self.model.fire.name == "standard" else ():
            if (greatest := of_member.get(id(member))) is None:
                greatest = of_member[id(member)] = kinds.setdefault(tuple(self._kind(member).items()), {})
            if factor > greatest.get((minutes, theta, mm), 0):
                greatest[minutes, theta, mm] = factor
        entry = partial(ThicknessEntry, product=name, type="beam", adaptation=False)
        return tuple(
            entry(time=minutes, temperature=theta, thickness=mm, section_factor=round_up(factor, 3), **dict(kind))
            for kind, greatest in kinds.items()
            for (minutes, theta, mm), factor in (greatest.items() if kind else ())
        )

    def _kind(self, stated: SteelBeam) -> dict[str, Any]:
        """What the rows of one member share. A design check has no tables for other shapes than I and hollow."""

        def value(name: str) -> Any:
            tested = distinct(self.used, name)
            return getattr(stated, name) or (tested[0] if len(tested) == 1 else None)

        named = stated if catalogue_section(stated) or stated.section_factor else self.used[0]
        shape = {"I": OPEN_SECTIONS, "hollow": HOLLOW_SECTIONS}.get(form_of(named))
        swells = self.model.heating.thicknesses[1] <= THIN_COATING
        kind = {
            "shape": shape,
            "encasement": value("encasement") or "contour",
            "exposed_faces": value("exposed_faces"),
            "protection_type": "intumescent" if swells else "other passive" if stated.hollow_rule else None,
            "density": value("protection_density"),
        }
        return kind if shape else {}
