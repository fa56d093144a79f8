"""Char records, impossible input and the examples, through real workbooks."""

from pathlib import Path

import pytest

import exap
from tests.books import columns, report, rows, write_book

TEST = {
    "Test report": "Synthetic",
    "Exposed faces": 3,
    "Span [m]": 6,
    "Laterally restrained": "yes",
    "Failure mode": "bending",
    "Strength class": "GL24h",
    "Width [mm]": 140,
    "Depth [mm]": 400,
    "Char depth [mm]": None,
    "Applied moment [kNm]": 26,
    "Fire resistance [min]": 60,
}
LARGER = {"Classification": "R 60", "Width [mm]": 180}


def run(tmp_path, test=None, target=LARGER, sheets=None, base=TEST):
    book = {
        "Report": report("timber"),
        "Tests": columns({"T1": base | (test or {})}),
        "Targets": columns({"X": target}),
    }
    return exap.assess(write_book(tmp_path / "timber.xlsx", book | (sheets or {})))


def readings(*items, test="T1"):
    return {"Char readings": rows([{"Test": test, "Station": s, "Face": f, "Char depth [mm]": d} for s, f, d in items])}


def outline(*points):
    return {"Residual outline": rows([{"Test": "T1", "Across [mm]": x, "Down [mm]": y} for x, y in points])}


def step(result, symbol):
    return [item.result.value for item in result.calibrations[0][1].workings.steps if item.result.symbol == symbol][-1]


BOX = (40, 0), (100, 0), (100, 360), (40, 360)


@pytest.mark.parametrize(
    ("test", "sheets", "notional"),
    [
        ({"Char depth [mm]": 39}, {}, 42.12),
        ({"Charring rate [mm/min]": 0.7}, {}, 42),
        ({}, readings(("A", "left", 36), ("A", "right", 40), ("A", "bottom", 55), ("B", "side", 42)), 43.2),
        ({}, outline(*BOX), 40),
        ({}, outline(*reversed(BOX), BOX[-1]), 40),
        ({"Exposed faces": 4}, outline((30, 30), (110, 30), (110, 370), (30, 370)), 30),
        ({"Char depth [mm]": 30}, outline(*BOX), 40),
    ],
)
def test_notional_char_depth(tmp_path, test, sheets, notional):
    result = run(tmp_path, test, sheets=sheets)
    loss = notional + 7
    assert step(result, "d_char,n") == pytest.approx(notional)
    assert step(result, "β_n") == pytest.approx(notional / 60)
    assert result.targets[0].moment_resistance_kNm == pytest.approx(26 * (180 - 2 * loss) / (140 - 2 * loss))


def test_a_triangle_has_the_modulus_of_its_far_fibre(tmp_path):
    depth = step(run(tmp_path, sheets=outline((10, 0), (130, 0), (70, 380))), "d_char,n")
    assert (140 - 2 * depth) * (400 - depth) ** 2 / 6 == pytest.approx(120 * 380**2 / 24)


@pytest.mark.parametrize(
    ("test", "target", "sheets", "place", "words"),
    [
        ({"Char depth [mm]": 70}, LARGER, {}, ("Tests", "C10"), "leaves nothing of the width"),
        ({"Char depth [mm]": 60}, LARGER, {}, ("Tests", "C10"), "zero-strength layer"),
        ({"Applied moment [kNm]": 120}, LARGER, {}, ("Tests", "C11"), "capacity at 20 °C"),
        ({"Timber type": "solid"}, LARGER, {}, ("Tests", "C7"), "class of glulam"),
        ({"Strength class": "C45"}, LARGER, {}, ("Tests", "C1"), "Enter 'Bending strength'"),
        ({"Construction": "I-beam"}, LARGER, {}, ("Tests", "C1"), "'Section modulus'"),
        ({"Cladding thickness [mm]": 15}, LARGER, {}, ("Tests", "C13"), "no 'Cladding'"),
        ({}, LARGER | {"Cladding thickness [mm]": 15}, {}, ("Targets", "C4"), "no 'Cladding'"),
        ({}, LARGER, readings(("A", "left", 50), ("A", "right", 95)), ("Char readings", "D3"), "leaves nothing"),
        ({}, LARGER, readings(("A", "bottom", 40)), ("Char readings", "C2"), "wide side"),
        ({}, LARGER, readings(("A", "left", 40), test="T9"), ("Char readings", "A2"), "'T9'"),
        ({}, LARGER, outline((40, 0), (150, 0), (100, 360)), ("Residual outline", "B3"), "outside the original width"),
        ({}, LARGER, outline(BOX[0], BOX[1], BOX[3], BOX[2]), ("Residual outline", "B3"), "crosses itself"),
        ({}, LARGER, outline(*BOX[:2]), ("Residual outline", "B2"), "no area"),
        ({}, LARGER, outline(*BOX, *BOX), ("Residual outline", "B6"), "twice"),
        ({}, LARGER, outline((0, 0), (140, 0), (140, 400), (0, 400)), ("Residual outline", "B2"), "not the surface"),
    ],
)
def test_impossible_input_names_its_cell(tmp_path, test, target, sheets, place, words):
    with pytest.raises(exap.InputError) as caught:
        run(tmp_path, test, target, sheets)
    (problem,) = caught.value.problems
    assert (problem.sheet, problem.cell) == place
    assert words in problem.message


def test_units_change_nothing(tmp_path):
    usual = run(tmp_path, {"Char depth [mm]": 39}).targets[0]
    others = {"Span [mm]": 6000, "Width [m]": 0.14, "Depth [cm]": 40, "Char depth [m]": 0.039}
    others |= {"Applied moment [Nm]": 26000, "Fire resistance [s]": 3600}
    base = {label: value for label, value in TEST.items() if "[" not in label}
    other = run(tmp_path, others, {"Classification": "R60", "Width [cm]": 18}, base=base).targets[0]
    assert (other.verdict, other.method) == (usual.verdict, usual.method) == ("extended", "scaling")
    assert other.moment_resistance_kNm == pytest.approx(usual.moment_resistance_kNm)


@pytest.mark.parametrize(
    ("name", "classes"),
    [("timber-annex-c", ["R 30", "R 60", "R 45"]), ("timber-glulam-range", ["R 45", "R 30", "R 30", "R 60", "R 45"])],
)
def test_examples(name, classes):
    result = exap.assess(Path(__file__).parents[2] / "reference_tests" / f"{name}.xlsx")
    assert [target.classification for target in result.targets] == classes
    assert not result.draft
    # Char rows still name a test while it is left out.
    left_out = [item for model in result.confidence.models for item in model.leave_one_out]
    assert len(left_out) >= 3
    if name == "timber-annex-c":
        # Without T1, k1 = −(62 ln 0.30 + 70 ln 0.25) / (62² + 70²) = 0.019635, and −ln 0.35 / k1 = 53.47 min.
        assert left_out[0].predicted_min == pytest.approx(53.47, abs=0.01)


def test_a_tested_shear_that_would_split_the_cold_beam_is_an_error(tmp_path):
    # 1.5 × 200 kN / (140 × 400) = 5.36 N/mm², against 1.5 × 3.5.
    with pytest.raises(exap.InputError, match=r"5\.36 N/mm², which would split"):
        run(tmp_path, {"Applied shear [kN]": 200})
