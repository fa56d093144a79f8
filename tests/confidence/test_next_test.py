"""The advice is tested by taking it: the proposed test is typed into the workbook."""

import math
import re

import pytest

from exap.jobs.assess import as_json, document, summary
from tests.composite.annex_d import MEASURED, PARTS, PREDICTED, SIZES, AnnexD
from tests.confidence.cases import COLD, CONCRETE, MOMENT, TIME, concrete, timber, timber_test
from tests.steel_books import LOAD, R90, annex_b, assess, best_hrp, load_for, outcome, reference
from tests.steel_thermal.by_hand import carried, protected, typed

R120 = {"Classification": "R 120"}


def advised(*book, **named):
    """The target with its advice, which `outcome` leaves out."""
    return assess(*book, **named).targets[0]


def text(target):
    return " ".join(target.next_test.text)


def test_an_extended_target_has_no_advice(tmp_path):
    assert as_json(assess(tmp_path))["targets"][0]["next_test"] is None


def test_a_longer_steel_test_at_the_models_load(tmp_path):
    tests = {"T1": reference(70, 0.85), "T2": reference(66, 0.9)}
    result = assess(tmp_path, tests)
    (target,) = result.targets
    proposed = as_json(result)["targets"][0]["next_test"]["test"]
    assert target.refused_by == ("4.2.1",)
    assert (proposed["duration_min"], proposed["count"], proposed["lifts"]) == (75, 1, ["4.2.1"])
    assert 0 <= load_for(75, best_hrp([(70, 0.85), (66, 0.9)])) - proposed["utilisation"] < 0.0012
    assert outcome(tmp_path, tests | {"T3": reference(75, proposed["utilisation"])}).verdict == "extended"
    assert outcome(tmp_path, tests | {"T3": reference(74.5, proposed["utilisation"])}).refused_by == ("4.2.1",)
    assert any(target.next_test.text[0] in line for line in summary(result))
    assert any(text(target) in str(getattr(block, "text", "")) for block in document(result).blocks)


def test_beyond_600_degrees_no_test_of_this_beam_helps(tmp_path):
    target, hrp = advised(tmp_path, target=R120), best_hrp([(86, 0.6), (75, 0.7)])
    assert target.next_test.test is None
    assert "No further test of this beam" in text(target)
    assert "B.2c" in outcome(tmp_path, annex_b() | {"T3": reference(105, load_for(105, hrp))}, R120).refused_by
    more, minutes, load = map(float, re.search(r"(\d+) % more.*?(\d+) min.*?of (0\.\d+)", text(target)).groups())
    assert more == math.ceil(100 * ((120 / (40 * 460)) ** (1 / 0.77) / hrp - 1))
    assert outcome(tmp_path, {"T3": reference(minutes, load)}, R120).verdict == "extended"


@pytest.mark.parametrize(("stayed", "count"), [("yes", 1), (None, 2)])
def test_stickability_needs_two_tests_in_all(tmp_path, stayed, count):
    none = {"Stickability evidence": None}
    tests = {"T1": reference(86, 0.6, none | {"Protection stayed in place": stayed})}
    target = advised(tmp_path, tests)
    test = target.next_test.test
    assert (test.count, test.lifts) == (count, ("4.5",))
    assert "13381" in text(target)
    added = {f"N{n}": reference(test.duration_min, test.utilisation, none) for n in range(count)}
    assert outcome(tmp_path, tests | added).verdict == "extended"


def test_protection_that_came_off_needs_the_whole_time(tmp_path):
    tests = annex_b(second={"Protection stayed in place": "no"})
    test = advised(tmp_path, tests).next_test.test
    assert test.duration_min == 90
    assert outcome(tmp_path, tests | {"T3": reference(90, test.utilisation)}).verdict == "needs_judgement"


