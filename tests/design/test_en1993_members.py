"""Member checks, against the standard's formulas written out again with properties from published tables."""

from dataclasses import replace
from math import log, nan, pi, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq

from exap import InputError
from exap.calculation.steps import Work
from exap.codes.en1993_1_1.elastic_buckling import torsional_flexural_force
from exap.design import en1993_1_2 as en
from exap.sections.steel_names import catalogue

HOT = [400, 500, 600, 700, 800, 900]
BOARD = {"encasement": "box", "protection_thickness": 15, "protection_conductivity": 0.2}
ROOM = en.parametric_fire(
    "Room", floor_area=100, enclosure_area=320, height=3, opening_area=16, opening_height=1.5, fire_load=600,
    absorptivity=1160,
)  # fmt: skip
M_PL, V_PL = 628.4 * 0.275, 2568 * 0.275 / sqrt(3)  # IPE 300 in S275.
BEAM = en.Member(
    name="B", type="beam", section="IPE 300", grade="S275", required_time=30, laterally_restrained=True, moment=60
)
COLUMN = en.Member(
    name="C", type="column", section="HE 200 B", grade="S235", required_time=30, axial_force=400, buckling_length=3
)
TIE = en.Member(name="T", type="tie", section="flat 100x10", grade="S235", required_time=15, axial_force=117.5)
TABLE = [
    en.ThicknessEntry(product="Coat", time=time, section_factor=factor, temperature=theta, thickness=thickness)
    for time, factor, theta, thickness in (
        (30, 150, 550, 0.3), (30, 250, 550, 0.5), (30, 250, 620, 0.4), (30, 250, 700, 0.2), (60, 250, 620, 1.2),
    )
]  # fmt: skip
COATED = {"encasement": "contour", "product": "Coat"}


def check(member, national=en.RECOMMENDED, **changes):
    return en.check_member(replace(member, **changes), national, fires=[ROOM], thickness_table=TABLE)


def k_y(theta):
    return np.interp(theta, HOT, [1, 0.78, 0.47, 0.23, 0.11, 0.06])


def k_E(theta):
    return np.interp(theta, HOT, [0.7, 0.6, 0.31, 0.13, 0.09, 0.0675])


def by_formula(mu):
    return pytest.approx(39.19 * log(1 / (0.9674 * mu**3.833) - 1) + 482, abs=0.2)


def solved(utilisation, low=400, high=899):
    return pytest.approx(brentq(lambda theta: utilisation(theta) - 1, low, high), abs=0.3)


def chi(slenderness, f_y):
    phi = 0.5 * (1 + 0.65 * sqrt(235 / f_y) * slenderness + slenderness**2)
    return 1 / (phi + sqrt(phi**2 - slenderness**2))


def hot(slenderness, theta):
    return slenderness * sqrt(k_y(theta) / k_E(theta))


@pytest.mark.parametrize(
    ("member", "changes", "mu"),
    [
        (TIE, {}, 0.5),
        (TIE, {"axial_force": 0}, 0.013),
        (TIE, {"section": "533x210x122 UB", "axial_force": 1000}, 1000 / (15540 * 0.225)),  # Class 4 does not count.
        (TIE, {"section": "IPE 300", "moment": 30, "laterally_restrained": True}, 117.5 / 1264.6 + 30 / 147.7),
        (BEAM, {}, 60 / M_PL),
        (BEAM, {"exposed_faces": 3}, 60 / M_PL),
        (BEAM, {"exposed_faces": 3, "supports_slab": True}, 0.7 * 60 / M_PL),
        (BEAM, {"exposed_faces": 3, "supports_slab": True, "continuous_support": True, **BOARD}, 0.85**2 * 60 / M_PL),
        (BEAM, {"exposed_faces": 3, "supports_slab": True, "shear": 200, "shear_with_moment": False}, 200 / V_PL),
        (BEAM, {"shear": 60}, 60 / M_PL),
        (BEAM, {"minor_moment": 5}, 60 / M_PL + 5 / (125.2 * 0.275)),
        (BEAM, {"section": "HE 200 A", "grade": "S355"}, 60 / (388.6 * 0.355)),  # Class 3.
        (BEAM, {"section": "SHS 200x10", "laterally_restrained": None}, 60 / (531 * 0.275)),
        (BEAM, {"moment": None, "load_level": 0.6}, 0.6),
        (BEAM, {"moment": None, "combination": "simplified", "load_category": "B"}, 0.65),
        (BEAM, {"moment": None, "design_moment": 100, "combination": "simplified", "load_category": "E"}, 70 / M_PL),
    ],
)
def test_critical_temperature_by_4_22(member, changes, mu):
    assert check(member, **changes).critical_temperature_C == by_formula(mu)


