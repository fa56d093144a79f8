"""What each specimen of a package measured, and whether the package is enough for a table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import log, sqrt

import numpy as np

from exap.assessment.core.case import Case
from exap.assessment.steel.equations import utilisation_at
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.section import catalogue_section, section_factor
from exap.assessment.steel.temperatures import PartHistory, furnace_record, measured_histories
from exap.calculation.names import nearest_name, same_name
from exap.calculation.numbers import show
from exap.calculation.steps import QUIET
from exap.calculation.units import Array
from exap.codes.en1993_1_2.critical_temperature import critical_temperature
from exap.errors import InputError, Problem
from exap.thermal.fires import Fire

DESIGN_TEMPERATURES = np.arange(350.0, 751, 50)
FEWEST_SPECIMENS = 8
LOADED_REACH = 1.05  # A loaded beam shows that the protection stays in place within this ratio of its thickness.
UNLOADED_REACH = 1.1  # The fit is taken this far beyond the unloaded specimens, where a loaded beam lies there.
GRADIENT_MARGIN = 1.25
_GAP_MINUTES, _GAP_KELVIN = 15.0, 250.0  # Two readings may be further apart than one of these, but not both.
_FAR = 3.0  # A thickness this many times beyond all the others is taken for a slip.
_LIKE = 1.25  # A specimen within this ratio of a loaded beam's thickness and section factor can be its reference.
_APART = 1.2  # Values within this ratio count as one level of thickness or of section factor.
_USUAL_FACTORS = (60.0, 250.0)  # 1/m
_USUAL_WEB = 0.4  # The web's share of the area, where no I section is named.


@dataclass(frozen=True, eq=False)
class MeasuredSpecimen:
    """`history` is the temperature that stands for the section, and `excess` how far the one in bending is above it.

    `hottest` is the highest reading. `times` are to each design temperature, and NaN for one that is not reached.
    """

    beam: SteelBeam
    factor: float
    thickness: float
    history: PartHistory
    excess: Array
    hottest: float
    fire: Fire
    times: Array

    @property
    def name(self) -> str:
        return self.beam.name


def bending_temperature(hot: Array, cool: Array, web: Array, web_share: float) -> Array:
    """The uniform temperature that leaves the plastic moment of two equal flanges and a web, each by (4.22)."""
    weak, strong = ((1 - web_share) / 2 * utilisation_at(flange) for flange in (hot, cool))
    middle = web_share * utilisation_at(web)
    # Over the lever arm. The last term is for the part of the web that is on the stronger flange's side of the axis.
    moment = weak + middle / 2 - np.maximum(middle - (strong - weak), 0) ** 2 / (4 * middle)
    uniform = np.arange(0.0, 1400)
    return np.asarray(np.interp(-moment / (1 / 2 - web_share / 4), -utilisation_at(uniform), uniform))


def mean_history(case: Case[SteelBeam], beam: SteelBeam) -> tuple[PartHistory, Array, float] | None:
    """The first of `Measured`'s temperatures, from the mean of the parts, while it is heated and all have readings."""
    parts = [part for part in measured_histories(case, beam) if len(part.times) > 1]
    if not parts:
        return None
    start = max(part.times[0] for part in parts)
    end = min(beam.fire_resistance, *(part.times[-1] for part in parts))
    times = np.unique(np.clip(np.concatenate([part.times for part in parts]), start, end))
    steel = np.array([np.interp(times, part.times, part.temperatures) for part in parts])
    history = PartHistory(", ".join(part.part for part in parts), times, steel.mean(axis=0), "")
    if start >= end:
        return None
    if len(parts) == 1:
        return history, np.zeros(len(times)), float(steel.max())
    # A flange or a web that was not measured is as hot as the others.
    is_web = np.array([part.is_web for part in parts])
    flanges, webs = (steel[chosen] if chosen.any() else steel for chosen in (~is_web, is_web))
    section = catalogue_section(beam)
    share = 1 - 2 * section.b * section.t_f / section.properties.A if section and section.is_I else _USUAL_WEB
    in_bending = bending_temperature(flanges.max(axis=0), flanges.min(axis=0), webs.max(axis=0), share)
    return (
        history,
        np.clip(in_bending, history.temperatures, steel.max(axis=0)) - history.temperatures,
        float(steel.max()),
    )


def hot_share(loaded: Sequence[tuple[MeasuredSpecimen, float]]) -> float:
    """How much of the excess counts, from each loaded beam and its degree of utilisation.

    It is the share at which (4.22) gives the beams their loads. The margin is for sections with other gradients.
    """
    short = sum(critical_temperature(min(load, 1)) - item.history.temperatures[-1] for item, load in loaded)
    excess = sum(item.excess[-1] for item, _ in loaded)
    return round(float(np.clip(GRADIENT_MARGIN * short / excess, 0, 1)), 2) if excess > 1 else 0.0


