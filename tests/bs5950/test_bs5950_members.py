"""Members to BS 5950-8. Expected values are worked here from the standard and from tabulated section properties."""

from dataclasses import replace
from math import exp, log10, pi, sqrt

import pytest
from pytest import approx  # noqa: PT013

from exap import InputError
from exap.design import bs5950_8 as bs
from exap.thermal.fires import measured

FLOOR = {"type": "beam", "grade": "S275", "exposed_faces": 3, "supports_slab": True, "laterally_restrained": True}
# S = 3196 cm³ and py = 265, so Mc = 847 kNm; A = 155 cm²; T = 21.3 and t = 12.7 mm.
BEAM = bs.Member(name="B", section="533x210x122 UB", required_time=30, moment=240, **FLOOR)
# A = 76.4 cm², ry = 5.20 cm, Sx = 656, Sy = 305 and Zy = 201 cm³, u = 0.846, x = 14.1; T = 14.2 mm.
COLUMN = bs.Member(
    name="C", type="column", section="203x203x60 UC", grade="S355", required_time=15, axial_force=700, buckling_length=3
)
# Plates of 200 x 16 and 368 x 10 mm: A = 10080 mm², S = 1567360 mm³.
GIRDER = replace(BEAM, section="welded I", depth=400, width=200, web_thickness=10, flange_thickness=16)
TUBE = replace(COLUMN, section="CHS 200x5", axial_force=None, load_ratio=0.5, required_time=60)
TUBE_FACTOR = 1000 * 200 / (195 * 5)
TABLE = [
    bs.ThicknessEntry(product="P", time=60, section_factor=factor, temperature=theta, thickness=thickness)
    for factor, theta, thickness in [(200, 550, 20), (250, 550, 24), (400, 550, 30), (200, 620, 15), (200, 500, 26)]
]


def check(member, **changes):
    return bs.check_member(replace(member, **changes), thickness_table=TABLE)


def value(result, symbol):
    return [step.result.value for step in result.workings.steps if step.result.symbol == symbol][-1]


def perry(p_y, slenderness, eta):
    """The lesser root of (pE − p)(py − p) = η pE p."""
    p_E = pi**2 * 205000 / slenderness**2
    b = p_y + (1 + eta) * p_E
    return (b - sqrt(b * b - 4 * p_E * p_y)) / 2


def p_c(p_y, slenderness, a):
    return perry(p_y, slenderness, a * (slenderness - 0.2 * pi * sqrt(205000 / p_y)) / 1000)


def p_b(p_y, slenderness, u, x):
    equivalent = u * slenderness / (1 + 0.05 * (slenderness / x) ** 2) ** 0.25
    return perry(p_y, equivalent, 0.007 * (equivalent - 0.4 * pi * sqrt(205000 / p_y)))


@pytest.mark.parametrize(("moment", "limit", "verdict"), [(350.7, 675.8, "fail"), (240, 734.1, "pass")])
def test_beam(moment, limit, verdict):
    result = check(BEAM, moment=moment)
    assert result.load_ratio == approx(moment / 847, rel=1e-3)
    assert (result.critical_temperature_C, result.temperature_C) == approx((limit, 704.25), abs=0.1)
    assert (result.verdict, result.fire_resistance_min, result.utilisation > 1) == (verdict, None, verdict == "fail")


def test_unrestrained_channels_and_tubes():
    free = replace(BEAM, laterally_restrained=False, supports_slab=False, exposed_faces=4, moment=20)
    # 200x90x30 PFC: S = 291 cm³, ry = 2.88 cm, u = 0.952 and x = 12.9.
    M_b = p_b(275, 4000 / 28.8, 0.952, 12.9) * 291e-3
    assert value(check(free, section="200x90x30 PFC", unrestrained_length=4), "M_b") == approx(M_b, rel=0.01)
    # RHS 200x100x8, from its elastic critical moment: S = 282 cm³, Ix = 2230, Iy = 739 and J = 1800 cm⁴.
    M_cr = pi / 25_000 * 205_000 * sqrt(739e4 * 1800e4 / 2.6 / ((1 - 739 / 2230) * (1 - 1800 / (2.6 * 2230))))
    equivalent = pi * sqrt(205_000 * 282e3 / M_cr)
    M_b = perry(275, equivalent, 0.007 * (equivalent - 0.4 * pi * sqrt(205_000 / 275))) * 282e-3
    tube = replace(free, section="RHS 200x100x8")
    assert [value(check(tube, unrestrained_length=L), "M_b") for L in (5, 25)] == approx([77.55, M_b], rel=0.005)


