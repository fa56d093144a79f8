"""The heating of an I section under a slab, by EN 1993-1-2 4.2.5 fitted to each plate of each test (4.3, A.6).

With no heat stored in the protection, a plate's temperature depends on one number, its rate: λ_p A_p/(V d_p) if it is
protected, and k_sh A_m/V if it is bare. A reading fixes the rate of a tested plate. The target's follows from the
section factors and the thicknesses.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from math import ceil, sqrt
from typing import TypeAlias

import numpy as np

from exap.assessment.composite import equations as eq
from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.composite.plastic_resistance import resistance
from exap.assessment.composite.search import greatest
from exap.assessment.composite.section import CompositeSection, Tested
from exap.assessment.core import loads
from exap.assessment.core.case import Case, names, near
from exap.assessment.core.conduction import Furnace
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.topics import Topic
from exap.assessment.rules.extrapolation import shortest_test
from exap.assessment.rules.temperature_correction import ADJUSTMENT, Value
from exap.calculation.clauses import EN_1993_1_2, EN_15080_8
from exap.calculation.exhibits import Table, table
from exap.calculation.findings import Finding
from exap.calculation.names import name_key, same_name
from exap.calculation.numbers import at_most, show
from exap.calculation.parameters import Origin
from exap.calculation.remedies import Enter, Justify, LongerTest, NewTest, Remedy
from exap.calculation.steps import QUIET, Quantity, Work
from exap.calculation.units import Array
from exap.materials.steel_thermal import HOTTEST
from exap.thermal.fires import Fire
from exap.thermal.lumped import Bare, Protected, heat

THERMAL = EN_15080_8.clause("4.3")
_ASSUMED_RATIO = 0.9  # F/R of a test without thermocouples, as in Annex D.
_MOST_LIGHTER = 1.5  # Times the greatest tested section factor.
_MOST_LATER = 1.25  # A class over the longest test, by 4.2.1.
_SCATTER = 0.1  # On the rate, over the number of tests, for a class that no test reached.

MeasuredByTime: TypeAlias = Callable[[CompositeSection, str, float], dict[float, Value]]


@dataclass(frozen=True, eq=False)
class _Curves:
    """Steel temperatures in one fire, by time and by rising rate."""

    times: Array
    rates: Array
    history: Array

    def _row(self, minutes: float) -> Array:
        step, part = divmod(min(minutes / self.times[1], len(self.times) - 1.000001), 1)
        row: Array = (1 - part) * self.history[int(step)] + part * self.history[int(step) + 1]
        return row

    def temperature(self, rate: float, minutes: float) -> float:
        return float(np.interp(np.log(rate), np.log(self.rates), self._row(minutes)))

    def rate(self, theta: float, minutes: float) -> float:
        return float(np.exp(np.interp(theta, np.maximum.accumulate(self._row(minutes)), np.log(self.rates))))


@lru_cache(maxsize=16)
def _curves(fire: Fire, protected: bool, minutes: float) -> _Curves:
    rates = np.geomspace(10, 50_000 if protected else 2000, 240)
    members = Protected(rates, 1000, 1) if protected else Bare(rates)
    heated = heat(members, fire, minutes, history=True, step=15 if protected else 5)
    return _Curves(heated.times, rates, np.minimum(heated.history, HOTTEST))


@dataclass(frozen=True)
class _Fit:
    """One reading of a test, carried over to a plate of another beam and evaluated at `minutes`."""

    test: CompositeSection
    part: str
    read_at: float
    reading: Value
    rate: float
    factors: tuple[float, float]  # The section factor of the test, and that of the other beam.
    allowance: (
        float  # For a time outside the readings, for scatter, and for a top flange that takes another part's reading.
    )
    minutes: float
    theta: float = 0.0

    def ratios(self, beam: CompositeBeam) -> tuple[float, float]:
        """The beam's section factor over the test's, and the test's thickness of protection over the beam's."""
        tested, own = self.test.beam.protection_thickness, beam.protection_thickness
        return self.factors[1] / self.factors[0], tested / own if tested and own else 1

    def scaled_rate(self, work: Work, beam: CompositeBeam) -> float:
        return work.apply(eq.scaled_rate, self.rate, *self.ratios(beam), self.allowance)


def _top_flange_share(beam: CompositeBeam) -> float:
    """The rate of a top flange that was not measured, over that of the steel below it.

    Half its surface is against a solid slab. A cooler test and a hotter target are both on the safe side.
    """
    return (0.75 if beam.profiled else 0.5) - (0 if beam.fire_resistance is None else 0.1)


def _section_factors(section: CompositeSection, part: str) -> list[float]:
    """In 1/m: of the box, and unless the beam is boxed also of the contour and of this part's plate."""
    top, web, bottom = section.plates_from_top
    depth, area = bottom.top + bottom.depth - top.top, sum(plate.width * plate.depth for plate in section.plates)
    box = 1e3 * (2 * depth + max(top.width, bottom.width)) / area
    if section.beam.protected and section.beam.encasement == "box":
        return [box] * 3
    contour = 1e3 * (2 * depth + 2 * bottom.width + top.width - 2 * web.width) / area
    plate = section.plate_of(part)
    heated = 2 * plate.depth + (0 if plate is web else plate.width if plate is top else 2 * plate.width)
    return [contour, box, 1e3 * heated / (plate.width * plate.depth)]