def test_load_levels():
    assert en.load_level(5, 3.3, "B", en.UK) == pytest.approx(0.57, abs=0.005)
    assert en.load_level(5, 3.3, "B", en.UK, split=True) == pytest.approx(0.59, abs=0.005)
    assert en.load_level(5, 3.3, "B", en.RECOMMENDED) == pytest.approx(5.99 / 11.7)
    assert en.load_level(10, 1, "B", en.RECOMMENDED, split=True) == pytest.approx(10.3 / 14.55)


def test_the_material_factor_is_the_national_one():
    assert check(TIE, replace(en.UK, gamma_M_fi=1.2)).critical_temperature_C == by_formula(0.6)


def test_shear_weakens_the_web_of_the_hot_section():
    def spare(k):
        return k * (M_PL - (2 * 120 / (k * V_PL) - 1) ** 2 * 278.6**2 * 7.1 / 4 * 275e-6) - 60

    assert check(BEAM, shear=120).critical_temperature_C == by_formula(brentq(spare, 0.3, 0.58))


def test_shear_that_governs_alone_still_leaves_room_for_the_moment():
    # Shear alone needs 0.392 of the strength, but the web then has nothing left for the moment.
    assert check(BEAM, shear=160, moment=65).critical_temperature_C < by_formula(160 / V_PL).expected - 5


def test_a_slender_web_buckles_in_shear():
    girder = en.SteelSection.by_dimensions("welded I", 840, 300, 8, 20)
    slenderness = 800 / (86.4 * 8 * 0.85 * sqrt(235 / 225))
    expected = 0.47 * 0.83 / slenderness * 800 * 8 * 0.225 / sqrt(3)
    assert en.shear_resistance(girder, "S235", 600, en.UK) == pytest.approx(expected)


def test_shear_on_a_slender_web_never_raises_the_critical_temperature():
    beam = replace(BEAM, section="533x210x82 UB", grade="S355", moment=220)
    assert check(beam, shear=50).critical_temperature_C == by_formula(220 / (2059 * 0.355))
    # Where the web does govern, Table 3.1 gives 445.5 °C for 0.9, and (4.22) would give 458 °C.
    V_Rd = 0.83 * 86.4 * 0.85 * sqrt(235 / 355) * 9.6**2 * 0.355 / sqrt(3)
    result = check(beam, shear=0.9 * V_Rd)
    assert result.critical_temperature_C == pytest.approx(400 + 10 / 0.22, abs=0.01)
    assert [step.result.value for step in result.workings.steps if step.result.symbol == "θ_a,cr"][-1] < 446


def test_a_member_has_the_same_figures_alone_as_in_a_schedule():
    sheared = replace(BEAM, shear=150, moment=100)
    together = en.check_members([sheared, replace(sheared, required_time=1)], en.RECOMMENDED)
    assert together[0].utilisation == pytest.approx(150 / V_PL / k_y(together[0].temperature_C), rel=1e-3)
    assert together[0].utilisation == pytest.approx(check(sheared).utilisation)


@pytest.mark.parametrize(
    ("changes", "slenderness"),
    [
        ({}, 3000 / 50.65 / 93.9),
        ({"buckling_length": 8, "minor_buckling_length": 2}, 8000 / 85.4 / 93.9),
        ({"buckling_length": None, "system_length": 4, "storey": "top"}, 2800 / 50.65 / 93.9),
    ],
)
def test_flexural_buckling(changes, slenderness):
    expected = solved(lambda theta: 400 / (chi(hot(slenderness, theta), 235) * 7808 * 0.235 * k_y(theta)))
    assert check(COLUMN, **changes).critical_temperature_C == expected