def test_unrestrained_beam():
    free = {"laterally_restrained": False, "supports_slab": False, "exposed_faces": 4}
    M_b = p_b(265, 5000 / 46.7, 0.877, 27.6) * 3196e-3
    assert check(BEAM, unrestrained_length=5, **free).load_ratio == approx(240 / M_b, rel=4e-3)
    given = check(BEAM, buckling_moment=400, uniform_moment_factor=0.75, **free)
    assert (given.load_ratio, given.critical_temperature_C) == approx((0.45, 602.5))
    assert check(BEAM, buckling_moment=800, uniform_moment_factor=0.5, **free).load_ratio == approx(240 / 847, rel=1e-3)


def test_class_3_flange_and_minor_axis():
    assert check(BEAM, section="152x152x23 UC", moment=20).load_ratio == approx(20 / (275 * 0.164), rel=3e-3)
    assert check(BEAM, moment=None, minor_moment=30).load_ratio == approx(30 / (1.2 * 265 * 0.320), rel=3e-3)


def test_shear_can_set_the_load_ratio():
    assert check(BEAM, shear=500).load_ratio == approx(500e3 / (0.6 * 265 * 12.7 * 544.5))


def test_columns_and_ties():
    axial = 700e3 / (7640 * p_c(355, 3000 / 52.0, 5.5))
    result = check(COLUMN)
    assert result.load_ratio == approx(axial, rel=3e-3)
    assert result.critical_temperature_C == approx(655 - 400 * (axial - 0.3), abs=0.5)
    assert (result.temperature_C, result.verdict) == (approx(519.8), "pass")
    bent = replace(COLUMN, moment=20, minor_moment=5, laterally_restrained=False, unrestrained_length=3)
    moments = 20 / (p_b(355, 3000 / 52.0, 0.846, 14.1) * 0.656) + 5 / (355 * 0.201)
    assert check(bent).load_ratio == approx(axial + moments, rel=3e-3)
    assert check(bent, construction="continuous", uniform_moment_factor=0.6).load_ratio == approx(
        axial + 0.6 * moments, rel=3e-3
    )
    section = 700e3 / (7640 * 355) + 20 / (355 * 0.656) + 5 / (1.5 * 355 * 0.201)
    stocky = check(bent, construction="continuous", uniform_moment_factor=0.6, compressive_strength=355)
    assert stocky.load_ratio == approx(section, rel=3e-3)
    tie = check(bent, type="tie", laterally_restrained=True)
    assert (tie.load_ratio, tie.critical_temperature_C) == approx((section, 590 - 450 * (section - 0.4)), rel=3e-3)
    assert check(COLUMN, axial_force=None, construction="continuous, ratio 0.67").critical_temperature_C == approx(519)
    assert check(COLUMN, axial_force=None, load_ratio=0.5, buckling_length=4).critical_temperature_C == 545


@pytest.mark.parametrize(
    ("changes", "p_y", "radius", "a"),
    [
        ({"section": "CHS 200x5"}, 355, sqrt(200**2 + 190**2) / 4, 2.0),
        ({"section": "IPE 160"}, 355, 18.4, 3.5),
        ({"section": "356x406x340 UC"}, 335, 104.0, 8.0),
        ({"strut_curve": "a"}, 355, 52.0, 2.0),
        (
            {"section": "welded I", "depth": 200, "width": 200, "web_thickness": 10, "flange_thickness": 16},
            335,
            51.41,
            5.5,
        ),
    ],
)
def test_strut_curves(changes, p_y, radius, a):
    assert value(check(COLUMN, axial_force=50, **changes), "p_cy") == approx(p_c(p_y, 3000 / radius, a), rel=6e-3)


def test_a_hollow_section_takes_table_9_at_2_05_times_its_wall():
    assert check(BEAM, section="SHS 200x200x10", moment=50).temperature_C == approx(704)


def test_unfactored_loads():
    loads = [
        bs.Load(member="b", kind=kind, moment=moment, eaves=eaves)
        for kind, moment, eaves in [("dead", 100, None), ("office", 80, None), ("wind", 100, 9), ("wind", 50, 8)]
    ]
    assert value(bs.check_member(replace(BEAM, moment=None), loads=loads), "M_fx") == approx(173)


