"""Nothing that is entered is ignored, and nothing impossible is taken, under either code."""

from dataclasses import replace

import pytest
from pytest import approx  # noqa: PT013

import exap
from exap.calculation.findings import Condition, Status
from exap.calculation.parameters import Tables, parameters
from exap.calculation.validation import validate
from exap.design import bs5950_8 as bs
from exap.design import unused_inputs
from exap.design.quantities import totals
from exap.design.schedule import ScheduleRow, check_schedule
from exap.design.thickness_tables import ThicknessEntry
from exap.thermal.fire_inputs import ParametricFire
from tests.books import rows, write_book

EN, BS = CODES = ("EN 1993-1-2", "BS 5950-8")
BEAM = ScheduleRow(
    name="B", type="beam", section="406x178x54 UB", grade="S355", laterally_restrained=True, moment=60,
    steel_temperature=450,
)  # fmt: skip
FREE = replace(BEAM, laterally_restrained=False, unrestrained_length=3)
COLUMN = ScheduleRow(
    name="C", type="column", section="203x203x46 UC", grade="S355", axial_force=500, buckling_length=3,
    steel_temperature=450,
)  # fmt: skip
COATED = replace(COLUMN, steel_temperature=None, required_time=60, encasement="contour", product="P")
TUBE = replace(COATED, section="SHS 150x150x6.3", axial_force=350)
TUBE_FACTOR = 1000 * (600 - (8 - 2 * 3.14159) * 1.5 * 6.3) / 3580
SLAB = {"shear_connection": 1, "slab_depth": 130, "deck_depth": 60, "slab_width": 2250, "cube_strength": 30}
SLAB |= {"exposed_faces": 3, "supports_slab": True}
ENTRY = ThicknessEntry(product="P", time=60, section_factor=250, temperature=500, thickness=20)


def check(member, table=(ENTRY,), sheets=None, **changes):
    row = replace(member, **changes)
    validate(row)
    return check_schedule(Tables({"Members": (row,), "Thickness tables": tuple(table), **(sheets or {})}))[0]


def test_the_rules_name_real_columns():
    assert unused_inputs._HARMLESS | unused_inputs._MATTERS.keys() <= parameters(ScheduleRow).keys()


@pytest.mark.parametrize(
    ("member", "code", "entries", "harmful"),
    [
        (BEAM, EN, {"connection_ratio": 0.9}, True),
        (BEAM, EN, {"wall_span": 6, "wall_allowance": 5}, True),
        (BEAM, EN, {"wall_span": 6, "wall_takes_load": True}, False),
        (BEAM, EN, {"load_ratio": 0.6}, True),
        (BEAM, EN, {"moment_capacity": 200}, True),
        (BEAM, EN, {"moment_capacity": 374}, False),
        (BEAM, EN, {"unrestrained_length": 8}, True),
        (BEAM, EN, {"unrestrained_length": 8, "section": "SHS 200x200x10"}, False),
        (BEAM, EN, {"buckling_length": 8}, False),
        (BEAM, EN, {"encasement": "box", "stays_intact": False}, True),
        (BEAM, EN, {"encasement": "box", "stays_intact": True}, False),
        (FREE, EN, {"buckling_moment": 80}, True),
        (FREE, EN, {"support": "cantilever"}, True),
        (BEAM, EN, {"support": "cantilever", "span": 3}, False),
        (COLUMN, EN, {"effective_length": 6}, True),
        (COLUMN, EN, {"effective_length": 3}, False),
        (COLUMN, EN, {"compressive_strength": 100}, True),
        (BEAM, BS, {"unrestrained_length": 8}, True),
        (BEAM, BS, {"buckling_moment": 80}, True),
        (BEAM, BS, {"section_class": 4}, True),
        (BEAM, BS, {"section_class": 1}, False),
        (BEAM, BS, {"strain": 0.5}, True),
        (BEAM, BS, {"design_moment": 300, "load_level": 0.6}, True),
        (BEAM, BS, {"design_moment": 100, "load_level": 0.6}, False),
        (BEAM, BS, {"load_height": 200, "transverse_load": "uniform"}, False),
        (FREE, BS, {"load_height": 200, "transverse_load": "uniform"}, True),
        (FREE, BS, {"critical_moment": 90}, True),
        (FREE, BS, {"end_moment_ratio": 1, "uniform_moment_factor": 0.6}, True),
        (FREE, BS, {"end_moment_ratio": 0, "uniform_moment_factor": 0.6}, False),
        # The end third of 9 m has a ratio of 1/3, so m is 0.73.
        (FREE, BS, {"end_moment_ratio": -1, "length": 9, "uniform_moment_factor": 0.44}, True),
        (FREE, BS, {"end_moment_ratio": -1, "length": 9, "uniform_moment_factor": 0.73}, False),
        (COLUMN, BS, {"effective_length": 2}, True),
        (COLUMN, BS, {"effective_length": 4}, False),
    ],
)
def test_an_unused_entry_that_could_fail_a_member_stops_its_pass(member, code, entries, harmful):
    result = check(member, code=code, **entries)
    assert result.unused_inputs
    assert (result.verdict, result.in_scope) == (("fail", False) if harmful else ("pass", True))
    assert any(finding.status is not Status.MET for finding in result.workings.findings) == harmful


