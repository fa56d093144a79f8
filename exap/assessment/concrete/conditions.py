"""The conditions of E.2 and E.3 that do not depend on the load: a target against one test."""

from collections.abc import Iterator, Sequence

from exap.assessment.concrete import bars
from exap.assessment.concrete.inputs import ISOTHERM, ConcreteBeam
from exap.assessment.concrete.section import ConcreteSection
from exap.assessment.concrete.tabulated_data import TABLE_5_5
from exap.assessment.core.beams import BENDING, STOPPED
from exap.assessment.core.case import Case, Target, near
from exap.assessment.core.concrete_specification import NORMAL_STRENGTH
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.loads import SIMPLY_SUPPORTED
from exap.assessment.core.temperatures import TEMPERATURES
from exap.assessment.core.topics import ParameterTopic, Topic
from exap.assessment.rules import spalling
from exap.calculation.clauses import EN_15080_8, Clause
from exap.calculation.findings import Assumption, Condition, Finding
from exap.calculation.names import same_name
from exap.calculation.numbers import at_most, same, show
from exap.calculation.remedies import Enter, Justify, NewTest, Redesign, UseMethod

MODES, BENDING_RULE, SHEAR_RULE, MATERIALS, RESTRAINT = (
    EN_15080_8.clause(number) for number in ("E.2", "E.3.2.1", "E.3.2.2", "E.3.3", "E.3.4")
)
_ANALYSE = UseMethod(ISOTHERM)
_RESTRAINT_ORDER = (None, "none", "partial", "full")
_HELD_AT_BOTH_ENDS = ("continuous", "fixed")
_DRIER = 1.0  # Per cent of moisture. Each one delays the heating of the steel by about 3 min in 90.
_STIRRUP_RADIUS = 6.0  # mm, of the largest usual stirrup.


def conditions(target: ConcreteSection, tested: ConcreteSection) -> Iterator[Finding | Assumption]:
    yield from _sizes(target, tested)
    yield concrete_class(target, tested)
    beam, test = target.beam, tested.beam
    yield from _same_kind(test, "aggregate", target.aggregate, tested.aggregate)
    yield from _same_kind(test, "reinforcement_type", beam.reinforcement_type, test.reinforcement_type)
    yield from restraint(beam, test)
    yield from _failure_mode(test)


def common_covers(beam: ConcreteBeam, tests: Sequence[ConcreteBeam]) -> dict[str, str]:
    """The changes that both methods cover. Some are covered in one direction only."""
    covers = dict.fromkeys(("axial_restraint", "rotational_restraint", "restraint_level"), "E.3.4") | spalling.COVERS
    if beam.support in _HELD_AT_BOTH_ENDS and all(test.simply_supported for test in tests):
        covers["support"] = "E.3.4"
    if beam.laterally_restrained:
        covers["laterally_restrained"] = "Bracing is on the safe side"
    elif beam.laterally_restrained is False:
        covers["laterally_restrained"] = "Check of lateral buckling (4.4.1)"
    if beam.cover is not None and all(_cover_agrees(beam, beam.cover, test) for test in tests):
        covers["cover"] = "The axis distances of the steel"
    return covers


def _cover_agrees(beam: ConcreteBeam, cover: float, test: ConcreteBeam) -> bool:
    """Whether the axis distances, which the methods use, account for the target's cover."""
    if test.cover is None:
        return beam.stirrup_axis_distance is not None and cover >= beam.stirrup_axis_distance - _STIRRUP_RADIUS
    pairs = (beam.axis_distance, test.axis_distance), (beam.stirrup_axis_distance, test.stirrup_axis_distance)
    closer = max((tested - own for own, tested in pairs if own is not None and tested is not None), default=0)
    return at_most(0.99 * test.cover - max(closer, 0), cover)