@pytest.mark.parametrize(
    ("member", "changes", "factor", "verdict"),
    [
        (BEAM, {"section": "610x305x238 UB", "moment": 1180}, 70, "pass"),
        (BEAM, {"section": "610x305x238 UB", "moment": 1200}, 70, "fail"),
        (BEAM, {}, 108, "fail"),
        (COLUMN, {"section": "356x406x393 UC"}, 47.5, "pass"),
        (COLUMN, {}, 158, "fail"),
        (COLUMN, {"infill": "blockwork"}, 61.3, "pass"),
    ],
)
def test_inherent_30_minutes(member, changes, factor, verdict):
    result = check(member, method="inherent", required_time=30, **changes)
    assert next(step for step in result.workings.steps if step.title == "Section factor").result.value == approx(
        factor, rel=0.02
    )
    assert (result.verdict, result.in_scope) == (verdict, True)


def test_a_failing_member_is_told_of_table_7():
    heavy = check(BEAM, section="610x305x238 UB", moment=1180)
    assert (heavy.verdict, "Table 7" in heavy.reason) == ("fail", True)
    assert "Table 7" not in check(BEAM, moment=400).reason


BOARDED = replace(BEAM, moment=None, load_ratio=0.6, required_time=60, encasement="box", product="P")
SPRAYED = replace(TUBE, encasement="contour", product="P", protection_type="cementitious spray")


@pytest.mark.parametrize(
    ("member", "changes", "least"),
    [
        (BOARDED, {}, 20),
        (BOARDED, {"stays_intact": True}, 15),
        (BOARDED, {"castellated": True}, 24),
        (SPRAYED, {}, 24 * (1 + TUBE_FACTOR / 1000)),
        (SPRAYED, {"section": "CHS 150x3.5"}, 30 * 1.25),
        (SPRAYED, {"section": "CHS 150x3.5", "bracing": True}, 20 * 1.2),
        (SPRAYED, {"protection_type": "board", "encasement": "box"}, 24),
        (SPRAYED, {"protection_type": "intumescent", "tested_on": "this kind of section"}, 24),
        (
            SPRAYED,
            {"protection_type": "other passive", "infill": "concrete"},
            24 * (0.69 - 0.14 * (TUBE_FACTOR - 200) / 60),
        ),
    ],
)
def test_thickness_from_a_table(member, changes, least):
    assert check(member, **changes).least_thickness_mm == approx(least, abs=1e-3)
    verdicts = [check(member, protection_thickness=least + more, **changes).verdict for more in (0.001, -0.1)]
    assert verdicts == ["pass", "fail"]


def test_a_tapered_member_takes_its_greatest_section_factor():
    result = check(GIRDER, encasement="box", product="P", required_time=60, end_depths=(300, 700), moment=100)
    assert value(result, "A_m/V") == approx(1000 * (200 + 1400) / (6400 + 6680))


def test_a_tapered_member_has_the_capacity_of_its_shallowest_section():
    assert check(GIRDER, end_depths=(300, 700)).load_ratio == approx(240e6 / (275 * (3200 * 284 + 10 * 134**2)))
    assert check(GIRDER, end_depths=(300, 700), moment_capacity=600).load_ratio == 0.4
    tie = {"type": "tie", "moment": None, "axial_force": 1600, "required_time": 15}
    assert check(GIRDER, **tie).verdict == "pass"
    tapered = check(GIRDER, **tie | {"end_depths": (200,)})
    assert (tapered.load_ratio, tapered.verdict) == (approx(1600e3 / (275 * 8080)), "fail")
    assert "web of Class 1 or 2" in check(GIRDER, end_depths=(1200,), method="moment capacity").reason


