from dataclasses import replace

import pytest

from exap.calculation.exhibits import Table
from exap.calculation.parameters import Tables
from exap.design import en1993_1_2 as en
from exap.design.en1993_1_2.joints.check import check_joints
from exap.design.en1993_1_2.joints.inputs import JOINTS, Joint
from exap.design.en1993_1_2.national import NATIONAL, NationalChoice
from exap.design.member import Member
from exap.design.results import MemberResult
from exap.errors import InputError
from exap.inputs.files import DiskFiles
from exap.inputs.workbook import Book
from exap.jobs.check import run
from tests.books import rows, write_book

BOARDED = {"encasement": "box", "protection_thickness": 10, "protection_conductivity": 0.2, "required_time": 30}
BEAM = Member(
    name="Beam", type="beam", section="533x210x122 UB", grade="S275", exposed_faces=3, supports_slab=True, **BOARDED
)
COLUMN = Member(name="Column", type="column", section="203x203x60 UC", grade="S355", **BOARDED)
BOLTS = {"bolts": 12, "bolt_size": "M20", "bolt_grade": 8.8, "plate_grade": "S275", "plate_thickness": 12}
BOLTS |= {"end_distance": 40, "edge_distance": 30, "pitch": 70, "gauge": 140}
FILLET = {"weld": "fillet", "throat": 5.6, "weld_length": 828}
OFFICE = Joint(
    name="End plate", members="Beam; Column", shear=188, shear_factor=0.8, shear_area=4915, **BOLTS, **FILLET
)
COMPARED = Joint(
    name="J",
    members="Beam;Column",
    method="comparison",
    protection_thickness=10,
    utilisation=0.6,
    member_utilisation=0.6,
    sound_cold=True,
)


def check(joint, national="recommended", beam=BEAM, **beam_result):
    assert not list(joint.check())
    tables = Tables({"Joints": (joint,), NATIONAL.name: (NationalChoice(base=national),)})
    first = {"name": "Beam", "code": "EN 1993-1-2", "verdict": "pass", "temperature_C": 350}
    results = [MemberResult(**first | one) for one in (beam_result, {"name": "Column", "temperature_C": 404})]
    (result,) = check_joints(tables, [beam, COLUMN], results)
    assert all(step.equation.expression for step in result.workings.steps if step.equation)
    return result


def parts(result, column=4):
    (found,) = (item for item in result.workings.items if isinstance(item, Table))
    return {row[0]: row[column] for row in found.rows}


def test_the_office_example():
    result = check(OFFICE, "UK")
    assert (result.verdict, result.temperature_C) == ("pass", 350)
    # Printed: 948 kN; at least 101 kN a bolt, cold; 971 kN without the 1.25 of its own formula; 752 kN.
    expected = [948, 12 * 101 * 0.839 * 1.25, 971 * 1.25, 752]
    assert list(parts(result).values()) == pytest.approx(expected, rel=0.003)
    assert result.utilisation == pytest.approx(188 / 752, rel=0.001)
    # The bolts need k_b = 188 / (12 x 0.8 x 94.08 x 1.25) = 0.1665.
    assert result.critical_temperature_C == pytest.approx(600 + 100 * (0.22 - 0.1665) / 0.12, abs=0.1)


def test_by_default_the_joint_is_as_hot_as_any_member():
    assert check(OFFICE).temperature_C == 404


def bare_beam(**more):
    common = {"type": "beam", "section": "533x210x122 UB", "grade": "S275", "laterally_restrained": True}
    return en.Member(name="Beam", exposed_faces=3, supports_slab=True, moment=352, **common, **more)


@pytest.mark.parametrize("minutes", [15, 30, 120])
def test_time_to_failure(minutes):
    # The office beam reaches 669 °C at 22.7 min, and there k_b = 0.1372.
    joint = replace(OFFICE, members="Beam", shear=0.1372 * 12 * 0.8 * 94.08 * 1.25)
    result = en.check_joint(joint, en.UK, [bare_beam(required_time=minutes)])
    assert (result.critical_temperature_C, result.fire_resistance_min) == pytest.approx((669, 22.7), abs=0.1)
    assert result.verdict == ("pass" if minutes < 22 else "fail")


