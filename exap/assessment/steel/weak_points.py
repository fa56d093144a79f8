"""A.1.3 and A.1.4: the shear and moment at openings and splices, against those that a test carried there."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf
from operator import attrgetter

import numpy as np

from exap.assessment.core.case import Target, near
from exap.assessment.core.loads import distributed_load
from exap.assessment.core.modes import ModeCheck
from exap.assessment.core.topics import Topic
from exap.assessment.steel.cold_resistance import ColdBeam
from exap.assessment.steel.failure_modes import HotBeam
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.section import other_section
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Condition
from exap.calculation.numbers import at_most
from exap.calculation.remedies import NewTest
from exap.calculation.steps import QUIET, Work
from exap.calculation.units import Array

_ALONG = (np.arange(200) + 0.5) / 200  # Places, as shares of the span.
_REACH = np.array([-0.02, 0.02])  # A stated place stands for this much of the span to either side.
_POINT_LOADS = {"central point load": (0.5,), "third points": (1 / 3, 2 / 3), "quarter points": (0.25, 0.75)}
_NEGLIGIBLE = 0.01  # Of the greatest shear or moment.


def _forces(beam: SteelBeam, places: Array) -> Array | None:
    """Rows of shear and of moment at `places`, for a greatest moment of 1. None if the loading does not fix them."""
    span, w, loads = beam.span, 0.0, list[tuple[float, float]]()
    if span is None or not beam.simply_supported:
        return None
    if beam.has_loads:
        w, positions, forces = distributed_load(QUIET, beam, span), beam.load_positions or (), beam.point_loads or ()
        loads = list(zip(positions, forces * len(positions) if len(forces) == 1 else forces, strict=True))
    elif beam.uniformly_loaded:
        w = 1.0
    elif beam.load_distribution in _POINT_LOADS and beam.suits(beam.load_distribution, span):
        loads = [(share * span, 1.0) for share in _POINT_LOADS[beam.load_distribution]]
    else:
        return None
    x = np.r_[places.ravel() * span, _ALONG * span, [a for a, _ in loads]]
    left = w * span / 2 + sum(force * (1 - a / span) for a, force in loads)
    shear = left - w * x - sum(force * (x > a) for a, force in loads)
    moment = left * x - w * x**2 / 2 - sum(force * np.maximum(x - a, 0) for a, force in loads)
    found: Array = np.abs([shear, moment])[:, : places.size].reshape(2, *places.shape).max(axis=2) / moment.max()
    return found


def _places(beam: SteelBeam, test: SteelBeam, row: str) -> tuple[Array, Array] | None:
    """Matching places on the target and the test: as stated, or else the whole span. None if they cannot be matched."""
    own, tested = getattr(beam, row), getattr(test, row)
    if own is None and tested is None:
        return _ALONG[:, None], _ALONG[:, None]
    if own is None or tested is None or len(own) != len(tested) or not (beam.span and test.span):
        return None
    return np.array(own)[:, None] / beam.span + _REACH, np.array(tested)[:, None] / test.span + _REACH


def _against(check: ModeCheck, row: str, hot: HotBeam, test: ColdBeam) -> ModeCheck:
    """`check`, whose action is a degree of utilisation, for the force that comes nearest to the test's."""
    target, own = hot.target, hot.capacity
    beam, stated, load, proven = own.beam, target.stated, check.action or 0, test.utilisation or 0
    alone = Target.of(stated, [test.beam], target.minutes)
    if own.cold_moment and test.cold_moment:
        # Stronger steel is not known to strengthen a bolt or a weld.
        proven *= min(test.cold_moment / own.cold_moment, 1)
    elif alone.changed("grade") or stated.mean_yield:
        return check
    if other_section(alone):
        return check
    # A beam that is hotter than the test was has lost as much strength at these places as in bending.
    proven = min(proven, hot.allowed)
    check = replace(check, basis=f"{test.beam.name} carried that.")
    as_tested = stated.load_pattern in (None, test.beam.load_pattern) and not alone.changed(row)
    if as_tested and stated.applied_shear is None:
        if stated.span is None or near(stated.span, test.beam.span):
            return replace(check, proven=proven)
        if test.beam.span and getattr(beam, row) is None:
            return replace(check, proven=proven * min(stated.span / test.beam.span, 1))
    places = _places(beam, test.beam, row)
    loaded = beam if stated.load_pattern or stated.applied_shear else test.beam
    acting, carried = (_forces(loaded, places[0]), _forces(test.beam, places[1])) if places else (None, None)
    if acting is None or carried is None or not (loaded.span and beam.span):
        return replace(check, basis="")
    acting[0] *= loaded.span / beam.span
    carried = np.maximum(carried, _NEGLIGIBLE * np.array([[2 / (test.beam.span or inf)], [1]]))
    worst = np.unravel_index(np.argmax(acting / carried), acting.shape)
    if own.cold_moment is None:
        return replace(check, proven=proven * float(carried[worst] / acting[worst]))
    what, unit = (("shear force", "kN"), ("moment", "kNm"))[worst[0]]
    action, limit = (float(value * own.cold_moment) for value in (load * acting[worst], proven * carried[worst]))
    return replace(check, what=f"{what} at the {check.topic}", unit=unit, action=action, proven=limit)


def weak_point_checks(work: Work, hot: HotBeam) -> Iterator[ModeCheck]:
    """A check for the openings and one for the splices, each against the test that shows most."""
    target, own, tested = hot.target, hot.capacity, hot.tested
    minutes = min(target.minutes, max(test.beam.fire_resistance for test in tested))
    lasted = [test for test in tested if at_most(minutes, test.beam.fire_resistance)]
    for topic, clause, row, has in (
        (Topic.OPENINGS, "A.1.3", "opening_positions", attrgetter("has_openings")),
        (Topic.CONNECTIONS, "A.1.4", "splice_positions", attrgetter("has_connections")),
    ):
        if not has(own.beam):
            continue
        check = ModeCheck(
            topic=topic,
            what=f"degree of utilisation with {topic}",
            unit="",
            action=hot.utilisation,
            clause=EN_15080_8.clause(clause),
            missing=(NewTest(f"of this section with its {topic}, loaded in the same way"),),
        )
        if target.changed("span") and getattr(own.beam, row) is None:
            reason = "Their positions are not stated, and the forces are compared along the whole span."
            work.add(Condition(f"The {topic} stand at the same shares of the span as in the tests.", reason))
        checks = [_against(check, row, hot, test) for test in lasted if has(test.beam)]
        yield max(checks, key=lambda item: (item.proven or 0) / (item.action or 1), default=check)
