"""A logged load: was it held steady (EN 1363-1 4.3), and is it the load that the test states?"""

from collections.abc import Iterator

import numpy as np

from exap.assessment.core.beams import Beam
from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.logs import TestLog, Trace
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_1363_1
from exap.calculation.equations import equation
from exap.calculation.numbers import TOLERANCE, at_most, show
from exap.calculation.remedies import Advice, Justify
from exap.calculation.steps import Work
from exap.calculation.units import Percent, Values
from exap.logs.roles import TONNES
from exap.spreadsheets.conversions import convert, kind_of

LOAD = EN_1363_1.clause("4.3")
LOAD_TOLERANCE = 0.05
# The share of a stated moment that may come from a self weight that is not stated, and that no jack carries.
_OWN_WEIGHT = 0.1
_JACKS = {"third points": 2, "quarter points": 2, "two point loads": 2, "four point loads": 4}
_HELD = Justify("by other evidence that the load was held")


@equation(EN_1363_1, "4.3", symbol="ΔF")
def load_deviation(F: Values, F_0: Values) -> Percent:
    """Greatest change of the load."""
    return 100 * (F - F_0) / F_0


def review_load(work: Work, test: Beam, log: TestLog, moment: float | None) -> None:
    """`moment` is what the test carried in kNm, if that is known."""
    starts = [(trace, start) for trace in log.of_role("load") if (start := _steadiness(work, test, log, trace))]
    forces = {
        trace.name: abs(start) * size for trace, start in starts if (size := _kilonewtons_in(trace.unit)) is not None
    }
    stated = list(_stated_loads(test, moment))
    if not forces or not stated:
        reason = "The test states neither its loads nor a moment and a span." if forces else "No force is logged."
        if starts:
            work.assume("The logged load is the one that is stated.", reason)
        return
    tolerance, (whole, total) = test.load_tolerance or LOAD_TOLERANCE, stated[0]
    logged = ", ".join(f"{show(force, 'kN')} ({name})" for name, force in forces.items())
    text = f"At the start of heating the log of {test.name} has {logged}"
    # One of the channels may be the sum of the others, so only channels that are all alike are added up.
    greatest = max(forces.values())
    added = sum(forces.values()) if greatest < 0.45 * total or 2 * min(forces.values()) > 1.2 * greatest else greatest
    if at_most(total * (1 - tolerance), max(greatest, added)):
        work.add(met(LOAD, Topic.LOGGED_LOAD, f"{text}, which bears out {whole}, {show(total, 'kN')}."))
        return
    shares = [
        next((name for name, share in stated[1:] if 1 - tolerance <= force / share <= 1 + tolerance + _OWN_WEIGHT), "")
        for force in forces.values()
    ]
    if all(shares):
        work.add(met(LOAD, Topic.LOGGED_LOAD, f"{text}, which agrees with {shares[0]}."))
        work.assume(f"Each logged load is {shares[0]}, and not the whole load.", "The values agree so.")
        return
    expected = " or ".join(dict.fromkeys(f"{name} ({show(force, 'kN')})" for name, force in stated))
    remedies = Advice("correct the test's loads or the channel's unit"), Justify("the stated load")
    work.add(needs_judgement(LOAD, Topic.LOGGED_LOAD, f"{text}, which is not {expected}.", *remedies))


def _kilonewtons_in(unit: str) -> float | None:
    """A channel with no unit is taken as kN."""
    return convert(1.0, unit, "kN") if not unit or kind_of(unit) == "a force" else TONNES.get(unit.casefold())


def _stated_loads(test: Beam, moment: float | None) -> Iterator[tuple[str, float]]:
    """What a load cell could read, in kN: the whole load first, then the shares that one jack could carry."""
    if test.point_loads:
        loads = test.point_loads * (len(test.load_positions or ()) if len(test.point_loads) == 1 else 1)
        yield "the sum of the stated point loads", sum(loads)
        if len(loads) > 1:
            yield from (("one of the stated point loads", load) for load in loads)
        if len(loads) > 2 and len(loads) % 2 == 0:
            yield "half of the stated point loads", sum(loads) / 2
    elif test.line_load and test.span:
        yield "the stated line load over the span", test.line_load * test.span * _jacked(test)
    elif moment and test.span and test.simply_supported:
        moment = moment * _jacked(test) - (test.self_weight or 0) * test.span / 8
        # With no known distribution, a central load is the least that gives the moment.
        total = 2 * (test.shear_ratio or 2) * moment / test.span
        yield f"the {'' if test.shear_ratio else 'least '}load that gives the stated moment", total
        if test.shear_ratio and (jacks := _JACKS.get(test.load_distribution or "")):
            yield f"the load of one of {jacks} jacks", total / jacks


def _jacked(test: Beam) -> float:
    return 1 - _OWN_WEIGHT if test.self_weight is None else 1


def _steadiness(work: Work, test: Beam, log: TestLog, trace: Trace) -> float | None:
    """Adds its findings, and returns the load at the start of heating."""
    end, subject = test.fire_resistance, f"The load of {test.name} ({trace.name})"
    times, values = log.readings(trace)
    counts, step = (times >= 0) & (times <= end * (1 + TOLERANCE)), log.usual_step(trace)
    if not counts.any() or times[0] > step or (start := float(np.interp(0, times, values))) == 0:
        text = f"{subject} has no value at the start of heating, so its steadiness cannot be checked."
        work.add(needs_judgement(LOAD, Topic.LOAD_STEADINESS, text, Advice("check 'Time zero'"), _HELD))
        return None
    if times[-1] < end - step:
        text = f"{subject} is recorded only to {show(times[-1], 'min')} of the stated {show(end, 'min')}."
        work.add(needs_judgement(LOAD, Topic.LOAD_STEADINESS, text, _HELD))
    times, values = times[counts], values[counts]
    worst = int(np.abs(values - start).argmax())
    source, when = f"{log.source}, {trace.name}", show(times[worst], "min")
    work.look_up("Load at the start of heating", None, "F_0", start, source, trace.unit)
    work.look_up("Load furthest from that", None, "F", values[worst], f"{source}, {when}", trace.unit)
    change = work.apply(load_deviation, values[worst], start)
    tolerance = 100 * (test.load_tolerance or LOAD_TOLERANCE)
    figures = (
        f"±{show(tolerance, '%')} of its starting value, {show(start, trace.unit)}: "
        f"at worst {show(change, '%', 3)} at {when}."
    )
    if at_most(abs(change), tolerance):
        work.add(met(LOAD, Topic.LOAD_STEADINESS, f"{subject} kept within {figures}"))
    else:
        remedies = Justify("the load stated for the test"), Advice("state the least load that was held")
        work.add(needs_judgement(LOAD, Topic.LOAD_STEADINESS, f"{subject} strayed beyond {figures}", *remedies))
    return start