def test_a_joint_has_no_time_without_its_heating_and_none_left_if_it_fails_cold():
    joint = replace(OFFICE, members="Beam")
    assert en.check_joint(joint, en.UK, [bare_beam(steel_temperature=500)]).fire_resistance_min is None
    assert en.check_joint(replace(joint, shear=900), en.UK, [bare_beam(required_time=15)]).fire_resistance_min == 0


def test_a_joint_heated_on_its_own_takes_the_fire_given_to_the_library():
    joint = replace(OFFICE, members="Beam", heating="section factor", section_factor=300, protection_thickness=0)
    steady = en.measured_fire("Void", [0, 1, 120], [20, 500, 500])
    result = en.check_joint(joint, en.UK, [bare_beam(required_time=120, fire="Void")], fires=[steady])
    assert (result.verdict, result.temperature_C) == ("pass", pytest.approx(500, abs=0.01))


def test_a_curve_that_ends_while_the_joint_heats_proves_nothing():
    cover = {"protection_thickness": 30, "protection_conductivity": 0.1}
    joint = replace(OFFICE, members="Beam", heating="section factor", section_factor=100, **cover)
    short = en.measured_fire("Short", [0, 10, 20], [20, 900, 700])
    result = en.check_joint(joint, en.UK, [bare_beam(fire="Short")], fires=[short])
    assert (result.verdict, result.in_scope) == ("fail", False)


def test_in_a_fire_that_decays_the_joint_takes_the_peak(tmp_path):
    beam = {"Name": "B", "Type": "beam", "Section": "IPE 300", "Grade": "S355", "Laterally restrained": "yes"}
    beam |= {"Moment in fire": 10, "Fire": "Burnout", "Required time": 200}
    # 90 min at 700 °C brings bare steel to 700 °C, and it is cold again by the end.
    points = [(0, 20), (1, 700), (90, 700), (91, 20), (200, 20)]
    curve = [{"Fire": "Burnout", "Time": time, "Gas temperature": theta} for time, theta in points]
    joint = {"Name": "J", "Members": "B", "Tension in fire": 100, "Bolts": 2, "Bolt size": "M20", "Bolt grade": 8.8}
    sheets = {"Members": rows([beam]), "Fire curves": rows(curve), "Joints": rows([joint])}
    _, result = run(DiskFiles(write_book(tmp_path / "decay.xlsx", sheets))).members
    assert (result.temperature_C, result.verdict) == (pytest.approx(700, abs=0.5), "fail")


@pytest.mark.parametrize(
    ("section", "height", "share"),
    [("IPE 400", 200, 0.88 * 0.85), ("IPE 500", 250, 0.88), ("IPE 500", 500, 0.88 * 0.8), ("IPE 400", 0, 0.88)],
)
def test_temperature_over_the_depth(section, height, share):
    joint = replace(OFFICE, heating="over the depth", bolt_height=height)
    found = parts(check(joint, beam=replace(BEAM, section=section), temperature_C=600), column=2)
    assert (found["Bolts in shear"], found["Fillet welds"]) == pytest.approx((600 * share, 528))


def test_a_joint_heated_by_its_own_section_factor():
    bare = replace(OFFICE, heating="section factor", section_factor=75.5, protection_thickness=0)
    assert check(bare).temperature_C == pytest.approx(737.4, abs=1)  # As the office beam, with its shadow effect.
    assert 350 < check(replace(bare, section_factor=84, protection_thickness=10)).temperature_C < 450


def test_shear_with_tension_and_slip():
    joint = Joint(name="J", temperature=500, shear=500, tension=900, category="slip-resistant", **BOLTS)
    long = 1 - (5 * 70 - 15 * 20) / (200 * 20)  # Six rows.
    result, shear, tension = check(joint), long * 12 * 0.6 * 800 * 0.245 * 0.55, 12 * 0.9 * 800 * 0.245 * 0.55
    assert (parts(result)["Bolts in shear"], parts(result)["Bolts in tension"]) == pytest.approx((shear, tension))
    assert result.utilisation == pytest.approx(500 / shear + 900 / (1.4 * tension))
    assert result.verdict == "fail"