def test_a_short_tee_twists_before_it_bends():
    tee = en.SteelSection.by_dimensions("tee", 100, 100, 10, 10)
    found, z = tee.properties, tee.properties.z_c - 5
    polar = (found.I_y + found.I_z) / 1900 + z**2
    N_z, N_T, beta = pi**2 * 210 * found.I_z / 1000**2, 81 * 190 * 1000 / 3 / polar, 1 - z**2 / polar
    expected = (N_z + N_T - sqrt((N_z + N_T) ** 2 - 4 * beta * N_z * N_T)) / (2 * beta)
    assert torsional_flexural_force(tee, 210_000, 1, 1) == pytest.approx(expected)
    angle = en.section_named("L 100x100x10")
    weakest = pi**2 * 210 * 734_254 / 3000**2
    assert torsional_flexural_force(angle, 210_000, 3, 3) == pytest.approx(weakest, rel=1e-5)


def critical_moment(C_1, height=0.0):
    N_z = pi**2 * 210_000 * 603.8e4 / 4000**2
    return C_1 * N_z * (sqrt(126.3e9 / 603.8e4 + 81_000 * 19.9e4 / N_z + height**2) - height) / 1e6


@pytest.mark.parametrize(
    ("changes", "M_cr"),
    [
        ({}, critical_moment(1)),
        ({"end_moment_ratio": 0}, critical_moment(1.77)),
        ({"transverse_load": "uniform", "load_height": 150}, critical_moment(1.127, 0.454 * 150)),
        ({"critical_moment": 300, "exposed_faces": 3, "supports_slab": True}, 300),  # No κ.
    ],
)
def test_lateral_torsional_buckling(changes, M_cr):
    expected = solved(lambda theta: 30 / (chi(hot(sqrt(M_PL / M_cr), theta), 275) * M_PL * k_y(theta)))
    result = check(BEAM, moment=30, laterally_restrained=False, unrestrained_length=4, **changes)
    assert result.critical_temperature_C == expected


@pytest.mark.parametrize(("psi", "M_cr"), [(1, 3000), (1, 200), (-1, 400), (0, 3000)])
def test_bending_with_compression(psi, M_cr):
    def utilisation(theta):
        strength, beta = 0.235 * k_y(theta), 1.8 - 0.7 * psi
        l_y, l_z = hot(3000 / 85.4 / 93.9, theta), hot(3000 / 50.65 / 93.9, theta)
        n_y, n_z = (400 / (chi(l, 235) * 7808 * strength) for l in (l_y, l_z))
        m_y, m_z = 25 / (642.5 * strength), 4 / (305.8 * strength)
        major = min(1 - min((2 * beta - 5) * l_y + 0.44 * beta + 0.29, 0.8) * n_y, 3)
        minor = min(1 - min((1.2 * 1.1 - 3) * l_z + 0.71 * 1.1 - 0.29, 0.8) * n_z, 3)
        lateral = min(1 - min(0.15 * l_z * beta - 0.15, 0.9) * n_z, 1)
        chi_LT = chi(hot(sqrt(642.5 * 0.235 / M_cr), theta), 235)
        return n_z + max(major * m_y, lateral * m_y / chi_LT) + minor * m_z

    loads = {"moment": 25, "minor_moment": 4, "end_moment_ratio": psi, "critical_moment": M_cr}
    assert check(COLUMN, laterally_restrained=False, **loads).critical_temperature_C == solved(utilisation, high=650)


SLENDER = replace(COLUMN, section="IPE 600", grade="S235", axial_force=600, buckling_length=2)


def test_class_4():
    assert check(SLENDER).critical_temperature_C == 350
    assert check(SLENDER, replace(en.UK, class_4_temperature=400)).critical_temperature_C == 400
    assert check(SLENDER, axial_force=2200).critical_temperature_C < 350

    web = 514 / 12 / (28.4 * sqrt(235 / 225) * 2)
    squash = (15600 - (1 - (web - 0.22) / web**2) * 514 * 12) * 0.225
    slenderness = sqrt(squash / (pi**2 * 210 * 3387e4 / 2000**2))

    def utilisation(theta):
        k = np.interp(theta, HOT, [0.65, 0.53, 0.3, 0.13, 0.07, 0.05])
        return 600 / (chi(slenderness * sqrt(k / k_E(theta)), 225) * k * squash)

    assert check(SLENDER, class_4_method="Annex E").critical_temperature_C == solved(utilisation)