@pytest.mark.parametrize(
    ("ratio", "thickness", "verdict"),
    [(0.6, None, "pass"), (0.6, 15, "fail"), (0.7, None, "fail"), (0.7, 26, "pass"), (0.8, 26, "fail")],
)
def test_connections(ratio, thickness, verdict):
    # At 0.7 the limit is 540 °C, so the table's entry for 500 °C applies.
    result = check(BOARDED, protection_thickness=20, connection_ratio=ratio, connection_thickness=thickness)
    assert (result.verdict, result.unused_inputs) == (verdict, ())


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"wall_allowance": 75}, "pass"),
        ({"wall_allowance": 74}, "fail"),
        ({"wall_allowance": 40, "deflection": 40}, "pass"),
        ({"wall_takes_load": True}, "pass"),
    ],
)
def test_wall_below(changes, verdict):
    assert check(BEAM, wall_span=7.5, **changes).verdict == verdict


@pytest.mark.parametrize(
    ("changes", "k_r"),
    [
        ({}, 0.460),
        ({"strain": 2}, 0.474),
        ({"encasement": "box"}, 0.378),
        ({"encasement": "box", "stays_intact": True}, 0.460),
    ],
)
def test_uniform_moment_capacity(changes, k_r):
    result = check(GIRDER, method="moment capacity", steel_temperature=600, moment=190, **changes)
    assert value(result, "M_cf") == approx(k_r * 275 * 1.56736)
    assert result.verdict == ("pass" if k_r > 0.4408 else "fail")


def test_non_uniform_moment_capacity():
    top, web, bottom = 3200 * 275 * 0.956, 10 * 275 * 0.460, 3200 * 275 * 0.223
    total = top + 368 * web + bottom
    axis = 16 * total / 2 / top  # In the top flange.
    moment = top / 16 * (axis**2 + (16 - axis) ** 2) / 2 + 368 * web * (200 - axis) + bottom * (392 - axis)
    temperatures = {"top_flange_temperature": 400, "steel_temperature": 600, "bottom_flange_temperature": 700}
    result = check(GIRDER, method="moment capacity", moment=150, **temperatures)
    assert (value(result, "M_cf"), result.critical_temperature_C) == (approx(moment / 1e6), None)


def test_moment_capacity_from_table_10():
    # At 15 min the flanges are at 496 °C and the web at 596 °C.
    expected = 275 * (3200 * 384 * (0.756 + 0.142 * 4 / 50) + 10 * 368**2 / 4 * (0.460 + 0.152 * 4 / 50)) / 1e6
    beam = replace(GIRDER, method="moment capacity", required_time=15)
    assert value(check(beam), "M_cf") == approx(expected)
    # The hot web carries 0.6 x 275 x 3680 x 0.472 = 286.7 kN.
    assert [check(beam, shear=shear).verdict for shear in (172, 173)] == ["pass", "fail"]
    assert [check(beam, shear=shear, shear_with_moment=False).verdict for shear in (286, 287)] == ["pass", "fail"]


COMPOSITE = replace(GIRDER, method="moment capacity", shear_connection=1, slab_depth=130, steel_temperature=650)


def test_composite_moment_capacity():
    slab = {"deck_depth": 50, "slab_width": 3000, "cube_strength": 30}
    steel, per_mm = 10080 * 275, 0.45 * 30 * 3000
    full = steel * (130 + 200 - steel / per_mm / 2) / 1e6
    result = check(COMPOSITE, **slab)
    assert (value(result, "M_c"), value(result, "M_cf")) == approx((full, full * 0.337 / 0.9))
    force = 0.6 * steel
    flange = (steel - force) / 2
    partial = (steel * 330 - force**2 / per_mm / 2 - 2 * flange * (130 + flange / (200 * 275) / 2)) / 1e6
    assert value(check(COMPOSITE, shear_connection=0.6, **slab), "M_cf") == approx(partial * 0.337 / 0.82)
    given = check(COMPOSITE, moment_capacity=900, moment=474)
    assert (given.critical_temperature_C, given.verdict) == (approx(600), "fail")


def test_a_buckling_length_serves_a_beam_or_column_with_no_unrestrained_length():
    beam = check(BEAM, laterally_restrained=False, buckling_length=5)
    assert (beam.load_ratio, beam.unused_inputs) == (
        approx(240 / (p_b(265, 5000 / 46.7, 0.877, 27.6) * 3.196), rel=4e-3),
        (),
    )
    column = check(COLUMN, moment=20, laterally_restrained=False)
    assert value(column, "M_b") == approx(p_b(355, 3000 / 52, 0.846, 14.1) * 0.656, rel=4e-3)


def test_a_member_beyond_table_8_still_has_its_design_temperature():
    result = check(BEAM, moment=600)
    assert (result.verdict, result.critical_temperature_C, result.temperature_C) == ("fail", None, approx(704.25))