@pytest.mark.parametrize(("theta", "k"), [(400, 1), (700, 0.23), (750, 0.102)])
def test_butt_welds(theta, k):
    weld = {"weld": "butt", "throat": 20, "weld_length": 200, "plate_grade": "S355"}
    result = check(Joint(name="J", temperature=theta, tension=100, **weld))
    assert result.utilisation == pytest.approx(100 / (4 * 345 * k))


@pytest.mark.parametrize(
    ("changes", "options", "in_scope", "reason"),
    [
        ({"shear": 800}, {}, True, "already fails at 20 °C"),
        ({"temperature": 1000}, {}, True, "no strength left"),
        ({"protection_thickness": 5}, {}, True, "less than the 10 mm"),
        ({"heating": "over the depth"}, {"national": "UK"}, False, "UK National Annex"),
        ({"heating": "bottom flange", "members": "Column; Beam"}, {}, False, "concrete floor"),
        ({}, {"temperature_C": None}, False, "no calculated temperature"),
        ({}, {"beam": replace(BEAM, grade="1.4301")}, False, "stainless"),
    ],
)
def test_joints_that_fail_say_why(changes, options, in_scope, reason):
    result = check(replace(OFFICE, **changes), **options)
    assert (result.verdict, result.in_scope) == ("fail", in_scope)
    assert reason in result.reason


@pytest.mark.parametrize(
    ("changes", "options", "verdict"),
    [
        ({}, {}, "pass"),
        ({"protection_thickness": 5, "protection_conductivity": 0.1}, {}, "pass"),
        ({"protection_thickness": 5, "protection_conductivity": 0.11}, {}, "fail"),
        ({"protection_thickness": 0}, {}, "fail"),
        ({"protection_thickness": 0}, {"beam": replace(BEAM, encasement=None)}, "pass"),
        ({"utilisation": 0.61}, {}, "fail"),
        ({"sound_cold": False}, {}, "fail"),
        ({}, {"verdict": "fail"}, "fail"),
        ({}, {"temperature_C": None}, "fail"),
    ],
)
def test_comparison_with_the_members(changes, options, verdict):
    assert check(replace(COMPARED, **changes), **options).verdict == verdict


@pytest.mark.parametrize(
    ("changes", "options", "message"),
    [
        ({"members": "Bean"}, {}, "Did you mean"),
        ({}, {"beam": replace(BEAM, required_time=60)}, "differ"),
        ({}, {"code": "BS 5950-8"}, "BS 5950-8"),
    ],
)
def test_faulty_links(changes, options, message):
    with pytest.raises(InputError, match=message):
        check(replace(OFFICE, **changes), **options)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"end_distance": 26}, "26.4 mm"),
        ({"bolt_grade": 9.9}, "not a bolt grade"),
        ({"throat": None}, "Weld throat"),
        ({"bolt_height": 100}, "has no part"),
        ({"shear": None}, "no force"),
    ],
)
def test_rows_that_contradict_themselves(changes, message):
    (problem,) = replace(OFFICE, **changes).check()
    assert message in problem.message


def test_from_a_workbook(tmp_path):
    row = {"Name": "Splice", "Method": "Annex D", "Temperature [°C]": 400, "Tension in fire [kN]": 100}
    row |= {"Bolts": 2, "Bolt size": 16, "Bolt grade": 10.9, "Bolt category": "E"}
    book = Book(DiskFiles(write_book(tmp_path / "joints.xlsx", {"Joints": rows([row])})))
    tables = book.read_all((JOINTS,))
    book.finish()
    assert check_joints(tables)[0].utilisation == pytest.approx(100 / (2 * 0.9 * 157 * 0.775))


