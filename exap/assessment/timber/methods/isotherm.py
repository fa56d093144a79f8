"""The 300 °C isotherm as the char line (4.3), corrected on the measured depths, under the reduced cross-section."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from exap.assessment.core.case import Case, names
from exap.assessment.core.conduction import Furnace, heated_faces, rectangle_of, thermal_workings
from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.topics import Topic
from exap.assessment.timber import equations as eq
from exap.assessment.timber.char_depth import Char, notional
from exap.assessment.timber.drawings import sections
from exap.assessment.timber.inputs import TimberBeam
from exap.assessment.timber.methods.reduced_section import Charring, ReducedSection
from exap.assessment.timber.specimens import TimberSpecimen, unfit
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import table
from exap.calculation.findings import Reading
from exap.calculation.names import same_name
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Advice, Enter, Justify
from exap.calculation.roots import root_between
from exap.calculation.steps import QUIET, Quantity, Work
from exap.calculation.units import Array
from exap.thermal.conduction.model import TIMBER_DENSITY

if TYPE_CHECKING:
    from exap.thermal.conduction.analysis import HeatedSection

CLAUSE = EN_15080_8.clause("4.3")
CHAR_LINE = 300.0  # °C
MOST_ERROR = 0.25  # Of the measured depth.
_STEPS = 12
_ESTABLISHED = 20.0  # min. Before this a mean rate says more about the first flames than about steady charring.
_READING = Reading(
    CLAUSE,
    "The char line is the 300 °C isotherm. Its notional depth is the greater of (C.4) on what it leaves and (C.5) on "
    "its depth at the wide side. A target's is raised by the greatest ratio of measured to predicted depth among the "
    "tests, and is never lowered.",
)


@dataclass(frozen=True)
class CharLine:
    """In mm: the depth in the middle of the `wide` side, and the depth of (C.4) for the `modulus` that is left."""

    wide: float
    modulus: float
    equivalent: float


@lru_cache(maxsize=256)
def char_line(heated: "HeatedSection", minutes: float, n: int) -> CharLine:
    field, b, h = heated.highest(minutes), float(np.ptp(heated.mesh.x)), float(heated.mesh.y[-1])
    ends = ((-b / 2, h / 2), (0, h / 2)) if h >= b else ((0, h), (0, h - h / n))
    wide = field.isotherm_depth(CHAR_LINE, *ends)
    edges = np.linspace(0, h, 2001)
    levels = (edges[1:] + edges[:-1]) / 2
    area = field.widths_below(CHAR_LINE, levels) * h / len(levels)
    most = min(b / 2, h / n)
    if not area.any():
        return CharLine(wide, 0.0, most)
    centroid, left = float(area @ levels / area.sum()), np.flatnonzero(area)
    modulus = float(area @ (levels - centroid) ** 2) / max(centroid - edges[left[0]], edges[left[-1] + 1] - centroid)
    return CharLine(wide, modulus, root_between(lambda d: eq.residual_modulus(b, h, n, d) - modulus, 0, most))


def _depth(work: Work, beam: TimberBeam, heated: "HeatedSection", minutes: float) -> float:
    """The notional depth of the isotherm."""
    line, when = char_line(heated, minutes, beam.n), [Quantity("t", minutes, "min")]
    method = "From the thermal model, in the middle of the wide side"
    work.record("solution", "Depth of the 300 °C isotherm", CLAUSE, Quantity("d_char", line.wide, "mm"), method, when)
    by_side = notional(work, beam, line.wide)
    modulus, clause = Quantity("W_r", line.modulus, "mm³"), eq.residual_modulus.clause
    method = "The depth that leaves a rectangle with the modulus of the timber below 300 °C"
    depth = Quantity("d_char,n", line.equivalent, "mm")
    work.record("solution", "Notional depth from the whole isotherm", clause, depth, method, [modulus])
    return work.apply(eq.isotherm_depth, by_side, line.equivalent)


class CharIsotherm(ReducedSection):
    """The reduced cross-section, with each beam's char from its own thermal analysis in place of one rate."""

    thermal = True

    def __init__(self, case: Case[TimberBeam], fields: "dict[Hashable, HeatedSection] | None" = None) -> None:
        """`fields` are those of another model of the same beams and settings, to use again."""
        self.furnace = Furnace(case, "timber")
        self.fields = dict(fields or {})
        self.depths: dict[str, tuple[float | None, float]] = {}  # Measured and predicted, by test.
        self.ratio = 1.0
        super().__init__(case)
        self.calibration = replace(
            self.calibration,
            title="The reduced cross-section, with the 300 °C isotherm as the char line",
            source="EN 15080-8 4.3 for the char line, from a finite volume analysis with the properties of "
            "EN 1995-1-2 Annex B; EN 1995-1-2 4.2.2 for the resistance, with mean strengths (4.4.3).",
            justification="Each beam is heated with its own size and density, so the rounding of corners and the "
            "faster charring of a narrow or light beam are calculated. The predicted char is raised by any share by "
            "which it fell short of a measured one, the resistance is reduced by any amount by which the model "
            "overestimates the tests (4.4.2), and a narrower residual section has a further margin.",
        )

    def _density(self, work: Work, beam: TimberBeam) -> float | None:
        sheet, grade = self.furnace.settings, beam.grade
        density = beam.density or sheet.timber_density or (grade.density if grade else None)
        if beam.density:
            work.given(f"Density of {beam.name}", Quantity("ρ", beam.density, "kg/m³"), beam.cite("density"))
        elif density:
            reason = f"It is the mean of {beam.strength_class}, and none is stated."
            if sheet.timber_density:
                reason = "It is the density stated for the thermal analysis."
            work.assume(f"The timber of {beam.name} has a density of {show(density, 'kg/m³')}.", reason)
        return density

    def _heat(self, work: Work, beam: TimberBeam, minutes: float, density: float | None) -> "HeatedSection":
        grade = beam.grade
        listed = any(same_name(row.material, beam.strength_class) for row in self.furnace.materials)
        material = beam.strength_class if listed else "hardwood" if grade and grade.hardwood else "timber"
        part = rectangle_of(beam, material or "", *beam.inside())
        faces = heated_faces(work, beam, least=3)
        # Every step is kept, so the field of the longest test serves any beam that heats as it did.
        logged = beam.fire_resistance is not None and beam.name in self.furnace.logs
        key = (beam.inside(), faces, material, density, beam.fire_curve or "standard", beam.name if logged else None)
        if key in self.fields and at_most(minutes, self.fields[key].times[-1]):
            return self.fields[key]
        heated = self.furnace.heat(beam, [part], (minutes,), faces, {"timber_density": density})
        if beam.fire_resistance is not None:
            self.fields[key] = heated
        return heated

    def _charred(self, work: Work) -> dict[str, TimberSpecimen]:
        items = super()._charred(work)
        for item in sorted(items.values(), key=lambda item: -item.minutes):
            if not unfit(item.test):
                self._heat(QUIET, item.test, item.minutes, self._density(QUIET, item.test))
        for name, item in items.items():
            if not unfit(item.test):
                work.heading(f"Predicted char of {name}")
                heated = self._heat(work, item.test, item.minutes, self._density(work, item.test))
                work.add(thermal_workings(heated, name, full=not self.depths))
                work.add(
                    heated.drawing(
                        item.minutes, isotherms=(CHAR_LINE,), caption=f"Predicted temperatures and char line of {name}"
                    )
                )
                predicted = _depth(work, item.test, heated, item.minutes)
                self.depths[name] = (item.char.depth if item.char else None, max(predicted, 1e-9))
        if not self.depths:
            return items
        ratios = {name: measured / predicted for name, (measured, predicted) in self.depths.items() if measured}
        rows = ((name, *depths, ratios.get(name)) for name, depths in self.depths.items())
        header = ("Test", "Measured [mm]", "Predicted [mm]", "Measured over predicted")
        work.add(table("Notional char depth at the end of each test", header, rows), _READING)
        self.ratio = max([1.0, *ratios.values()])
        _agreement(work, ratios, [item.test for item in items.values() if item.name in self.depths])
        # A test that is given too much char looks stronger than it was, so here the correction only goes down.
        least = min([1.0, *ratios.values()])
        for name, (measured, predicted) in self.depths.items():
            item, depth = items[name], least * predicted
            if measured is None and not item.test.burnt_through(eq.effective_depth(depth, item.minutes)):
                char = Char(depth, "the isotherm", item.test, "char_depth", depth / item.minutes)
                items[name] = replace(item, char=char)
                work.assume(
                    f"{name} had a notional char depth of {show(depth, 'mm')}.",
                    "None was measured. This is the predicted one"
                    + (f", times {show(least)} as in the test that charred least." if least < 1 else "."),
                )
                loss = eq.effective_depth(depth, item.minutes)
                work.add(sections(f"Test {name} with its predicted char, sizes in mm", item.test, depth, loss))
        return items

    def _charring(self, work: Work, beam: TimberBeam, minutes: float, longest: float) -> Charring:
        work.heading("Char line")
        end = max(minutes, longest)
        density = self._density(work, beam)
        densest = max(self._density(QUIET, item.test) or TIMBER_DENSITY for item in self.used)
        if (density or TIMBER_DENSITY) > densest:
            density = densest
            work.assume(
                f"{beam.name} chars as timber of {show(densest, 'kg/m³')} does, the densest that was tested.",
                "The model would char its denser timber more slowly, and no test confirms that.",
            )
        heated = self._heat(work, beam, end, density)
        work.add(thermal_workings(heated, beam.name, full=False))
        caption = f"Predicted temperatures and char line of {beam.name}{', without its cladding' if beam.clad else ''}"
        work.add(heated.drawing(minutes, isotherms=(CHAR_LINE,), caption=caption))
        predicted = _depth(work, beam, heated, minutes)
        method = "The greatest ratio of measured to predicted depth among the tests, and at least 1"
        work.record("solution", "Correction to the char depth", CLAUSE, Quantity("k_char", self.ratio), method)
        work.apply(eq.corrected_char, self.ratio, predicted)
        times = np.union1d(np.linspace(0, end, _STEPS + 1), [minutes, min(_ESTABLISHED, minutes)])
        depths = self._depths(beam, heated, times)
        if beam.charring_rate is not None:
            depths = np.maximum(depths, work.entered(beam, "charring_rate", "β_n") * times)
        steady = (times >= min(_ESTABLISHED, minutes)) & (times <= minutes)
        rate = float((depths[steady] / times[steady]).max())
        if beam.clad:
            method = "The fastest mean rate of the corrected char of the bare beam, from 20 min to the class"
            work.record("solution", "Notional charring rate", CLAUSE, Quantity("β_n", rate, "mm/min"), method)
        return Charring(rate, tuple(times.tolist()), tuple(depths.tolist()))

    def _depths(self, beam: TimberBeam, heated: "HeatedSection", times: Array) -> Array:
        """The corrected char at each of `times`, which start at 0."""
        return np.array([0, *(self.ratio * _depth(QUIET, beam, heated, time) for time in times[1:].tolist())])

    def _unseen(self, test: TimberBeam) -> Charring:
        """A test's own field, and beyond its end the rate that the char had reached."""
        heated = self._heat(QUIET, test, test.fire_resistance, self._density(QUIET, test))
        times = np.linspace(0, heated.times[-1], _STEPS + 1)
        depths = self._depths(test, heated, times)
        rate = float((depths[-1] - depths[-2]) / times[1])
        return Charring(rate, (*times.tolist(), 1.5 * times[-1]), (*depths.tolist(), depths[-1] + rate * times[-1] / 2))


def _agreement(work: Work, ratios: dict[str, float], tests: list[TimberBeam]) -> None:
    if not ratios:
        work.add(
            needs_judgement(
                CLAUSE,
                Topic.CHAR_LINE,
                f"No char depth is recorded for {names(tests)}, so nothing checks the predicted char line.",
                Enter("Tests", ("Char depth",), f"for {names(tests)}"),
                Justify("the properties of EN 1995-1-2 Annex B for this timber"),
            )
        )
        return
    listed = ", ".join(f"{name} {show(ratio, digits=3)}" for name, ratio in ratios.items())
    text = f"Measured over predicted char depth is: {listed}."
    if all(abs(1 / ratio - 1) <= MOST_ERROR for ratio in ratios.values()):
        most = max(ratios.values())
        outcome = f"is multiplied by {show(most, digits=3)}" if most > 1 else "is taken as predicted"
        work.add(met(CLAUSE, Topic.CHAR_LINE, f"{text} A target's char {outcome}."))
    else:
        text += f" The prediction is more than {show(100 * MOST_ERROR, '%')} from a measurement."
        work.add(
            needs_judgement(
                CLAUSE, Topic.CHAR_LINE, text, Advice("check the density and the char depth"), Justify("the model")
            )
        )