class FittedHeating:
    """`readings` gives a tested part's measured temperatures by time, with the given time if it is on record."""

    description = (
        "EN 1993-1-2 4.2.5, fitted to each steel plate of the tests, and from an analysis of heat conduction through "
        "the slab"
    )

    def __init__(self, case: Case[CompositeBeam], readings: MeasuredByTime) -> None:
        self.furnace, self.readings = Furnace(case), readings
        self.horizon = 30 * ceil(max(test.fire_resistance + 15 for test in case.tests) / 30)
        self._inferred: dict[str, dict[float, Value]] = {}

    def times(self, beam: CompositeBeam) -> Collection[float]:
        return ()

    def temperature(self, section: CompositeSection, part: str, minutes: float) -> Value | None:
        """A part of a slab, or a plate of a test from that test's own readings."""
        if name_key(part) not in section.steel_parts:
            return self._slab(section, part, minutes)
        if minutes <= 0:
            return None
        fit = self._fit(section, section, part, minutes, margin=None)
        return Value(fit.theta, f"Fitted to '{fit.part}' at {show(fit.read_at, 'min')}")

    def _slab(self, section: CompositeSection, part: str, minutes: float) -> Value:
        beam = section.beam
        rows = [replace(row, origin=Origin()) for row in section.rows if name_key(row.part) in section.slab_parts]
        if len(rows) == 1:
            # A plain slab heats alike whatever its width.
            rows = [replace(rows[0], width=100, offset=0)]
        heated = self.furnace.heat(beam, rows, [max(self.horizon, minutes)], 1, beam.thermal_settings, check=False)
        means = {name_key(name): mean for name, mean in heated.at(minutes).means.items()}
        return Value(means[name_key(part)], "Mean over the part, heated from below")

    def _curves(self, beam: CompositeBeam, protected: bool) -> _Curves:
        return _curves(self.furnace.fire(beam, self.horizon), protected, self.horizon)

    def _source(self, test: CompositeSection, part: str, minutes: float) -> list[tuple[str, dict[float, Value]]]:
        """The tested parts whose readings stand for `part`: itself, or else each one below the top flange."""
        found = {name: self.readings(test, test.parts[name].part, minutes) for name in test.steel_parts}
        if found.get(name_key(part)):
            return [(name_key(part), found[name_key(part)])]
        top = test.plates_from_top[0]
        lower = [(name, values) for name, values in found.items() if values and test.plate_of(name) is not top]
        return lower or [(name_key(test.plates_from_top[2].solids[-1].name), self._from_load(test))]

    def _is_measured(self, test: CompositeSection) -> bool:
        """Whether the web or the bottom flange has a reading."""
        lower = (solid.name for plate in test.plates_from_top[1:] for solid in plate.solids)
        return any(self.readings(test, part, test.beam.fire_resistance) for part in lower)

    def _from_load(self, test: CompositeSection) -> dict[float, Value]:
        """The bottom flange temperature at which a test without thermocouples would have failed under its load."""
        beam, end = test.beam, test.beam.fire_resistance
        if beam.name not in self._inferred:
            curves, top = self._curves(beam, beam.protected), test.plates_from_top[0]
            moment = loads.actions(QUIET, beam).moment or beam.need("applied_moment", "unless the loads are given")
            slab = {name: self._slab(test, name, end).theta for name in test.slab_parts}

            def carried(theta: float) -> bool:
                upper = curves.temperature(_top_flange_share(beam) * curves.rate(theta, end), end)
                steel = {name: upper if test.plate_of(name) is top else theta for name in test.steel_parts}
                return _ASSUMED_RATIO * resistance(QUIET, test, slab | steel, beam.hogging).moment >= moment

            theta = greatest(carried, 400, max(curves.temperature(curves.rates[-1], end), 400))
            self._inferred[beam.name] = {end: Value(theta, f"From the load of {beam.name}")}
        return self._inferred[beam.name]

    def _fit(
        self, test: CompositeSection, section: CompositeSection, part: str, minutes: float, margin: float | None
    ) -> _Fit:
        """The hottest that a plate of `section` is by the readings of one test, with a `margin` on the rate.

        The test itself has no margin or allowance: a hotter test would raise the modelling factor.
        """
        protected = test.beam.protected
        tested, own = self._curves(test.beam, protected), self._curves(section.beam, protected)
        on_top = section.plate_of(part) is section.plates_from_top[0]

        def carried(name: str, time: float, reading: Value, at: float, allowance: float = 1) -> _Fit:
            borrowed = name != name_key(part)
            pairs = list(zip(_section_factors(test, name), _section_factors(section, part), strict=True))
            factors = max(pairs[:2] if borrowed else pairs, key=lambda pair: round(pair[1] / pair[0], 9))
            rate, share = (
                tested.rate(reading.theta, time),
                _top_flange_share(section.beam) if borrowed and on_top else 1,
            )
            share *= 1 if margin is None else allowance * margin
            fit = _Fit(test, test.parts[name].part, time, reading, rate, factors, share, at)
            # A reading may be hotter than any rate explains.
            excess = max(reading.theta - tested.temperature(rate, time), 0)
            return replace(fit, theta=own.temperature(fit.scaled_rate(QUIET, section.beam), at) + excess)

        def from_part(name: str, values: dict[float, Value]) -> _Fit:
            before = max((time for time in values if at_most(time, minutes)), default=None)
            after = min((time for time in values if at_most(minutes, time)), default=None)
            # Outside its readings, a moist protection may heat faster later, and a coating that swells sooner.
            if after is None:
                last = max(values)
                return carried(name, last, values[last], minutes, sqrt(min(minutes / last, _MOST_LATER)))
            later = carried(name, after, values[after], after)
            if before is not None:
                fit = max((carried(name, time, values[time], minutes) for time in (before, after)), key=_theta)
            elif protected:
                fit = carried(name, after, values[after], minutes, sqrt(after / minutes))
            else:
                # Bare steel is near the gas temperature by then, so its reading says little about earlier times.
                fit = later
            return min(fit, later, key=_theta)

        return max((from_part(*source) for source in self._source(test, part, minutes)), key=_theta)

    def of_target(self, work: Work, section: CompositeSection, tested: Tested, minutes: int) -> dict[str, Value] | None:
        """Every part's temperature. None, with a finding that is not met, if the tests do not give it."""
        beam = section.beam
        alike = [test for test in tested if test.beam.protected == beam.protected]
        alike = [test for test in alike if same_name(test.beam.protection, beam.protection)] or alike
        if refusal := self._refusal(section, alike, minutes):
            work.add(refusal)
            return None
        values = {name: self._slab(section, name, minutes) for name in section.slab_parts}
        fits, margin = {}, 1.0
        if not at_most(minutes, max(test.beam.fire_resistance for test in alike)):
            margin += _SCATTER / len(alike)
            work.assume(
                f"The steel heats {show(100 * (margin - 1), '%', 2)} faster than is fitted.",
                "No test lasted this time, and so few specimens may have heated more slowly than the mean.",
            )
        for name in section.steel_parts:
            part = section.parts[name].part
            fit = fits[part] = max((self._fit(test, section, part, minutes, margin) for test in alike), key=_theta)
            values[name] = Value(_record(work, fit, beam, part), f"Fitted to {fit.test.beam.name}")
        work.add(_fit_table(fits, beam), *_range(section, alike))
        how = "conductivity of the protection" if beam.protected else "heating of the bare steel"
        text = f"The {how} is fitted plate by plate to {names([test.beam for test in alike])}, and the hottest is used."
        work.add(met(ADJUSTMENT, Topic.FIT, text))
        if any(min(fit.ratios(beam)) < 0.99 for fit in fits.values()):
            work.assume(
                "Heavier steel or thicker protection than tested is given only part of its gain by EN 1993-1-2 4.2.5.",
                "Stored heat, moisture and a conductivity that varies make the true gain smaller.",
            )
        if beam.protection_conductivity is not None:
            text = f"The stated conductivity, {show(beam.protection_conductivity, 'W/mK')}, is not used."
            work.assume(text, "The one that is fitted to the tests takes its place.")
        return {name: values[name] for name in section.parts}

    def note_on(self, work: Work, test: CompositeSection) -> None:
        """What the analysis of a test assumes."""
        work.assume(
            "The slab is heated from below over its whole width.", "That is hotter than where the flange shields it."
        )
        if not self._is_measured(test):
            work.assume(
                f"The steel of {test.beam.name} was as hot as its load implies, with F/R = {_ASSUMED_RATIO}.",
                "Its web and bottom flange were not measured. The ratio is that of the tests in Annex D.",
            )

    def _refusal(self, section: CompositeSection, alike: Tested, minutes: int) -> Finding | None:
        if not section.is_downstand or section.protection:
            text = "The tests are I sections under a slab with even protection or none, and the target is not."
            return not_met(THERMAL, Topic.RANGE, text, NewTest("of a beam of the target's form"))
        if not alike:
            kind = "protected" if section.beam.protected else "unprotected"
            text = f"The target is {kind}, and no test is."
            return not_met(THERMAL, Topic.PROTECTION, text, NewTest(f"of a beam that is {kind}"))
        flange = section.plates_from_top[2].solids[-1].name
        last = max(max(values) for test in alike for _, values in self._source(test, flange, minutes))
        end = max(test.beam.fire_resistance for test in alike)
        if at_most(shortest_test(minutes), last):
            return None
        text = f"The steel temperatures end at {show(last, 'min')}, which is too early for {minutes} min (4.2.1)."
        remedy: Remedy = LongerTest(shortest_test(minutes))
        if at_most(shortest_test(minutes), end):
            remedy = Enter("Temperatures", ("Measured",), "for the end of the longest test")
        return not_met(EN_15080_8.clause("D.2.9"), Topic.CORRECTIONS, text, remedy)


