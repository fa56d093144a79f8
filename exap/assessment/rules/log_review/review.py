"""What a log says about its test: the furnace, the load, the failure time and the channels that failed."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from exap.assessment.core.beams import Beam
from exap.assessment.core.case import B, Case, Target
from exap.assessment.core.comparison import Comparer
from exap.assessment.core.findings import needs_judgement
from exap.assessment.core.log_inputs import CHANNELS
from exap.assessment.core.logs import TestLog, Trace
from exap.assessment.core.model import BeamType
from exap.assessment.core.temperatures import TEMPERATURES
from exap.assessment.core.topics import LogTopic, Topic
from exap.assessment.rules.log_review.deflection import review_deflection
from exap.assessment.rules.log_review.furnace import AREA_FROM_MIN, review_furnace
from exap.assessment.rules.log_review.load import review_load
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import Chart, Guide, table
from exap.calculation.names import name_key
from exap.calculation.numbers import show
from exap.calculation.remedies import Enter, Justify
from exap.calculation.steps import Work, Workings
from exap.errors import InputError
from exap.logs.plotting import TIME_AXIS, thinned
from exap.logs.rows import first_few
from exap.thermal.fires import CurveName, nominal

TEST_DATA = EN_15080_8.clause("4.3")
_DEFLECTION_INPUTS = (
    "deflection_criteria",
    "deflection_depth",
    "deflection_limit",
    "rate_limit",
    "rate_from",
    "deflection_cap",
)


@dataclass(frozen=True)
class KnownOfTest:
    """What the rest of the workbook says of a test: its section's depth (mm) and the moment that it carried (kNm)."""

    depth: float | None = None
    moment: float | None = None
    lacks_temperatures: bool = False  # Its beam type uses measured temperatures, and none is typed.


def review_logs(kind: BeamType[B], case: Case[B], comparer: Comparer[B]) -> dict[str, Workings]:
    """The review of each test that has a log, by the test's name."""
    typed = {name_key(row.beam) for row in case.tables.of(TEMPERATURES) if row.measured is not None}
    reviews = {}
    for test in (test for test in case.tests if test.name in case.logs):
        log, moment = case.logs[test.name], test.applied_moment
        if moment is None and any(trace.role == "load" for trace in (*log.traces, *log.proposed)):
            with suppress(InputError):  # The assessment reports what is wrong with the test.
                moment = comparer.likeness(Target.of(test, (test,), int(test.fire_resistance)), test).carried.moment
        lacks = TEMPERATURES in kind.sheets and name_key(test.name) not in typed
        reviews[test.name] = review_log(test, log, KnownOfTest(test.section_depth(case.tables), moment, lacks))
    return reviews


def review_log(test: Beam, log: TestLog, known: KnownOfTest | None = None) -> Workings:
    """Check a test against its log, up to its stated result. Nothing that the test states is replaced."""
    work, known = Work(), known or KnownOfTest()
    _describe(work, test, log)
    log = _with_proposed(work, test, log, known)
    work.heading(f"{test.name}: furnace")
    if log.of_role("furnace"):
        _furnace(work, test, log)
    else:
        _unchecked(work, test, "furnace", "followed its fire curve", ("furnace_from",))
    if log.parts:
        work.heading(f"{test.name}: specimen temperatures")
        _specimen(work, test, log)
    work.heading(f"{test.name}: load")
    if log.of_role("load"):
        review_load(work, test, log, known.moment)
    else:
        _unchecked(work, test, "load", "was held steady", ("load_tolerance",))
    work.heading(f"{test.name}: failure time")
    if log.of_role("deflection"):
        review_deflection(work, test, log, known.depth)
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


def _with_proposed(work: Work, test: Beam, log: TestLog, known: KnownOfTest) -> TestLog:
    """The log to check. Where no channel has a role, the channels that probably have it take its place."""
    given = {trace.role for trace in log.traces}
    proposed = [trace for trace in log.proposed if trace.role not in given or trace.wanted]
    checked = [trace for trace in proposed if trace.role != "part"]
    unused = [
        trace for trace in proposed if trace.role == "part" and (known.lacks_temperatures or trace.wanted or not given)
    ]
    if proposed:
        rows = [(trace.name, trace.role, trace.part, "no" if trace.role == "part" else "yes") for trace in proposed]
        work.add(table(f"{test.name}: proposed roles", ("Channel", "Role", "Part", "Checked in this role"), rows))
    for role in dict.fromkeys(trace.role for trace in checked):
        names = first_few(trace.name for trace in checked if trace.role == role)
        work.assume(f"In the log, the {role} is {names}.", "No role is stated, and the name or unit says so.")
    if unused or not (given or checked):
        text = f"No channel of the log of {test.name} has a stated role or a usual name, so nothing is checked."
        if unused:
            names = first_few(trace.name for trace in unused)
            text = f"The log of {test.name} has temperatures that may be the beam's, and are not used: {names}."
        enter = Enter(CHANNELS.name, ("Channel", "Role", "Part"), f"for the channels of {test.name}")
        work.add(needs_judgement(TEST_DATA, Topic.CHANNEL_ROLES, text, enter, Justify("leaving them out")))
    return replace(log, traces=(*log.traces, *checked))


def _use(trace: Trace) -> str:
    if np.isnan(trace.values).all():
        return "no"
    return "throughout" if trace.left_out_min is None else f"before {show(trace.left_out_min, 'min')}"


def _unchecked(work: Work, test: Beam, role: str, claim: str, inputs: tuple[str, ...]) -> None:
    unused = [f"'{test.label(name)}'" for name in inputs if getattr(test, name) is not None]
    reason = f"The log has no {role} channel, so this is not checked."
    if unused:
        reason += f" Entered but not used: {', '.join(unused)}."
    work.say(reason)
    work.assume(f"The {role} {claim}.", reason)


def _furnace(work: Work, test: Beam, log: TestLog) -> None:
    name = test.fire_curve or "standard"
    if isinstance(name, CurveName) and name.logged:
        work.say(f"The fire of {test.name} is its own furnace record, so there is no curve to hold that against.")
        return
    if test.fire_curve is None:
        work.assume("The furnace was meant to follow the standard curve.", "No fire curve is stated.")
    elif name != "standard":
        work.assume(
            f"The tolerances of the standard curve also hold for the {name} curve.",
            "No others are applied.",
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