def hotter_steel(case: Case[ConcreteBeam], target: Target[ConcreteBeam], test: ConcreteBeam) -> Iterator[Finding]:
    """Signs that the steel is hotter than the test's, which the width and the average axis distance do not show."""
    beam, justify = target.beam, Justify(f"that the steel is no hotter than in {test.name}")
    yield from _bar_layout(case, target, test, justify)
    if beam.moisture is not None and test.moisture is not None and beam.moisture < min(test.moisture, 3) - _DRIER:
        text = f"The concrete has {show(beam.moisture, '%')} of moisture against {show(test.moisture, '%')} tested"
        topic = ParameterTopic.of(beam, "moisture")
        yield needs_judgement(BENDING_RULE, topic, f"{text}, so it heats faster.", _ANALYSE, justify)
    if states_temperatures(case, beam):
        text = "Temperatures are predicted for the target's steel, and the simple rules do not use them."
        yield needs_judgement(BENDING_RULE, Topic.STEEL_TEMPERATURE, text, _ANALYSE, justify)


def states_temperatures(case: Case[ConcreteBeam], beam: ConcreteBeam) -> bool:
    return any(same_name(row.beam, beam.name) and row.predicted is not None for row in case.tables.of(TEMPERATURES))


def _bar_layout(
    case: Case[ConcreteBeam], target: Target[ConcreteBeam], test: ConcreteBeam, justify: Justify
) -> Iterator[Finding]:
    """E.3.2.1 lets the amount of steel change. But corner bars are the hottest, so their share must not grow."""
    rows, tested_rows = bars.rows_for(case, target.name), bars.rows_for(case, test.name)
    beam, share = target.beam, bars.corner_share(target.stated, rows)
    if share is None or test.width is None or None in (beam.width, beam.axis_distance, test.axis_distance):
        return
    own, tested = bars.least_distances(beam, rows), bars.least_distances(test, tested_rows)
    tested_share, topic = bars.corner_share(test, tested_rows), Topic.BAR_LAYOUT
    text = f"The corner bars are {100 * share:.0f} % of the target's main steel"
    if rows and any(mine < theirs and not near(mine, theirs) for mine, theirs in zip(own, tested, strict=True)):
        text = f"Some of the target's bars lie nearer to the fire than any in {test.name}."
        yield needs_judgement(BENDING_RULE, topic, text, _ANALYSE, justify)
    elif at_most(0.99 * share, 2 / bars.most_bars(test.width, tested[1]) if tested_share is None else tested_share):
        yield met(BENDING_RULE, topic, f"{text}, which is no greater a share than in {test.name}.")
    elif tested_share is None:
        enter = Enter("Tests", ("Number of bars",), f"for {test.name}")
        yield needs_judgement(
            BENDING_RULE, topic, f"{text}, and their share in {test.name} is not known.", enter, justify
        )
    else:
        text = f"{text}, against {100 * tested_share:.0f} % in {test.name}, so more of it is hot."
        yield needs_judgement(BENDING_RULE, topic, text, _ANALYSE, justify)


def _not_stated(clause: Clause, test: ConcreteBeam, name: str, rule: str) -> Finding:
    """`rule` says what the target's value must be, which cannot be judged without the test's."""
    enter = Enter("Tests", (test.label(name),), f"for {test.name}")
    return needs_judgement(clause, ParameterTopic.of(test, name), f"{rule}, and the test's is not stated.", enter)


def _not_less(
    clause: Clause, test: ConcreteBeam, name: str, value: float | None, tested: float | None
) -> Iterator[Finding]:
    if value is None:
        return
    topic = ParameterTopic.of(test, name)
    text = f"The {topic}, {show(value, 'mm', 6)},"
    if tested is None:
        yield _not_stated(clause, test, name, f"{text} must not be less than tested")
    elif near(value, tested):
        return
    elif value > tested:
        yield met(clause, topic, f"{text} is more than the {show(tested, 'mm', 6)} tested.")
    else:
        yield not_met(
            clause,
            topic,
            f"{text} is less than the {show(tested, 'mm', 6)} tested, so the steel would be hotter.",
            Redesign(f"at least {show(tested, 'mm', 6)}"),
            NewTest(f"with the smaller {topic}"),
            _ANALYSE,
        )