def weighted(item: MeasuredSpecimen, share: float, loaded: Sequence[MeasuredSpecimen]) -> MeasuredSpecimen:
    """With a share of the excess added to the mean. A specimen with one part takes the loaded beams' excess."""
    mean, excess = item.history.temperatures, item.excess
    if others := [other for other in loaded if other.excess.any() and not excess.any()]:
        rising = (np.interp(mean, np.maximum.accumulate(other.history.temperatures), other.excess) for other in others)
        excess = np.max(list(rising), axis=0)
    history = replace(item.history, temperatures=mean + share * excess)
    return replace(item, history=history, times=_times_to(history, item.fire))


def _crossings(history: PartHistory) -> Iterator[tuple[int, slice]]:
    """The index of each design temperature that the readings pass, and the two readings around it."""
    steel = history.temperatures
    for index, after in enumerate(np.searchsorted(np.maximum.accumulate(steel), DESIGN_TEMPERATURES)):
        if 0 < after < len(steel) or steel[0] == DESIGN_TEMPERATURES[index]:
            yield index, slice(max(after - 1, 0), after + 1)


def _times_to(history: PartHistory, fire: Fire) -> Array:
    """When the steel first reaches each design temperature.

    Heating slows as the steel nears the gas, so a straight line between two readings would give too long a time.
    """
    found = np.full(len(DESIGN_TEMPERATURES), np.nan)
    for index, around in _crossings(history):
        times, steel = history.times[around], history.temperatures[around]
        gas = max(float(fire.temperature(times[-1])), steel[-1] + 50)
        found[index] = np.interp(-np.log(gas - DESIGN_TEMPERATURES[index]), -np.log(gas - steel), times)
    return np.where(found > 0, found, np.nan)


def _gap(history: PartHistory) -> Array | None:
    """The times of two readings that are too far apart to show when the steel passed a design temperature."""
    for index, around in _crossings(history):
        times, steel = history.times[around], history.temperatures[around]
        between = np.abs(steel - DESIGN_TEMPERATURES[index]).min() > 25
        if between and np.ptp(times) > _GAP_MINUTES and np.ptp(steel) > _GAP_KELVIN:
            return times
    return None


def measure(case: Case[SteelBeam], beam: SteelBeam) -> MeasuredSpecimen | Problem:
    """The specimen's readings, or the problem that names what it lacks."""
    factor, readings = section_factor(QUIET, beam), mean_history(case, beam)
    if beam.protection_thickness is None:
        message = f"{beam.name} has no 'Protection thickness'. Enter the mean that was measured on it."
        return beam.problem("protection_thickness", message)
    if factor is None:
        message = (
            f"{beam.name} has no 'Section factor'. Enter it, or a catalogue 'Section' with 3 or 4 'Exposed faces'."
        )
        return beam.problem("section_factor", message)
    if readings is None:
        fix = "Enter them on the Temperatures sheet, or name its 'Log'."
        if beam.name in case.logs:
            fix = "Give the channels of its log their parts on the Channels sheet. A row with no Test serves every log."
        return beam.problem("log", f"{beam.name} has no steel temperatures. {fix}")
    if (gap := _gap(readings[0])) is not None:
        message = (
            f"{beam.name} has no steel temperature between {show(gap[0])} and {show(gap[1], 'min')}, in which it rose "
            f"by more than {show(_GAP_KELVIN, 'K')}. Enter one at least every {show(_GAP_MINUTES, 'min')}."
        )
        return beam.problem("log", message)
    fire = furnace_record(case, beam).fire
    return MeasuredSpecimen(beam, factor, beam.protection_thickness, *readings, fire, _times_to(readings[0], fire))


def measure_unloaded(case: Case[SteelBeam]) -> list[MeasuredSpecimen]:
    """In a fixed order, so that the result is the same however the columns are arranged."""
    found = [measure(case, beam) for beam in case.specimens]
    problems = [item for item in found if isinstance(item, Problem)]
    if problems := [*problems, *_slips(case)]:
        raise InputError(*problems)
    measured = (item for item in found if isinstance(item, MeasuredSpecimen))
    return sorted(measured, key=lambda item: (item.thickness, item.factor, item.name))


def _slips(case: Case[SteelBeam]) -> Iterator[Problem]:
    beams = [(beam, beam.protection_thickness) for beam in (*case.tests, *case.specimens) if beam.protection_thickness]
    for beam, own in beams if len(case.specimens) >= FEWEST_SPECIMENS else ():
        others = [thickness for other, thickness in beams if other is not beam]
        if others and not min(others) / _FAR <= own <= max(others) * _FAR:
            yield beam.problem(
                "protection_thickness",
                f"{beam.name} has {show(own, 'mm')} of protection, far from the {show(min(others))} to "
                f"{show(max(others), 'mm')} of the other specimens. Check the value and its unit, or remove it.",
            )
    for beam in (beam for beam in case.specimens if beam.reference_for):
        loaded = next((test for test in case.tests if same_name(beam.reference_for, test.name)), None)
        own, other = beam.protection_thickness or 0, loaded.protection_thickness if loaded else None
        if loaded is None:
            nearest = nearest_name(beam.reference_for or "", [test.name for test in case.tests], 0)
            message = f"found '{beam.reference_for}', which is not a loaded beam. Is it '{nearest}'?"
            yield beam.problem("reference_for", message)
        elif own and other and abs(log(own / other)) > 2 * log(_LIKE):
            yield beam.problem(
                "reference_for",
                f"{beam.name} has {show(own, 'mm')} of protection, but is the reference for {loaded.name}, which has "
                f"{show(other, 'mm')}. Check both thicknesses, or name the other loaded beam.",
            )