def test_a_web_thinner_than_table_10_is_as_hot_as_the_furnace():
    result = check(GIRDER, web_thickness=5, method="moment capacity", moment=20)
    assert (value(result, "θ_w"), result.verdict) == (approx(20 + 345 * log10(241)), "pass")


def test_the_class_of_a_web_can_be_stated():
    beam = replace(GIRDER, method="moment capacity", steel_temperature=500, moment=100)
    assert [check(beam, web_thickness=3.6, compact_web=one).verdict for one in (None, True)] == ["fail", "pass"]
    assert not check(beam, compact_web=False).in_scope


def test_a_stocky_beam_under_a_slab_is_heated_as_its_bottom_flange():
    # 300 x 12 flanges: 170.6 1/m alone, where the section on 3 faces has 143 1/m.
    theta = 20.0
    for step in range(15 * 12):
        gas = 20 + 345 * log10(8 * (step + 0.5) / 12 + 1)
        flux = 25 * (gas - theta) + 0.7 * 5.67e-8 * ((gas + 273) ** 4 - (theta + 273) ** 4)
        theta += 614 / 3.6 * flux * 5 / (7850 * c_a(theta))
    beam = replace(GIRDER, depth=200, width=300, flange_thickness=12, moment=None, load_ratio=0.6, required_time=15)
    result = check(beam, heating="calculation")
    assert (result.temperature_C, result.verdict) == (approx(theta, abs=2.5), "fail")


def c_a(theta):
    if theta < 600:
        return 425 + 0.773 * theta - 1.69e-3 * theta**2 + 2.22e-6 * theta**3
    return 721 + 5371 / (738 - theta) if theta < 735 else 605 + 7624 / (theta - 731) if theta < 900 else 650


def test_bare_steel_in_a_natural_fire():
    theta = peak = 20.0
    for step in range(720):
        gas = 20 + 830 * (1 - abs(step * 5 - 1200) / 1200) if step < 480 else 20
        flux = 35 * (gas - theta) + 0.7 * 5.67e-8 * ((gas + 273) ** 4 - (theta + 273) ** 4)
        theta += 1380 / 10.08 * flux * 5 / (7850 * c_a(theta))
        peak = max(peak, theta)
    fire = measured("Room", (0, 20, 40, 60), (20, 850, 20, 20), convection=35)
    beam = replace(GIRDER, fire="Room", required_time=None, method="moment capacity")
    light, heavy = bs.check_members([replace(beam, moment=moment) for moment in (60, 150)], fires=[fire])
    assert light.temperature_C == approx(peak, abs=0.5)
    assert (light.verdict, heavy.verdict) == ("pass", "fail")
    assert value(light, "M_cf") == approx(bs.retention_factor("steel", peak, 1.5) * 431.0, rel=5e-3)


def test_protected_steel_is_heated_with_this_codes_specific_heat():
    def hottest(thickness):
        theta, factor = 20.0, 1000 / 10.08
        for step in range(90 * 12):
            gas, after = (20 + 345 * log10(8 * at / 12 + 1) for at in (step, step + 1))
            heat = 7850 * c_a(theta)
            phi = 800 * 1700 * thickness / 1000 * factor / heat
            rise = 200 * factor / thickness * (gas - theta) * 5 / heat / (1 + phi / 3)
            theta += max(rise - (exp(phi / 10) - 1) * (after - gas), 0)
        return theta

    board = {"protection_conductivity": 0.2, "protection_density": 800, "protection_specific_heat": 1700}
    beam = replace(GIRDER, moment=None, load_ratio=0.3, required_time=90, encasement="box", **board)
    assert check(beam, protection_thickness=10).temperature_C == approx(hottest(10), abs=0.5)
    least = check(beam, connection_ratio=0.5)
    assert hottest(least.least_thickness_mm) <= 700 < hottest(least.least_thickness_mm - 0.1)
    assert hottest(value(least, "t")) <= 625 < hottest(value(least, "t") - 0.1)


