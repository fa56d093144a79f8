"""The failure time that a logged deflection shows, under an edition of EN 1363-1 or BS 476-20."""

from typing import Any

import numpy as np

from exap.assessment.core.beams import Beam
from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.logs import TestLog, Trace
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import Clause
from exap.calculation.exhibits import Chart, Guide
from exap.calculation.findings import Finding, Unconfirmed
from exap.calculation.numbers import TOLERANCE, round_down, show
from exap.calculation.remedies import Advice, Enter, Justify
from exap.calculation.steps import Quantity, Work
from exap.calculation.units import Array
from exap.codes.en1363_1.deflection import (
    DEFAULT_CRITERIA,
    DeflectionLimits,
    criteria_clause,
    deflection_limits,
    failure_time,
    rates,
)
from exap.logs.plotting import TIME_AXIS, thinned

TOPIC = Topic.FAILURE_TIME
SAME_DEPTH = 0.05
_JUSTIFY = Justify("the stated result")


def review_deflection(work: Work, test: Beam, log: TestLog, section_depth: float | None) -> None:
    """Read the failure time from the greatest of the deflection channels, and compare it with the stated result."""
    name, stated = test.name, test.fire_resistance
    criteria = test.deflection_criteria or DEFAULT_CRITERIA
    clause = criteria_clause(criteria)
    histories = {trace.name: found for trace in log.of_role("deflection") if (found := _from_zero(log, trace, stated))}
    if not histories:
        text = f"No deflection channel of {name} has readings from the start of heating, so its result is not checked."
        work.add(needs_judgement(clause, TOPIC, text, Advice("check 'Time zero'"), _JUSTIFY))
        return
    limits = _limits(work, test, criteria, _depth(work, test, clause, section_depth))
    if limits is None:
        missing = test.label("span" if test.span is None else "deflection_depth")
        text = f"The deflection of {name} is logged, but its limits cannot be found without '{missing}'."
        work.add(needs_judgement(clause, TOPIC, text, Enter("Tests", (missing,), f"for {name}"), _JUSTIFY))
        work.add(_chart(name, histories, None, stated))
        return
    if test.deflection_criteria is None:
        work.assume(
            f"The deflection is judged by {DEFAULT_CRITERIA}.",
            "No deflection criteria are stated, and of the editions of EN 1363-1 this one gives the earliest failure.",
        )
    rule = "Deflection counts from the start of heating, and its rate is the gain over the minute before."
    work.add(Unconfirmed(rule, "These are the usual criteria for EN 1363-1."))
    work.say(f"Under {criteria} the beam has failed when {limits}.")
    if (step := log.usual_step(*log.of_role("deflection"))) > 1:
        work.assume(
            f"Between its readings, up to {show(step, 'min')} apart, the deflection did not fail the test.",
            "A table of such steps shows a failure only at its readings.",
        )
    moments = {channel: failure_time(*history, limits) for channel, history in histories.items()}
    failed = {channel: moment for channel, moment in moments.items() if moment is not None}
    if failed:
        channel = min(failed, key=failed.__getitem__)
        if step > 1:
            # A straight line between distant readings fails sooner than the real curve, which steepens.
            times = histories[channel][0]
            latest = float(times[min(int(np.searchsorted(times, failed[channel] + 1e-6)), len(times) - 1)])
            failed[channel] = max(failed[channel], min(latest, stated))
        how = "within a step of the table" if step > 1 else "linear between readings"
        method = f"{log.source}, {channel}, {how}: {show(failed[channel], 'min', 5)}, rounded down."
        result = Quantity("t_log", round_down(failed[channel] + 1e-6, 0), "min")
        completed = work.record("solution", "Failure time in completed minutes", clause, result, method)
        work.add(_compare(clause, name, completed, stated))
    else:
        work.add(_unfailed(clause, name, histories, stated, step))
    work.add(_chart(name, histories, limits, stated), _rate_chart(name, histories, limits))


def greatest_deflection(log: TestLog, end: float) -> tuple[Array, Array] | None:
    """The times and movement of the gauge that has moved most by `end`. None if no gauge has a record."""
    histories = (found for trace in log.of_role("deflection") if (found := _from_zero(log, trace, end)))
    return max(histories, key=lambda history: float(np.interp(end, *history)), default=None)


def _from_zero(log: TestLog, trace: Trace, end: float) -> tuple[Array, Array] | None:
    """A channel's movement since time zero, positive in the direction in which it moves furthest by `end`."""
    times, values = log.readings(trace)
    if not len(times) or times[0] > (step := log.usual_step(trace)) or times[-1] <= 0:
        return None
    if times[0] > 1 and step > 1:  # A report's table counts from the start of heating, and may leave out its zero.
        times, values = np.append(0.0, times), np.append(0.0, values)
    moved = np.append(0.0, values[times > 0] - np.interp(0, times, values))
    times = np.append(0.0, times[times > 0])
    during = moved[times <= end]
    return times, moved if during.max() >= -during.min() else -moved


