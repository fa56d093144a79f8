"""Test packages whose specimens heat by a closed form, so that every thickness is known without exap."""

import io
import math
from functools import cache
from itertools import pairwise, product
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pytest
from openpyxl import load_workbook

import exap
from exap.assessment.steel.methods.package.fits import TimeTable, safe_shift
from exap.assessment.steel.methods.package.inputs import PackageSettings
from exap.assessment.steel.methods.package.specimens import _times_to, bending_temperature
from exap.assessment.steel.temperatures import PartHistory
from exap.inputs.kinds import new_workbook
from exap.jobs.assess import as_json, summary
from exap.jobs.outputs import outputs
from exap.thermal.fires import measured
from tests.books import columns, report, rows, write_book
from tests.steel_books import critical
from tests.steel_thermal.by_hand import protected

TIME, THICKNESS, FACTOR = "Fire resistance [min]", "Protection thickness [mm]", "Section factor [1/m]"
TEMPERATURE, LOAD = "Critical temperature [°C]", "Degree of utilisation"
TABLE = {"Classification": "R 30; R 60; R 120", FACTOR: "40; 60; 150; 250; 300", TEMPERATURE: "350; 450; 550; 700"}


def minutes_to(theta, factor, thickness):
    return 1.3 * theta * (thickness / factor) ** 0.8 * 0.6


def needed(minutes, factor, theta):
    return factor * (minutes / (0.78 * theta)) ** 1.25


def package(faster=(1, 1), scale=1.0):
    """The Tests and Temperatures sheets. `faster` is each loaded beam's time over that of its reference."""
    sizes = {"L1": (150, 10), "L2": (150, 40), "R1": (150, 10), "R2": (150, 40)}
    sizes |= {f"S{n}": size for n, size in enumerate(product((60, 110, 180, 260), (10, 22, 40)), 1)}
    tests, readings = {}, []
    for name, (factor, thickness) in sizes.items():
        share, end = (faster[name == "L2"], critical(0.6)) if name[0] == "L" else (1, 760)
        steel = [(share * minutes_to(theta, factor, thickness), theta) for theta in (*range(100, int(end), 50), end)]
        readings += [
            {"Beam": name, "Part": "Steel", "Time [min]": time, "Measured [°C]": theta}
            for time, theta in ((0, 20), *steel)
        ]
        tests[name] = {"Test report": "Synthetic", TIME: steel[-1][0], FACTOR: factor, THICKNESS: scale * thickness}
        tests[name] |= {"Protection": "Testcoat", "Exposed faces": 3, "Loaded": "no"}
        if name[0] == "L":
            tests[name] |= {"Loaded": None, LOAD: 0.6, "Failure mode": "bending", "Protection stayed in place": "yes"}
    return tests, readings


def assess(tests, readings, table=TABLE, **sheets):
    content = {"Report": report("steel"), "Tests": columns(tests), "Temperatures": rows(readings)}
    content |= {"Field": columns({"A": table})} if table else {}
    with TemporaryDirectory() as folder:
        return exap.assess(write_book(Path(folder) / "book.xlsx", content | sheets))


def values(result):
    return dict(zip(result.fields[0].plan.points, (cell.value for cell in result.fields[0].cells), strict=True))


def without(names):
    tests, readings = package()
    return {k: v for k, v in tests.items() if k not in names}, [row for row in readings if row["Beam"] not in names]


@cache
def plain():
    return assess(*package())


def test_each_thickness_is_the_closed_form_kept_within_the_tested_range():
    for (name, factor, theta), value in values(plain()).items():
        exact = needed(int(name[2:]), max(factor, 60), theta)
        if factor > 260 or exact > 40:
            assert value is None
        else:
            assert max(exact, 10) <= value <= max(exact * 1.005 + 0.1, 10), (name, factor, theta)


def test_unloaded_specimens_are_no_tests():
    """They were heated for up to 428 min, and the longer loaded beam lasted 150."""
    result = assess(*package(), TABLE | {"Classification": "R 120; R 180"})
    assert [test.name for test in result.tests] == ["L1", "L2"]
    assert {value for (name, *_), value in values(result).items() if name == "R 180"} == {None}
    assert all("4.2.1 extrapolation" in row["reasons"][0] for row in as_json(result)["fields"][0]["rows"][5:])


def test_a_loaded_beam_that_heats_faster_cuts_the_times_linearly_on_thickness():
    value = values(assess(*package(faster=(1, 0.85))))["R 60", 150, 450]
    factor = 1 - 0.15 * (value - 10) / 30
    assert factor * minutes_to(450, 150, value) == pytest.approx(60, rel=0.015)


