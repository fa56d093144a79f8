"""Protected steel beams, by EN 1993-1-2 (4.27) fitted to the steel temperatures of the tests."""

from collections.abc import Sequence
from math import inf
from typing import Any

import numpy as np

from exap.assessment.core.case import Case, Target, by_test, distinct, names, near
from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.topics import ParameterTopic, Topic
from exap.assessment.steel.allowed_load import COVERS
from exap.assessment.steel.hot_resistance import PROTECTED_UNDER_SLAB
from exap.assessment.steel.inputs import HEATING_RATE, SteelBeam
from exap.assessment.steel.methods.calculated_heating import CalculatedHeatingModel
from exap.assessment.steel.methods.target_heating import (
    form_findings,
    no_credit,
    same_basis,
    span,
    thickness_within,
    thicknesses_between,
    within,
)
from exap.assessment.steel.plates import THERMAL
from exap.assessment.steel.section import HEATING_FIELDS, section_factor
from exap.assessment.steel.temperatures import WEAKENS, PartHistory
from exap.calculation.exhibits import Chart, series, table
from exap.calculation.numbers import at_most, same, show
from exap.calculation.remedies import Justify, NewTest, UseMethod
from exap.calculation.steps import QUIET, Quantity, Work
from exap.calculation.units import Array, Values
from exap.thermal.fires import Fire, nominal
from exap.thermal.least_protection import THICKEST, least_thickness
from exap.thermal.lumped import Protected
from exap.thermal.lumped_workings import PROTECTED
from exap.thermal.protection_fit import (
    FEWEST_READINGS,
    POWERS,
    STEP,
    Protection,
    ProtectionFit,
    Specimen,
    fit_protection,
)

CONDUCTIVITY_AXIS = "Conductivity [W/mK]"
POOR_FIT = 60.0  # K: the RMS residual of a test's hot steel above which the fit needs judgement.
BEYOND_MEASURED = 50.0  # K: how far outside the readings a target may be without judgement.


def parameter_of(found: Protection, name: str) -> tuple[str, str, str]:
    """The title, symbol and unit of a fitted parameter."""
    return {
        "cold": ("Conductivity at 20 °C", "λ_p,20", "W/mK"),
        "hot": (f"Conductivity at {show(found.hottest, '°C')}", "λ_p,max", "W/mK"),
        "delay": (f"Moisture delay under {show(found.thickness, 'mm')}", "t_v", "min"),
        "unswollen": ("Further conductivity at 20 °C, which swelling removes", "λ_p,s", "W/mK"),
        "thickness_power": ("Power of the thickness", "n_d", ""),
        "factor_power": ("Power of the section factor", "n_A", ""),
    }[name]