def _least_depth(target: ConcreteSection, tested: ConcreteSection) -> float:
    """With the top unheated, the depth hardly affects the steel until it is under the least width of Table 5.5."""
    least = min(tested.depth, tested.width)
    periods = [period for period in TABLE_5_5 if at_most(period, tested.beam.fire_resistance)]
    return least if target.beam.exposed_faces == 4 else min(least, TABLE_5_5[max(periods, default=30)].widths[0])


def _sizes(target: ConcreteSection, tested: ConcreteSection) -> Iterator[Finding | Assumption]:
    beam, test = target.beam, tested.beam
    yield from _not_less(BENDING_RULE, test, "width", target.width, tested.width)
    if target.web < target.width or tested.web < tested.width:
        yield from _not_less(BENDING_RULE, test, "web_width", target.web, tested.web)
    yield from _not_less(BENDING_RULE, test, "axis_distance", target.axis, tested.axis)
    yield from _not_less(BENDING_RULE, test, "side_axis_distance", beam.side_axis_distance, test.side_axis_distance)
    yield from _not_less(
        SHEAR_RULE, test, "stirrup_axis_distance", beam.stirrup_axis_distance, test.stirrup_axis_distance
    )
    if beam.stirrup_axis_distance is None:
        yield Condition(
            f"The stirrups lie no nearer to the fire than in {test.name}.", "Their axis distance is not stated."
        )
    if not at_most(least := _least_depth(target, tested), target.depth):
        yield needs_judgement(
            BENDING_RULE,
            Topic.DEPTH,
            f"The depth, {show(target.depth, 'mm')}, is less than tested and under {show(least, 'mm')}, so the "
            "section may heat faster.",
            Justify("that the steel and the compression zone are no hotter than in the test"),
        )
    faces, tested_faces = beam.exposed_faces, test.exposed_faces
    if faces == 4 and tested_faces is None:
        yield _not_stated(
            EN_15080_8.clause("4.3"), test, "exposed_faces", "The heated faces must be no more than tested"
        )
    elif faces is not None and tested_faces is not None and faces > tested_faces:
        yield not_met(
            EN_15080_8.clause("4.3"),
            Topic.EXPOSED_FACES,
            f"The target is heated on {faces} faces and the test was on {tested_faces}, which no simple rule covers.",
            NewTest(f"heated on {faces} faces"),
            _ANALYSE,
        )


def concrete_class(target: ConcreteSection, tested: ConcreteSection) -> Finding:
    topic, name = Topic.CONCRETE_CLASS, target.beam.concrete_class
    kinds = {section.beam.concrete.kind for section in (target, tested) if section.beam.concrete}
    if len(kinds) > 1:
        text = f"Of {name} and the tested {tested.beam.concrete_class}, one is lightweight and the other is not."
        return not_met(MATERIALS, topic, text, NewTest(f"on {name}"))
    if same(target.f_ck, tested.f_ck):
        return met(MATERIALS, topic, f"The concrete, {name}, is of the strength tested.")
    if target.f_ck <= NORMAL_STRENGTH:
        text = f"{name} is a normal strength concrete, for which the test on {tested.beam.concrete_class} holds."
        return met(MATERIALS, topic, text)
    text = f"{name} is above C50/60, and the test was on {tested.beam.concrete_class}."
    return not_met(MATERIALS, topic, text, Redesign("a class up to C50/60"), NewTest(f"on {name}"))


def _same_kind(test: ConcreteBeam, name: str, value: str | None, tested: str | None) -> Iterator[Finding | Assumption]:
    topic = ParameterTopic.of(test, name)
    if value is None and tested != "lightweight":
        yield Condition(f"The {topic} is that of {test.name}.", "It is not stated.")
    elif value == tested:
        return
    elif tested is None and value != "lightweight" and not (value or "").startswith("prestressing"):
        yield _not_stated(MATERIALS, test, name, f"The {topic}, {value}, must be as tested")
    else:
        text = f"The {topic} is {value or 'not stated'}, but the test's was {tested or 'not stated as such'}."
        yield not_met(MATERIALS, topic, text, NewTest(f"with this {topic}"), _ANALYSE)