def test_a_loaded_beam_that_heats_more_slowly_brings_no_gain():
    assert values(assess(*package(faster=(1.1, 1.1)))) == values(plain())


def test_the_loaded_beams_give_the_modelling_factor():
    tests, readings = package()
    for name in ("L1", "L2"):
        tests[name][LOAD] = 0.54
    table = {"Classification": "R 60", FACTOR: 150, LOAD: 0.45}
    (value,) = values(assess(tests, readings, table)).values()
    assert value == pytest.approx(needed(60, 150, critical(0.45 / 0.9)), abs=0.2)


@pytest.mark.parametrize(("load", "expected"), [(0.84, needed(60, 150, 550)), (0.96, None)])
def test_beams_that_gained_from_their_slab_stay_in_the_package_and_pass_on_no_gain(load, expected):
    """(4.22) gives them 0.6, and 0.6 / 0.85 with the slab. 4.4.2 leaves out a beam that carried 1.3 times that."""
    tests, readings = package()
    for name in ("L1", "L2"):
        tests[name][LOAD] = load
    assert values(assess(tests, readings))["R 60", 150, 550] == pytest.approx(expected, abs=0.2)


def test_a_modelling_factor_leaves_the_coolest_columns_their_values():
    """No load above the factor is allowed, so 400 °C, which stands for 0.98, needs what 350 °C does."""
    tests, readings = package()
    for name in ("L1", "L2"):
        tests[name][LOAD] = 0.54
    result = assess(tests, readings, {"Classification": "R 60", FACTOR: 150, TEMPERATURE: "350; 400"})
    assert list(values(result).values()) == pytest.approx([needed(60, 150, 350)] * 2, abs=0.2)
    assert "degree of utilisation above 0.899." in outputs("assess", result, ["html"])["html"].decode()


def test_a_table_of_times_to_each_temperature_serves_as_the_readings():
    tests, readings = package()
    early = [row | {"Time [min]": row["Time [min]"] * (0.8 if row["Measured [°C]"] == 350 else 1)} for row in readings]
    whole, bare = (assess(tests, [row for row in early if row["Measured [°C]"] >= least]) for least in (0, 350))
    assert values(bare) == values(whole)
    assert values(bare)["R 60", 150, 350] > needed(60 / 0.83, 150, 350)
    later = assess(tests, [row for row in readings if row["Measured [°C]"] >= 450])
    assert "cover at least 350 to 450 °C" in " ".join(summary(later))


def test_a_time_between_two_readings_follows_the_curve_of_heating():
    """Steel nears gas at 1000 °C with a time constant of 40 min. A straight line would give 24.1 min to 450 °C."""
    history = PartHistory("Steel", np.array([15.0, 30.0]), 1000 - 980 * np.exp(-np.array([15, 30]) / 40), "")
    fire = measured("steady", np.array([0.0, 60.0]), np.array([1000.0, 1000.0]))
    assert _times_to(history, fire)[2] == pytest.approx(40 * math.log(980 / 550))


def test_the_temperatures_may_come_from_a_log_for_each_specimen():
    tests, readings = package()
    logs = {}
    for name, test in tests.items():
        own = np.array([(row["Time [min]"], row["Measured [°C]"]) for row in readings if row["Beam"] == name]).T
        logs[f"Log {name}"] = [
            ("Time [min]", "TC1"),
            *((t, np.interp(t, *own)) for t in np.r_[0 : test[TIME], test[TIME]]),
        ]
        test["Log"] = f"Log {name}"
    with pytest.raises(exap.InputError, match="their parts on the Channels sheet"):
        assess(tests, [], **logs)
    channels = rows([{"Channel": "TC1", "Role": "part", "Part": "Steel"}])
    found = values(assess(tests, [], Channels=channels, **logs))
    assert found["R 60", 150, 450] == pytest.approx(needed(60, 150, 450), abs=0.2)


def test_readings_that_are_too_far_apart_are_named():
    tests, readings = package()
    sparse = [row for row in readings if row["Beam"] != "S5" or not 300 < row["Measured [°C]"] < 700]
    with pytest.raises(exap.InputError, match=r"S5 has no steel temperature between 64\.57 and 150\.7 min"):
        assess(tests, sparse)


def test_the_fit_is_not_taken_far_beyond_the_unloaded_specimens():
    tests, readings = package()
    for name in ("R2", "S3", "S6", "S9", "S12"):
        tests[name][THICKNESS] = 30
    shorter = {name: (30 / 40) ** 0.8 for name, test in tests.items() if test[THICKNESS] == 30}
    result = assess(tests, [row | {"Time [min]": row["Time [min]"] * shorter.get(row["Beam"], 1)} for row in readings])
    assert values(result) == {point: v if v and v <= 33 else None for point, v in values(plain()).items()}
    assert "an unloaded section with 40 mm" in result.fields[0].missing