def test_the_class_4_limit_serves_sections_that_annex_e_does_not():
    tube = replace(COLUMN, section="CHS 508x6.3", grade="S355", buckling_length=0.01)
    squash = pi * 501.7 * 6.3 * 0.235 * 90 / (508 / 6.3)  # At the strength for which it is Class 3.
    assert check(tube, axial_force=0.6 * squash).critical_temperature_C == 350
    assert check(tube, axial_force=1.01 * squash).fire_resistance_min == 0
    tee = {"section": "tee", "depth": 200, "width": 180, "web_thickness": 8, "flange_thickness": 13}
    assert check(BEAM, **tee, moment=2, shear=10).critical_temperature_C == 350


def test_stainless_steel_is_solved_and_heats_more_slowly():
    # (C.1) at 800 °C: 0.27 x 210 + 0.35 x 0.27 x (520 - 210) = 86.0 N/mm².
    result = check(TIE, grade="1.4301", yield_strength=210, tensile_strength=520, axial_force=85.995, required_time=5)
    assert result.critical_temperature_C == pytest.approx(800, abs=0.01)
    assert result.temperature_C < check(TIE, required_time=5).temperature_C - 10


def test_non_uniform_temperatures():
    girder = {"section": "welded I", "depth": 300, "width": 100, "web_thickness": 10, "flange_thickness": 10}
    known = {"grade": "S235", "top_flange_temperature": 400, "steel_temperature": 600, "bottom_flange_temperature": 700}
    # Weighted areas of 1000, 1316 and 230 mm² balance 273 / 4.7 = 58.09 mm down the web.
    x = 273 / 4.7
    M = (1000 * (x + 5) + 4.7 * (x**2 + (280 - x) ** 2) / 2 + 230 * (285 - x)) * 235e-6
    assert check(BEAM, **girder, **known).utilisation == pytest.approx(60 / M)
    assert check(BEAM, **girder, **known, moment=M * 1.01).verdict == "fail"
    assert check(TIE, **girder, **known).utilisation == pytest.approx(117.5 / (2546 * 0.235))
    assert check(COLUMN, **known).temperature_C == 700


@pytest.mark.parametrize(
    ("member", "changes"),
    [
        (BEAM, {"moment": 1.05 * M_PL, "exposed_faces": 3, "supports_slab": True}),  # κ1 would bring μ0 to 0.735.
        (BEAM, {"shear": 1.01 * V_PL, **BOARD}),
        (COLUMN, {"axial_force": 1500}),
        (COLUMN, {"axial_force": 9000, "moment": 50, "laterally_restrained": True, "end_moment_ratio": -1}),
        (TIE, {"grade": "1.4301", "axial_force": 200}),
        (SLENDER, {"axial_force": 5000, "required_time": 1}),
    ],
)
def test_a_member_that_fails_cold_says_so(member, changes):
    result = check(member, **changes)
    assert (result.verdict, result.critical_temperature_C, result.fire_resistance_min) == ("fail", None, 0)
    assert "already fails at 20 °C" in result.reason == result.workings.findings[-1].text


@pytest.mark.parametrize(
    ("member", "changes", "words"),
    [
        (COLUMN, {"section": "L 100x12", "axial_force": 9, "moment": 1, "laterally_restrained": True}, "symmetry"),
        (COLUMN, {"section": "CHS 1000x5", "class_4_method": "Annex E"}, "shell"),
        (
            BEAM,
            {"section": "flat 10x200", "moment": None, "minor_moment": 8, "laterally_restrained": False},
            "stronger",
        ),
        (COLUMN, {"section": "L 200x8", "axial_force": 9, "class_4_method": "Annex E"}, "centroid"),
        (BEAM, {"exposed_faces": 2}, "no section factor"),
        (BEAM, {"section": "flat 400x200"}, "150 mm"),
        (BEAM, {**COATED, "fire": "hydrocarbon"}, "standard fire only"),
        (BEAM, {**COATED, "required_time": 90}, "no entry"),
        (BEAM, {**COATED, "protection_thickness": 5}, "thicker than any entry"),
        (BEAM, {"encasement": "box", "protection_conductivity": 5, "required_time": 360}, "no thickness"),
    ],
)
def test_a_member_outside_the_rules_never_passes(member, changes, words):
    result = check(member, **changes)
    assert (result.verdict, result.in_scope) == ("fail", False)
    assert words in result.reason == result.workings.findings[-1].text