def restraint(beam: ConcreteBeam, test: ConcreteBeam) -> Iterator[Finding | Assumption]:
    """E.3.4: more restraint than tested is safe, unless it is axial and acts above the centroid."""

    def degree(of: ConcreteBeam, name: str) -> int:
        return max(_RESTRAINT_ORDER.index(getattr(of, name)), 1)

    gained: list[str] = []
    for name in ("axial_restraint", "rotational_restraint"):
        topic = ParameterTopic.of(beam, name)
        if getattr(beam, name) is not None and degree(beam, name) < degree(test, name):
            yield not_met(
                RESTRAINT,
                topic,
                f"The test had more {topic} ({getattr(test, name)}) than the target ({getattr(beam, name)}), and "
                "restraint increases fire resistance.",
                NewTest(f"with no more {topic} than the target has"),
            )
        elif degree(beam, name) > degree(test, name):
            gained.append(topic)
    if test.simply_supported and beam.support in _HELD_AT_BOTH_ENDS:
        gained.append(f"{beam.support} supports")
        yield Assumption(
            f"The target's moment is that of the same load on a {SIMPLY_SUPPORTED} span. Its shear is the greatest "
            "in the beam.",
            "E.3.4 takes the simply supported result as safe, and gives no credit for moments at the supports.",
        )
    if gained:
        text = f"A less restrained test is on the safe side for {' and '.join(gained)}."
        yield met(RESTRAINT, Topic.RESTRAINT, text)
    other_level = beam.restraint_level != test.restraint_level
    changed = other_level or degree(beam, "axial_restraint") > degree(test, "axial_restraint")
    if beam.restraint_level == "above centroid" and changed:
        yield not_met(
            RESTRAINT,
            Topic.AXIAL_RESTRAINT_LEVEL,
            "The axial restraint acts above the centroid, where it can reduce fire resistance.",
            Redesign("restraint at or below the centroid"),
            NewTest("restrained as the target is"),
        )
    elif degree(test, "axial_restraint") > 1 and other_level:
        yield needs_judgement(
            RESTRAINT,
            Topic.AXIAL_RESTRAINT_LEVEL,
            "The test was axially restrained, and the target's restraint acts at another level.",
            Justify("that it helps the beam no less than in the test"),
        )
    elif changed and beam.restraint_level is None:
        yield needs_judgement(
            RESTRAINT,
            Topic.AXIAL_RESTRAINT_LEVEL,
            "Axial restraint above the centroid can reduce fire resistance, and its level is not stated.",
            Enter("Targets", ("Axial restraint level",)),
            Justify("that the restraint is not above the centroid"),
        )


def _failure_mode(test: ConcreteBeam) -> Iterator[Finding | Assumption]:
    if test.failure_mode not in (BENDING, STOPPED):
        how = f"failed by {test.failure_mode}" if test.failure_mode else "has no failure mode stated"
        yield needs_judgement(
            MODES,
            Topic.FAILURE_MODE,
            f"{test.name} {how}. The simple rules rule out a change of mode only after a failure in bending.",
            Justify("that the target fails no earlier in this mode")
            if test.failure_mode
            else Enter("Tests", ("Failure mode",), f"for {test.name}"),
        )
        return
    how = "failed by tension in bending" if test.failure_mode == BENDING else "was stopped before failure"
    text = f"{test.name} {how}, so it did not fail earlier in shear or at an anchorage."
    yield met(MODES, Topic.FAILURE_MODE, text)
    if test.prestressed:
        yield Condition("The anchorage zones have stirrups, as in the test.", "They prevent anchorage failure (E.2 d).")
