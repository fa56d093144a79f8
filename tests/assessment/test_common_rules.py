import pytest

import exap
from exap.assessment.core.classes import class_reached
from exap.assessment.rules.strengths import mean_strength, plate_thickness
from exap.assessment.steel.inputs import SteelBeam
from exap.calculation.parameters import parameters
from exap.calculation.steps import Work
from tests.steel_books import LOAD, R90, annex_b, assess, open_topics, outcome, reference, steel_book

TABLE_A_1 = [(30, 24), (45, 36), (60, 48), (90, 75), (120, 105), (150, 135), (180, 165), (240, 225)]


@pytest.mark.parametrize(("target", "shortest"), TABLE_A_1)
def test_table_a1_at_and_just_below_each_limit(tmp_path, target, shortest):
    # The shifted law has no time limits of its own, so 4.2.1 alone decides.
    wanted = {"Classification": f"R {target}", "Method": "shifted material law", "Steel temperature [°C]": 600}
    judged = [("A", "steel temperature", "This comes from a validated thermal analysis.")]

    def result(minutes):
        return outcome(tmp_path, {"T1": reference(minutes, 0.6, {"Steel temperature [°C]": 570})}, wanted, judged)

    assert result(shortest).verdict == "extended"
    refused = result(shortest - 0.01)
    assert refused.refused_by == ("4.2.1",)
    assert (refused.classification, refused.utilisation) == (None, None)
    assert any(f"at least {shortest} min" in finding.remedy for finding in refused.findings)


@pytest.mark.parametrize(
    "difference",
    [
        {"Fire curve": "hydrocarbon"},
        {"Support": "continuous"},
        {"Laterally restrained": "no"},
        {"Axial restraint": "full"},
        {"Rotational restraint": "partial"},
    ],
)
def test_unlike_tests_refuse_every_target(tmp_path, difference):
    result = assess(tmp_path, annex_b({"Axial restraint": "none", "Rotational restraint": "none"}, difference))
    assert result.targets[0].refused_by == ("4.1",)
    assert result.model.hrp_m2K_W is None
    assert not any(test.used for test in result.tests)


@pytest.mark.parametrize("change", [{"Fire curve": "external"}, {"Support": "cantilever"}])
@pytest.mark.parametrize("unstated", [False, True])
def test_a_target_under_another_curve_or_support_is_refused(tmp_path, change, unstated):
    tests = annex_b(dict.fromkeys(change) if unstated else None)
    assert outcome(tmp_path, tests, R90 | change, [("A", next(iter(change)), "Fine.")]).refused_by == ("4.1",)


def test_a_curve_stated_for_one_test_only_needs_judgement(tmp_path):
    assert open_topics(outcome(tmp_path, annex_b(second={"Fire curve": None}))) == {"fire curve"}


@pytest.mark.parametrize(
    ("mode", "verdict"),
    [("shear", "not_possible"), ("LTB", "not_possible"), ("none", "extended"), (None, "needs_judgement")],
)
def test_failure_mode_of_the_tests(tmp_path, mode, verdict):
    assert outcome(tmp_path, annex_b(second={"Failure mode": mode})).verdict == verdict


@pytest.mark.parametrize(
    ("row", "value", "topic"),
    [
        ("Openings", "200 mm at mid-span", "openings"),
        ("Connections", "splice", "connections"),
        ("Protection cracked", "yes", "protection cracked"),
    ],
)
def test_more_time_with_a_recorded_weak_point_needs_judgement(tmp_path, row, value, topic):
    assert open_topics(outcome(tmp_path, annex_b({row: value}))) == {topic}
    clear = outcome(tmp_path, annex_b({row: "no"}))
    assert clear.verdict == "extended"
    assert any("cracked protection" in item.text for item in clear.workings.assumptions)