def test_a_thickness_follows_the_section_factor_whatever_the_shape():
    tests, readings = package()
    for name in ("L1", "L2"):
        tests[name] |= {"Section": "IPE 400", "Steel grade": "S275"}
    result = assess(tests, readings, {"Classification": "R 120", "Section": "HEB 200; IPE 500", LOAD: 0.6})
    for cell in result.fields[0].cells:
        assert cell.value == pytest.approx(needed(120, cell.section_factor, critical(0.6)), abs=0.2)


def test_a_specimen_that_is_entered_but_cannot_be_used_is_named_beside_the_missing_ones():
    tests, readings = package()
    result = assess(tests, [row for row in readings if row["Beam"] != "L2"])
    assert "L2 has no steel temperatures" in result.fields[0].missing
    renamed = {name: test | {"Protection": "Other"} if name[0] == "S" else test for name, test in tests.items()}
    assert "S1 is left out: its protection, Other, is on no loaded beam" in summary(assess(renamed, readings))[-1]


def test_a_hotter_part_counts_as_far_as_the_loaded_beams_show():
    """The mean is 20 K under (4.22) at failure, and the temperature in bending is higher. 1.25 × 20 K is added."""
    tests, readings = package()
    parts = [
        row | {"Part": part, "Measured [°C]": max(row["Measured [°C]"] + offset, 20)}
        for row in readings
        for part, offset in (("Lower flange", 30), ("Upper flange", -70))
    ]
    assert values(assess(tests, parts))["R 60", 150, 550] == pytest.approx(needed(60, 150, 545), abs=0.2)


@pytest.mark.parametrize(("hot", "cool", "web"), [(550, 550, 550), (600, 520, 640), (700, 400, 720), (380, 250, 420)])
def test_the_temperature_in_bending_leaves_the_plastic_moment_of_the_plates(hot, cool, web):
    """The plastic moment is the least moment of the fibres' forces about any level."""
    levels = np.r_[0, (np.arange(400) + 0.5) / 400, 1]

    def moment(*thetas):
        lower, upper, middle = ((0.9674 * (1 + math.exp((theta - 482) / 39.19))) ** (-1 / 3.833) for theta in thetas)
        forces = np.r_[0.35 * lower, np.full(400, 0.3 * middle / 400), 0.35 * upper]
        return (np.abs(levels[:, None] - levels) @ forces).min()

    (found,) = bending_temperature(np.array([hot]), np.array([cool]), np.array([web]), 0.3)
    assert moment(found, found, found) == pytest.approx(moment(hot, cool, web), rel=1e-4)


def test_scattered_specimens_lose_2_percent_to_load_though_no_loaded_beam_heated_faster():
    """The short sections are alternately 5 % fast and slow."""
    tests, readings = package()
    share = {f"S{n}": (0.95, 1.05)[n % 2] for n in range(1, 13)}
    tests = {name: test | {TIME: test[TIME] * share.get(name, 1)} for name, test in tests.items()}
    scattered = [row | {"Time [min]": row["Time [min]"] * share.get(row["Beam"], 1)} for row in readings]
    page = outputs("assess", assess(tests, scattered), ["html"])["html"].decode()
    assert page.count(">0.980<") == 2 * 9


@pytest.mark.parametrize(
    ("ratios", "settings", "expected"),
    [
        ([1.38, *[0.9] * 9], {}, 1.15 / 1.38),
        ([1.1, 1.08, 1.04, *[0.9] * 7], {}, 1 / 1.04),
        ([1.1, 1.1, *[1.0] * 8], {}, 1 / 1.02),
        ([1.1, 1.08, 1.04, *[0.9] * 7], {"share_over": 0}, 1 / 1.1),
        ([0.9] * 10, {}, 1),
    ],
)
def test_each_acceptance_criterion_sets_the_shift(ratios, settings, expected):
    assert 0 <= expected - safe_shift(np.array(ratios), PackageSettings(**settings)) < 0.0011


def test_the_criteria_are_inputs_and_are_printed_as_unconfirmed():
    result = assess(*package(), Package=[["Item", "Value"], ["Mean excess", -10]])
    assert values(result)["R 60", 150, 550] == pytest.approx(needed(60 / 0.9, 150, 550), abs=0.2)
    page = outputs("assess", result, ["html"])["html"].decode()
    assert page.index("not confirmed") < page.index("the mean difference is below ")