def test_an_entry_that_the_other_code_checks_is_harmless():
    assert check(BEAM, code="both", connection_ratio=0.1).verdict == "pass"


@pytest.mark.parametrize("code", CODES)
def test_open_voids_heat_the_top_flange(code):
    heated = {"steel_temperature": None, "required_time": 30, "encasement": "box", "protection_thickness": 15}
    beam = replace(BEAM, code=code, protection_conductivity=0.2, **heated)
    beam = replace(beam, method="moment capacity") if code == BS else beam
    under, alone = replace(beam, exposed_faces=3, supports_slab=True), check(beam)
    opened = check(under, voids_filled=False)
    assert (opened.temperature_C, opened.critical_temperature_C) == (alone.temperature_C, alone.critical_temperature_C)
    assert check(under).temperature_C < alone.temperature_C - 20
    assert any(isinstance(item, Condition) and "voids" in item.text for item in check(under).workings.assumptions)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    ("changes", "row", "least"),
    [
        ({"protection_type": "cementitious spray"}, {}, 20 * (1 + TUBE_FACTOR / 1000)),
        ({}, {"protection_type": "cementitious spray", "shape": "I or H sections"}, 20 * (1 + TUBE_FACTOR / 1000)),
        ({"protection_type": "intumescent"}, {}, None),
        ({"protection_type": "intumescent", "tested_on": "this kind of section"}, {}, 20),
        ({"protection_type": "intumescent", "tested_on": "this kind of section"}, {"shape": "I or H sections"}, None),
        ({"protection_type": "intumescent"}, {"shape": "hollow sections"}, 20),
        ({"encasement": "box", "tested_on": "I or H sections"}, {}, 20),
        ({"encasement": "box", "tested_on": "filled I or H sections"}, {}, None),
        ({"encasement": "box"}, {"encasement": "contour"}, None),
        ({"encasement": "box"}, {"exposed_faces": 3}, None),
    ],
)
def test_a_table_serves_only_what_it_was_tested_on(code, changes, row, least):
    result = check(TUBE, [replace(ENTRY, **row)], code=code, **changes)
    assert (result.least_thickness_mm, result.in_scope) == (least and approx(least, abs=0.02), least is not None)
    assert result.reason.startswith(result.workings.findings[-1].text)
    if least:
        assert (
            check(TUBE, [replace(ENTRY, **row)], code=code, protection_thickness=least - 0.1, **changes).verdict
            == "fail"
        )


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    ("section", "closed"), [("round bar 40", True), ("square bar 40", True), ("flat 100x12", False)]
)
def test_a_bar_is_no_open_section(code, section, closed):
    tie = replace(COATED, code=code, type="tie", section=section, axial_force=100, buckling_length=None)
    for row in ({"protection_type": "intumescent"}, {}):
        assert check(tie, [replace(ENTRY, shape="I or H sections", **row)]).in_scope != closed


@pytest.mark.parametrize("code", CODES)
def test_the_worse_type_of_a_member_and_its_table_counts(code):
    result = check(TUBE, [replace(ENTRY, protection_type="board")], code=code, protection_type="cementitious spray")
    assert result.least_thickness_mm == approx(20 * (1 + TUBE_FACTOR / 1000), abs=0.02)