class FittedProtectionModel(CalculatedHeatingModel[ProtectionFit]):
    """`heating.law` is the fit, with its covariance."""

    title = "Fitted protection (EN 1993-1-2 4.2.5.2)"
    source = (
        "EN 1993-1-2, as 4.2.4 requires. The steel heats by its (4.27) and fails at the critical temperature of its "
        "(4.22). The protection's conductivity is fitted to the measured steel temperatures, as are a moisture delay "
        "and an effect of the thickness where the readings show them. They are effective values for this model, not "
        "properties to EN 13381."
    )
    remedies = (
        NewTest("of a protected carbon steel beam of a known section and thickness, with steel temperatures"),
        UseMethod(HEATING_RATE),
    )
    covers = COVERS | dict.fromkeys(HEATING_FIELDS, "The fitted heating model (4.3)")
    step = STEP
    under_slab = PROTECTED_UNDER_SLAB

    def __init__(
        self, case: Case[SteelBeam], fit: ProtectionFit | None = None, near: ProtectionFit | None = None
    ) -> None:
        """With `fit`, the protection is not fitted again. With `near`, the fit starts from that one."""
        self._given_fit, self._near = fit, near
        super().__init__(case)

    @staticmethod
    def unsuitable(test: SteelBeam, history: PartHistory | None) -> str:
        if not test.protected:
            return "(4.27) is for protected steel, and no protection is stated"
        if test.protection_thickness is None:
            return "the thickness of its protection is not stated"
        if not section_factor(QUIET, test):
            return "its section factor is not known"
        few = history is None or (history.times > 0).sum() < FEWEST_READINGS
        return f"its steel temperature is measured at fewer than {FEWEST_READINGS} times" if few else ""

    @property
    def fire(self) -> Fire:
        return nominal(next(iter(distinct(self.used, "fire_curve")), "standard"))

    @property
    def _powers(self) -> int:
        return len(set(self.heating.law.varied) & set(POWERS))

    @property
    def tested_thicknesses(self) -> list[float]:
        return [test.protection_thickness or 0.0 for test in self.used]

    def supported_thicknesses(self, factor: float) -> tuple[float, float]:
        """The part of `tested_thicknesses` that needs no judgement at this section factor."""
        return thicknesses_between(self.tested_factors, self.tested_thicknesses, factor)

    @property
    def measured_range(self) -> tuple[float, float]:
        readings = np.concatenate([item.measured for item in self.heating.comparisons])
        return float(readings.min()), float(readings.max())

    @property
    def supported_range(self) -> tuple[float, float]:
        """The steel temperatures that need no judgement. Once a reading shows full strength, so does all before it."""
        low, high = self.measured_range
        return (
            -np.inf if low <= WEAKENS else low - BEYOND_MEASURED,
            high + BEYOND_MEASURED + self.heating.correction.hot,
        )

    def heating_factor(self, work: Work, beam: SteelBeam, factor: float, credit: bool = False) -> float:
        heated = super().heating_factor(work, beam, factor)
        return heated if credit else max(heated, min(self.tested_factors))

    def temperature(self, section_factors: Values, thicknesses: Values, minutes: Values) -> Any:
        """The corrected steel temperature of beams with these values of `heating_factor`. The arguments broadcast."""
        return self.corrected(self.heating.law.protection.on(section_factors, thicknesses), self.fire, minutes)

    def least_thickness(
        self,
        section_factors: Values,
        minutes: Values,
        limits: Values,
        resolution: float = 0.1,
        thickest: float = THICKEST,
    ) -> Array:
        """The least multiple of `resolution`, in mm, at which `temperature` is within `limits`; infinite if none is.

        The arguments broadcast. `strength(...)` gives the limit for a load or for a critical temperature. The answer
        may lie outside `tested_thicknesses`, and says nothing of shear or buckling.
        """
        law, raw = self.heating.law.protection, self.correction.undo(limits)
        members, most = law.on(section_factors, thickest), float(law.by_thickness(thickest))
        if law.by_thickness.power == 1:
            return least_thickness(members, self.fire, minutes, raw, resolution=resolution, thickest=most, step=STEP)
        acting = least_thickness(members, self.fire, minutes, raw, resolution=resolution / 4, thickest=most, step=STEP)
        # The search is on the effective thickness, so the step below its answer may still be enough.
        least = np.ceil(law.by_thickness.inverse(acting) / resolution - 1e-9) * resolution
        thinner = np.clip(least - resolution, resolution, thickest)
        enough = (least < inf) & (self.temperature(section_factors, thinner, minutes) <= limits)
        return np.asarray(np.where(enough, thinner, least))

    def _learn(self, tests: Sequence[SteelBeam]) -> ProtectionFit:
        if self._given_fit is not None:
            return self._given_fit
        specimens = []
        for test in tests:
            record, factor = self.records[test.name], self.section_factors[test.name]
            assert record.history is not None
            readings = record.history.times, record.history.temperatures
            specimens.append(Specimen(factor, test.protection_thickness or 0, record.fire, *readings, record.initial))
        stated = [(test.protection_density or 0.0, test.protection_specific_heat or 0.0) for test in tests]
        return fit_protection(specimens, *min(stated, key=lambda pair: pair[0] * pair[1]), near=self._near)

    def _member(self, work: Work, law: ProtectionFit, beam: SteelBeam, factor: float) -> Protected:
        thickness = work.entered(beam, "protection_thickness", "d_p")
        member = law.protection.on(factor, thickness)
        for title, symbol, unit, value, acting in (
            ("thickness", "d_p", "mm", thickness, member.thickness),
            ("section factor", "A_p/V", "1/m", factor, member.section_factor),
        ):
            if not same(value, float(acting)):
                method = f"From {show(value, unit)}, by the fitted power of the {title}"
                work.look_up(f"Effective {title}", PROTECTED, symbol, float(acting), method, unit)
        return member

    def _record_law(self, work: Work) -> None:
        fit = self.heating.law
        found, errors = fit.protection, fit.standard_errors
        work.heading("Fit")
        header = ("Test", "Section factor [1/m]", "Thickness [mm]", "End [min]")
        tested = [
            (test.name, factor, test.protection_thickness, test.fire_resistance)
            for test, factor in zip(self.used, self.tested_factors, strict=True)
        ]
        work.add(table("What is fitted", header, tested))
        method, rows = "Least squares on the steel temperatures of all the tests, weighted equally", []
        for name in fit.varied:
            (title, symbol, unit), value = parameter_of(found, name), getattr(found, name)
            work.record("fit", title, PROTECTED, Quantity(symbol, value, unit), method)
            method = "The same fit"
            error = show(errors[name], digits=2) if name in errors else "not determined"
            rows.append((f"{title} [{unit}]" if unit else title, value, error))
        note = (
            "The standard errors allow for neighbouring readings sharing their error, but not for scatter between "
            "specimens. A parameter is fitted only where the readings can show it."
        )
        work.add(table("The fitted parameters", ("Parameter", "Value", "Standard error"), rows, note))
        within, beyond = np.linspace(20, found.hottest, 41), np.array([found.hottest, found.hottest + 150])
        drawn = (
            series("Fitted", within, found.conductivity(within)),
            series("Beyond the tests", beyond, found.conductivity(beyond), "dashed"),
        )
        axes = "Mean of the gas and steel temperatures [°C]", CONDUCTIVITY_AXIS
        top = 1.15 * max(float(found.conductivity(20.0)), float(found.conductivity(beyond[1])))
        work.add(Chart("Effective conductivity of the protection", *axes, drawn, y_limits=(0, top)))
        self._record_basis(work)

    def _record_basis(self, work: Work) -> None:
        found = self.heating.law.protection
        work.assume(
            f"Above a protection temperature of {show(found.hottest, '°C')} the conductivity "
            f"{'goes on rising along the fitted line' if found.hot > found.cold else 'falls no further'}.",
            "The tests went no higher, and this is the less favourable of holding the value and continuing the line.",
        )
        if found.delay:
            work.assume("The moisture delay grows with the square of the thickness.", "As in the ECCS formula.")
        if found.density * found.specific_heat:
            work.assume(
                f"The protection has a density of {show(found.density, 'kg/m³')} and a specific heat of "
                f"{show(found.specific_heat, 'J/kgK')}, in the tests and the target.",
                "They are as stated for the test whose protection stores the least heat.",
            )
        else:
            work.assume(
                "The protection stores no heat. The fitted parameters absorb the effect.",
                "Its density and specific heat are not both stated for every test.",
            )
        if stated := by_test(self.used, "protection_conductivity"):
            work.say(f"The stated conductivity ({stated}) is not used: the fitted one replaces it.")
        worst = max(self.heating.comparisons, key=lambda item: item.rms)
        text = f"The fit follows the hot steel within {show(worst.rms, 'K', 3)} RMS; the worst is {worst.name}."
        if at_most(worst.rms, POOR_FIT):
            work.add(met(THERMAL, Topic.FIT, text))
        else:
            remedy = Justify("the corrected model for this protection")
            text += f" Above {show(POOR_FIT, 'K')}, (4.27) describes this protection poorly."
            work.add(needs_judgement(THERMAL, Topic.FIT, text, remedy))

    def _justification(self) -> str:
        return (
            f"The steel temperature was measured in {names(self.used)}, with a section factor of "
            f"{span(self.tested_factors, '1/m')} under {span(self.tested_thicknesses, 'mm')} of protection, up to "
            f"{show(self.measured_range[1], '°C')}. One set of parameters is fitted to all of it, and every "
            "under-prediction is corrected (A.6). The model is relied on within those ranges."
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
        thickness = beam.protection_thickness or 0
        least = min(self.tested_factors)
        waived = factor < least and not near(factor, least) and not credit
        work.add(
            no_credit(factor, least) if waived else within(Topic.SECTION_FACTOR, factor, self.tested_factors, "1/m"),
            *form_findings(beam, self.used),
            thickness_within(thickness, factor, self.tested_factors, self.tested_thicknesses),
            *same_basis(beam, factor, self.used),
        )
        text = (
            f"The steel reaches {show(temperature, '°C')} at {target.minutes} min. The readings run from "
            f"{span(self.measured_range, '°C')}."
        )
        low, high = self.supported_range
        if low <= temperature <= high:
            work.add(met(THERMAL, Topic.TEMPERATURE_RANGE, text))
        else:
            remedy = Justify("that the protection performs as fitted there")
            work.add(needs_judgement(THERMAL, Topic.TEMPERATURE_RANGE, text, remedy))
        for name in ("exposed_faces", "encasement"):
            value, label = getattr(target.stated, name), beam.label(name)
            if value is not None and value not in distinct(self.used, name):
                text = (
                    f"'{label}' is {value}, against {by_test(self.used, name) or 'none stated'} in the tests. The "
                    "section factor allows for the heated area, but the protection was not tested in this form."
                )
                remedy = Justify("that it insulates, and stays in place, as it did in the tests")
                work.add(needs_judgement(THERMAL, ParameterTopic.of(beam, name), text, remedy))
