"""A beam that names its section, slab and protection, with its heating fitted to the tests."""

from pathlib import Path

import pytest

import exap
from exap.calculation.remedies import Enter
from exap.errors import InputError
from exap.thermal.fires import nominal
from exap.thermal.lumped import Protected, heat
from tests.books import rows
from tests.composite.annex_d import open_topics, step
from tests.composite.floor_beam import TEST, FloorBeam

LONGER = {"Span [m]": 9, "Beam spacing [m]": 3}


@pytest.fixture
def book(tmp_path):
    book = FloorBeam(tmp_path)
    book.target |= LONGER
    return book


def steel(target):
    return step(target, "θ_a")


def test_an_ordinary_job_is_extended_at_the_first_run():
    result = exap.assess(Path(__file__).parents[2] / "reference_tests" / "composite-floor-beam.xlsx")
    assert [target.verdict for target in result.targets] == ["extended", "extended"]
    assert not result.draft
    widths = [(row.tested, row.assessed, row.changed) for row in result.targets[0].changes if row.label == "Slab width"]
    assert widths == [("1000 mm", "4000 mm", True)]


def test_the_tested_section_has_its_measured_temperatures_and_their_plastic_moment(book):
    target = book.assess()
    assert steel(target) == pytest.approx([450, 580, 580], abs=0.1)
    # k_y is 0.89 and 0.532. All the steel is in tension, against a block some 25 mm deep.
    flange, web = 180 * 13.5 * 0.3905, 8.6 * 373 * 0.3905
    forces = {136.75: 0.89 * flange, 330: 0.532 * web, 523.25: 0.532 * flange}
    expected = sum(force * (depth - 13.5) for depth, force in forces.items()) / 1e3
    assert (target.verdict, target.calculated_resistance_kNm) == ("extended", pytest.approx(expected, rel=0.005))


def test_the_fit_recovers_a_conductivity_and_carries_it_to_a_lighter_section(book):
    def theta(factor, minutes):
        return float(heat(Protected(factor, 16, 0.1), nominal(), minutes).temperature)

    # A boxed IPE 400 has (2 × 400 + 180)/8068 mm, and an IPE 330 (2 × 330 + 160)/5983 mm, without fillets.
    book.tests["T1"] |= {"Encasement": "box", "Applied moment [kNm]": 500}
    book.readings["T1"] = {time: (None, None, theta(121.5, time)) for time in (30, 66)}
    book.target["Section"] = "IPE 330"
    target = book.assess()
    assert step(target, "g_ref")[-1] * 0.016 / 121.5 == pytest.approx(0.1, rel=0.005)
    assert steel(target)[-1] == pytest.approx(theta(137.1, 60), abs=1.5)
    # A heavier section, (2 × 500 + 200)/11174 mm, gets less than the whole gain.
    book.target["Section"] = "IPE 500"
    assert theta(107.4, 60) + 8 < steel(book.assess())[-1] < theta(121.5, 60)


def test_a_class_that_no_test_reached_has_a_margin_for_scatter(book):
    def theta(conductivity, minutes):
        return float(heat(Protected(150, 16, conductivity), nominal(), minutes).temperature)

    book.tests["T1"]["Fire resistance [min]"] = 55
    book.readings["T1"] = {55: (450, theta(0.12, 55), theta(0.12, 55))}
    assert steel(book.assess())[-1] == pytest.approx(theta(0.12 * (60 / 55) ** 0.5 * 1.1, 60), abs=1.5)


def test_the_hottest_specimen_counts_even_if_it_ended_sooner(book):
    book.tests["T2"] = TEST | {"Fire resistance [min]": 50, "Failure mode": "none"}
    book.readings["T2"] = {50: (440, 570, 570)}
    assert steel(book.assess())[-1] > 630


def test_a_test_without_thermocouples_is_carried_over_by_its_load(book):
    book.readings, book.tests["T1"]["Fire resistance [min]"] = {}, 60
    book.target = {"Classification": "R 60", "Span [m]": 6.2}
    target = book.assess()
    assert (target.verdict, target.modelling_factor) == ("extended", pytest.approx(0.9))
    assert target.moment_resistance_kNm == pytest.approx(420, rel=0.03)


def test_bare_steel_gains_nothing_before_its_first_reading(book):
    bare = dict.fromkeys(("Protection", "Protection thickness [mm]", "Stickability evidence"))
    book.tests["T1"] |= bare | {"Fire resistance [min]": 40, "Applied moment [kNm]": 180}
    book.readings["T1"], book.target["Classification"] = {40: (589, 740, 758)}, "R 15"
    assert steel(book.assess()) == pytest.approx([589, 740, 758], abs=0.1)