def test_a_load_just_too_high_is_lifted_by_a_heavier_test(tmp_path):
    stated = R90 | {LOAD: 0.51}
    test = advised(tmp_path, target=stated).next_test.test
    assert (
        outcome(tmp_path, annex_b() | {"T3": reference(test.duration_min, test.utilisation)}, stated).refused_by == ()
    )


def test_a_load_far_too_high_needs_its_own_test_and_a_judgement_on_the_others(tmp_path):
    stated = R90 | {LOAD: 0.8}
    target = advised(tmp_path, target=stated)
    assert (target.next_test.test.duration_min, target.next_test.test.utilisation) == (90, 0.8)
    assert outcome(tmp_path, annex_b() | {"T3": reference(90, 0.8)}, stated).verdict == "needs_judgement"
    assert "needs judgement" in text(target)
    assert "0.493" in text(target)


def test_tests_that_failed_in_another_mode_stay_beside_the_new_one(tmp_path):
    stated = R90 | {LOAD: 0.48}
    test = advised(tmp_path, annex_b({"Failure mode": "shear"}), stated).next_test.test
    tests = annex_b({"Failure mode": "shear"}) | {"N": reference(test.duration_min, test.utilisation)}
    assert not test.replaces_tests
    assert outcome(tmp_path, tests, stated).refused_by == ()


def test_unlike_tests_are_tried_apart(tmp_path):
    assert "With T1 alone, the target is extended" in text(
        advised(tmp_path, annex_b(second={"Fire curve": "hydrocarbon"}))
    )


def test_timber_needs_the_whole_time(tmp_path):
    bare, stated = {"Char depth [mm]": None}, {"Classification": "R 60"}
    tests = {"T1": timber_test(50, 35, bare)}
    test = timber(tmp_path, tests, stated).targets[0].next_test.test
    assert test.duration_min == 60
    assert 0 <= COLD * (35 / COLD) ** (60 / 50) - test.moment_kNm < 0.11
    assert timber(tmp_path, tests | {"T2": timber_test(60, test.moment_kNm, bare)}, stated).targets[0].refused_by == ()


def test_a_timber_load_just_too_high_is_lifted_by_a_heavier_test(tmp_path):
    tests, stated = {"T1": timber_test(60, 26)}, {"Classification": "R 45", MOMENT: 39}
    test = timber(tmp_path, tests, stated).targets[0].next_test.test
    added = {"T2": timber_test(test.duration_min, test.moment_kNm)}
    assert test.lifts == ("C.2.3",)
    assert timber(tmp_path, tests | added, stated).targets[0].refused_by == ()


@pytest.mark.parametrize(
    ("minutes", "changes"),
    [
        (90, {MOMENT: 150}),
        (120, {MOMENT: 100}),
        (90, {"Width [mm]": 200, MOMENT: 100}),
        (120, {"Axis distance [mm]": 35, MOMENT: 100}),
        (120, {}),
    ],
)
def test_concrete(tmp_path, minutes, changes):
    stated = {"Classification": f"R {minutes}"} | changes
    (target,) = concrete(tmp_path, target=stated).targets
    test = target.next_test.test
    # With no load to carry, the 15 min of 4.2.1 may be left to the model.
    needed = minutes if changes else minutes - 15
    assert (test.duration_min, test.moment_kNm, test.lifts) == (needed, changes.get(MOMENT), target.refused_by)
    assert ("cannot say" in text(target)) == (not changes)
    added = CONCRETE | changes | {TIME: needed, MOMENT: test.moment_kNm or 80}
    assert concrete(tmp_path, {"T1": CONCRETE, "T2": added}, stated).targets[0].refused_by == ()


def add_like_t1(book, minutes, moment, times):
    book.tests["T3"] = book.tests["T1"] | {TIME: minutes, MOMENT: moment}
    book.stack("T3", SIZES["T1"])
    for time, source in times.items():
        for part, measured, predicted in zip(PARTS, MEASURED["T1", source], PREDICTED["T1", source], strict=True):
            row = {"Beam": "T3", "Part": part, "Time [min]": time}
            book.temperatures.append(row | {"Measured [°C]": measured, "Predicted [°C]": predicted})