def _theta(fit: _Fit) -> float:
    return fit.theta


def _record(work: Work, fit: _Fit, beam: CompositeBeam, part: str) -> float:
    clause = EN_1993_1_2.clause("(4.27)" if beam.protected else "(4.25)")
    reading = [Quantity("θ_ref", fit.reading.theta, "°C"), Quantity("t_ref", fit.read_at, "min")]
    meaning = "Conductivity × section factor / thickness" if beam.protected else "Shadow factor × section factor"
    unit = "[W/m³K]" if beam.protected else "[1/m]"
    title = f"Heating rate of '{fit.part}' in {fit.test.beam.name} {unit}"
    rate = work.record("fit", title, clause, Quantity("g_ref", fit.rate), f"{meaning}. {fit.reading.source}", reading)
    scaled = replace(fit, rate=rate).scaled_rate(work, beam)
    work.rename(f"Heating rate of '{part}' {unit}")
    inputs = [Quantity("g", scaled), Quantity("t", fit.minutes, "min")]
    result = Quantity("θ_a", fit.theta, "°C")
    return work.record("integration", f"Temperature of '{part}'", clause, result, "Step by step in time", inputs)


def _fit_table(fits: dict[str, _Fit], beam: CompositeBeam) -> Table:
    header = ("Part", "Test", "Reading [°C]", "At [min]", "A/V tested [1/m]", "A/V assessed [1/m]", "Fitted λ [W/mK]")
    rows = []
    for part, fit in fits.items():
        thickness = fit.test.beam.protection_thickness
        conductivity = thickness and fit.rate * thickness / 1e3 / fit.factors[0]
        row = (part, fit.test.beam.name, fit.reading.theta, fit.read_at, *fit.factors, conductivity)
        rows.append(row if beam.protected else row[:-1])
    note = "A/V is that of the contour, the box or the plate, whichever is worst for the target."
    return table("The fit that gives each plate its temperature", header[: len(rows[0])], rows, note)


def thickness_is_covered(beam: CompositeBeam, tests: Sequence[CompositeBeam]) -> bool:
    """Whether the protection's thickness lies within those tested."""
    own, tested = beam.protection_thickness, [test.protection_thickness for test in tests if test.protection_thickness]
    if own is None or len(tested) < len(tests):
        return False
    return min(tested) <= own <= max(tested) or any(near(own, other) for other in tested)


def _range(section: CompositeSection, alike: Tested) -> Iterator[Finding]:
    def factor(item: CompositeSection) -> float:
        return _section_factors(item, item.plates_from_top[1].solids[0].name)[0]

    own, most = factor(section), max(map(factor, alike))
    if not at_most(own, _MOST_LIGHTER * most):
        text = f"The section factor, {show(own, '1/m', 3)}, is over {_MOST_LIGHTER} times the tested {most:.0f} 1/m."
        remedies = NewTest("of a section as light"), Justify("that the fitted heating holds for so light a section")
        yield needs_judgement(THERMAL, Topic.SECTION_FACTOR, text, *remedies)