@pytest.mark.parametrize(
    ("evidence", "stayed", "verdict"),
    [
        ("EN 13381-8 report no. 12", None, "extended"),
        (None, "yes", "extended"),
        (None, None, "not_possible"),
        ("none", None, "not_possible"),
        ("Not assessed to ENV 13381-4", None, "needs_judgement"),
        ("Rejected under EN 13381-4", None, "needs_judgement"),
        ("EN 13381-4 assessment applied for", None, "needs_judgement"),
        ("EN 13381-4 report 12 (superseded)", None, "needs_judgement"),
        ("EN 13381-4 report TBC", None, "needs_judgement"),
        ("EN 13381-4 report draft-2", None, "needs_judgement"),
        ("EN 13381-4 report DRAFT 2", None, "needs_judgement"),
        ("EN 13381-4, DUE 2027", None, "needs_judgement"),
        ("ENV 13381-4, WF 123456", None, "extended"),
        ("prEN 13381-4", None, "needs_judgement"),
        ("BS 476-21 test report 413381", None, "needs_judgement"),
        ("Complies with BS EN 13381-8:2013, assessment report WF 401234/2.", None, "extended"),
        ("Report no. 17/3 to ENV 13381 Part 4 (2002)", None, "extended"),
        ("ENV 13381-4 assessment pending", None, "needs_judgement"),
        ("ENV 13381-4 test scheduled for 2027", None, "needs_judgement"),
        ("EN 13381-7", None, "needs_judgement"),
        ("EN 13381-4:2013", None, "extended"),
        ("A brochure", None, "needs_judgement"),
        ("ENV 13381-4", "no", "not_possible"),
    ],
)
def test_stickability(tmp_path, evidence, stayed, verdict):
    tests = annex_b({"Stickability evidence": evidence}, {"Protection stayed in place": stayed})
    result = outcome(tmp_path, tests)
    assert result.verdict == verdict
    assert result.refused_by == (("4.5",) if verdict == "not_possible" else ())


@pytest.mark.parametrize("lost", [{"Protection stayed in place": "no"}, {"Failure mode": "protection"}])
def test_protection_that_came_off_allows_no_more_time_or_load(tmp_path, lost):
    tests = annex_b() | {"T3": reference(20, 0.3, lost | {"Protection": "Light insulation"})}
    refusals = [item.topic for item in outcome(tmp_path, tests).findings if item.status == "not_met"]
    assert "protection came off" in refusals
    tests = annex_b(second=lost)
    assert outcome(tmp_path, tests, {"Classification": "R 60", LOAD: 0.7}).verdict == "extended"
    assert outcome(tmp_path, tests, {"Classification": "R 60", LOAD: 0.8}).verdict != "extended"


@pytest.mark.parametrize("protection", ["Another spray", "none"])
def test_evidence_does_not_pass_to_other_protection(tmp_path, protection):
    assert "4.5" in outcome(tmp_path, target=R90 | {"Protection": protection}).refused_by


UNCOVERED = [
    (item.label, 7 if item.kind in ("number", "integer") else "full" if item.choices else "another")
    for name, item in parameters(SteelBeam).items()
    if name
    in (
        "axial_restraint",
        "rotational_restraint",
        "bearings",
        "protection_density",
        "protection_layers",
        "protection_joints",
        "protection_fixing",
        "protection_position",
        "protection_finish",
        "surface_treatment",
    )
]


@pytest.mark.parametrize(("label", "value"), UNCOVERED)
def test_a_change_that_nothing_covers_needs_judgement_and_a_judgement_closes_it(tmp_path, label, value):
    row = {"Protection density": "Protection density [kg/m3]"}.get(label, label)
    target = R90 | {row: value}
    waiting = outcome(tmp_path, target=target)
    assert (open_topics(waiting), waiting.classification) == ({label.lower()}, None)
    closed = outcome(tmp_path, target=target, judgements=[("a", label.upper(), "This change has no effect in fire.")])
    assert closed.classification == "R 90"
    assert [change.covered_by for change in closed.changes if change.label == label] == [
        "No rule or model: judgement given"
    ]
    assert outcome(tmp_path, annex_b({row: value}), target).verdict == "extended"


