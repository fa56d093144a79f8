"""Strength that the tests had and the target lacks (4.4.2). A model that is fitted to the tests would pass it on."""

from collections.abc import Sequence
from math import isclose, log2
from statistics import fmean

from exap.assessment.core.case import NEAR, Target
from exap.assessment.rules.modelling_factor import CLAUSE
from exap.assessment.steel.cold_resistance import ColdBeam
from exap.assessment.steel.hot_resistance import PROTECTED_UNDER_SLAB
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.plates import slab_gain
from exap.assessment.steel.section import catalogue_section, other_section
from exap.calculation.numbers import show
from exap.calculation.steps import Work

_SHAPE_FACTOR = 1.18  # Plastic over elastic modulus, of a Class 3 section whose plates are not known.
_AS_DEEP = 1.25
# For fixed ends: the collapse load over the load at the first hinge, at least and at most, and V L / M.
_FIXED_ENDS = {
    "uniform": (4 / 3, 4 / 3, 6.0),
    "central point load": (1.0, 1.0, 4.0),
    "third points": (4 / 3, 4 / 3, 4.5),
    "quarter points": (1.25, 1.5, 16 / 3),
}
_ANY_REDISTRIBUTION = 1.0, 2.0


def carried_over(
    work: Work,
    target: Target[SteelBeam],
    own: ColdBeam,
    tested: Sequence[ColdBeam],
    without_slab: float = 1.0,
    by_shape: bool = True,
) -> float:
    """The share of the model's resistance that the target keeps.

    `without_slab` is the share for a beam with no slab, where the method's fit has absorbed the tests' slabs.
    `by_shape` is false for a method that allows for other I sections itself.
    """
    beam, share = own.beam, 1.0
    lost_slab = beam.exposed_faces not in (None, 3) and any(t.beam.exposed_faces in (None, 3) for t in tested)
    for kept, title, reason in (
        (without_slab if lost_slab else 1, "no slab", "The tests may have gained from a slab, which the target lacks"),
        (
            _by_slab(beam, tested) if by_shape else 1,
            "the section",
            "A cool upper flange adds less to this section than to those tested",
        ),
        (
            PROTECTED_UNDER_SLAB ** _deeper(beam, tested) if by_shape and beam.protected else 1,
            "the depth",
            "A slab may have cooled the lower flange of the tests, and is much further from that of this section",
        ),
        (_by_class(own, tested), "the class", "Class 3 tests may have carried more than their elastic moment"),
        (
            _by_redistribution(target, own, tested),
            "redistribution",
            "The tests may have gained more from redistribution of moments than the target's loading and class allow",
        ),
    ):
        if kept < 1 - NEAR:
            share *= work.look_up(f"Reduction for {title}", CLAUSE, "k_red", kept, reason)
            work.assume(f"The resistance is multiplied by {show(kept, digits=3)}.", f"{reason}.")
    return share


def _by_slab(beam: SteelBeam, tested: Sequence[ColdBeam]) -> float:
    own = catalogue_section(beam)
    sections = [found for test in tested if test.beam.exposed_faces == 3 and (found := catalogue_section(test.beam))]
    if beam.exposed_faces != 3 or own is None or not sections or own in sections:
        return 1.0
    return slab_gain(own) / fmean(map(slab_gain, sections))


def _deeper(beam: SteelBeam, tested: Sequence[ColdBeam]) -> float:
    """From 0 at 1.25 times the greatest depth that was tested under a slab, to 1 at twice that."""
    own = catalogue_section(beam)
    depths = [found.h for test in tested if test.beam.exposed_faces == 3 and (found := catalogue_section(test.beam))]
    if beam.exposed_faces != 3 or own is None or not depths:
        return 0.0
    return min(max(log2(own.h / max(depths) / _AS_DEEP), 0), 1)


def _by_class(own: ColdBeam, tested: Sequence[ColdBeam]) -> float:
    def elastic_share(test: ColdBeam) -> float:
        if test.section_class != 3:
            return 1.0
        section = catalogue_section(test.beam)
        return section.properties.W_el_y / section.properties.W_pl_y if section else 1 / _SHAPE_FACTOR

    return 1.0 if own.section_class == 3 else fmean(map(elastic_share, tested))


def _by_redistribution(target: Target[SteelBeam], own: ColdBeam, tested: Sequence[ColdBeam]) -> float:
    beam = own.beam
    held_at_ends = beam.simply_supported and beam.rotational_restraint not in (None, "none")
    if beam.support not in ("fixed", "continuous") and not held_at_ends:
        return 1.0
    classes = [test.section_class or 1 for test in tested]
    less_ductile = own.section_class > min(classes) if own.section_class else other_section(target)
    patterns = [_pattern(test) for test in tested]
    shears = [ratio for test in tested if (ratio := _shear_ratio(test))]
    ratio = _shear_ratio(own)
    same_shear = ratio is None or all(isclose(ratio, other, rel_tol=0.05) for other in shears)
    if not less_ductile and same_shear and all(pattern == _pattern(own) for pattern in patterns):
        return 1.0
    table = _FIXED_ENDS if beam.support == "fixed" else {}
    least = 1.0 if less_ductile else table.get(_pattern(own) or "", _ANY_REDISTRIBUTION)[0]
    return least / fmean(table.get(pattern or "", _ANY_REDISTRIBUTION)[1] for pattern in patterns)


def _shear_ratio(cold: ColdBeam) -> float | None:
    moment, shear, span = cold.moment, cold.actions.shear, cold.beam.span
    return shear * span / moment if moment and shear and span else None


def _pattern(cold: ColdBeam) -> str | None:
    """The stated distribution, or "other" where the beam's shear is not that of it."""
    pattern, ratio = cold.beam.load_distribution, _shear_ratio(cold)
    expected = _FIXED_ENDS.get(pattern or "") if cold.beam.support == "fixed" else None
    return "other" if ratio and expected and not isclose(ratio, expected[2], rel_tol=0.12) else pattern