@pytest.mark.parametrize(
    ("member", "changes", "message"),
    [
        (BEAM, {"moment": 600}, "Table 8, which covers 0.1 to 0.7"),
        (BEAM, {"grade": "S460"}, "Table 1, which covers S275 to S355"),
        (BEAM, {"shear": 700}, "low shear"),
        (BEAM, {"axial_force": 10}, "no axial force"),
        (BEAM, {"voids_filled": False}, "voids"),
        (BEAM, {"exposed_faces": 2}, "3 or 4 faces"),
        (BEAM, {"section": "IPE 80", "moment": 1}, "Table 10, which covers 6 to 40 mm"),
        (BEAM, {"fire": "hydrocarbon", "heating": "tables"}, "standard fire"),
        (BEAM, {"method": "inherent", "required_time": 31}, "Table 7, which gives 30 min"),
        (BEAM, {"method": "moment capacity", "laterally_restrained": False}, "laterally restrained"),
        (GIRDER, {"method": "moment capacity", "web_thickness": 3.6}, "web of Class 1 or 2"),
        (BEAM, {"method": "moment capacity", "required_time": 1440}, "Table 1, which covers 20 to 1300 °C"),
        (GIRDER, {"width": 500}, "Class 4"),
        (COMPOSITE, {"shear_connection": 0.39}, "40 to 100 %"),
        (COMPOSITE, {"depth": 500}, "less than 500 mm"),
        (COMPOSITE, {"slab_depth": 120}, "more than 120 mm"),
        (COLUMN, {"buckling_length": 9.5, "axial_force": 50}, "Table 8, which covers 0 to 180"),
        (COLUMN, {"section": "406x140x39 UB", "buckling_length": 1}, "Class 4"),
        (COLUMN, {"method": "moment capacity"}, "for beams"),
        (COLUMN, {"type": "tie", "section": "flat 200x30"}, "Table 9 covers"),
        (TUBE, {"infill": "concrete"}, "8.6.1"),
        (SPRAYED, {"protection_type": "intumescent"}, "8.3.3.4"),
        (SPRAYED, {"tested_on": "filled I or H sections"}, "8.3.3.4"),
        (
            SPRAYED,
            {"protection_type": "intumescent", "tested_on": "this kind of section", "infill": "concrete"},
            "8.6.2",
        ),
        (SPRAYED, {"section": "CHS 150x3", "infill": "concrete"}, "Table 11, which covers 50 to 300 1/m"),
        (BOARDED, {"castellated": True, "encasement": "contour", "protection_type": "intumescent"}, "8.3.3.3"),
        (BOARDED, {"required_time": 90}, "no entry"),
    ],
)
def test_outside_the_rules(member, changes, message):
    result = check(member, **changes)
    assert (result.verdict, result.in_scope) == ("fail", False)
    assert message in result.reason
    assert result.workings.findings


@pytest.mark.parametrize(
    ("member", "changes", "message"),
    [
        (BEAM, {"moment": None}, "'Moment in fire' is not given"),
        (BEAM, {"moment": -1}, "from 0 to"),
        (BEAM, {"load_ratio": 0.5}, "not both"),
        (BEAM, {"laterally_restrained": None}, "Laterally restrained"),
        (BEAM, {"castellated": True}, "'Moment capacity' is not given"),
        (BEAM, {"strain": 1}, "0.5, 1.5 or 2"),
        (BEAM, {"wall_span": 5}, "Wall movement allowance"),
        (COLUMN, {"buckling_length": None}, "Buckling length"),
        (COLUMN, {"shear_connection": 1}, "only for a beam"),
        (SPRAYED, {"protection_type": None}, "Protection type"),
    ],
)
def test_unusable_input(member, changes, message):
    with pytest.raises(InputError, match=message):
        check(member, **changes)


def test_an_input_with_no_part_is_named():
    result = check(BEAM, strain=2, compressive_strength=200)
    assert result.unused_inputs == ("Strain", "Compressive strength")
    assert "'Strain'" in result.reason
    known = check(BEAM, encasement="box", protection_thickness=10, steel_temperature=500)
    assert known.unused_inputs == ("Protection thickness",)


def test_no_capacity_in_fire_is_above_the_cold_one():
    # 8.4.4.2 alone gives 1/0.9 of the cold capacity while the steel is cool.
    result = check(COMPOSITE, moment_capacity=900, moment=450, steel_temperature=100)
    assert result.utilisation == approx(0.5)
    assert check(COMPOSITE, moment_capacity=900, moment=920, steel_temperature=100).verdict == "fail"