def test_composite_load_is_lifted_through_the_modelling_factor(tmp_path):
    book = AnnexD(tmp_path)
    book.floor[MOMENT] = 465
    test = book.target().next_test.test
    assert (test.like, test.duration_min, test.lifts) == ("T1", 69, ("D.2.10",))
    add_like_t1(book, 69, test.moment_kNm, {60: 60, 69: 69})
    assert book.target().refused_by == ()


def test_composite_time_needs_temperatures_and_has_no_load(tmp_path):
    book = AnnexD(tmp_path)
    book.floor |= {"Classification": "R 90", MOMENT: 200}
    for row in book.temperatures:
        if row["Beam"] == "Floor":
            row["Time [min]"] = 90
    target = book.target()
    assert target.refused_by == ("4.2.1", "D.2.9")
    assert (target.next_test.test.duration_min, target.next_test.test.moment_kNm) == (90, None)
    assert "cannot say" in text(target)
    add_like_t1(book, 90, 250, {90: 69})
    assert book.target().refused_by == ()


def test_a_longer_test_for_the_fitted_protection(tmp_path):
    def run(times):
        beam = {"Section factor [1/m]": 150, "Protection thickness [mm]": 20, "Exposed faces": 4}
        tests = {name: reference(minutes, load, beam) for name, (minutes, load) in times.items()}
        rows = [row for name, (minutes, _) in times.items() for row in typed(name, protected(150, 20, minutes), 5)]
        return advised(tmp_path, tests, R90, sheets={"Temperatures": rows})

    first = {"T1": (70, carried(protected(150, 20, 70)[-1]))}
    target = run(first)
    test = target.next_test.test
    assert (target.method, target.refused_by, test.duration_min) == ("fitted protection", ("4.2.1",), 75)
    assert test.utilisation == pytest.approx(carried(protected(150, 20, 75)[-1]), rel=0.03)
    assert run(first | {"T2": (75, test.utilisation)}).refused_by == ()


def test_a_test_under_another_curve_replaces_the_others(tmp_path):
    target = advised(tmp_path, target=R90 | {"Fire curve": "hydrocarbon"})
    test, hotter = target.next_test.test, {"Fire curve": "hydrocarbon"}
    assert (test.duration_min, test.utilisation, test.replaces_tests) == (90, None, True)
    assert outcome(tmp_path, {"N": reference(90, 0.6, hotter)}, R90 | hotter).verdict == "extended"


def test_no_test_is_proposed_that_leaves_the_steel_beyond_annex_b(tmp_path):
    """A test of 105 min is within the model's reach and would lift 4.2.1, but the steel is at 600 °C by 110 min."""
    none = {"Stickability evidence": None}
    target = advised(tmp_path, {"T1": reference(103, 0.6, none), "T2": reference(92, 0.7, none)}, R120)
    assert set(target.refused_by) == {"4.2.1", "B.2c"}
    assert target.next_test.test is None
    assert "4.5 needs two such tests" in text(target)
    minutes, load = map(float, re.search(r"% more.*?(\d+) min.*?of (0\.\d+)", text(target)).groups())
    new = reference(minutes, load, none)
    assert outcome(tmp_path, {"N1": new}, R120).refused_by == ("4.5",)
    assert outcome(tmp_path, {"N1": new, "N2": new}, R120).verdict == "extended"


def test_a_missing_char_depth_is_named(tmp_path):
    narrower = {"Classification": "R 30", "Width [mm]": 120}
    (target,) = timber(tmp_path, {"T1": timber_test(45, 70, {"Char depth [mm]": None})}, narrower).targets
    assert (target.method, target.verdict) == ("isotherm", "not_possible")
    assert "the char depth" in target.next_test.text[0]
    assert timber(tmp_path, {"T1": timber_test(45, 70)}, narrower).targets[0].method == "reduced section"