def reference_of(loaded: MeasuredSpecimen, unloaded: Sequence[MeasuredSpecimen]) -> MeasuredSpecimen | None:
    """The specimen that is named as its reference, or else the one that is most like it."""

    def distance(item: MeasuredSpecimen) -> float:
        return max(abs(log(item.factor / loaded.factor)), abs(log(item.thickness / loaded.thickness)))

    named = [item for item in unloaded if same_name(item.beam.reference_for, loaded.name)]
    like = [item for item in unloaded if item.beam.reference_for is None and distance(item) <= log(_LIKE)]
    as_heated = [item for item in like if item.beam.exposed_faces == loaded.beam.exposed_faces]
    return min(named or as_heated or like, key=distance, default=None)


def stickability_factors(loaded: MeasuredSpecimen, expected: Array, most: float) -> Array:
    """The loaded beam's time over the one `expected` unloaded, up to `most`. It is held beyond the beam's readings."""
    ratios = np.minimum(loaded.times / expected, most)
    if not (known := np.isfinite(ratios)).any():
        return np.full(len(ratios), most)
    return np.asarray(np.interp(DESIGN_TEMPERATURES, DESIGN_TEMPERATURES[known], ratios[known]))


def corrected(item: MeasuredSpecimen, factors: Sequence[tuple[float, Array]]) -> MeasuredSpecimen:
    """An unloaded specimen as it would heat under load. `factors` has each loaded beam's thickness and its factors."""
    lowest = {d: np.min([k for other, k in factors if other == d], axis=0) for d in sorted(d for d, _ in factors)}
    own = np.array([np.interp(item.thickness, list(lowest), column) for column in np.array(list(lowest.values())).T])
    times = item.history.times * np.interp(np.maximum.accumulate(item.history.temperatures), DESIGN_TEMPERATURES, own)
    return replace(item, times=item.times * own, history=replace(item.history, times=np.maximum.accumulate(times)))


def _levels(values: Sequence[float]) -> int:
    count, last = 0, 0.0
    for value in sorted(values):
        if value > _APART * last:
            count, last = count + 1, value
    return count


def _spread(points: Sequence[tuple[float, float]]) -> bool:
    """Whether the specimens fix the effects of section factor and of thickness, each apart from the other."""
    if len(points) < FEWEST_SPECIMENS or min(map(_levels, zip(*points, strict=True))) < 3:
        return False
    return bool(abs(np.corrcoef(np.log(points).T)[0, 1]) < 0.85)


def missing_specimens(
    loaded: Sequence[MeasuredSpecimen], unloaded: Sequence[MeasuredSpecimen]
) -> tuple[list[str], list[str]]:
    """The specimens that the least and the greatest thickness lack, and those without which there is no fit."""
    points = [(item.factor, item.thickness) for item in unloaded]
    factors, thicknesses = zip(*points, *((item.factor, item.thickness) for item in loaded), strict=True)
    thin, thick = min(thicknesses), max(thicknesses)
    if thick < 1.5 * thin:
        thin, thick = thin / 1.5, thick * 1.5
    heavy, light = min(factors), max(factors)
    if light < 1.5 * heavy:
        heavy, light = min(heavy, _USUAL_FACTORS[0]), max(light, _USUAL_FACTORS[1])
    beams, sections = [], []
    for end in (thin, thick):
        if all(abs(log(item.thickness / end)) > log(_APART) for item in loaded):
            beams.append(f"a loaded beam with {show(end, 'mm', 2)} of protection, and its unloaded reference")
        elif _spread(points) and all(abs(log(item.thickness / end)) > log(_APART) for item in unloaded):
            beams.append(f"an unloaded section with {show(end, 'mm', 2)} of protection")
    grid = list(product((heavy, sqrt(heavy * light), light), (thin, sqrt(thin * thick), thick)))
    while grid and not _spread(points):
        furthest = max(grid, key=lambda new: min((np.hypot(*np.log(np.divide(new, old))) for old in points), default=0))
        grid.remove(furthest)
        points.append(furthest)
        factor, thickness = show(furthest[0], "1/m", 2), show(furthest[1], "mm", 2)
        sections.append(f"an unloaded section of about {factor} with {thickness} of protection")
    return beams, sections