def test_readings_that_end_early_do_not_reach_the_class(book):
    book.readings["T1"] = {30: book.readings["T1"][30]}
    assert book.assess().refused_by == ("D.2.9",)


@pytest.mark.parametrize(
    ("thickness", "topics"), [(20, set()), (14, {"protection thickness"}), (26, {"protection thickness"})]
)
def test_a_thickness_is_covered_between_the_tested_ones(book, thickness, topics):
    book.tests["T2"] = TEST | {"Protection thickness [mm]": 24, "Fire resistance [min]": 95}
    book.readings["T2"] = {60: (320, 440, 440), 95: (480, 610, 610)}
    book.target["Protection thickness [mm]"] = thickness
    assert open_topics(book.assess()) == topics


@pytest.mark.parametrize(
    ("change", "topic"),
    [
        ({"Section": "IPE 160"}, "section factor"),
        ({"Section factor [1/m]": 260}, "section factor"),
        ({"Protection conductivity [W/mK]": 0.3}, "protection conductivity"),
        ({"Encasement": "box"}, "encasement"),
        ({"Rib height [mm]": 50}, "rib height"),
    ],
)
def test_changes_that_the_fit_does_not_cover(book, change, topic):
    book.target |= change
    assert topic in open_topics(book.assess())


def test_a_bare_target_is_not_extended_from_protected_tests(book):
    book.target["Protection"] = "none"
    assert "4.3" in book.assess().refused_by


@pytest.mark.parametrize(
    ("tested", "change", "entries"),
    [
        (
            dict.fromkeys(("Stud diameter [mm]", "Stud height [mm]", "Connector spacing [mm]")),
            {},
            {"Stud diameter": 19, "Stud height": 100, "Connector spacing": 150},
        ),
        ({"Rib height [mm]": 50}, {}, {"Sheeting factor": 0.85}),
        ({}, {"Section": "IPE 550"}, {"Mean yield strength": 380}),
    ],
)
def test_entering_what_a_remedy_names_closes_its_finding(book, tested, change, entries):
    book.tests["T1"] |= tested
    book.target |= change
    (remedy,) = (r for finding in book.assess().findings for r in finding.remedies if isinstance(r, Enter))
    assert (remedy.sheet, remedy.rows) == ("Targets", tuple(entries))
    book.target |= entries
    assert book.assess().verdict == "extended"


def test_the_laboratorys_names_for_the_parts_are_read(book):
    book.readings = {}
    book.more["Temperatures"] = rows([{"Beam": "T1", "Part": "Lower flange", "Time [min]": 60, "Measured [°C]": 575}])
    assert steel(book.assess())[-1] == pytest.approx(575, abs=0.1)


DRAWN = rows([{"Part": "Plate", "Material": "S355", "Top [mm]": 0, "Width [mm]": 100, "Depth [mm]": 10}])


@pytest.mark.parametrize(
    ("change", "sheets", "words"),
    [
        ({"Section": "IPE 410"}, {}, "nearest are IPE 400"),
        ({"Section": "RHS 200x100x8"}, {}, "not an I section"),
        ({"Section": None}, {}, "has no section"),
        ({"Slab thickness [mm]": None}, {}, "'Slab thickness' is not given"),
        ({"Slab type": "profiled sheeting"}, {}, "'Rib height' is not given"),
        ({"Slab type": "solid", "Rib height [mm]": 50}, {}, "has no ribs"),
        ({"Rib height [mm]": 130}, {}, "no lower than"),
        ({"Measured concrete strength [N/mm2]": 6}, {}, "cannot have"),
        ({}, {"Section": DRAWN}, "also draws steel"),
    ],
)
def test_a_mistake_in_the_column_is_named(book, change, sheets, words):
    book.tests["T1"] |= change
    book.more = sheets
    with pytest.raises(InputError, match=words) as error:
        book.assess()
    assert error.value.problems[0].sheet == "Tests"


def test_logged_steel_under_another_name_is_not_passed_over(book):
    lines = ["Time [min],TC1", *(f"{time},{20 + 9 * time}" for time in range(67))]
    (book.path.parent / "t1.csv").write_text("\n".join(lines), encoding="utf-8")
    book.readings, book.tests["T1"]["Log file"] = {}, "t1.csv"
    channel = {"Test": "T1", "Channel": "TC1", "Role": "part"}
    book.more["Channels"] = rows([channel | {"Part": "Girder"}])
    assert "temperatures" in open_topics(book.assess())
    book.more["Channels"] = rows([channel | {"Part": "Bottom flange"}])
    target = book.assess()
    assert (target.verdict, steel(target)[-1]) == ("extended", pytest.approx(560, abs=0.1))
