import numpy as np
import pytest

import exap
from exap.assessment.core.case import Case
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.methods.unprotected import UnprotectedModel
from tests.steel_books import (
    LOAD,
    R90,
    SCATTER,
    annex_b,
    assess,
    critical,
    modelled,
    open_topics,
    outcome,
    reference,
    steel_book,
)
from tests.steel_thermal.by_hand import bare, carried, hydrocarbon, standard, typed

BARE = {
    "Protection": "none",
    "Protection stayed in place": None,
    "Stickability evidence": None,
    "Exposed faces": 4,
    "Section": "IPE 400",
    "Steel grade": "S275",
    "Load distribution": "uniform",
}
BY_FACTOR = {"Section": None, "Section factor [1/m]": 174}
R15, R20 = {"Classification": "R 15"}, {"Classification": "R 20"}
# Published box values: IPE 400 has 137 1/m on four faces and 116 on three; HEB 300 has 80.5 on four.
IPE, IPE_3, HEB = bare(0.9 * 137.3, 40), bare(0.9 * 116, 40), bare(0.9 * 80.5, 40)


def one(ratio=1.0, changes=None, history=IPE):
    """A test that lasts 20 min, loaded to `ratio` times what this history leaves."""
    return {"T1": reference(20, ratio * carried(history[20]), BARE | (changes or {}))}


@pytest.mark.parametrize(("ratio", "factor"), [(0.9, 0.9), (1.15, 1)])
def test_the_default_for_bare_beams_with_the_modelling_factor(tmp_path, ratio, factor):
    target = outcome(tmp_path, one(ratio), R15)
    assert (target.method, target.verdict) == ("unprotected", "extended")
    assert target.steel_temperature_C == pytest.approx(IPE[15] + SCATTER, abs=2)
    assert target.modelling_factor == pytest.approx(factor, rel=0.01)
    assert target.utilisation == pytest.approx(factor * carried(IPE[15] + SCATTER), rel=0.015)


def test_another_section_and_the_time_at_a_load(tmp_path):
    target = outcome(tmp_path, one(0.9), {"Section": "HEB 300", LOAD: 0.3, "Mean yield strength [MPa]": 290})
    assert (target.verdict, target.classification) == ("extended", "R 20")
    # Lower flange over section factor: 112 over 116.2 1/m in HEB 300, and 159.3 over 173.7 in IPE 400.
    heating = bare(0.9 * 80.5 * (112 / 116.2) / (159.3 / 173.7), 40) + SCATTER
    assert target.fire_resistance_min == pytest.approx(np.interp(critical(0.3 / 0.9), heating, range(41)), abs=0.15)


def test_a_slab_gives_the_gain_that_the_tests_showed_and_it_fades_above_their_load(tmp_path):
    three, four = {"Exposed faces": 3}, {"Exposed faces": 4}
    under_slab, gain = one(1.25, three, IPE_3), 1.25
    tested, uniform = gain * carried(IPE_3[20]), carried(IPE_3[15] + SCATTER)
    on_the_line = np.interp(uniform, [tested / gain, 1], [tested, 1])
    assert on_the_line < 0.9 * gain * uniform
    assert outcome(tmp_path, under_slab, R15).utilisation == pytest.approx(on_the_line, rel=0.015)
    # With no thermocouples, as much gain as EN 1993-1-2 allows may lie behind the result.
    without = 0.7 * gain * carried(IPE[15] + SCATTER)
    assert outcome(tmp_path, under_slab, R15 | four).utilisation == pytest.approx(without, rel=0.015)
    assert outcome(tmp_path, one(1.1), R15 | three).utilisation == pytest.approx(uniform, rel=0.015)


def test_no_shadow_for_the_target_unless_the_tests_had_it(tmp_path):
    target = outcome(tmp_path, one(1, BY_FACTOR, bare(174, 20)), R15 | {"Section": "HEB 300"})
    assert target.steel_temperature_C == pytest.approx(bare(116.2, 15)[15] + SCATTER, abs=2)


@pytest.mark.parametrize(("offset", "added"), [(25, 25), (-25, 0)])
def test_an_under_prediction_is_added_and_an_over_prediction_is_not_taken_off(tmp_path, offset, added):
    sheets = {"Temperatures": typed("T1", IPE[:21] + offset) + typed("T1", 0.7 * IPE[:21], part="upper flange")}
    result = assess(tmp_path, one(0.9, history=IPE + offset), R15, sheets=sheets)
    assert result.tests[0].ratio == pytest.approx(0.9)
    assert result.targets[0].steel_temperature_C == pytest.approx(IPE[15] + added + SCATTER, abs=2.5)


def test_a_hot_part_whose_record_stops_is_not_replaced_by_a_cool_one(tmp_path):
    sheets = {"Temperatures": typed("T1", IPE[:16] + 20) + typed("T1", 0.7 * IPE[:21], part="upper flange")}
    result = assess(tmp_path, one(history=IPE + 20), R20, sheets=sheets)
    assert result.tests[0].ratio == pytest.approx(1, abs=0.01)
    target = modelled(tmp_path, "unprotected", one(history=IPE + 20), R20, sheets)
    assert target.steel_temperature_C == pytest.approx(IPE[20] + 20 + SCATTER, abs=2.5)