def test_a_spray_on_a_tube_is_heated_as_a_thinner_one():
    spray = replace(TUBE, product=None, protection_conductivity=0.12, protection_type="cementitious spray")
    own, k_t = replace(spray, tested_on="this kind of section"), 1 + TUBE_FACTOR / 1000
    assert check(spray).least_thickness_mm == approx(k_t * check(own).least_thickness_mm, abs=0.02)
    thinner = check(own, protection_thickness=20 / k_t).temperature_C
    assert check(spray, protection_thickness=20).temperature_C == approx(thinner, abs=0.2)
    assert not check(spray, protection_type=None, tested_on="I or H sections").in_scope


def test_a_composite_beam_at_a_support_is_its_steel_alone():
    composite = replace(BEAM, code=BS, moment=250, **SLAB)
    assert [check(composite, moment_capacity=M).load_ratio for M in (None, 688)] == approx([250 / 688] * 2, abs=0.001)
    hogging = check(composite, continuous_support=True)
    assert (hogging.load_ratio, hogging.critical_temperature_C) == (
        approx(250 / 374, abs=0.001),
        approx(599.6, abs=0.2),
    )
    assert not check(composite, continuous_support=True, moment_capacity=688).in_scope
    assert not any(check(composite, code=code, support="cantilever").in_scope for code in (BS, "both"))


def test_a_composite_beam_is_no_stronger_in_fire_than_cold():
    # At 100 °C the expression of 8.4.4.2 alone gives 688 / 0.9 kNm.
    result = check(BEAM, code=BS, method="moment capacity", moment=1.05 * 688, steel_temperature=100, **SLAB)
    assert (result.verdict, result.critical_temperature_C, result.fire_resistance_min) == ("fail", None, 0)


@pytest.mark.parametrize(
    ("member", "changes", "words"),
    [
        (BEAM, {"code": BS, "moment_capacity": 400}, "'Moment capacity' is 400 kNm, above the plastic moment"),
        (BEAM, {"code": BS, "minor_moment_capacity": 70}, "'Minor axis moment capacity'"),
        (FREE, {"code": BS, "buckling_moment": 300, "unrestrained_length": 8}, "above the elastic critical moment"),
        (FREE, {"code": BS, "buckling_moment": 300, "moment_capacity": 250}, "above the 'Moment capacity'"),
        (COLUMN, {"code": BS, "compressive_strength": 250, "buckling_length": 6}, "above the Euler strength"),
        (FREE, {"load_height": 0.2, "transverse_load": "uniform"}, "'Load height' is 0.2 mm"),
        (FREE, {"load_height": -2000, "transverse_load": "uniform"}, "'Load height' is 2000 mm below"),
        (FREE, {"critical_moment": 50_000}, "'Elastic critical moment' is 50000 kNm"),
        (COLUMN, {"moment": 20, "laterally_restrained": False, "critical_moment": 50_000}, "'Elastic critical moment'"),
        (FREE, {"transverse_load": "uniform", "support": "simply supported", "moment_factor": 2.5}, "'C1' is 2.5"),
        (FREE, {"end_moment_ratio": 1, "moment_factor": 1.8}, "'C1' is 1.8"),
        (FREE, {"end_moment_ratio": -1, "length": 9, "moment_factor": 2.55}, "'C1' is 2.55"),
        # 40 % of the slab's 2126 kN leaves about 540 kNm, and full connection 688.
        (BEAM, {"code": BS, "moment_capacity": 688} | SLAB | {"shear_connection": 0.4}, "with this slab"),
        *(
            (COATED, {"code": code, "encasement": "box"} | coating, "follows the profile")
            for code in CODES
            for coating in (
                {"protection_type": "intumescent"},
                {"protection_type": "cementitious spray"},
                {"protection_thickness": 0.9},
            )
        ),
    ],
)
def test_a_value_that_cannot_be_is_an_error(member, changes, words):
    with pytest.raises(exap.InputError, match=words):
        check(member, **changes)


