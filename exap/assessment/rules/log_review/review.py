"""What a log says about its test: the furnace, the load, the failure time and the channels that failed."""

from dataclasses import replace

import numpy as np

from exap.assessment.core.beams import Beam
from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.logs import TestLog, Trace
from exap.assessment.core.topics import LogTopic, Topic
from exap.assessment.rules.log_review.deflection import review_deflection
from exap.assessment.rules.log_review.furnace import AREA_FROM_MIN, review_furnace
from exap.calculation.clauses import EN_1363_1
from exap.calculation.equations import equation
from exap.calculation.exhibits import Chart, Guide, table
from exap.calculation.numbers import TOLERANCE, at_most, show
from exap.calculation.remedies import Advice, Justify
from exap.calculation.steps import Work, Workings
from exap.calculation.units import Percent, Values
from exap.logs.plotting import TIME_AXIS, thinned
from exap.thermal.fires import nominal

LOAD = EN_1363_1.clause("4.3")
LOAD_TOLERANCE = 0.05
_HELD = Justify("by other evidence that the load was held")
_DEFLECTION_INPUTS = (
    "deflection_criteria",
    "deflection_depth",
    "deflection_limit",
    "rate_limit",
    "rate_from",
    "deflection_cap",
)


@equation(EN_1363_1, "4.3", symbol="ΔF")
def load_deviation(F: Values, F_0: Values) -> Percent:
    """Greatest change of the load."""
    return 100 * (F - F_0) / F_0


def review_log(test: Beam, log: TestLog) -> Workings:
    """Check a test against its log, up to its stated result. Nothing that the test states is replaced."""
    work = Work()
    _describe(work, test, log)
    work.heading(f"{test.name}: furnace")
    if log.of_role("furnace"):
        _furnace(work, test, log)
    else:
        _unchecked(work, test, "furnace", "followed its fire curve", ("furnace_from",))
    if log.parts:
        work.heading(f"{test.name}: specimen temperatures")
        _specimen(work, test, log)
    work.heading(f"{test.name}: load")
    for trace in log.of_role("load"):
        _load(work, test, log, trace)
    if not log.of_role("load"):
        _unchecked(work, test, "load", "was held steady", ("load_tolerance",))
    work.heading(f"{test.name}: failure time")
    if log.of_role("deflection"):
        review_deflection(work, test, log)
    else:
        _unchecked(work, test, "deflection", "bore out the stated result", _DEFLECTION_INPUTS)
    # Each topic takes the test's name, so that a judgement on one test closes no finding on another.
    workings = work.done()
    findings = tuple(replace(finding, topic=LogTopic.of(finding.topic, test.name)) for finding in workings.findings)
    return replace(workings, findings=findings)


def _describe(work: Work, test: Beam, log: TestLog) -> None:
    work.heading(f"{test.name}: log")
    extent = f"{len(log.times)} readings from {show(log.times[0])} to {show(log.times[-1], 'min')}"
    work.say(" ".join([f"{log.source} has {extent}.", *log.notes]))
    if log.traces:
        rows = [
            (
                trace.name,
                trace.part or trace.role,
                trace.weight if trace.unit == "°C" else None,
                _use(trace),
                trace.cell,
            )
            for trace in log.traces
        ]
        work.add(table(f"{test.name}: channels", ("Channel", "Measures", "Weight", "Used", "Named in"), rows))
    if log.flags:
        flags = [(flag.channel, flag.found, flag.action) for flag in log.flags]
        header = ("Channel", "Found", "Action")
        work.add(table(f"{test.name}: flagged and overruled channels", header, flags, widths=(1, 3, 3)))
    else:
        work.say("No channel is flagged as faulty.")


def _use(trace: Trace) -> str:
    if np.isnan(trace.values).all():
        return "no"
    return "throughout" if trace.left_out_min is None else f"before {show(trace.left_out_min, 'min')}"


def _unchecked(work: Work, test: Beam, role: str, claim: str, inputs: tuple[str, ...]) -> None:
    unused = [f"'{test.label(name)}'" for name in inputs if getattr(test, name) is not None]
    reason = f"No channel of its log has the role '{role}', so this is not checked."
    if unused:
        reason += f" Entered but not used: {', '.join(unused)}."
    work.say(reason)
    work.assume(f"The {role} of {test.name} {claim}.", reason)


def _furnace(work: Work, test: Beam, log: TestLog) -> None:
    name = test.fire_curve or "standard"
    if test.fire_curve is None:
        work.assume(f"The furnace of {test.name} was meant to follow the standard curve.", "No fire curve is stated.")
    elif name != "standard":
        work.assume(
            f"The tolerances of the standard curve also hold for the {name} curve of {test.name}.",
            "Those of EN 1363-2 are not built in.",
        )
    curve = nominal(name)
    start = AREA_FROM_MIN if test.furnace_from is None else test.furnace_from
    review_furnace(work, log, test.name, lambda t: np.asarray(curve.temperature(t)), test.fire_resistance, start)


def _specimen(work: Work, test: Beam, log: TestLog) -> None:
    end, heated = test.fire_resistance, log.times >= 0
    rows = []
    for part in log.parts:
        values = [value for _, value in log.part_readings(part, end)]
        counted = f"{len(values)} of {len(log.of_part(part))}"
        rows.append(
            (part, counted, log.part_temperature(part, end), min(values, default=None), max(values, default=None))
        )
    header = ("Part", "Good channels", "Weighted mean [°C]", "Lowest [°C]", "Highest [°C]")
    work.add(table(f"{test.name}: temperatures at {show(end, 'min')}", header, rows))
    used = [trace for trace in log.of_role("part") if not np.isnan(trace.values[heated]).all()]
    if not used:
        return
    lines = [
        thinned("" if index else "Single channels", log.times[heated], trace.values[heated], "faint", 100)
        for index, trace in enumerate(used)
    ]
    lines += [thinned(part, *history) for part in log.parts if len((history := log.part_history(part))[0])]
    guide = Guide(f"Stated result, {show(end, 'min')}", "x", end)
    work.add(Chart(f"{test.name}: specimen temperatures", TIME_AXIS, "Temperature [°C]", tuple(lines), guides=(guide,)))


def _load(work: Work, test: Beam, log: TestLog, trace: Trace) -> None:
    end, subject = test.fire_resistance, f"The load of {test.name} ({trace.name})"
    known = ~np.isnan(trace.values)
    times, values = log.times[known], trace.values[known]
    counts = (times >= 0) & (times <= end * (1 + TOLERANCE))
    if not counts.any() or times[0] > 1 or (start := float(np.interp(0, times, values))) == 0:
        text = f"{subject} has no value at the start of heating, so its steadiness cannot be checked."
        work.add(needs_judgement(LOAD, Topic.LOAD_STEADINESS, text, Advice("check 'Time zero'"), _HELD))
        return
    if times[-1] < end - 1:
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