def test_tests_that_differ_in_something_uncovered_need_judgement(tmp_path):
    tests = annex_b({"Protection fixing": "pins"}, {"Protection fixing": "glue"})
    assert open_topics(outcome(tmp_path, tests)) == {"protection fixing"}


def test_a_judgement_never_overrides_a_rule_and_is_reported_as_unused(tmp_path):
    result = assess(tmp_path, target={"Classification": "R 120"}, judgements=[("A", "extrapolation", "Surely.")])
    assert "4.2.1" in result.targets[0].refused_by
    assert [item.topic for item in result.unused_judgements] == ["extrapolation"]


def test_a_clause_number_does_not_close_two_questions(tmp_path):
    target = R90 | {"Protection fixing": "glue", "Protection joints": "butt"}
    assert len(open_topics(outcome(tmp_path, target=target, judgements=[("A", "5.6", "Fine.")]))) == 2


def test_a_judgement_for_an_unknown_target_is_an_error(tmp_path):
    with pytest.raises(exap.InputError, match=r"Judgements, cell A2.*Is it 'A'"):
        assess(tmp_path, judgements=[("B", "shear", "Fine.")])


@pytest.mark.parametrize(
    ("material", "characteristic", "mean"),
    [
        ("concrete", 30, 38),
        ("reinforcement", 500, 550),
        ("prestressing steel", 1860, 2046),
        ("structural steel", 275, 302.5),
        ("solid timber", 24, 36),
        ("glulam", 24, 31.2),
        ("LVL", 44, 55),
    ],
)
def test_table_1(material, characteristic, mean):
    assert mean_strength(Work(), material, characteristic, "X") == pytest.approx(mean)


@pytest.mark.parametrize(("plate", "status"), [(16, "met"), (16.1, "needs_judgement")])
def test_thicker_plate_band(plate, status):
    assert plate_thickness(plate, [10, 12]).status == status


@pytest.mark.parametrize(("minutes", "reached"), [(14, None), (15, 15), (89.9, 60), (150, 120), (400, 360)])
def test_class_reached(minutes, reached):
    assert class_reached(minutes) == reached


def test_missing_clause_6_items_make_a_draft(tmp_path):
    book = steel_book(tmp_path / "b.xlsx", annex_b(second={"Test report": None}), sponsor=None)
    result = exap.assess(book)
    assert result.draft
    assert [item.split(":")[0] for item in result.missing] == ["Clause 6, item 1", "Clause 6, item 7"]
    assert not exap.assess(steel_book(tmp_path / "b.xlsx")).draft


def test_two_products_tested_once_each_are_no_evidence(tmp_path):
    tests = annex_b({"Stickability evidence": None}, {"Protection": "Another spray"})
    assert outcome(tmp_path, tests, judgements=[("A", "protection", "Alike.")]).refused_by == ("4.5",)


def test_a_placeholder_closes_nothing(tmp_path):
    assert (
        outcome(tmp_path, target=R90 | {"Bearings": "80"}, judgements=[("A", "bearings", "TBC")]).classification is None
    )


def test_a_clause_number_closes_only_its_own_finding(tmp_path):
    target = outcome(
        tmp_path,
        annex_b({"Openings": "100"}),
        R90 | {"Openings": "300"},
        [("A", "5.4", "The larger opening is stiffened all round.")],
    )
    assert [item.clause.number for item in target.findings if item.status == "needs_judgement"] == ["A.1.3"]


def test_no_load_or_time_is_given_under_a_curve_that_the_model_does_not_cover(tmp_path):
    target = outcome(tmp_path, target=R90 | {"Fire curve": "hydrocarbon", "Degree of utilisation": 0.55})
    assert (target.utilisation, target.fire_resistance_min) == (None, None)