def _depth(work: Work, test: Beam, clause: Clause, of_section: float | None) -> float | None:
    """The depth for the limits. Of a stated one and the section's that disagree, the greater gives the lower limits."""
    stated: float | None = work.entered(test, "deflection_depth", "d")
    if of_section is None or (stated is not None and abs(stated - of_section) <= SAME_DEPTH * of_section):
        return stated
    depth = of_section if stated is None else max(stated, of_section)
    if stated is not None:
        text = (
            f"The depth for the deflection limits of {test.name} is stated as {show(stated, 'mm')}, but its section "
            f"is {show(of_section, 'mm')} deep. The greater is used."
        )
        remedies = Advice(f"correct or clear '{test.label('deflection_depth')}'"), Justify("the difference")
        work.add(needs_judgement(clause, Topic.DEFLECTION_DEPTH, text, *remedies))
    if depth != stated:
        work.look_up("Depth for deflection limits", None, "d", depth, f"The overall depth of {test.name}", "mm")
    return depth


def _limits(work: Work, test: Beam, criteria: str, d: Any) -> DeflectionLimits | None:
    british, span = criteria == "BS 476-20", test.span
    needs_depth = test.rate_limit is None or (test.deflection_limit is None and not british)
    if span is None or (needs_depth and d is None):
        return None

    work.entered(test, "span", "L")
    entered = {"deflection_limit": "D_lim", "rate_limit": "R_lim", "rate_from": "t_rate", "deflection_cap": "D_max"}
    return deflection_limits(work, criteria, span, d, *(work.entered(test, *item) for item in entered.items()))


def _compare(clause: Clause, name: str, completed: float, stated: float) -> Finding:
    found = f"The logged deflection of {name} gives a failure time of {show(completed)} completed minutes"
    if completed < round_down(stated, 0):
        text = f"{found}, earlier than the stated {show(stated, 'min')}, which is the one used."
        return needs_judgement(clause, TOPIC, text, Advice("correct the stated result or the criteria"), _JUSTIFY)
    if completed > round_down(stated, 0):
        text = f"{found}. The stated {show(stated, 'min')} disagrees on the safe side, and is the one used."
        return met(clause, TOPIC, text)
    return met(clause, TOPIC, f"{found}, which agrees with the stated {show(stated, 'min')}.")


def _unfailed(
    clause: Clause, name: str, histories: dict[str, tuple[Array, Array]], stated: float, step: float
) -> Finding:
    # The gauge that moved most decides: one near a support may last longer, but it cannot show a failure.
    shared = min(times[-1] for times, _ in histories.values())
    times, moved = max(histories.values(), key=lambda history: float(np.interp(shared, *history)))
    text = (
        f"The logged deflection of {name} reaches {show(moved.max(), 'mm')} and shows no failure up to its last good "
        f"reading, at {show(times[-1], 'min')}"
    )
    if times[-1] + (step if step > 1 else 0) < stated * (1 - TOLERANCE):
        text += f", so it does not bear out the stated {show(stated, 'min')}."
        return needs_judgement(clause, TOPIC, text, Advice("supply the rest of the log"), _JUSTIFY)
    return met(clause, TOPIC, f"{text}. The stated {show(stated, 'min')} is on the safe side, and is the one used.")


def _chart(
    name: str, histories: dict[str, tuple[Array, Array]], limits: DeflectionLimits | None, stated: float
) -> Chart:
    guides = [Guide(f"Stated result, {show(stated, 'min')}", "x", stated)]
    if limits:
        levels = {"Limit": limits.deflection, "Rate counts beyond": limits.rate_beyond, "Fails alone": limits.cap}
        guides += [Guide(f"{label}, {show(level, 'mm')}", "y", level) for label, level in levels.items() if level]
    lines = tuple(thinned(channel, *history) for channel, history in histories.items())
    return Chart(f"{name}: deflection against its limits", TIME_AXIS, "Deflection [mm]", lines, guides=tuple(guides))


def _rate_chart(name: str, histories: dict[str, tuple[Array, Array]], limits: DeflectionLimits) -> Chart:
    lines = tuple(thinned(channel, times, rates(times, moved)) for channel, (times, moved) in histories.items())
    guide = Guide(f"Limit, {show(limits.rate, 'mm/min')}", "y", limits.rate)
    return Chart(f"{name}: rate of deflection against its limit", TIME_AXIS, "Rate [mm/min]", lines, guides=(guide,))