@pytest.mark.parametrize("row", [{"thickness": 1.2}, {"protection_type": "intumescent"}])
def test_the_table_of_a_coating_does_not_serve_a_box(row):
    with pytest.raises(exap.InputError, match="follows the profile"):
        check(COATED, [replace(ENTRY, **row)], encasement="box")


def test_a_slab_carries_at_least_its_own_weight():
    sizes = {"depth": 130, "deck_depth": 60, "pitch": 300, "rib_bottom": 120, "rib_top": 170}
    slab = bs.Slab(name="S", required_time=30, method="simplified", concrete="normal weight concrete", **sizes)
    assert bs.check_slab(replace(slab, dead_load=2.3)).verdict == "pass"
    for light in ({"dead_load": 2}, {"dead_load": 2.3, "screed": 50}):
        with pytest.raises(exap.InputError, match="Dead load"):
            bs.check_slab(replace(slab, **light))


def test_bs_5950_8_does_not_cover_a_cold_formed_tube():
    assert [check(COLUMN, section="CFSHS 200x200x10", code=code).in_scope for code in CODES] == [True, False]


@pytest.mark.parametrize("code", CODES)
def test_a_fire_at_the_step_of_annex_a_warns_beside_the_verdict(code):
    room = {"floor_area": 100, "enclosure_area": 320, "height": 3, "opening_area": 30, "opening_height": 2}
    fire = ParametricFire(name="Room", fire_load=680, absorptivity=1500, **room)
    result = check(COLUMN, sheets={"Parametric fires": (fire,)}, code=code, fire="Room", steel_temperature=None)
    assert "step between fuel and ventilation control" in result.reason


def test_quantities():
    table = [replace(ENTRY, density=300)]
    boxed = [check(COATED, table, encasement="box", length=4, code=code) for code in (*CODES, "both")]
    area = 4 * 2 * (0.2032 + 0.2036)
    for result in boxed:
        assert (result.protection_area_m2, result.protection_mass_kg) == approx((area, area * 0.02 * 300))
    (total,) = totals([*boxed, check(COATED)])
    assert (total.product, total.thickness_mm, total.members, total.volume_m3) == ("P", 20, 3, approx(3 * area * 0.02))


def coded(tmp_path, codes):
    tie = {"Type": "tie", "Section": "UPN 200", "Grade": "43A", "Axial force in fire": 100, "Steel temperature": 400}
    members = [{"Name": f"T{number}", "Code": code} | tie for number, code in enumerate(codes)]
    return exap.check(write_book(tmp_path / "book.xlsx", {"Members": rows(members)})).members


def test_a_code_may_be_named_with_its_edition(tmp_path):
    typed = ["EN 1993-1-2:2005", "BS EN 1993-1-2:2005+AC:2009", "DIN EN 1993-1-2:2010-12", "BS 5950-8:2003"]
    results = coded(tmp_path, typed)
    assert [result.code for result in results] == [EN, EN, EN, BS]
    assert "EN 1993-1-2:2005" in results[0].workings.items[0].text


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("EN 1993-1-2:2024", "a later edition"),
        ("BS EN 1993-1-2 (2024)", "a later edition"),
        ("prEN 1993-1-2", "a later edition"),
        ("BS EN 1993-1-2:2005 + UK NA", "National parameters sheet"),
        ("BS 5950-8:1990", "an earlier edition"),
        ("EN 1993-1-1:2005", "not one of the choices"),
    ],
)
def test_another_edition_is_refused_as_that(tmp_path, typed, words):
    with pytest.raises(exap.InputError, match=words):
        coded(tmp_path, [typed])


def test_a_table_from_loaded_beams_does_not_gain_from_the_slab_twice():
    slab = {"exposed_faces": 3, "supports_slab": True, "required_time": 60, "encasement": "contour", "product": "P"}
    beam, table = replace(BEAM, steel_temperature=None, moment=187, **slab), [replace(ENTRY, adaptation=False)]
    # Table 4.1: 585 °C at a utilisation of 0.5, and 610 °C at 0.85 times that.
    assert [check(beam, rows).critical_temperature_C for rows in (table, [ENTRY])] == approx([585, 610], abs=1)
    assert not check(beam, table, code=BS).in_scope