LAP = Joint(
    name="J",
    temperature=500,
    shear=10,
    **BOLTS | {"bolts": 1, "pitch": None, "gauge": None, "end_distance": 90, "edge_distance": 50},
)
ONE_SHEAR, FU_D_T = 0.6 * 800 * 0.245 * 0.55, 410 * 20 * 0.012 * 0.55


@pytest.mark.parametrize(
    ("changes", "bolts"),
    [
        ({"bolts": 5, "pitch": 70}, 5),
        ({"bolts": 15, "pitch": 70}, 15 * 0.83),
        ({"bolts": 30, "pitch": 70}, 30 * 0.75),
        ({"bolts": 30, "pitch": 70, "gauge": 90}, 30 * 0.83),
        ({"bolts": 30, "pitch": 70, "gauge": 90, "rows": 5}, 30),
        ({"bolts": 15, "pitch": 70, "even_transfer": True}, 15),
        ({"bolts": 15, "pitch": 70, "shear_factor": 0.9}, 15 * 0.9 * 0.83),  # Packing, which 3.8 adds to.
        ({"bolts": 15, "pitch": 70, "shear_factor": 0.83}, 15 * 0.83),
        ({"bolts": 15, "pitch": 70, "shear_factor": 0.8}, 15 * 0.8),
        ({"bolt_size": "M12", "hole": 14}, 0.85 * 84.3 / 245),
    ],
)
def test_a_long_joint_has_its_reduction(changes, bolts):
    assert parts(check(replace(LAP, **changes)))["Bolts in shear"] == pytest.approx(bolts * ONE_SHEAR)


@pytest.mark.parametrize(
    ("changes", "times"),
    [
        ({}, 1.5),
        ({"bolts": 2, "gauge": 100}, 2 * 1.5),
        ({"bolts": 2, "pitch": 120}, 2 * 2.5),
        ({"shear_planes": 2}, 2.5),
        ({"shear_planes": 2, "hole": 24}, 0.8 * 2.5),
        ({"shear_planes": 2, "hole": 26}, 0.6 * 2.5),
        ({"hole": 24}, 0.8 * 1.5),
        ({"bearing_factor": 0.9}, 1.5),
        ({"bearing_factor": 0.5}, 0.5 * 2.5),
    ],
)
def test_single_laps_and_large_holes_bear_less(changes, times):
    assert parts(check(replace(LAP, **changes)))["Bolts in bearing"] == pytest.approx(times * FU_D_T)


def test_bolts_in_tension_punch_through_a_thin_plate():
    # Table 3.4 with a head of 30 mm: 0.6 π 30 x 4 x 410 = 92.7 kN, where the bolt holds 176 kN. k_b is 0.55.
    result = check(replace(LAP, shear=None, tension=60, plate_thickness=4))
    assert (result.verdict, result.utilisation) == ("fail", pytest.approx(60 / (92.74 * 0.55), rel=1e-3))


def test_a_beam_under_open_voids_has_no_gradient_for_its_joint():
    joint = replace(OFFICE, heating="over the depth")
    assert [check(joint, beam=replace(BEAM, voids_filled=filled)).in_scope for filled in (True, False)] == [True, False]


def test_with_uk_parameters_a_hotter_bare_member_heats_the_joint():
    beam = en.Member(
        name="Beam",
        type="beam",
        section="406x178x60 UB",
        grade="S355",
        exposed_faces=3,
        supports_slab=True,
        laterally_restrained=True,
        moment=150,
        **BOARDED,
    )
    column = en.Member(
        name="Column",
        type="column",
        section="305x305x283 UC",
        grade="S355",
        required_time=30,
        axial_force=2000,
        buckling_length=3,
    )
    boarded, bare = (result.temperature_C for result in en.check_members([beam, column], en.UK))
    assert en.check_joint(OFFICE, en.UK, [beam, column]).temperature_C == bare > boarded
    chosen = en.check_joint(replace(OFFICE, heating="bottom flange"), en.UK, [beam, column])
    assert chosen.temperature_C == boarded
    assert any("protected at the joint" in item.text for item in chosen.workings.assumptions)