def test_steel_beyond_its_laws_has_simply_failed():
    result = check(BEAM, required_time=360)
    assert (result.verdict, result.in_scope, result.temperature_C) == ("fail", True, None)
    assert result.fire_resistance_min == pytest.approx(check(BEAM).fire_resistance_min)


def test_in_a_decaying_fire_the_worst_moment_governs():
    result = check(BEAM, fire="Room", required_time=180)
    assert result.temperature_C < result.critical_temperature_C < result.peak_temperature_C
    assert result.verdict == "fail"
    whole = check(BEAM, fire="Room", required_time=None, **BOARD | {"protection_thickness": 40})
    assert (whole.verdict, whole.fire_resistance_min) == ("pass", None)


def test_heavy_protection_is_hottest_when_a_parametric_fire_ends():
    heavy = {"protection_thickness": 60, "protection_density": 800, "protection_specific_heat": 1700}
    result = check(TIE, fire="Room", required_time=None, **BOARD | heavy | {"protection_conductivity": 0.05})
    assert result.in_scope
    assert result.peak_temperature_C == result.temperature_C


def test_a_curve_that_ends_too_soon_proves_nothing():
    short = en.measured_fire("Short", [0, 10, 20], [20, 900, 700])
    for minutes in (30, None):
        member = replace(BEAM, fire="Short", required_time=minutes, **BOARD)
        result = en.check_member(member, en.UK, fires=[short])
        assert (result.verdict, result.in_scope) == ("fail", False)


def test_the_least_thickness_passes_and_less_does_not():
    member = replace(COLUMN, required_time=90, **BOARD)
    least = check(member, protection_thickness=None).least_thickness_mm
    assert [check(member, protection_thickness=least - less).verdict for less in (0, 0.1)] == ["pass", "fail"]


def test_a_manufacturers_table_is_read_on_the_safe_side():
    # 216 1/m and 641 °C fall to the entry for 250 1/m and 620 °C.
    assert check(BEAM, **COATED).least_thickness_mm == 0.4
    assert check(BEAM, **COATED, required_time=45).least_thickness_mm == 1.2
    assert check(BEAM, **COATED, protection_thickness=0.39).verdict == "fail"
    result = check(BEAM, **COATED, protection_thickness=0.5)
    assert (result.verdict, result.temperature_C, result.fire_resistance_min) == ("pass", 550, 30)


@pytest.mark.parametrize(
    ("member", "changes", "words"),
    [
        (BEAM, {"moment": nan}, "must be a number"),
        (BEAM, {"moment": -60}, "from 0 to"),
        (BEAM, {"moment": None}, "'Moment in fire' is not given"),
        (BEAM, {"design_moment": 90}, "not both"),
        (BEAM, {"laterally_restrained": None}, "'Laterally restrained' is not given"),
        (BEAM, {"laterally_restrained": "no"}, "True or False"),
        (BEAM, {"laterally_restrained": False}, "'Unrestrained length' is not given"),
        (BEAM, {"required_time": None}, "'Required time' is not given"),
        (BEAM, {"protection_thickness": 10}, "'Encasement' is empty"),
        (BEAM, {"supports_slab": True}, "not exposed on 4 faces"),
        (BEAM, {"depth": 310}, "its own dimensions"),
        (BEAM, {"yield_strength": 320}, "characteristic strength"),
        (BEAM, {"fire": "hydrocabon"}, "Did you mean 'hydrocarbon'"),
        (BEAM, {**COATED, "product": "Paint"}, "Coat"),
        (COLUMN, {"axial_force": None, "load_level": 0.5}, "only where nothing buckles"),
        (SLENDER, {"section_class": 2}, "Class 4 in fire"),
    ],
)
def test_unusable_input_is_named(member, changes, words):
    with pytest.raises(InputError, match=words):
        check(member, **changes)