def test_a_fit_that_is_out_of_order_is_lowered_until_it_is_not():
    class Wavy:
        def times(self, factors, thicknesses):
            return 60 + 20 * np.sin(factors[:, None] / 30 + thicknesses[:, None] / 4 + np.arange(9))

    table = TimeTable.of(Wavy(), np.array([60, 260]), np.array([10, 40]), 9)
    raw = Wavy().times(np.repeat(table.factors, 25), np.tile(table.thicknesses, 25)).reshape(table.times.shape)
    assert (table.times <= raw).all()
    assert all((sign * np.diff(table.times, axis=axis) >= 0).all() for axis, sign in enumerate((-1, 1, 1)))


@pytest.mark.parametrize("model", ["regression", "regression on logarithms", "variable conductivity"])
def test_each_model_recovers_specimens_that_heat_by_4_27(model):
    tests, readings = package()[0], []
    for name, test in tests.items():
        steel = protected(test[FACTOR], test[THICKNESS], 240)
        test[TIME] = min(int(np.searchsorted(steel, critical(0.6) if name[0] == "L" else 760)), 240)
        readings += [
            {"Beam": name, "Part": "Steel", "Time [min]": time, "Measured [°C]": steel[time]}
            for time in (*range(0, test[TIME], 5), test[TIME])
        ]
    result = assess(tests, readings, Package=[["Item", "Value"], ["Heating model", model]])
    assert result.calibrations[0][1].title == f"Test package ({model})"
    thickness = values(result)["R 60", 150, 450]
    assert 60 <= np.searchsorted(protected(150, thickness, 80), 450) <= 65


def test_a_cell_is_its_single_assessment_and_a_step_less_is_not():
    value = values(plain())["R 60", 250, 450]
    beam = {"Classification": "R 60", FACTOR: 250, TEMPERATURE: 450}
    targets = columns({"Cell": beam | {THICKNESS: value}, "Less": beam | {THICKNESS: value - 0.1}})
    cell, less = assess(*package(), None, Targets=targets).targets
    assert {str(item.topic) for item in cell.findings if item.status != "met"} <= {
        "shear",
        "lateral torsional buckling",
    }
    assert (cell.method, less.verdict) == ("package", "not_possible")


def test_shear_buckling_and_thick_plates_empty_no_cell_and_class_4_has_no_value_by_utilisation():
    base = columns({"B": {"Classification": "R 30", "Steel grade": "S460", "Span [m]": 1, THICKNESS: 20, FACTOR: 150}})
    table = {"Based on": "B", "Classification": "R 60", "Section": "HEM 240; IPE 300; HEAA 300"}
    by_load, by_temperature = (
        values(assess(*package(), table | load, Targets=base)) for load in ({LOAD: 0.5}, {TEMPERATURE: 350})
    )
    assert [value is not None for value in by_load.values()] == [True, True, False]
    assert all(by_temperature.values())


def test_boards_go_up_to_a_thickness_that_is_sold():
    sold = values(assess(*package(), TABLE | {"Thicknesses sold [mm]": "12.5; 20; 30; 50"}))
    for point, value in values(plain()).items():
        assert sold[point] == next((item for item in (12.5, 20, 30) if value and item >= value), None)


def test_a_thin_coating_is_rounded_to_a_hundredth():
    value = values(assess(*package(scale=0.05)))["R 60", 150, 550]
    assert 0 <= value - 0.05 * needed(60, 150, 550) < 0.013


@pytest.mark.parametrize(("encasement", "more"), [("contour", 1.15), ("box", 1)])
def test_hollow_sections_by_the_rule_for_passive_products(encasement, more):
    tests, readings = package()
    tests = {name: test | {"Encasement": encasement} for name, test in tests.items()}
    table = {"Classification": "R 60", "Hollow section rule": "yes", FACTOR: 150, TEMPERATURE: 550}
    (value,) = values(assess(tests, readings, table)).values()
    assert value == pytest.approx(more * needed(60, 150, 550), abs=0.15)


def test_a_hollow_section_has_no_value_without_the_rule_or_under_a_coating():
    table = {"Classification": "R 60", "Section": "SHS 200x200x10", TEMPERATURE: 550}
    assert not any(values(assess(*package(), table)).values())
    assert any(values(assess(*package(), table | {"Hollow section rule": "yes"})).values())
    assert not any(values(assess(*package(scale=0.05), table | {"Hollow section rule": "yes"})).values())