@pytest.mark.parametrize(("hotter", "topics"), [(70, set()), (160, {"heating"})])
def test_only_a_very_large_correction_needs_judgement_for_another_section(tmp_path, hotter, topics):
    tests = one(changes={"Steel temperature [°C]": IPE[20] + hotter}, history=IPE + hotter)
    assert outcome(tmp_path, tests, R15).verdict == "extended"
    assert open_topics(outcome(tmp_path, tests, R15 | {"Section": "IPE 450"})) == topics


def test_a_slightly_hotter_web_does_not_stand_for_the_flange(tmp_path):
    rows = typed("T1", IPE[:21]) + typed("T1", IPE[:21] + 60, part="Web")
    assert assess(tmp_path, one(), R15, sheets={"Temperatures": rows}).tests[0].ratio == pytest.approx(1)
    rows = typed("T1", IPE[:21], part="Web") + typed("T1", 0.7 * IPE[:21], part="Upper flange")
    assert assess(tmp_path, one(), R15, sheets={"Temperatures": rows}).tests[0].ratio == pytest.approx(1)


def test_the_logged_furnace_drives_the_test_but_not_the_target(tmp_path):
    def cool(minutes):
        return 20 + 0.96 * (standard(minutes) - 20)

    # The furnace is shut off after the test.
    log = [{"Time [s]": s, "PT [°C]": cool(s / 60) - max(s - 1200, 0)} for s in range(0, 1500, 5)]
    sheets = {"Furnace": log, "Channels": [{"Channel": "PT", "Role": "furnace"}]}
    result = assess(tmp_path, one(1, {"Log": "Furnace"}), R15, sheets=sheets)
    assert result.tests[0].ratio == pytest.approx(carried(IPE[20]) / carried(bare(0.9 * 137.3, 20, cool)[20]), rel=0.01)
    assert result.targets[0].steel_temperature_C == pytest.approx(IPE[15] + SCATTER, abs=2)


def test_a_hotter_curve_needs_judgement_and_a_milder_one_does_not(tmp_path):
    target = outcome(tmp_path, one(), R15 | {"Fire curve": "hydrocarbon"})
    assert open_topics(target) == {"fire curve"}
    assert target.steel_temperature_C == pytest.approx(bare(0.9 * 137.3, 15, hydrocarbon, 50)[15] + SCATTER, abs=2)
    assert outcome(tmp_path, one(), R15 | {"Fire curve": "external"}).verdict == "extended"


def test_what_is_refused(tmp_path):
    assert modelled(tmp_path, "unprotected", one(1.35), R15).refused_by == ("4.4.2",)
    assert outcome(tmp_path, one(), {"Classification": "R 30"}).refused_by == ("4.2.1",)
    assert "4.3" in outcome(tmp_path, one(), R15 | {"Protection": "Board"}).refused_by
    assert outcome(tmp_path, target=R90 | {"Method": "unprotected"}).refused_by == ("4.3",)
    assert "exposed faces" in open_topics(
        outcome(tmp_path, one(), R15 | {"Exposed faces": 1, "Section factor [1/m]": 30})
    )


def test_without_a_section_the_refusal_says_what_to_enter(tmp_path):
    target = outcome(tmp_path, one(changes={"Section": None}), R15 | {"Exposed faces": 3, "Steel grade": "S355"})
    assert target.refused_by == ("B.2.1",)
    assert any("'Section factor'" in finding.remedy for finding in target.findings)


def test_a_target_whose_section_factor_is_unknown_is_an_input_error(tmp_path):
    with pytest.raises(exap.InputError, match=r"Targets.*Enter 'Section factor'"):
        assess(tmp_path, one(), R15 | {"Section modulus [cm3]": 900})


def test_a_hotter_entered_temperature_is_not_passed_over(tmp_path):
    assert open_topics(outcome(tmp_path, one(), R15 | {"Steel temperature [°C]": 700})) == {"steel temperature"}


def test_failure_time_of_a_test_that_the_model_has_not_seen():
    seen = SteelBeam(name="T1", fire_resistance=20, utilisation=0.2, section="IPE 400", exposed_faces=4)
    unseen = SteelBeam(name="T2", fire_resistance=25, utilisation=0.4, section="HEB 300", exposed_faces=4)
    time = UnprotectedModel(Case((seen,), ())).failure_time(unseen)
    assert time == pytest.approx(np.interp(critical(0.4), HEB, range(41)), abs=0.15)


@pytest.mark.parametrize(("limit", "verdict"), [(590, "extended"), (585, "not_possible")])
def test_a_critical_temperature_in_annex_b(tmp_path, limit, verdict):
    # The annex's example is at 586.7 °C after 90 min.
    target = outcome(tmp_path, target=R90 | {"Critical temperature [°C]": limit})
    assert (target.verdict, target.applied_utilisation) == (verdict, pytest.approx(carried(limit)))


def test_a_critical_temperature_and_a_load_together_are_an_error(tmp_path):
    with pytest.raises(exap.InputError, match="both are given"):
        exap.assess(steel_book(tmp_path / "b.xlsx", annex_b(), {"A": {LOAD: 0.5, "Critical temperature [°C]": 550}}))