def test_an_input_with_no_effect_is_pointed_out():
    assert "'Unrestrained length'" in check(BEAM, unrestrained_length=4).reason
    known = check(BEAM, steel_temperature=500, encasement="box", protection_thickness=10)
    assert known.unused_inputs == ("Protection thickness",)
    assert check(BEAM, **BOARD).unused_inputs == check(BEAM, **COATED, protection_thickness=0.5).unused_inputs == ()


def test_resistances_as_functions():
    common = ("IPE 300", "S275", 600, en.RECOMMENDED)
    lateral = chi(hot(sqrt(M_PL / critical_moment(1)), 600), 275) * 0.47 * M_PL
    assert en.tension_resistance(*common) == pytest.approx(0.47 * 5381 * 0.275, rel=1e-3)
    assert en.shear_resistance(*common) == pytest.approx(0.47 * V_PL, rel=1e-3)
    assert en.bending_resistance(*common, kappa_1=0.7) == pytest.approx(0.47 * M_PL / 0.7, rel=1e-3)
    assert en.bending_resistance("IPE 300", "S275", 400, en.UK, kappa_1=0.7) == pytest.approx(M_PL, rel=1e-3)
    assert en.lateral_buckling_resistance(*common, length=4) == pytest.approx(lateral, rel=2e-3)
    work = Work()
    found = en.buckling_resistance("203x203x60 UC", "S355", 692, en.UK, length=2.125, work=work)
    assert found == work.done().steps[-1].result.value == pytest.approx(437, abs=1)


@st.composite
def members(draw):
    sizes = ["SHS 200x5", "RHS 300x100x8", "CHS 168.3x8", "L 150x100x12", "flat 200x20"]
    section = draw(st.sampled_from([*(one.name for one in catalogue()[::12]), *sizes]))
    found, kind = en.section_named(section).properties, draw(st.sampled_from(["beam", "column", "tie"]))
    some, maybe = st.floats(0.02, 0.6), st.none() | st.floats(0.02, 0.3)

    def force(strategy, full):
        return (share := draw(strategy)) and share * full

    return en.Member(
        name="M",
        type=kind,
        section=section,
        grade=draw(st.sampled_from(["S235", "S355", "S460", "1.4401"])),
        required_time=15,
        axial_force=force(maybe if kind == "beam" else some, found.A * 0.2),
        moment=force(some if kind == "beam" else maybe, found.W_el_y * 2e-4),
        minor_moment=force(maybe, found.W_el_z * 2e-4),
        shear=force(maybe, found.A_v * 0.2),
        laterally_restrained=draw(st.booleans()),
        unrestrained_length=2,
        buckling_length=draw(st.floats(0.5, 5)),
        end_moment_ratio=draw(st.floats(-1, 1)),
        class_4_method=draw(st.sampled_from(["temperature limit", "Annex E"])),
    )


@pytest.mark.slow
@settings(max_examples=25)
@given(st.lists(members(), min_size=3, max_size=3))
def test_the_recorded_steps_agree_with_the_batch(schedule):
    for member, result in zip(schedule, en.check_members(schedule, en.UK), strict=True):
        steps = result.workings.steps
        last = {step.result.symbol: step.result.value for step in steps}
        assert result.reason.startswith(result.workings.findings[-1].text)
        assert last.get("θ_a,cr") == pytest.approx(result.critical_temperature_C)
        assert last.get("θ_a,t") == pytest.approx(result.temperature_C)
        if result.critical_temperature_C is not None:
            since = [step.result.symbol for step in steps].index("θ_a,t")
            ratios = [step.result.value for step in steps[since:] if step.result.symbol[0] == "u"]
            assert min(max(ratios), 1) == pytest.approx(min(result.utilisation or 1, 1))
            heavier = replace(member, shear=(member.shear or 0) * 1.1 or None)
            assert (en.check_member(heavier, en.UK).critical_temperature_C or 0) <= result.critical_temperature_C + 1e-3


def test_the_buckling_length_of_a_beam_that_is_only_bent_is_its_unrestrained_length():
    free = replace(BEAM, laterally_restrained=False)
    assert check(free, buckling_length=2) == check(free, unrestrained_length=2)
    with pytest.raises(InputError, match="'Unrestrained length' is not given"):
        check(free, buckling_length=2, axial_force=10)