def test_a_failed_beam_without_readings_is_not_contradicted_by_any_cell():
    tests, readings = package()
    tests["L3"] = tests["L1"] | {TIME: 58, THICKNESS: 12.5, LOAD: 0.55}
    assert needed(60, 150, critical(0.55)) < 12.5
    found = values(assess(tests, readings, {"Classification": "R 60", FACTOR: "150; 200", LOAD: "0.4; 0.55"}))
    assert found["R 60", 150, 0.4] < 12.5 < found["R 60", 150, 0.55] <= found["R 60", 200, 0.55]


def test_the_data_sheet_has_a_table_for_each_class_with_plain_footnotes():
    made = outputs("assess", plain(), ["html", "xlsx", "docx"])
    page = made["html"].decode()
    assert all(f"Testcoat, A: least protection thickness [mm] for R {time}," in page for time in (30, 60, 120))
    assert "The section factor is outside the tested range." in page
    assert "§" not in page
    assert "critical temperature is at least" not in page
    assert page.count("The beam resists its shear force in fire") == 1
    assert "not an assessment to EN 13381" in page


def test_the_table_serves_a_schedule_as_a_product(tmp_path):
    beam = {"Type": "beam", "Section": "IPE 400", "Grade": "S355", "Exposed faces": 3, "Laterally restrained": "yes"}
    beam |= {"Name": "B1", "Required time [min]": 60, "Moment in fire [kNm]": 260, "Length [m]": 6}
    members = rows([beam | {"Protection product": "A", "Encasement": "contour"}])
    sheet = load_workbook(io.BytesIO(outputs("assess", plain(), ["xlsx"])["xlsx"]))["Thickness tables"]
    book = write_book(tmp_path / "members.xlsx", {"Members": members, "Thickness tables": sheet.values})
    # The beam has 152 1/m and a critical temperature of 565 °C, so it takes the cell for 250 1/m and 550 °C.
    for member in (*exap.check(book).members, *assess(*package(), Members=members).members):
        assert (member.verdict, member.least_thickness_mm) == ("pass", values(plain())["R 60", 250, 550])
        assert member.protection_area_m2 == pytest.approx(6 * (1.467 - 0.18), rel=0.01)


def test_a_package_that_cannot_support_a_table_names_the_specimens_that_it_lacks():
    result = assess(*without({f"S{number}" for number in range(1, 13)}))
    assert not any(values(result).values())
    assert "an unloaded section of about 60 1/m" in " ".join(summary(result))
    page = outputs("assess", result, ["html"])["html"].decode()
    assert "This table has no values" in page
    assert "least protection thickness [mm] for" not in page


def test_one_loaded_beam_covers_its_own_thickness_only():
    tests, readings = without({"L1"})
    tests["L2"]["Stickability evidence"] = "EN 13381-4"
    result = assess(tests, readings)
    assert all(38 <= value <= 40 for value in values(result).values() if value)
    assert "a loaded beam with 10 mm of protection" in result.fields[0].missing


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({THICKNESS: 220}, "S5 has 220 mm of protection, far from the 10 to 40 mm"),
        ({THICKNESS: None}, "S5 has no 'Protection thickness'"),
        ({FACTOR: None}, "S5 has no 'Section factor'"),
        ({LOAD: 0.5}, "'Loaded' is 'no', but S5 has a load"),
        ({"Reference for": "L3"}, "'L3', which is not a loaded beam"),
        ({"Reference for": "L2"}, "S5 has 22 mm of protection, but is the reference for L2, which has 40 mm"),
        (None, "S5 has no steel temperatures"),
    ],
)
def test_a_faulty_specimen_is_named(change, words):
    tests, readings = package()
    tests["S5"] |= change or {}
    with pytest.raises(exap.InputError, match=words) as raised:
        assess(tests, [row for row in readings if change or row["Beam"] != "S5"])
    assert raised.value.problems[0].sheet == "Tests"


@pytest.mark.parametrize("change", [{THICKNESS: 12}, {"Protection stayed in place": "no"}])
def test_a_specimen_that_disagrees_with_its_fellows_needs_judgement(change):
    tests, readings = package()
    tests["S6"] |= change
    result = assess(tests, readings)
    assert not any(values(result).values())
    assert "test S6" in {item.finding.topic for item in result.fields[0].key}


def test_the_example_is_in_order(tmp_path):
    (tmp_path / "example.xlsx").write_bytes(new_workbook("package", example=True))
    result = exap.assess(tmp_path / "example.xlsx")
    assert not result.draft
    shape = [len(axis.values) for axis in result.fields[0].plan.axes]
    table = np.array([cell.value or math.inf for cell in result.fields[0].cells]).reshape(shape)
    for axis, ordered in enumerate((table, table, table[..., ::-1])):
        assert all((later >= earlier).all() for earlier, later in pairwise(np.moveaxis(ordered, axis, 0)))