@pytest.mark.parametrize("psi", [1, -1])
def test_a_slender_beam_column_takes_its_full_slenderness_and_no_relief(psi):
    def utilisation(theta):
        strength, beta, l_y = 0.235 * k_y(theta), 1.8 - 0.7 * psi, hot(11_000 / 85.4 / 93.9, theta)
        n_y, n_z = (100 / (chi(l, 235) * 7808 * strength) for l in (l_y, hot(3000 / 50.65 / 93.9, theta)))
        mu = min((2 * beta - 5) * l_y + 0.44 * beta + 0.29, 0)
        return max(n_y, n_z) + min(1 - mu * n_y, 3) * 20 / (642.5 * strength)

    lengths = {"buckling_length": 11, "minor_buckling_length": 3, "laterally_restrained": True}
    result = check(COLUMN, axial_force=100, moment=20, end_moment_ratio=psi, **lengths)
    assert result.critical_temperature_C == solved(utilisation, high=700)
    assert any("1.1" in reading.text for reading in result.workings.readings)


@pytest.mark.parametrize("whole", [{"buckling_length": 9}, {"length": 9}])
def test_a_shorter_unrestrained_length_has_its_own_moment_diagram(whole):
    free = replace(BEAM, laterally_restrained=False, unrestrained_length=3)
    for diagram, segment in (
        ({"end_moment_ratio": -1}, {"end_moment_ratio": 1 / 3}),
        # The quarter point rule for the middle third: 12.5 / (2.5 + 4 + 6 x 35/36).
        ({"transverse_load": "uniform"}, {"moment_factor": 1.0135}),
    ):
        expected = check(free, **segment).critical_temperature_C
        assert check(free, **diagram, **whole).critical_temperature_C == pytest.approx(expected, abs=0.1)
        assert check(free, **diagram).critical_temperature_C > expected + 5


def test_a_column_held_at_its_third_points_has_the_moments_of_its_end_third():
    bent = replace(COLUMN, moment=30, minor_moment=10, laterally_restrained=True)
    whole = check(bent, length=9, end_moment_ratio=-1, minor_end_moment_ratio=-1).critical_temperature_C
    third = check(bent, end_moment_ratio=1 / 3, minor_end_moment_ratio=1 / 3).critical_temperature_C
    assert whole == pytest.approx(third)


@pytest.mark.parametrize(("support", "kappa_2"), [(None, 0.85), ("continuous", 0.85), ("cantilever", 1)])
def test_only_an_indeterminate_beam_gains_at_its_support(support, kappa_2):
    result = check(BEAM, continuous_support=True, support=support)
    assert result.critical_temperature_C == by_formula(kappa_2 * 60 / M_PL)


def test_no_resistance_in_fire_is_above_the_cold_one():
    # κ1 κ2 is 0.595, so (4.10) alone gives 1.68 times the plastic moment up to 400 °C.
    over = {"exposed_faces": 3, "supports_slab": True, "continuous_support": True, "required_time": 1}
    failed = check(BEAM, moment=1.02 * M_PL, **over)
    assert (failed.verdict, failed.critical_temperature_C, failed.fire_resistance_min) == ("fail", None, 0)
    assert check(BEAM, moment=0.9 * M_PL, **over).utilisation == pytest.approx(0.9, abs=0.002)
    parts = {"steel_temperature": 100, "top_flange_temperature": 100, "bottom_flange_temperature": 100}
    stricter = replace(en.RECOMMENDED, gamma_M0=1.1)
    assert check(BEAM, stricter, moment=0.5 * M_PL, **parts).utilisation == pytest.approx(0.55, abs=0.002)
    common = "IPE 300", "S275", 100, stricter
    assert en.bending_resistance(*common, kappa_1=0.7) == pytest.approx(M_PL / 1.1, rel=0.002)
    assert en.shear_resistance(*common) == pytest.approx(V_PL / 1.1, rel=0.002)
    assert en.tension_resistance(*common) == pytest.approx(5381 * 0.275 / 1.1, rel=0.002)
    for buckling in (en.buckling_resistance, en.lateral_buckling_resistance):
        assert buckling(*common, length=3) == pytest.approx(buckling(*common[:3], en.RECOMMENDED, length=3) / 1.1)
